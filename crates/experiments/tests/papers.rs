//! The papers' searches against the counts of separate simulators.

use voronoi_experiments::simulation::Saved;
use voronoi_experiments::{Plan, Run, Settings};

fn plan(link: &str) -> Plan {
    Plan::new(&Settings::from_link(link).unwrap())
}

fn finished(link: &str) -> Run {
    let mut run = Run::new(plan(link));
    run.finish_on_this_thread();
    run
}

#[test]
fn searches_miss_as_often_as_in_a_separate_simulator() {
    // Each rate is with the blocks that it was counted on.
    for (link, theirs, blocks) in [
        ("lab=plane&detectors=polygons&corners=printed&sweep=10", 0.062, 6000.0),
        ("lab=plane&detectors=polygons&corners=printed&block=7&sweep=10", 0.11, 1200.0),
        ("lab=plane&detectors=lines&bounds=off&sweep=10", 0.008, 6000.0),
        ("lab=plane&detectors=lines&bounds=off&block=7&sweep=10", 0.13, 1200.0),
        ("lab=hex&sweep=10", 0.043, 6000.0),
        ("lab=hex&sweep=20", 0.026, 6000.0),
        ("lab=hex&constellation=hex64&sweep=30", 0.031, 1200.0),
        ("lab=plane&detectors=polygons&sweep=10", 0.0, 1.0),
        ("lab=sphere&detectors=fincke-pohst&tx=4&sweep=10", 0.0, 1.0),
    ] {
        let ours = finished(&format!("{link}&measure=miss&trials=1e4")).points()[0].rate();
        let deviation = f64::sqrt(theirs * (1.0 / blocks + 1e-4));
        assert!((ours - theirs).abs() <= 3.0 * deviation, "{link}: {ours} against {theirs}");
    }
}

#[test]
fn a_search_that_misses_errs_at_most_that_much_more_often() {
    let errors = |rest: &str| {
        finished(&format!("lab=sphere&tx=3&sweep=20&trials=2e4&{rest}")).points()[0].tally.errors
    };
    let [nulling, exact] =
        ["nulling", "schnorr-euchner"].map(|name| errors(&format!("measure=cer&detectors={name}")));
    let misses = errors("measure=miss&detectors=nulling");
    assert!((nulling - exact..=nulling + exact).contains(&misses), "{misses}, {nulling}, {exact}");
}

#[test]
fn ordering_saves_nodes_at_every_snr_as_in_zhaos_fig_5() {
    let run = finished("figure=zhao-fig5&sweep=28,32&trials=3e5");
    for (point, theirs) in run.points().iter().zip([115.0, 76.0, 91.0, 71.0]) {
        // Their spheres grow otherwise than ours, and their seeds differ by 4%.
        let (ours, doubt) = point.mean(|tally| tally.work);
        assert!((ours - theirs).abs() < 0.05 * theirs + doubt, "{ours} ± {doubt} against {theirs}");
        assert!(doubt < 0.1 * ours);
    }
}

#[test]
fn optimal_training_decides_16_qam_as_if_it_knew_the_ratio() {
    for setting in ["bits=4", "angle=25", "bits=3&angle=16", "bits=5"] {
        let run = finished(&format!(
            "lab=quantized&{setting}&sweep=12&trials=4e5&detectors=quantized,quantized@ratio:optimal,\
             quantized@ratio:trained"
        ));
        let [known, optimal, geometric] = [0, 1, 2].map(|curve| run.points()[curve].tally);
        assert!(known == optimal && known != geometric, "{setting}");
    }
}

#[test]
fn dense_rays_are_weighed_to_the_rate_that_counting_gives() {
    let link = "lab=hex&block=16&detectors=rays&sweep=38&rays=64";
    let (counted, weighed) = (
        finished(&format!("{link}&trials=1e6")),
        finished(&format!("{link}&estimator=importance&weigh=dense&trials=6e4")),
    );
    let ((low, high), (least, most)) = (counted.points()[0].interval(), weighed.points()[0].interval());
    assert!(least < high && low < most && most < 2.0 * least, "{low}–{high} against {least}–{most}");
    let estimator = |link: &str| Run::new(plan(link)).points()[0].estimator().name();
    assert_eq!(weighed.points()[0].estimator().name(), "importance");
    assert_eq!(estimator(&format!("{link}&estimator=importance")), "count");
    assert_eq!(
        estimator("lab=hex&block=7&detectors=rays&sweep=38&estimator=importance&weigh=dense"),
        "count"
    );
}

#[test]
fn a_run_that_goes_on_ends_on_the_counts_of_a_new_one() {
    for (link, first, then) in [
        ("lab=plane&sweep=10,30,50", "errors=50&trials=777", "errors=200&trials=3108"),
        ("lab=quantized&estimator=importance&sweep=30,50", "trials=2e5", "trials=8e5"),
        ("lab=plane&sweep=10,30,50", "errors=50&trials=777", "errors=50&trials=777"),
    ] {
        let (before, longer) = (finished(&format!("{link}&{first}")), format!("{link}&{then}"));
        let text =
            serde_json::to_string(&before.points().iter().map(|point| point.saved(1)).collect::<Vec<_>>());
        let saved: Vec<Saved> = serde_json::from_str(&text.unwrap()).unwrap();
        let mut resumed = Run::resumed(plan(&longer), &saved);
        assert_eq!(resumed.is_finished(), first == then);
        resumed.finish_on_threads(2, std::time::Duration::MAX, |_| std::ops::ControlFlow::Continue(()));
        let settings = &resumed.plan().settings;
        assert_eq!(resumed.csv(settings, &[]), finished(&longer).csv(settings, &[]));
    }
}
