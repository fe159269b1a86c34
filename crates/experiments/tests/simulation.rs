//! Stopping rules, reproducibility, intervals and theory.

use voronoi_detectors::constellation::NAMES;
use voronoi_detectors::{C64, Constellation};
use voronoi_experiments::random::Stream;
use voronoi_experiments::simulation::{Stopped, Tally};
use voronoi_experiments::theory::coherent::{self, Noise};
use voronoi_experiments::theory::{self, q};
use voronoi_experiments::{Plan, Run, Settings};

fn finished(link: &str) -> Run {
    let mut run = Run::new(Plan::new(&Settings::from_link(link).unwrap()));
    run.finish_on_this_thread();
    run
}

fn tallies(run: &Run) -> Vec<Tally> {
    run.points().iter().map(|point| point.tally).collect()
}

#[test]
fn counts_do_not_depend_on_job_sizes_order_or_lost_jobs() {
    let link = "lab=plane&sweep=10,30&detectors=exact,lines&errors=300&trials=3000";
    let settings = Settings::from_link(link).unwrap();
    let (mut run, mut random) = (Run::new(Plan::new(&settings)), Stream::for_scene(9).draw(0));
    while !run.is_finished() {
        let jobs: Vec<_> = (0..7).filter_map(|_| run.next_job(random.uniform() * 1e-4)).collect();
        let lost = random.uniform() < 0.2;
        for job in jobs.iter().skip(lost.into()).rev() {
            run.finish(job, job.run(&settings).unwrap(), random.uniform() * 1e-4);
        }
        if lost {
            run.cancel_jobs();
        }
    }
    assert_eq!(tallies(&run), tallies(&finished(link)));
}

#[test]
fn each_point_stops_on_its_own_and_says_why() {
    let run = finished("lab=plane&sweep=10,60&detectors=coherent&errors=500&trials=20000");
    let [low, high] = run.points() else { panic!("two points") };
    assert_eq!((low.stopped, high.stopped), (Some(Stopped::Errors), Some(Stopped::Trials)));
    assert!((500..760).contains(&low.tally.errors));
    assert_eq!(high.tally.trials, 20000);
    assert_eq!(tallies(&finished("lab=plane&sweep=0&detectors=coherent&trials=1e4"))[0].trials, 10000);
}

#[test]
fn all_detectors_see_the_same_draws() {
    for link in [
        "lab=plane&detectors=exact,polygons,brute&measure=ber",
        "lab=line&block=3&detectors=exact,brute",
        "lab=hex&detectors=exact,brute",
    ] {
        let all = tallies(&finished(&format!("{link}&sweep=25&errors=800")));
        assert!(
            all.iter().all(|tally| (tally.trials, tally.errors) == (all[0].trials, all[0].errors)),
            "{link}"
        );
    }
}

#[test]
fn a_point_does_not_depend_on_the_other_points_or_curves() {
    let alone = tallies(&finished("lab=plane&block=4&sweep=20&detectors=exact&errors=50"))[0];
    assert_eq!(tallies(&finished("lab=plane&sweep=10,20&detectors=lines,exact@block:4&errors=50"))[3], alone);
}

/// The share of 600 seeds whose interval holds `truth`.
fn coverage(link: &str, truth: f64) -> f64 {
    let covers = |seed: &u32| {
        let (low, high) = tallies(&finished(&format!("{link}&seed={seed}")))[0].interval();
        (low..=high).contains(&truth)
    };
    (0..600).filter(covers).count() as f64 / 600.0
}

#[test]
fn intervals_cover_a_known_rate_95_times_in_100() {
    let noise = |power, fading| Noise { power, fading };
    let qam = coherent::symbol_error_rate(Constellation::named("qam16").unwrap(), noise(1.0, false));
    let hex = coherent::symbol_error_rate(Constellation::named("hex16").unwrap(), noise(0.021875, true));
    let cases = [
        ("lab=cells&sweep=10&trials=2000", qam),
        ("lab=cells&sweep=10&errors=200", qam),
        ("lab=hex&detectors=coherent&block=20&sweep=20&trials=20000", hex),
        ("lab=hex&detectors=coherent&block=20&sweep=20&errors=300", hex),
        ("lab=hex&detectors=coherent&block=100&sweep=20&errors=1000", hex),
    ];
    for (link, truth) in cases {
        let share = coverage(link, truth);
        assert!((0.925..=0.98).contains(&share), "{link}: {share}");
    }
    assert!(coverage("lab=hex&detectors=coherent&block=100&sweep=20&trials=1000", hex) >= 0.925);
}

#[test]
fn no_errors_give_an_upper_bound_in_blocks() {
    let tally = tallies(&finished("lab=hex&detectors=coherent&block=10&sweep=200&trials=10000"))[0];
    assert_eq!((tally.errors, tally.interval().0), (0, 0.0));
    assert!((tally.interval().1 * 1000.0 - 3.83).abs() < 0.01);
}

#[test]
fn the_wall_integrals_equal_the_closed_forms() {
    let close = |ours: f64, truth: f64| assert!((ours / truth - 1.0).abs() < 1e-6, "{ours} against {truth}");
    for snr in [0.5_f64, 3.0, 30.0, 300.0] {
        let rate = |name, fading| {
            let constellation = Constellation::named(name).unwrap();
            let noise = Noise { power: constellation.mean_energy() / snr, fading };
            (
                coherent::symbol_error_rate(constellation, noise),
                coherent::bit_error_rate(constellation, noise).unwrap(),
            )
        };
        let (step, axis) = ((snr / 5.0).sqrt(), 1.5 * q((snr / 5.0).sqrt()));
        close(rate("qam16", false).0, axis * (2.0 - axis));
        close(rate("qam16", false).1, (3.0 * q(step) + 2.0 * q(3.0 * step) - q(5.0 * step)) / 4.0);
        close(rate("pam8", false).0, 1.75 * q((2.0 * snr / 21.0).sqrt()));
        close(rate("psk4", false).1, q(snr.sqrt()));
        close(rate("psk2", true).0, (1.0 - (snr / (1.0 + snr)).sqrt()) / 2.0);
        close(rate("psk2", true).1, rate("pam2", true).1);
    }
}

#[test]
fn every_cells_curve_lands_on_its_theory() {
    for name in NAMES {
        for rest in [
            "channel=awgn&measure=ser",
            "channel=rayleigh&measure=ser",
            "measure=ber&axis=ebn0",
            "channel=rayleigh&measure=ber",
        ] {
            let link = format!("lab=cells&constellation={name}&{rest}&sweep=4&errors=20000");
            let Ok(settings) = Settings::from_link(&link) else {
                assert!(name.starts_with("hex") && rest.contains("ber"));
                continue;
            };
            let (tally, truth) =
                (tallies(&finished(&link))[0], theory::for_plan(&Plan::new(&settings))[0][0].points[0].1);
            assert!((tally.rate() - truth).abs() < tally.interval().1 - tally.interval().0, "{link}");
        }
    }
}

#[test]
fn without_noise_only_the_floor_is_left_and_omitting_ambiguous_blocks_removes_it() {
    for (lab, floor) in [("line&block=3", 3.0 / 64.0), ("plane", 3.0 / 64.0), ("hex", 63.0 / 4096.0)] {
        let (low, high) =
            tallies(&finished(&format!("lab={lab}&detectors=exact&sweep=250&errors=2000")))[0].interval();
        assert!(low * 0.97 < floor && floor < high * 1.03, "{lab}");
    }
    assert_eq!(
        tallies(&finished("lab=hex&ambiguous=omit&detectors=exact&sweep=250&trials=30000"))[0].errors,
        0
    );
}

#[test]
fn parity_loses_on_bits_at_length_3_and_wins_at_7() {
    let parity_wins = |rest: &str| {
        let both =
            tallies(&finished(&format!("lab=pilots&detectors=parity,pilot&sweep=15&errors=3000&{rest}")));
        both[0].interval().1 < both[1].interval().0
    };
    let links = ["block=3&measure=ber", "block=3&measure=cer", "block=7&measure=ber", "block=7&measure=cer"];
    assert_eq!(links.map(parity_wins), [false, true, true, true]);
}

#[test]
fn the_noise_has_gaussian_tails() {
    let (mut random, draws) = (Stream::for_scene(1).draw(0), 20_000_000);
    let limits = [0.5, 1.0, 2.0, 3.0, 3.7, 4.5];
    let mut beyond = [0.0; 6];
    for _ in 0..draws {
        let value = random.normal().abs();
        (0..6).take_while(|&k| value > limits[k]).for_each(|k| beyond[k] += 1.0);
    }
    for (count, limit) in beyond.into_iter().zip(limits) {
        let expected = 2.0 * q(limit) * f64::from(draws);
        assert!((count - expected).abs() < 4.0 * expected.sqrt(), "{count} beyond {limit}, not {expected}");
    }
}

#[test]
fn noise_made_in_bulk_is_the_same_noise() {
    let (mut one_by_one, mut bulk) = (Stream::for_scene(2).draw(0), vec![C64::ZERO; 100_000]);
    one_by_one.clone().fill_complex_normal(&mut bulk, 2.0);
    assert!(bulk.into_iter().all(|number| number == one_by_one.complex_normal() * 2.0));
}

#[test]
fn with_one_receiver_the_probabilistic_search_ends_and_errs_as_brute_force_does() {
    for constellation in ["pam4", "qam4"] {
        let link = format!(
            "lab=sphere&constellation={constellation}&rx=1&detectors=probabilistic,brute&sweep=20&\
             trials=4000"
        );
        let mut run = Run::new(Plan::new(&Settings::from_link(&link).unwrap()));
        run.finish_on_this_thread();
        let [search, brute] = [0, 1].map(|curve| run.points()[curve].tally);
        assert_eq!((search.errors, search.capped), (brute.errors, 0), "{link}");
        // Both have 16 points.
        assert!(search.per_block(search.work) < 100.0, "{link}: {}", search.per_block(search.work));
    }
}
