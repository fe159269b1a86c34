//! `compare` on a student's file and on our own export.

mod common;

fn rows(csv: &str) -> Vec<Vec<f64>> {
    assert!(csv.starts_with("snr_db,theirs,ours,low,high,curve,beside,verdict,causes\n"));
    csv.lines()
        .skip(1)
        .map(|line| line.split(',').take(5).map(|cell| cell.parse().unwrap()).collect())
        .collect()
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

const QPSK: &str = "lab=cells&constellation=qam4&measure=ber&axis=ebn0&trials=1e4";

fn compared(file: &str, flags: &[&str]) -> (Option<i32>, String, String) {
    let output = common::run(&[&["compare", QPSK, "-"], flags].concat(), file);
    (
        output.status.code(),
        String::from_utf8(output.stdout).unwrap(),
        String::from_utf8(output.stderr).unwrap(),
    )
}

#[test]
fn the_verdict_goes_to_standard_error_and_only_strict_makes_it_fail() {
    let (right, wrong) = ("0,0.0786\n4,0.0125\n8,0.000191", "0,0.159\n4,0.0565\n8,0.006");
    let (status, _, said) = compared(right, &["--strict"]);
    assert!(status == Some(0) && said.contains("It agrees"), "{said}");
    let (status, _, said) = compared(wrong, &[]);
    assert!(
        status == Some(0) && said.contains("N0/2") && said.contains("Es/N0 had been used for Eb/N0"),
        "{said}"
    );
    assert_eq!(compared(wrong, &["--strict"]).0, Some(3));
}

#[test]
fn the_last_columns_give_the_verdict_and_strict_passes_only_what_is_shown_to_agree() {
    for (file, ending) in [
        ("0,0.0786\n4,0.0125\n8,0.000191", "nearest,agrees,"),
        ("0,0.159\n4,0.0565\n8,0.006", "nearest,differs,noise-doubled es-for-eb"),
        ("snr,ber\n0,0\n2,0\n4,0", "nearest,differs,no-noise"),
        ("snr,ber\n-25,0.49", "nearest,unsettled,"),
    ] {
        let (status, csv, _) = compared(file, &["--strict"]);
        assert!(csv.lines().skip(1).all(|line| line.ends_with(ending)), "{csv}");
        assert_eq!(status, Some(if ending.contains("agrees") { 0 } else { 3 }));
    }
    let chosen = compared("0,0.141\n4,0.0586\n8,0.00925", &["--beside", "nearest@constellation:qam16"]).1;
    assert!(chosen.trim_end().ends_with("nearest@constellation:qam16,agrees,"), "{chosen}");
}

#[test]
fn a_files_name_cannot_steer_the_terminal() {
    for command in [&["compare", QPSK][..], &["check", QPSK], &["detect"]] {
        let said = common::run(&[command, &["\u{1b}[2Jno\u{7}such\u{9b}.csv"]].concat(), "").stderr;
        let said = String::from_utf8(said).unwrap();
        assert!(said.contains("[2Jno such") && !said.trim_end().contains(char::is_control), "{said:?}");
    }
}

#[test]
fn flags_settle_the_roles_and_names_stay_text() {
    let file = "a,b,c,d\n=1+1,0,1,0.0786\n=1+1,4,5,0.0125\n=1+1,8,9,0.000191";
    let (status, _, said) = compared(file, &[]);
    assert!(status == Some(1) && said.contains("--snr"), "{said}");
    let (_, csv, _) = compared(file, &["--snr", "b", "--curve", "1"]);
    assert!(
        csv.lines().nth(2).is_some_and(|line| line.starts_with("4,0.0125,") && line.contains(",'=1+1,")),
        "{csv}"
    );
}

#[test]
fn a_simulated_curve_is_diagnosed_too() {
    let link = "lab=sphere&constellation=qam4&detectors=nulling&errors=500";
    let csv = common::printed(&["simulate", &format!("{link}&sweep=3.0103,8.0103,13.0103&seed=9")], "");
    let rates = csv.lines().skip(1).map(|line| line.split(',').nth(5).unwrap());
    let file: String = [0, 5, 10].iter().zip(rates).map(|(snr, rate)| format!("{snr},{rate}\n")).collect();
    let said = String::from_utf8(common::run(&["compare", link, "-"], file).stderr).unwrap();
    assert!(said.contains("N0/2 where N0 was meant") && said.contains("shared among the antennas"), "{said}");
}
