//! The presets of the papers' figures.

use voronoi_experiments::figures::{self, Ours, Reading};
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
                Ours::Computed(compute, _) => assert!(compute() > 0.0),
                Ours::Read(Reading::Gap(first, second, _)) => assert!(first.max(second) <= plan.curves.len()),
                Ours::Read(Reading::Rate(curve, x) | Reading::Work(curve, x) | Reading::Flops(curve, x)) => {
                    assert!(plan.curves[curve - 1].points.iter().any(|point| point.0 == x), "{key}");
                }
            }
        }
    }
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
        "lab=cells&measure=ber&detectors=nearest@constellation:psk4,nearest@constellation:psk2&sweep=6:1:10&trials=4e6",
    );
    assert!((Reading::Gap(1, 2, 1e-3).of(&run).unwrap() - 3.01).abs() < 0.05);
    assert_eq!(Reading::Gap(1, 2, 0.4).of(&run), None);
}

#[test]
#[ignore = "takes some minutes"]
fn every_number_of_every_figure_can_be_read() {
    for (key, figure) in
        figures::all().filter(|(_, figure)| figure.picture.is_none() && !figure.numbers.is_empty())
    {
        let run = finished(figure.link);
        for (what, printed, ours) in figure.numbers {
            if let Ours::Read(reading) = ours {
                println!(
                    "{key}: {what}: printed {printed}, ours {:.4e}",
                    reading.of(&run).unwrap_or(f64::NAN)
                );
                assert!(reading.of(&run).is_some());
            }
        }
    }
}
