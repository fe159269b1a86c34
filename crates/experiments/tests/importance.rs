//! Weighted estimates against exact values, a separate simulator, and plain counts.

use voronoi_experiments::settings::common::Estimator;
use voronoi_experiments::simulation::Point;
use voronoi_experiments::{Plan, Run, Settings, theory};

fn point(link: &str) -> Point {
    let mut run = Run::new(Plan::new(&Settings::from_link(link).unwrap()));
    run.finish_on_this_thread();
    run.points()[0].clone()
}

/// How many of so many seeds give an interval that holds `truth`.
fn covered(link: &str, truth: f64, seeds: u32) -> u32 {
    let holds = |seed: &u32| {
        let point = point(&format!("{link}&estimator=importance&seed={seed}"));
        let (rate, (low, high)) = (point.rate(), point.interval());
        assert!(low >= 0.8999 * rate && high <= 1.1001 * rate, "{link}: {rate} from {low} to {high}");
        (low..=high).contains(&truth)
    };
    (1..=seeds).filter(holds).count() as u32
}

fn reference() -> impl Iterator<Item = (&'static str, f64)> {
    include_str!("../../../reference/deep-rates.csv").lines().skip(1).map(|line| {
        let cells: Vec<&str> = line.split(',').collect();
        (cells[0], cells[1].parse().unwrap())
    })
}

#[test]
fn intervals_hold_the_reference_rates() {
    let counts: Vec<u32> = reference().map(|(link, truth)| covered(link, truth, 12)).collect();
    assert!(
        counts.iter().all(|&count| count >= 8)
            && 10 * counts.iter().sum::<u32>() >= 9 * 12 * counts.len() as u32,
        "{counts:?}"
    );
}

#[test]
#[ignore = "takes some minutes"]
fn over_200_seeds_nine_intervals_in_ten_hold_each_rate() {
    let counts: Vec<u32> = reference()
        .map(|(link, truth)| covered(link, truth, 200))
        .inspect(|count| println!("{count} of 200"))
        .collect();
    assert!(counts.iter().all(|&count| count >= 180), "{counts:?}");
}

#[test]
fn intervals_hold_the_closed_forms() {
    for link in [
        "lab=cells&points=0,0,1,0,2.5,0,1,1.5&priors=5,1,2,1&detectors=map&sweep=26",
        "lab=cells&constellation=qam64&measure=ber&sweep=30",
        "lab=sphere&constellation=qam16&tx=3&detectors=zf&sweep=100",
        "lab=sphere&constellation=qam4&tx=2&rx=10&detectors=zf&sweep=20&measure=ber",
        "lab=sphere&constellation=pam4&tx=2&rx=4&detectors=zf&sweep=70",
    ] {
        let truth = theory::for_plan(&Plan::new(&Settings::from_link(link).unwrap()))[0][0].points[0].1;
        assert!(truth < 1e-7 && covered(link, truth, 30) >= 25, "{link}: {truth}");
    }
}

#[test]
fn weighted_rates_agree_with_counts() {
    for link in [
        "lab=cells&constellation=psk8&channel=rayleigh&measure=ber&sweep=28",
        "lab=line&block=5&detectors=exact&sweep=45",
        "lab=line&constellation=pam2&detectors=coherent&measure=ber&sweep=30",
        "lab=plane&block=5&detectors=exact&measure=ser&sweep=36",
        "lab=plane&constellation=psk4&detectors=exact&measure=ber&sweep=29",
        "lab=hex&detectors=exact&ambiguous=omit&sweep=40",
        "lab=quantized&ratio=trained&sweep=28",
        "lab=sphere&constellation=pam4&tx=2&rx=3&detectors=brute&sweep=25",
        "lab=sphere&constellation=qam16&tx=3&rx=2&detectors=fincke-pohst&measure=cer&sweep=32",
    ] {
        let (counted, weighted) = (
            point(&format!("{link}&errors=1500")),
            point(&format!("{link}&estimator=importance&errors=20000")),
        );
        let reach = |point: &Point| point.interval().1 - point.interval().0;
        assert_eq!(weighted.estimator(), Estimator::Importance, "{link}");
        assert!(
            (counted.rate() - weighted.rate()).abs() < reach(&counted).hypot(reach(&weighted)),
            "{link}: {} and {}",
            counted.rate(),
            weighted.rate()
        );
    }
}

#[test]
fn the_result_does_not_depend_on_how_the_jobs_fall() {
    let settings = Settings::from_link(
        "lab=sphere&constellation=qam4&detectors=schnorr-euchner,zf,nulling&sweep=0,30&estimator=importance",
    )
    .unwrap();
    let (mut whole, mut pieces) = (Run::new(Plan::new(&settings)), Run::new(Plan::new(&settings)));
    whole.finish_on_this_thread();
    while !pieces.is_finished() {
        let jobs: Vec<_> = (1..6).filter_map(|size| pieces.next_job(1e-4 * f64::from(size))).collect();
        jobs.iter().rev().for_each(|job| pieces.finish(job, job.run(&settings).unwrap(), 1e-4));
    }
    let csv = whole.csv(&settings, &[]);
    assert_eq!(pieces.csv(&settings, &[]), csv);
    let estimators: Vec<&str> = csv.lines().map(|line| line.rsplit(',').next().unwrap()).collect();
    assert_eq!(estimators, ["estimator", "count", "importance", "count", "importance", "count", "count"]);
}
