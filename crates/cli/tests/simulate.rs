//! `simulate` as a script would use it.

mod common;

use common::{printed, run};

#[test]
fn any_number_of_threads_prints_the_same_csv_and_its_link_reproduces_it() {
    let link = "https://example.org/#lab=plane&detectors=exact,lines&sweep=10,30&errors=400&workers=3";
    let csv = printed(&["simulate", link, "--threads", "1"], "");
    assert!(csv.starts_with("detector,snr_db,measure,trials,errors,rate,low,high,stopped,capped,link,"));
    assert_eq!(csv.lines().count(), 5);
    assert_eq!(printed(&["simulate", "--threads=5", link], ""), csv);
    let own_link = csv.split('"').nth(1).unwrap();
    assert!(!own_link.contains("workers"));
    assert_eq!(printed(&["simulate", own_link], ""), csv);
}

#[test]
fn what_is_wrong_is_refused_with_its_cause() {
    let cases: [(&[&str], i32, &str); 10] = [
        (&["simulate", "paper=3"], 2, "figure="),
        (&["simulate", "lab=hex&lesson=2"], 2, "Share"),
        (&["si\u{1b}[31m"], 2, "si [31m"),
        (&[], 2, "command"),
        (&["simulate"], 2, "<LINK>"),
        (&["simulate", "lab=plane&snr=loud"], 2, "snr must be"),
        (&["simulate", "lab=kitchen"], 2, "kitchen"),
        (&["simulate", "lab=plane&block=50&detectors=brute"], 2, "limited to"),
        (&["simulate", "lab=plane", "--threads", "0"], 2, "--threads"),
        (&["detect", "no-such-file"], 1, "no-such-file"),
    ];
    for (arguments, status, cause) in cases {
        let output = run(arguments, "");
        assert_eq!((output.status.code(), output.stdout.len()), (Some(status), 0), "{arguments:?}");
        assert!(String::from_utf8_lossy(&output.stderr).contains(cause), "{arguments:?}");
    }
}

#[test]
fn a_default_curve_that_cannot_run_is_left_out_with_a_warning() {
    let output = run(&["simulate", "lab=sphere&tx=4&rx=2&sweep=10&trials=100"], "");
    assert!(output.status.success() && String::from_utf8_lossy(&output.stderr).contains("No curve for lll"));
    assert_eq!(String::from_utf8_lossy(&output.stdout).lines().count(), 3);
}
