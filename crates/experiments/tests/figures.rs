//! The presets of the papers' figures.

use voronoi_experiments::figures::{self, Ours, Reading, Verdict};
use voronoi_experiments::{Plan, Run, Settings};

fn finished(link: &str) -> Run {
    let mut run = Run::new(Plan::new(&Settings::from_link(link).unwrap()));
    run.finish_on_this_thread();
    run
}

#[test]
fn every_figure_can_run_and_has_the_points_that_it_reads() {
    for (key, figure) in figures::all() {
        let plan = Plan::new(&Settings::from_link(&format!("figure={key}")).unwrap());
        assert_eq!(plan.refusals, Vec::<String>::new(), "{key}");
        for (_, _, ours) in figure.numbers {
            match *ours {
                Ours::Computed(..) => {}
                Ours::Read(Reading::Gap(first, second, _)) => assert!(first.max(second) <= plan.curves.len()),
                Ours::Read(Reading::Rate(curve, x) | Reading::Work(curve, x) | Reading::Flops(curve, x)) => {
                    assert!(plan.curves[curve - 1].points.iter().any(|point| point.0 == x), "{key}");
                }
            }
        }
    }
}

/// The computed numbers of a figure in order, each with the most by which it may be off.
fn true_values(key: &str) -> Vec<(f64, f64)> {
    let exact = |values: &[f64]| values.iter().map(|&value| (value, 1e-12)).collect();
    match key {
        // By enumeration, 63 of the 16³ blocks lose a tie.
        "mckilliam-fig5" => exact(&[63.0 / 4096.0]),
        // The tangents at which the admissible angles end, in exact fractions.
        "mohammed-fig3" => exact(
            &[1.0 / 5.0, 7.0 / 23.0, 29.0 / 481.0, 31.0 / 479.0].map(|tan: f64| tan.atan().to_degrees()),
        ),
        "mohammed-fig4" => exact(&[29.0, 4727.0]),
        // At 15° the projections are ±1 and ±tan 30°.
        "mohammed-fig10" => exact(&[1.0 - 1.0 / 3f64.sqrt(), 2.0 / 3f64.sqrt()]),
        // From a separate integration and simulation, to three decimals.
        "zhao-tablei" => [
            9.772, 10.479, 10.602, 10.465, 10.168, 9.753, 9.246, 8.660, 8.004, 7.281, 6.495, 5.646, 4.730,
            3.743, 2.671, 1.489,
        ]
        .map(|value| (value, 5e-4))
        .into(),
        // From a separate Gamma quantile, to the digits given.
        "zhao-fig3" => vec![(15.66, 5e-3), (0.99623, 5e-6)],
        _ => Vec::new(),
    }
}

#[test]
fn every_computed_number_has_its_true_value() {
    for (key, figure) in figures::all() {
        let computed = figure.numbers.iter().filter_map(|(what, _, ours)| match ours {
            Ours::Computed(compute, _) => Some((what, compute())),
            Ours::Read(_) => None,
        });
        let (computed, wanted): (Vec<_>, _) = (computed.collect(), true_values(&key));
        assert_eq!(computed.len(), wanted.len(), "{key}");
        for ((what, ours), (truth, slack)) in computed.into_iter().zip(wanted) {
            assert!((ours - truth).abs() <= slack, "{key}, {what}: {ours} against {truth}");
        }
    }
}

#[test]
fn a_verdict_allows_for_the_printed_digits_and_for_our_interval() {
    use Verdict::{Agrees, Differs, Unsettled};
    for (printed, ours, doubt, verdict) in [
        // An exact number must round to the printed one, however many digits that has.
        ("9.8", 9.772, 0.0, Agrees),
        ("9.8", 9.74, 0.0, Differs),
        ("9.80", 9.772, 0.0, Differs),
        // or be cut off there.
        ("1.154", 1.1547, 0.0, Agrees),
        ("1.154", 1.1551, 0.0, Differs),
        ("1.154", 1.1547, 1e-5, Differs),
        ("none", 0.06, 0.001, Differs),
        ("29", 29.0, 0.0, Agrees),
        ("3939", 4727.0, 0.0, Differs),
        ("-1.5", -1.52, 0.0, Agrees),
        ("-1.5", 1.5, 0.0, Differs),
        // An interval must reach it, from either side,
        ("132.3", 134.0, 2.0, Agrees),
        ("132.3", 136.2, 2.0, Differs),
        ("132.3", 128.0, 2.0, Differs),
        // and be within 3% or one printed step.
        ("132.3", 134.0, 4.0, Unsettled),
        ("0.5", 0.55, 0.09, Agrees),
        ("0.5", 0.55, 0.11, Unsettled),
        ("132.3", 200.0, 20.0, Differs),
        // A loss that is called negligible is under 0.25 dB.
        ("negligible", 0.2, 0.02, Agrees),
        ("negligible", 0.29, 0.05, Unsettled),
        ("negligible", 0.22, 0.05, Unsettled),
        ("negligible", 0.4, 0.1, Differs),
        ("negligible", 0.1, 0.6, Unsettled),
        ("not visible", -0.4, 0.1, Differs),
    ] {
        assert_eq!(Verdict::of(printed, (ours, doubt)), Some(verdict), "{printed} against {ours} ± {doubt}");
    }
    for (other, verdict) in [(1.6, Agrees), (1.4, Unsettled), (0.6, Unsettled), (0.4, Differs)] {
        assert_eq!(Verdict::of_order((1.0, 0.3), (other, 0.4)), verdict);
    }
    assert_eq!(Verdict::of("better", (1.0, 0.0)), None);
}

#[test]
fn a_link_can_run_a_figure_deeper() {
    let settings = Settings::from_link("figure=colavolpe-fig5&errors=9000").unwrap();
    assert_eq!(
        (settings.lab().key, settings.given("errors"), settings.given("trials")),
        ("sequence", Some("9000"), None)
    );
    assert!(Settings::from_link("figure=none").unwrap_err().contains("no figure"));
}

#[test]
fn a_gap_between_curves_is_that_of_their_closed_forms() {
    // 2-PSK reaches 1e-3 at 6.79 dB, and 4-PSK reaches it in bits 3.01 dB later.
    let run = finished(
        "lab=cells&measure=ber&detectors=nearest@constellation:psk4,nearest@constellation:psk2&sweep=6:1:10&\
         trials=4e6",
    );
    assert!((Reading::Gap(1, 2, 1e-3).of(&run).unwrap() - 3.01).abs() < 0.05);
    assert_eq!(Reading::Gap(1, 2, 0.4).of(&run), None);
}
