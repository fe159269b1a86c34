//! The stored counts are those that the links give. If a test here fails, run `cargo xtask counts`.

use voronoi_course::catalogue::Catalogue;
use voronoi_course::counts::{self, BUILT_IN, Wanted};
use voronoi_course::{format, printed, values};
use voronoi_experiments::figures::{self, Reading, Verdict};
use voronoi_experiments::settings::common::{Estimator, TRIALS};
use voronoi_experiments::simulation::{Counts, Job, Point, Simulator};
use voronoi_experiments::{Plan, Run, Settings};

fn wanted() -> Vec<Wanted> {
    let read = |chapter: &voronoi_course::catalogue::Chapter| {
        format::read(chapter.lab(), &std::fs::read(format!("../../{}", chapter.path())).unwrap()).unwrap()
    };
    counts::wanted(&Catalogue::built_in().chapters().iter().map(read).collect::<Vec<_>>())
}

#[test]
fn every_chart_is_stored_whole_and_begins_as_it_would_today() {
    let wanted = wanted();
    for Wanted { name, settings, .. } in &wanted {
        let plan = Plan::new(settings);
        assert!(BUILT_IN.is_current(&plan) && BUILT_IN.run(plan).is_finished(), "{name}");
    }
    assert_eq!(BUILT_IN.0.lines().count(), wanted.len());
}

#[test]
fn each_charts_quickest_point_comes_out_the_same_when_it_is_run_again() {
    /// Nominal nanoseconds.
    const AFFORDABLE: f64 = 2e8;
    let mut repeated = 0;
    for Wanted { name, settings, .. } in wanted() {
        let run = BUILT_IN.run(Plan::new(&settings));
        let job_and_cost = |point: &Point| {
            let spec = &run.plan().curves[point.curve].spec;
            let experiment = Simulator::new(&settings.at(spec, point.x), &spec.detector).unwrap();
            let draws = point.tally.trials / experiment.trials_per_draw();
            (
                Job { point: 0, curve: point.curve, x: point.x, first: 0, draws },
                draws as f64 * experiment.cost(),
            )
        };
        let cheapest = run
            .points()
            .iter()
            .map(|point| (point, job_and_cost(point)))
            .min_by(|a, b| a.1.1.total_cmp(&b.1.1));
        if let Some((point, (job, ..=AFFORDABLE))) = cheapest {
            let Counts { tally, estimates } = job.run(&settings).unwrap();
            assert_eq!(tally, point.tally, "{name}");
            if point.estimator() == Estimator::Importance {
                let rate = estimates.iter().sum::<f64>() / estimates.len() as f64;
                assert!((rate / point.rate() - 1.0).abs() < 1e-9, "{name}: {rate} for {}", point.rate());
            }
            repeated += 1;
        }
    }
    assert!(repeated > 40, "{repeated}");
}

#[test]
fn every_printed_number_has_its_verdict_and_every_card_can_go_on() {
    for (key, figure) in figures::all() {
        let settings = figure.deep_settings(&key);
        let link = format!("figure={key}&{}", figure.deeper);
        assert_eq!(Settings::from_link(&link).as_ref(), Ok(&settings));
        assert!(figure.picture.is_some() || settings.has(TRIALS), "{key}");
        for row in printed::rows(figure, &BUILT_IN.run(Plan::new(&settings))) {
            println!("{key}: {row:?}");
            // This loss lies so near the bound of “negligible” that its interval holds that.
            let is_on_the_bound = key == "colavolpe-fig4" && row.printed == "negligible";
            assert_eq!(row.verdict == Verdict::Unsettled, is_on_the_bound, "{key}: {row:?}");
        }
    }
}

#[test]
fn a_rate_is_never_said_to_be_zero() {
    let mut run = Run::new(Plan::new(&Settings::from_link("lab=cells&sweep=40&trials=1e5").unwrap()));
    let job = run.next_job(1.0).unwrap();
    run.finish(&job, job.run(&run.plan().settings).unwrap(), 0.0);
    assert_eq!(values::of_curves(Reading::Rate(1, 40.0), &run), None);
    run.finish_on_this_thread();
    // Wilson's bound for no errors is 1.96² over the trials.
    assert_eq!(values::of_curves(Reading::Rate(1, 40.0), &run).unwrap(), "under 4×10⁻⁵");
}
