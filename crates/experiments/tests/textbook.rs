//! The theory of the textbook receivers against counts, and what is said of bad input.

use voronoi_detectors::Constellation;
use voronoi_detectors::convolutional::Code;
use voronoi_experiments::labs::cells::{self, Detector};
use voronoi_experiments::settings::designs;
use voronoi_experiments::theory::design::{Descent, Design};
use voronoi_experiments::theory::{self, convolutional, q};
use voronoi_experiments::{Plan, Run, Settings};

/// Each curve's interval at its first point, and its lines of theory there.
fn counted(link: &str) -> impl Iterator<Item = ((f64, f64), Vec<theory::Line>)> + use<> {
    let mut run =
        Run::new(Plan::new(&Settings::from_link(&format!("{link}&errors=20000&trials=3e7")).unwrap()));
    run.finish_on_this_thread();
    let intervals: Vec<_> = run.points().iter().map(|point| point.tally.interval()).collect();
    assert!(!intervals.is_empty() && run.plan().refusals.is_empty());
    intervals.into_iter().zip(theory::for_plan(run.plan()))
}

#[test]
fn closed_forms_agree_with_counts_and_bounds_lie_above() {
    for link in [
        "lab=cells&points=0,0,1,0,2,0,5,0,5.5,0&sweep=14&union=yes",
        "lab=cells&points=4,1,4,3,6,1,6.5,3&priors=2,1,9,6&sweep=12&union=yes",
        // Here one cell is empty, and another misses its own point.
        "lab=cells&points=0,0,1,0,2,0,1,1.5&priors=30,1,30,2&sweep=3&union=yes",
        "lab=cells&points=0,0,1,0,2,0&priors=1,0,3&sweep=3",
        "lab=cells&points=1e-60,0,0,2e-60,-3e-60,0&channel=rayleigh&sweep=10&union=yes",
        "lab=cells&constellation=pam4&priors=1,4,4,1&sweep=6",
        "lab=sphere&constellation=qam16&tx=2&rx=3&detectors=zf&sweep=16",
        "lab=sphere&constellation=qam64&tx=3&detectors=zf&sweep=25&measure=ber",
        "lab=sphere&constellation=pam4&tx=2&rx=4&detectors=zf&sweep=12",
    ] {
        for ((low, high), lines) in counted(link) {
            let exact = lines[0].points[0].1;
            assert!(
                lines[0].label == "theory" && (exact - (low + high) / 2.0).abs() < high - low,
                "{link}: {exact} against {low}, {high}"
            );
            assert!(lines[1..].iter().all(|bound| bound.points[0].1 >= exact), "{link}");
        }
    }
    for ((low, high), lines) in
        counted("lab=sequence&scheme=convolutional&detectors=coherent,hard@generators:23;35&sweep=5.5")
    {
        assert!(
            lines
                .iter()
                .any(|line| line.label.starts_with("union") && (low..4.0 * high).contains(&line.points[0].1)),
            "{lines:?} {low}"
        );
    }
}

#[test]
fn the_bound_of_the_first_code_is_its_known_series() {
    let series: f64 =
        (5..80).map(|d| f64::from(d - 4) * 2f64.powi(d - 5) * q((f64::from(d) * 4.0).sqrt())).sum();
    let bound = convolutional::union_bound(&Code::new(&[7, 5]).unwrap(), 4.0, false).unwrap();
    assert!((bound / series - 1.0).abs() < 1e-12);
}

#[test]
fn descent_takes_a_third_of_the_errors_from_16_qam() {
    let settings = Settings::from_link("lab=cells&snr=18").unwrap();
    let (square, noise) = (cells::design(&settings, Detector::Nearest), cells::noise(&settings));
    for seed in 0..8 {
        let found = Design::even(Descent::new(square.clone(), noise, seed).last().unwrap());
        let rate = found.error_rate(noise);
        let near = |a: usize, b: usize| {
            (found.points[a] - found.points[b]).norm_sqr().sqrt() < 1.15 * found.spacing()
        };
        // The square has 24 pairs of neighbours, and a hexagonal patch up to 34.
        let neighbours = (0..16).flat_map(|a| (0..a).filter(move |&b| near(a, b))).count();
        println!("{} {neighbours}", rate / square.error_rate(noise));
        assert!(
            rate < square.error_rate(noise) * 2.0 / 3.0
                && neighbours >= 30
                && (found.energy() - 10.0).abs() < 1e-9
        );
        assert!((0.2..0.6).contains(&found.gain_db(rate, noise, &square).unwrap()));
    }
    assert!(square.gain_db(square.error_rate(noise), noise, &square).unwrap().abs() < 1e-3);
}

#[test]
fn the_starting_sets_have_their_textbook_energies() {
    for (points, energy) in [(designs::qam8(), 6.0), (designs::cross(4), 20.0), (designs::cross(8), 82.0)] {
        let constellation = Constellation::from_points(&points).unwrap();
        assert_eq!((constellation.mean_energy(), constellation.squared_spacing()), (energy, 4.0));
    }
    assert_eq!(Constellation::from_points(&designs::apsk16()).unwrap().rotations(), 4);
}

#[test]
fn bad_input_gets_its_cause() {
    let code = "lab=sequence&scheme=convolutional";
    for (link, cause) in [
        ("points=1,1,2,2,1,1".into(), "Points 1 and 3 coincide"),
        ("lab=plane&constellation=custom&points=1,1".into(), "from 2 to 256 points, not 1"),
        ("points=1,1,2".into(), "a real and an imaginary part"),
        ("constellation=qam4&priors=1,-2,1,1".into(), "Weight 2 of priors is negative"),
        ("priors=1,2".into(), "each of the 16 points, not 2"),
        ("points=0,0,1,0&priors=1,0".into(), "only the origin"),
        ("points=0,0,1,0,2,0,3,0,4,0&measure=ber".into(), "5 points carry no whole number of bits"),
        (format!("{code}&generators=7,18"), "the digit 8"),
        (format!("{code}&generators=7"), "from 2 to 4 generators"),
        (format!("{code}&generators=1777,5"), "limit on K is 9"),
        (format!("{code}&generators=7,5.5"), "whole octal"),
        (format!("{code}&invert=011"), "each of the 2 generators, not 3"),
        (format!("{code}&puncture=100"), "rate would exceed 1"),
        (format!("{code}&puncture=1110&received=1011"), "3 or 5 would"),
        (format!("{code}&tailbiting=yes&finish=zero"), "finish does not apply"),
        (format!("{code}&received=101"), "2 or 4 would"),
        (format!("{code}&message=102"), "each 0 or 1"),
        (format!("{code}&jitter=3"), "jitter does not apply"),
    ] as [(String, &str); 18]
    {
        assert!(Settings::from_link(&link).is_err_and(|error| error.contains(cause)), "{link}");
    }
    for link in [
        "lab=sphere&tx=3&rx=2&detectors=zf",
        "lab=plane&constellation=psk8&detectors=polygons",
        "lab=sequence&detectors=hard",
    ] {
        assert_eq!(Plan::new(&Settings::from_link(link).unwrap()).refusals.len(), 1);
    }
    assert_eq!(Settings::from_link("lab=sphere&detectors=zf-sic").unwrap().curves()[0].detector, "nulling");
}
