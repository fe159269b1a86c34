//! A detector that is not ours meets the draws of our curves, and is counted as ours is.

use std::collections::BTreeMap;
use voronoi_detectors::C64;
use voronoi_experiments::labs::LABS;
use voronoi_experiments::settings::common::{DETECTORS, SEARCH};
use voronoi_experiments::simulation::{Draw, Field, Job, Tally};
use voronoi_experiments::vectors::{Arguments, Found, Given, Vectors};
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
        let decisions: Vec<_> = draws.iter().map(|draw| Some(vectors.solve(draw).unwrap().x)).collect();
        let ours = Tally { work: 0, flops: 0, patterns: 0, ..job.run(&settings).unwrap().tally };
        assert_eq!(job.count(&settings, &decisions).unwrap().tally, ours, "{}", settings.link());
        with_errors += usize::from(ours.errors > 0);
    }
    assert!(with_errors > 70, "{with_errors}");
}

/// A draw's numbers, as a user's arrays hold them.
fn as_given(draw: &Draw) -> Given<'static> {
    fn numbers(field: &Field) -> Vec<C64> {
        match *field {
            Field::Whole(value) => vec![f64::from(value).into()],
            Field::Real(value) => vec![value.into()],
            Field::Complex(z) => vec![z],
            Field::List(ref items) => items.iter().flat_map(numbers).collect(),
        }
    }
    let list =
        |name| Vec::from_iter(draw.given.iter().filter(|own| own.0 == name).flat_map(|own| numbers(&own.1)));
    let [n0, rho] = ["n0", "rho"].map(|name| list(name).first().map(|z| z.re));
    Given {
        y: [list("y"), list("s")].concat().into(),
        h: list("h").into(),
        known: list("known").into(),
        n0,
        rho,
    }
}

#[test]
fn one_solver_makes_the_decisions_of_a_curve_with_its_work() {
    for (settings, job) in jobs() {
        let (vectors, draws) =
            (Vectors::new(&job.settings(&settings).unwrap(), 1).unwrap(), job.send(&settings).unwrap());
        let (mut solver, mut found) = (vectors.solver(&as_given(&draws[0])).unwrap().0, Found::default());
        let (mut decisions, mut work) = (Vec::new(), 0);
        for draw in &draws {
            solver.solve(&as_given(draw), &mut found).unwrap();
            assert_eq!(found.work.is_none(), settings.lab().work.is_empty());
            decisions.push(Some(found.x.clone()));
            work += found.work.unwrap_or(0);
        }
        let ours = Tally { flops: 0, patterns: 0, ..job.run(&settings).unwrap().tally };
        let counted = job.count(&settings, &decisions).unwrap().tally;
        assert_eq!(Tally { work, ..counted }, ours, "{}", settings.link());
    }
}

#[test]
fn a_drawer_gives_the_same_draws_in_any_order() {
    for (settings, job) in jobs() {
        let vectors = Vectors::new(&job.settings(&settings).unwrap(), 1).unwrap();
        let mut drawer = vectors.drawer().unwrap();
        for number in [5, 0, 77, 5] {
            let (quick, alone) = (drawer(number), vectors.draw(number).unwrap().0);
            assert_eq!((quick.sent, quick.given), (alone.sent, alone.given), "{}", settings.link());
        }
    }
}

#[test]
fn what_was_sent_has_no_errors() {
    for (settings, job) in jobs().filter(|(settings, _)| settings.given("measure") != Some("miss")) {
        let sent: Vec<_> = job.send(&settings).unwrap().into_iter().map(|draw| Some(draw.sent)).collect();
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
    let refusal = |decisions: &[Vec<u8>]| {
        job.count(&settings, &decisions.iter().cloned().map(Some).collect::<Vec<_>>()).unwrap_err()
    };
    assert_eq!(refusal(&[vec![0, 1]]), "There are fewer decisions than draws.");
    assert_eq!(refusal(&[vec![0, 1], vec![0, 1], vec![0, 1]]), "There are more decisions than draws.");
    assert_eq!(refusal(&[vec![0, 1], vec![0]]), "Decision 1 must be 2 symbols, each below 16.");
    assert_eq!(refusal(&[vec![0, 16], vec![0, 1]]), "Decision 0 must be 2 symbols, each below 16.");
    let weighted = Settings::from_link("lab=cells&estimator=importance").unwrap();
    assert!(Job { x: 24.0, ..job }.send(&weighted).is_err_and(|cause| cause.contains("estimator=count")));
}

#[test]
fn where_there_is_no_decision_all_is_wrong() {
    for (settings, job) in jobs() {
        let none = vec![None; job.send(&settings).unwrap().len()];
        let (tally, ours) = (job.count(&settings, &none).unwrap().tally, job.run(&settings).unwrap().tally);
        assert_eq!([tally.errors, tally.trials, tally.blocks], [ours.trials, ours.trials, ours.blocks]);
    }
    let job = Job { point: 0, curve: 0, x: 10.0, first: 0, draws: 1 };
    let settings = Settings::from_link("lab=cells&measure=ber").unwrap();
    let mut decisions: Vec<_> =
        job.send(&settings).unwrap().into_iter().map(|draw| Some(draw.sent)).collect();
    decisions[..3].fill(None);
    let Tally { blocks, trials, errors, squared_errors, .. } =
        job.count(&settings, &decisions).unwrap().tally;
    assert_eq!([blocks, trials, errors, squared_errors], [256, 1024, 12, 48]);
}

#[test]
fn a_users_curve_stops_sooner_unless_the_link_says_when() {
    let draws = |link: &str| {
        let plan = Plan::for_user(&Settings::from_link(link).unwrap(), "mine");
        assert_eq!(plan.curves.len(), 1);
        plan.curves[0].points[0].1.draws
    };
    assert_eq!(draws("lab=plane&block=4"), 25_000);
    assert_eq!(draws("lab=cells&estimator=importance"), 391);
    assert_eq!(draws("lab=plane&block=4&measure=cer&trials=1e6"), 1_000_000);
}

/// Every argument of a link's first draw.
fn arguments(link: &str) -> (BTreeMap<&'static str, Field>, Draw) {
    let vectors = Vectors::new(&Settings::from_link(link).unwrap(), 1).unwrap();
    let draw = vectors.draw(0).unwrap().0;
    let arguments = Arguments::new(vectors.settings(), &draw);
    let words = arguments.words.iter().map(|word| (word.0, Field::List(Vec::new())));
    let all: Vec<_> =
        arguments.of(draw.clone()).into_iter().chain(arguments.shared.clone()).chain(words).collect();
    assert_eq!(BTreeMap::from_iter(all.clone()).len(), all.len(), "a name comes twice in {link}");
    (all.into_iter().collect(), draw)
}

fn items(field: &Field) -> &[Field] {
    let Field::List(items) = field else { panic!("{field:?} is no list") };
    items
}

#[test]
fn a_function_is_offered_nothing_that_the_receiver_could_not_know() {
    for lab in LABS {
        let offered = arguments(&format!("lab={}", lab.key)).0;
        assert!(["y", "points", "n0", "snr"].iter().all(|name| offered.contains_key(name)), "{}", lab.key);
        assert_eq!(offered.contains_key("h"), lab.key == "sphere");
        for secret in ["seed", "draw", "sent", "message", "data", "phase", "gain", "turn", "s", "h1", "h2"] {
            assert!(!offered.contains_key(secret), "{secret} in {}", lab.key);
        }
    }
    assert!(arguments("lab=plane&search=coherent").0.contains_key("h"));
    // Two bits give the outputs ±1/3 and ±1.
    for output in items(&arguments("lab=quantized&bits=2").0["y"]) {
        assert!(matches!(output, Field::Real(y) if [1.0, 3.0].contains(&(3.0 * y.abs()))), "{output:?}");
    }
    assert_eq!(arguments("lab=cells&constellation=pam2&priors=3,1").0["priors"], Field::reals([0.75, 0.25]));
    let generators = &arguments("lab=sequence&generators=171,133").0["generators"];
    assert_eq!(items(generators), [Field::Whole(171), Field::Whole(133)]);
}

#[test]
fn the_encoders_tables_give_what_was_sent() {
    for scheme in voronoi_detectors::sequence::Scheme::names() {
        let (offered, draw) = arguments(&format!("lab=sequence&scheme={scheme}&search=coherent&snr=250"));
        let (mut state, mut samples) = (0, items(&offered["y"]).iter());
        for input in draw.sent.into_iter().map(usize::from) {
            let entry = |name| &items(&items(&offered[name])[state])[input];
            for pair in items(entry("sends")).iter().zip(&mut samples) {
                assert!(matches!(pair, (Field::Complex(c), Field::Complex(y)) if (c - y).norm_sqr() < 1e-18));
            }
            let &Field::Whole(next) = entry("next_state") else { panic!("a state is whole") };
            state = next as usize;
        }
        assert!(samples.next().is_none(), "{scheme}");
    }
}
