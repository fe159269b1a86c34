//! `compare` on a student's file and on our own export.

mod common;

fn rows(csv: &str) -> Vec<Vec<f64>> {
    assert!(csv.starts_with("snr_db,theirs,ours,low,high\n"));
    csv.lines().skip(1).map(|line| line.split(',').map(|cell| cell.parse().unwrap()).collect()).collect()
}

#[test]
fn each_of_the_files_points_gets_our_rate_and_interval() {
    // The closed form for 16-QAM.
    let file = "SNR (dB);SER\n14;0,03715\n10;0,22203\n14;0,5\n";
    let rows = rows(&common::printed(&["compare", "lab=cells&trials=1e6", "-"], file));
    assert_eq!(
        rows.iter().map(|row| (row[0], row[1])).collect::<Vec<_>>(),
        [(14.0, 0.03715), (10.0, 0.22203), (14.0, 0.5)]
    );
    assert!(
        rows[..2]
            .iter()
            .all(|row| (row[2] / row[1] - 1.0).abs() < 0.02 && row[3] < row[2] && row[2] < row[4])
    );
}

#[test]
fn our_own_export_compares_equal() {
    let link = "lab=line&sweep=10,30";
    let rows = rows(&common::printed(&["compare", link, "-"], common::printed(&["simulate", link], "")));
    assert!(rows.len() == 4 && rows.iter().all(|row| row[1] == row[2]));
}

#[test]
fn a_bad_file_is_refused_with_its_cause() {
    for (file, input, cause) in [
        ("-", "snr,ser\n1,x\n2,0.1\n3,y", "Line"),
        ("-", "999,0.1", "999"),
        ("no-such.csv", "", "no-such.csv"),
    ] {
        let output = common::run(&["compare", "lab=cells", file], input);
        assert!(
            output.status.code() == Some(1) && String::from_utf8_lossy(&output.stderr).contains(cause),
            "{output:?}"
        );
    }
}
