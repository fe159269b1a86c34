//! Files as students hand them in. Nothing wrong may pass, and nothing right may fail.

#[allow(dead_code, reason = "these commands may fail")]
mod common;

use serde_json::Value;

const QPSK: &str = "constellation=qam4&trials=1e3";
const BPSK: &str = "constellation=psk2&measure=ber&axis=ebn0&trials=1e3";

fn input(name: &str) -> Vec<u8> {
    std::fs::read(format!("../../reference/inputs/ordinary/{name}")).unwrap()
}

/// Whether `--strict` passes, each curve's name, verdict and causes, and what is said.
fn judged(link: &str, file: impl Into<Vec<u8>>) -> (bool, Vec<[String; 3]>, String) {
    let output = common::run(&["compare", link, "-", "--strict"], file);
    let row = |line: &str| {
        let cells: Vec<&str> = line.split(',').collect();
        [cells[5], cells[cells.len() - 2], cells[cells.len() - 1]].map(String::from)
    };
    let mut curves: Vec<_> = String::from_utf8(output.stdout).unwrap().lines().skip(1).map(row).collect();
    curves.dedup();
    (output.status.success(), curves, String::from_utf8(output.stderr).unwrap())
}

fn verdicts(link: &str, file: impl Into<Vec<u8>>) -> Vec<String> {
    judged(link, file).1.into_iter().map(|[_, verdict, _]| verdict).collect()
}

#[test]
fn the_reference_files_get_their_verdicts() {
    for line in String::from_utf8(input("cases.jsonl")).unwrap().lines() {
        let case: Value = serde_json::from_str(line).unwrap();
        let link = format!("{}&trials=1e3", case["link"].as_str().unwrap());
        let (_, curves, said) = judged(&link, input(case["file"].as_str().unwrap()));
        let wanted = case["verdicts"].as_array().unwrap();
        let causes: Vec<&str> = curves.iter().flat_map(|curve| curve[2].split_whitespace()).collect();
        let is_right = curves.len() == wanted.len()
            && wanted.iter().zip(&curves).all(|(wanted, curve)| wanted.as_str().unwrap().contains(&curve[1]))
            && case["cause"].as_str().is_none_or(|cause| causes.contains(&cause))
            && case["never"].as_str().is_none_or(|cause| !causes.contains(&cause))
            && (case["only"].is_null() || causes.len() == 1);
        assert!(is_right, "{case}\n{curves:?}\n{said}");
    }
}

#[test]
fn what_octave_saves_is_read_in_every_container() {
    for file in std::fs::read_dir("tests/octave").unwrap().map(|entry| entry.unwrap().path()) {
        let (_, curves, said) = judged(QPSK, std::fs::read(&file).unwrap());
        if file.to_string_lossy().contains("curves") {
            assert_eq!(curves[0], ["good", "agrees", ""], "{said}");
            assert!(curves[1][..2] == ["bad", "differs"] && curves[1][2].contains("factor-two"), "{said}");
        } else {
            assert!(
                !curves.is_empty() && curves.iter().all(|curve| curve[1] == "agrees"),
                "{file:?}: {said}"
            );
        }
    }
}

/// The right rates of BPSK, and a run that is 3 dB off, under some headings.
fn beside_theory(headings: &str, more: impl Fn(f64, f64) -> String) -> String {
    let rows = [(0, 0.0786, 0.1587), (2, 0.0375, 0.104), (4, 0.0125, 0.0565), (6, 0.00239, 0.023)];
    let rows = rows.map(|(snr, right, wrong)| format!("{snr},{right},{}\n", more(right, wrong)));
    format!("ebn0,ber,{headings}\n{}", rows.concat())
}

#[test]
fn a_wrong_column_is_judged_whatever_it_is_called() {
    for name in
        ["run", "q7", "wrong bits", "ber_high_power", "low complexity", "sd", "through channel", "total"]
    {
        assert_eq!(
            verdicts(BPSK, beside_theory(name, |_, wrong| wrong.to_string())),
            ["agrees", "differs"],
            "{name}"
        );
    }
    for file in [
        beside_theory("errors,bits", |_, wrong| format!("{:.0},100000", wrong * 1e5)),
        beside_theory("run (%)", |_, wrong| format!("{:.2}", wrong * 100.0)),
        beside_theory("run", |_, _| "0".into()),
    ] {
        assert_eq!(verdicts(BPSK, file.clone()), ["agrees", "differs"], "{file}");
    }
    assert!(!judged(BPSK, beside_theory("ser", |_, wrong| wrong.to_string())).0);
    let (passes, _, said) = judged(
        BPSK,
        "snr = [0 2 4 6 8]\nber = [0.0786 0.0375 0.0125 0.00239 0.000191]\nmine = [0.3 0.2 0.1 0.01]",
    );
    assert!(!passes && said.contains("Not judged"), "{said}");
}

#[test]
fn what_only_describes_a_right_column_does_not_fail_it() {
    for file in [
        beside_theory("ber_low,ber_high", |right, _| format!("{},{}", right * 0.8, right * 1.3)),
        beside_theory("ber_std", |right, _| (right / 10.0).to_string()),
        beside_theory("errors,frames", |right, _| format!("{:.0},1000", right * 1e5)),
        beside_theory("sigma,accuracy,code rate", |right, wrong| {
            format!("{},{},0.5", wrong + 0.3, 1.0 - right)
        }),
        beside_theory("ser", |right, _| right.to_string()),
    ] {
        let (passes, curves, said) = judged(BPSK, file.clone());
        assert!(passes && curves.len() == 1, "{file}{said}");
    }
}

#[test]
fn what_is_not_read_is_refused_with_what_to_do() {
    for (file, advice) in [
        (
            &br#"{"cells": [{"source": ["snr = [0, 4]", "ber = [0.1, 0.01]"]}], "nbformat": 4}"#[..],
            "notebook",
        ),
        (b"\x89HDF\r\n\x1a\n", "np.savez"),
        (b"Octave-1-L\0\x03\0\0\0snr", "-v7"),
        (b"ber\n0.0786\n0.0125\n0.000191\n", "sweep of 3 points"),
    ] {
        let (passes, _, said) = judged(BPSK, file);
        assert!(!passes && said.contains(advice) && !said.contains("damaged"), "{said}");
    }
}

#[test]
fn a_name_cannot_turn_the_writing_round() {
    let (_, curves, said) = judged(BPSK, "ebn0,ber \u{202e}x\n0,0.0786\n4,0.0125\n");
    assert!(curves[0][0] == "ber  x" && !said.contains('\u{202e}'), "{curves:?}");
}

#[test]
fn a_log_with_stamps_and_a_frame_with_two_lines_of_headings_keep_their_names() {
    let points = [(0, 0.0786, 0.159), (4, 0.0125, 0.0565), (8, 0.000191, 0.006)];
    let log =
        points.map(|(x, right, wrong)| format!("[{x}%] EbN0={x} theory={right} got={wrong}\n")).concat();
    let rows = points.map(|(x, right, wrong)| format!("{x},{right},{wrong}\n")).concat();
    for file in [log, format!(",BER,BER\n,theory,got\nEb/N0,,\n{rows}")] {
        let (_, curves, said) = judged(BPSK, file);
        assert!(
            matches!(&curves[..], [_, [name, verdict, _]] if name.ends_with("got") && verdict == "differs"),
            "{said}"
        );
    }
}
