//! Opens every step of every lesson, and holds its answer to the computation.

use super::{format, values};
use crate::labs::Page;
use voronoi_experiments::figures::Reading;
use voronoi_experiments::labs::LABS;
use voronoi_experiments::settings::common::{SNR, SWEEP};
use voronoi_experiments::settings::write_list;
use voronoi_experiments::{Lab, Plan, Run, Settings};

/// The first number of a value, or the product of several with ` * ` between.
fn number(text: &str) -> f64 {
    let first = |factor: &str| {
        let word = factor.split([' ', '°']).next().unwrap();
        word.replace(',', "")
            .replace('−', "-")
            .parse::<f64>()
            .unwrap_or_else(|_| panic!("{factor} is no number"))
    };
    text.split(" * ").map(first).product()
}

fn holds(check: &str) -> bool {
    let sides = |sign: &str| check.split_once(sign).map(|(left, right)| (number(left), number(right)));
    match check.split_once(" = ") {
        Some((left, right)) => left == right,
        None => sides(" < ")
            .map(|(a, b)| a < b)
            .or_else(|| sides(" ~ ").map(|(a, b)| (a / b - 1.0).abs() < 0.15))
            .unwrap(),
    }
}

#[test]
fn every_claim_of_every_lesson_holds() {
    let faults: Vec<String> = std::thread::scope(|scope| {
        let threads: Vec<_> = LABS.iter().map(|&lab| scope.spawn(|| broken_claims(lab))).collect();
        threads.into_iter().flat_map(|thread| thread.join().unwrap()).collect()
    });
    assert!(faults.is_empty(), "{faults:#?}");
}

/// A point's counts do not depend on the other points, so those that a step does not read are left out.
fn only_points_read(settings: &Settings, step: &format::Step) -> Settings {
    let text = format!("{} {}", step.answer, step.checks.join(" "));
    let mut sweep = settings.sweep();
    if !text.contains("{gap") {
        sweep.retain(|x| text.contains(&format!(" {x}}}")));
    }
    settings.but(SWEEP, write_list(sweep))
}

fn broken_claims(lab: &'static Lab) -> Vec<String> {
    let mut faults = Vec::new();
    let steps = format::read(lab, &std::fs::read(format!("../../lessons/{}.txt", lab.key)).unwrap()).unwrap();
    assert!((5..=8).contains(&steps.len()));
    for step in steps {
        let settings = step.answered(step.scene.clone());
        let scene =
            std::iter::successors(Some((Page::of(lab).scene)(&settings)), |scene| scene.further()).last();
        let (result, mut run) = (scene.unwrap().result(), Run::new(Plan::new(&settings)));
        assert!(
            settings.check().is_ok() && run.plan().refusals.is_empty() && !step.checks.is_empty(),
            "{}",
            step.title
        );
        if ["{rate", "{work", "{gap"].iter().any(|start| step.answer.contains(start)) {
            run = Run::new(Plan::new(&only_points_read(&settings, &step)));
            run.finish_on_this_thread();
        }
        let shown = |name: &str| {
            values::value(name, &result, &run).unwrap_or_else(|| panic!("{}: no {name}", step.title))
        };
        println!("{}: {}", step.title, values::fill(&step.answer, shown));
        let exact = |name: &str| {
            Reading::parse(name).map_or_else(|| shown(name), |reading| reading.of(&run).unwrap().to_string())
        };
        let broken = step.checks.iter().map(|check| values::fill(check, exact)).filter(|check| !holds(check));
        faults.extend(broken.map(|check| format!("{}: {check}", step.title)));
    }
    faults
}

#[test]
fn a_fault_in_a_lesson_is_named_with_its_line() {
    let read = |text: &str| format::read(LABS[0], text.as_bytes());
    let good = read("# One\nlink: snr=3\nask: Why\nnot?\n").unwrap();
    assert_eq!((good[0].scene.get(SNR), &*good[0].ask), (3.0, "Why not?"));
    assert_eq!(
        read("\u{feff}# One\r\n\r\nLink : https://example.org/#lab=cells&snr=3\r\nAsk: Why not?").unwrap(),
        good
    );
    for (text, cause) in [
        ("ask: x", "Line 1"),
        ("# A\nlink: snr=x", "Line 2: snr"),
        ("# A\n\ncontrols: knob", "Line 3"),
        ("# A", "ask:"),
        ("", "no steps"),
    ] {
        assert!(read(text).unwrap_err().contains(cause), "{text}");
    }
}
