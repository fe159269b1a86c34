//! A downloaded trace holds what its listing says, as worked out here from the samples alone.

use std::collections::{BTreeMap, BTreeSet};
use voronoi_detectors::complex::{abs, cis};
use voronoi_detectors::{C64, c64};
use voronoi_experiments::Settings;
use voronoi_experiments::labs::LABS;
use voronoi_scenes::algorithm::{self, Listing};
use voronoi_scenes::labs::{LabUi, Look};

struct Row(BTreeMap<String, String>);

impl Row {
    fn has(&self, column: &str) -> bool {
        ["", "_re"]
            .iter()
            .any(|end| self.0.get(&format!("{column}{end}")).is_some_and(|cell| !cell.is_empty()))
    }

    fn real(&self, column: &str) -> f64 {
        self.0[column].parse().unwrap()
    }

    fn number(&self, column: &str) -> C64 {
        match self.0.contains_key(column) {
            true => self.real(column).into(),
            false => c64(self.real(&format!("{column}_re")), self.real(&format!("{column}_im"))),
        }
    }

    fn ran(&self, listing: &Listing, code: &str) -> bool {
        let is_it = |number: &str| listing.lines[number.parse::<usize>().unwrap() - 1].code.contains(code);
        self.0["lines"].split_whitespace().any(is_it)
    }
}

fn trace(link: &str) -> (Listing, Vec<Row>) {
    let settings = Settings::from_link(link).unwrap();
    let scene = (LabUi::of(settings.lab()).scene)(&settings);
    let csv = algorithm::csv(&scene.listing(), &scene.trace(&settings));
    let names: Vec<&str> = csv.lines().next().unwrap().split(',').collect();
    assert_eq!(names.iter().collect::<BTreeSet<_>>().len(), names.len(), "{link}");
    let row = |line: &str| {
        assert_eq!(line.split(',').count(), names.len(), "{link}");
        Row(names.iter().zip(line.split(',')).map(|(name, cell)| (name.to_string(), cell.into())).collect())
    };
    (scene.listing(), csv.lines().skip(1).map(row).collect())
}

fn assert_close(ours: impl Into<C64>, truth: impl Into<C64>) {
    let (ours, truth) = (ours.into(), truth.into());
    assert!((ours - truth).norm_sqr() <= 1e-18 * (1.0 + truth.norm_sqr()), "{ours} against {truth}");
}

#[test]
fn every_step_of_every_search_lights_a_line_and_keeps_its_variables_in_place() {
    let others = [
        "lab=quantized&picture=link",
        "lab=quantized&picture=training&ratio=optimal",
        "lab=hex&picture=code",
        "lab=pilots&block=6",
        "lab=plane&constellation=pam4&search=lines",
        "lab=plane&constellation=pam4&bounds=off",
        "lab=plane&constellation=psk8",
        "lab=plane&corners=printed",
        "lab=hex&search=exact&block=40",
        "lab=sphere&tx=6&snr=30&draw=16&ordering=none",
        "lab=sphere&search=layered&pb=0.1&draw=2",
        "lab=sequence&scheme=convolutional&pace=state&tailbiting=yes",
        "lab=sequence&scheme=coded-qpsk&memory=6",
    ];
    let searches = LABS
        .iter()
        .flat_map(|lab| lab.detectors().iter().map(|one| format!("lab={}&search={}", lab.key, one.0)));
    for link in searches.chain(others.map(String::from)) {
        let settings = Settings::from_link(&link).unwrap();
        let scene = (LabUi::of(settings.lab()).scene)(&settings);
        let (listing, last) = (scene.listing(), scene.steps());
        assert!(
            !listing.title.is_empty() && !listing.source.is_empty() && listing.lines.len() <= 24,
            "{link}"
        );
        let snapshot = |step| scene.snapshot(Look::at(&settings, &*scene, step));
        let names = |step| snapshot(step).variables.iter().map(|variable| variable.name).collect::<Vec<_>>();
        for step in 1..=last {
            assert!(listing.numbers(&snapshot(step).lit).count() > 0, "{link}, step {step}");
            assert_eq!(names(step), names(0), "{link}");
        }
        trace(&link);
    }
}

#[test]
fn a_block_searchs_sums_and_walls_are_those_of_its_samples() {
    let y = [c64(30.0, -7.0), c64(-11.5, 22.0), c64(4.0, 9.25)];
    let real = y.map(|z| C64::from(z.re));
    for (link, y, is_on_walls) in [
        ("lab=line&y=30,-11.5,4", real, true),
        ("lab=plane&search=lines", y, true),
        ("lab=plane&search=polygons", y, false),
        ("lab=plane&search=exact&points=0,100,300,0,-200,-200,100,-300", y, false),
        ("lab=hex&search=rays", y, true),
        ("lab=hex&search=exact", y, false),
    ] {
        let (listing, rows) =
            trace(&format!("{link}{}", if y == real { "" } else { "&y=30,-7,-11.5,22,4,9.25" }));
        let (mut best, mut walls) = (0.0, 0);
        for row in rows.iter().filter(|row| row.has("alpha")) {
            let x = [1, 2, 3].map(|t| row.number(&format!("x{t}")));
            let (alpha, beta) = (
                x.iter().zip(y).map(|(x, y)| x.conj() * y).sum::<C64>(),
                x.iter().map(C64::norm_sqr).sum::<f64>(),
            );
            assert_close(row.number("alpha"), alpha);
            assert_close(row.real("beta"), beta);
            let metric = alpha.norm_sqr() / beta;
            assert_eq!(row.ran(&listing, "winner ← x"), metric > best * (1.0 + 1e-12), "{link}");
            best = f64::max(best, metric);
            assert_close(row.real("best"), best);
            if !row.has("t") {
                continue;
            }
            let (t, turn) = (row.real("t") as usize - 1, |column| cis(row.real(column).to_radians()));
            let direction = match (row.has("theta_deg"), row.has("phi_deg")) {
                (true, _) => turn("theta_deg"),
                (_, true) => turn("phi_deg") * y[0].conj() / abs(y[0]),
                _ => C64::ONE,
            };
            let place = row.number("wall") * direction * y[t];
            assert_close(abs(place - row.number("from")), abs(place - row.number("to")));
            assert_eq!(row.number("to"), x[t]);
            walls += 1;
        }
        assert!(best > 0.0 && (walls > 2 || !is_on_walls), "{link}");
    }
}

#[test]
fn a_nodes_centre_and_metric_follow_from_the_triangle() {
    for search in ["schnorr-euchner", "fincke-pohst", "probabilistic", "layered", "nulling"] {
        let (_, rows) =
            trace(&format!("lab=sphere&h=1,0.85,0,0.4&y=1,0.75&ordering=none&snr=8&search={search}"));
        let nodes: Vec<&Row> = rows.iter().filter(|row| row.has("level")).collect();
        assert!(nodes.len() >= 2, "{search}");
        for row in nodes {
            let top = row.real("path1");
            let (centre, diagonal) =
                if row.real("k") == 2.0 { (0.75 / 0.4, 0.4) } else { (1.0 - 0.85 * top, 1.0) };
            assert_close(row.real("centre"), centre);
            assert_close(
                row.real("metric"),
                row.real("above") + (diagonal * (row.real("level") - centre)).powi(2),
            );
        }
    }
}

#[test]
fn viterbis_trace_has_every_state_and_keeps_the_lesser_total() {
    for (generators, states) in [("7,5", 4), ("3,1", 2), ("23,35", 16)] {
        let (_, rows) =
            trace(&format!("lab=sequence&scheme=convolutional&generators={generators}&snr=0&pace=stage"));
        let contests: Vec<&Row> = rows.iter().filter(|row| row.has("kept_total")).collect();
        let total = |stage: f64, state: &str| {
            contests
                .iter()
                .find(|row| row.real("stage") == stage && row.0["state"] == state)
                .map(|row| row.real("kept_total"))
        };
        assert_eq!(contests.iter().filter(|row| row.real("stage") == 5.0).count(), states);
        for row in &contests {
            assert_close(
                row.real("kept_before"),
                total(row.real("stage") - 1.0, &row.0["kept"]).unwrap_or(0.0),
            );
            assert!(!row.has("other_total") || row.real("kept_total") <= row.real("other_total"));
        }
    }
}

#[test]
fn a_noncoherent_branch_lengthens_its_survivors_own_reference() {
    for states in [1, 4, 16] {
        let (_, rows) = trace(&format!("lab=sequence&search=magnitude&memory=4&states={states}&snr=3"));
        // Each survivor's terms r, and its last symbol.
        let mut paths = BTreeMap::from([((0, 0), (Vec::new(), C64::ONE))]);
        for row in rows.iter().filter(|row| row.has("kept_total")) {
            let [stage, state, from, input] =
                ["stage", "state", "kept_from", "kept_input"].map(|name| row.real(name) as u32);
            let (terms, symbol): (Vec<C64>, C64) = paths[&(stage - 1, from)].clone();
            let (reference, symbol) = (terms.iter().rev().take(3).sum::<C64>(), symbol * C64::I.powu(input));
            let term = row.number("y") * symbol.conj();
            assert_close(row.number("kept_reference"), reference);
            assert_close(row.real("kept_branch"), abs(reference + term) - abs(reference) - 0.5);
            paths.insert((stage, state), ([terms, vec![term]].concat(), symbol));
        }
        assert!(paths.len() > 30 * states);
    }
}
