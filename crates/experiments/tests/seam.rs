//! A detector that is not ours meets the draws of our curves, and is counted as ours is.

use voronoi_experiments::labs::LABS;
use voronoi_experiments::settings::common::{DETECTORS, SEARCH};
use voronoi_experiments::simulation::{Job, Tally};
use voronoi_experiments::vectors::Vectors;
use voronoi_experiments::{Plan, Settings};

const VARIANTS: &[&str] = &[
    "lab=cells&channel=rayleigh&priors=9,1,2,1&constellation=qam4",
    "lab=cells&constellation=psk8&measure=ber",
    "lab=plane&measure=miss&lines=1",
    "lab=pilots&block=6&measure=cer",
    "lab=hex&ambiguous=omit",
    "lab=quantized&ratio=trained&measure=ser",
    "lab=sphere&constellation=qam4&tx=3&measure=ber",
    "lab=sphere&tx=3&measure=miss",
    "lab=sequence&scheme=convolutional&puncture=1110",
    "lab=sequence&scheme=pilot-qpsk",
    "lab=sequence&isi=channel1",
];

/// The first draws of each detector that can run, at an SNR with many errors.
fn jobs() -> impl Iterator<Item = (Settings, Job)> {
    let links =
        LABS.iter().map(|lab| format!("lab={}", lab.key)).chain(VARIANTS.iter().map(|&link| link.into()));
    links.flat_map(|link| {
        let settings = Settings::from_link(&format!("{link}&sweep=2")).unwrap();
        let draws = |settings: &Settings, detector| {
            let trials = (settings.lab().experiment)(settings, detector).ok()?.trials_per_draw();
            Plan::new(settings).refusals.is_empty().then(|| 100u64.div_ceil(trials))
        };
        settings.lab().detectors().iter().filter_map(move |&(detector, _)| {
            let settings = settings.but(DETECTORS, detector.into());
            let job = Job { point: 0, curve: 0, x: 2.0, first: 3, draws: draws(&settings, detector)? };
            Some((settings, job))
        })
    })
}

#[test]
fn decisions_from_what_the_receiver_is_given_count_as_our_curves_do() {
    let mut with_errors = 0;
    for (settings, job) in jobs() {
        let curve = &settings.curves()[0];
        let vectors =
            Vectors::new(&settings.at(curve, job.x).but(SEARCH, curve.detector.clone()), 1).unwrap();
        let draws = job.send(&settings).unwrap();
        let decisions: Vec<_> = draws.iter().map(|draw| vectors.solve(draw).unwrap().x).collect();
        let ours = Tally { work: 0, flops: 0, patterns: 0, ..job.run(&settings).unwrap().tally };
        assert_eq!(job.count(&settings, &decisions).unwrap().tally, ours, "{}", settings.link());
        with_errors += usize::from(ours.errors > 0);
    }
    assert!(with_errors > 70, "{with_errors}");
}

#[test]
fn what_was_sent_has_no_errors() {
    for (settings, job) in jobs().filter(|(settings, _)| settings.given("measure") != Some("miss")) {
        let sent: Vec<_> = job.send(&settings).unwrap().into_iter().map(|draw| draw.sent).collect();
        let tally = job.count(&settings, &sent).unwrap().tally;
        assert!(tally.errors == 0 && tally.trials >= 100, "{}", settings.link());
    }
}

#[test]
fn a_test_vector_records_what_was_sent() {
    for link in ["cells", "line", "plane", "pilots", "hex", "quantized", "sphere", "sequence"] {
        let known = if ["line", "plane", "hex"].contains(&link) { "&search=coherent" } else { "" };
        let vectors =
            Vectors::new(&Settings::from_link(&format!("lab={link}&snr=200{known}")).unwrap(), 1).unwrap();
        for (draw, _) in (0..20).map(|number| vectors.draw(number).unwrap()) {
            assert_eq!(vectors.solve(&draw).unwrap().x, draw.sent, "{link}");
        }
    }
}

#[test]
fn decisions_that_fit_no_draw_are_refused() {
    let job = Job { point: 0, curve: 0, x: 10.0, first: 0, draws: 2 };
    let settings = Settings::from_link("lab=plane&block=2").unwrap();
    let refusal = |decisions: &[Vec<u8>]| job.count(&settings, decisions).unwrap_err();
    assert_eq!(refusal(&[vec![0, 1]]), "There are fewer decisions than draws.");
    assert_eq!(refusal(&[vec![0, 1], vec![0, 1], vec![0, 1]]), "There are more decisions than draws.");
    assert_eq!(refusal(&[vec![0, 1], vec![0]]), "Decision 1 must be 2 symbols, each below 16.");
    assert_eq!(refusal(&[vec![0, 16], vec![0, 1]]), "Decision 0 must be 2 symbols, each below 16.");
    let weighted = Settings::from_link("lab=cells&estimator=importance").unwrap();
    assert!(Job { x: 24.0, ..job }.send(&weighted).is_err_and(|cause| cause.contains("estimator=count")));
}
