//! Our error rates against those of independent simulators.

use voronoi_experiments::{Plan, Run, Settings};

/// Each row's trials, errors and link.
fn rows(file: &str) -> Vec<(f64, f64, String)> {
    let text =
        std::fs::read_to_string(format!("{}/../../reference/{file}", env!("CARGO_MANIFEST_DIR"))).unwrap();
    let row = |line: &str| {
        let (cells, link) = line.split_at(line.find("lab=").unwrap());
        let cells: Vec<&str> = cells.rsplit(',').collect();
        (cells[3].parse().unwrap(), cells[2].parse().unwrap(), link.trim_end_matches('"').to_string())
    };
    text.lines().skip(1).map(row).collect()
}

/// Runs each row to `errors` errors. The two rates must be within four deviations of each other. The
/// reference's errors cluster as ours do, so its deviation follows from our interval.
fn assert_agrees(rows: impl IntoIterator<Item = (f64, f64, String)>, errors: u64) {
    let mut checked = 0;
    for (their_trials, their_errors, link) in rows {
        let mut run = Run::new(Plan::new(&Settings::from_link(&format!("{link}&errors={errors}")).unwrap()));
        run.finish_on_this_thread();
        let (ours, theirs) = (run.points()[0].tally, their_errors / their_trials);
        let (low, high) = ours.interval();
        let deviation = (high - low) / 3.92 * (1.0 + ours.errors as f64 / their_errors).sqrt();
        let apart = (ours.rate() - theirs) / deviation;
        println!("{:.4e} against {theirs:.4e}, {apart:+.1} deviations: {link}", ours.rate());
        assert!(apart.abs() < 4.0 && ours.capped == 0, "{link}");
        checked += 1;
    }
    assert!(checked > 0);
}

#[test]
fn block_rates_agree() {
    assert_agrees(rows("block-rates.csv"), 5000);
}

#[test]
fn sphere_rates_agree() {
    assert_agrees(rows("sphere-rates.csv"), 3000);
}

#[test]
fn textbook_rates_agree() {
    let texts = [
        include_str!("../../../reference/textbook-rates.csv"),
        include_str!("../../../reference/standards-rates.csv"),
    ];
    let row = |line: &str| {
        let cells: Vec<&str> = line.rsplitn(4, ',').collect();
        (cells[2].parse().unwrap(), cells[1].parse().unwrap(), cells[3].trim_matches('"').to_string())
    };
    assert_agrees(texts.iter().flat_map(|text| text.lines().skip(1)).map(row), 30_000);
}

/// The rows that reach a thousand errors within a million trials or so.
fn quick(file: &str) -> impl Iterator<Item = (f64, f64, String)> {
    rows(file)
        .into_iter()
        .filter(|(trials, errors, link)| errors / trials > 2e-4 && !link.contains("states=1024"))
}

#[test]
fn quantized_rates_agree() {
    assert_agrees(quick("quantized-rates.csv"), 2000);
}

#[test]
fn sequence_rates_agree() {
    assert_agrees(quick("sequence-rates.csv").filter(|row| !row.2.contains("0.408")), 1500);
}

#[test]
#[ignore = "takes some minutes"]
fn every_row_agrees() {
    for lab in ["block", "quantized", "sphere", "sequence"] {
        assert_agrees(rows(&format!("{lab}-rates.csv")), 5000);
    }
}
