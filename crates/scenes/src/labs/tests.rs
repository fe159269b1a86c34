//! Every scene at the corners of its parameter table: nothing panics, and no number is lost.

use super::{FIRST_MOVE, LabUi, Look, Pick, UIS};
use crate::drawing::{Layer, Layers, Pen, Shape, Size, svg};
use voronoi_detectors::block::{Method, Search};
use voronoi_detectors::c64;
use voronoi_experiments::random::{Random, Stream};
use voronoi_experiments::settings::common::STEP;
use voronoi_experiments::settings::{Affects, Kind, Param, write_list};
use voronoi_experiments::{Settings, figures};

fn pick<T: Clone>(random: &mut Random, choices: &[T]) -> T {
    choices[random.word() as usize % choices.len()].clone()
}

fn tried(settings: &Settings, param: &Param, text: &str) -> Settings {
    let mut changed = settings.clone();
    changed.set(param.key, text).map_or(settings.clone(), |()| changed)
}

fn corner(random: &mut Random, param: &Param, settings: &Settings) -> String {
    match param.kind {
        Kind::Choice(choices) | Kind::Curves(choices) => pick(random, choices).0.into(),
        Kind::Whole(least, most) | Kind::Count(least, most) => {
            pick(random, &[least, least + 1, least + 2, most]).to_string()
        }
        Kind::PowerOfTwo(most) => pick(random, &[1, 2, 32, most]).to_string(),
        Kind::Real { range, slider } => {
            pick(random, &[range[0], range[1], slider[0], slider[1], 1e-9]).to_string()
        }
        Kind::Name | Kind::Names | Kind::Packed | Kind::Pins => "default".into(),
        Kind::Bits(most) => {
            (0..pick(random, &[1, 2, 6, most]).min(most)).map(|_| random.bits(1).to_string()).collect()
        }
        Kind::Numbers { most, largest } => {
            let size = pick(random, &[0.0, 1e-300, 1.0, 1.0, largest]);
            let lists = (1..=most.min(64))
                .map(|count| write_list((0..count).map(|_| size * pick(random, &[0.0, 1.0, -1.0, 0.5]))));
            lists
                .into_iter()
                .find(|list| list.contains(',') && tried(settings, param, list).check().is_ok())
                .unwrap_or_default()
        }
        Kind::Sweep => String::new(),
    }
}

/// Draws every picture at a few steps and sizes, and drags every kind of handle.
fn exercise(settings: &Settings) {
    let scene = (LabUi::of(settings.lab()).scene)(settings);
    let mut words = format!("{:?} {:?}", scene.result(), scene.note());
    for (step, size) in [
        (0, Size::new(600.0, 480.0)),
        (2, Size::new(40.0, 30.0)),
        (scene.steps() / 2, Size::new(340.0, 140.0)),
        (scene.steps(), Size::new(600.0, 480.0)),
    ] {
        let settings = settings.but(STEP, Some(step));
        let look = Look::new(&settings, &*scene);
        words += &scene.sentence(look);
        words.extend(scene.snapshot(look).variables.iter().map(|variable| variable.text()));
        assert!(scene.listing().lines.len() >= 4);
        words += &format!("{:?}", scene.challenge(step));
        let sketches = LabUi::of(settings.lab()).sketches.iter().copied().map(Pick::Sketch);
        for pick in (0..scene.panels().len()).map(Pick::Place).chain(sketches) {
            let mut pen = Pen::new(size).showing(Layers::USUAL.with(Layer::Moves));
            pick.draw(&*scene, Look { glide: if look.done { 1.0 } else { 0.4 }, ..look }, &mut pen);
            let picture = pen.finish();
            assert!(
                step > 0
                    || matches!(pick, Pick::Sketch(_))
                    || picture.shapes.iter().any(|shape| !matches!(shape, Shape::Clip(_))),
                "{}",
                settings.link()
            );
            words += &svg::document(&picture, "", false);
            let handles = || picture.handles.iter().filter(|handle| handle.id < FIRST_MOVE);
            for handle in handles().take(1).chain(handles().next_back()) {
                let to = handle.frame.map_or(c64(0.0, 0.0), |frame| frame.world(frame.rect.at(0.3, 0.6)));
                let edited = scene.drag(handle.id, to, look).applied_to(&settings);
                assert_eq!(edited.err(), None, "{}", settings.link());
            }
        }
    }
    let lost = ["NaN", "inf"].iter().find_map(|word| words.find(word));
    assert!(
        lost.is_none(),
        "{}: {}",
        settings.link(),
        words.get(lost.unwrap().saturating_sub(60)..).unwrap_or("").chars().take(99).collect::<String>()
    );
}

#[test]
fn every_scene_survives_the_corners_of_its_settings() {
    let rounds = std::env::var("ROUNDS").map_or(40, |rounds| rounds.parse().unwrap());
    let mut failures = 0;
    for (page, round) in UIS.iter().flat_map(|page| (0..rounds).map(move |round| (page, round))) {
        let (mut random, mut settings) = (Stream::for_scene(1).draw(round), Settings::new(page.lab));
        for param in page.lab.params().filter(|param| param.affects != Affects::Curves) {
            if random.uniform() < 0.45 {
                settings = tried(&settings, param, &corner(&mut random, param, &settings));
            }
        }
        settings.reconcile();
        failures += std::panic::catch_unwind(|| exercise(&settings))
            .inspect_err(|_| println!("at {}", settings.link()))
            .map_or(1, |()| 0);
    }
    assert_eq!(failures, 0);
}

#[test]
fn every_figure_has_its_picture() {
    for (key, figure) in figures::all() {
        let settings = Settings::from_link(&format!("figure={key}")).unwrap();
        let ui = LabUi::of(settings.lab());
        let exists = |picture| match picture {
            figures::Picture::Panel(place) => place < (ui.scene)(&settings).panels().len(),
            figures::Picture::Sketch(name) => ui.sketch(name).is_some(),
        };
        assert!(figure.picture.is_none_or(exists), "{key}");
    }
}

#[test]
fn a_long_search_goes_on_in_rations_to_the_best_block() {
    // Tiles confine the sweep at the higher SNRs, and give way to the whole sweep at 10 dB.
    for (search, snr) in [("exact", 10), ("exact", 30), ("rays", 10), ("rays", 20)] {
        let link = format!("lab=hex&constellation=hex64&block=100&search={search}&snr={snr}");
        let mut searched = super::block::Searched::new(&Settings::from_link(&link).unwrap(), None);
        assert!(searched.note().is_some_and(|note| note.contains("not over")), "{link}");
        while !searched.is_finished() {
            searched.go_on();
        }
        let mut whole = Search::new(&searched.constellation);
        assert_eq!(searched.optimum, whole.find(Method::Sweep, &searched.y, None));
        assert_eq!(searched.decision, whole.find(searched.method.unwrap(), &searched.y, None));
    }
}

#[test]
fn the_textbook_scenes_survive_their_corners() {
    for link in [
        "points=0,0,1,0,2,0&priors=1,0,3&tool=weigh&waveform=yes",
        "points=1e-90,0,0,2e-90,-3e-90,0,0,0&soft=exact&bit=2&tool=swap&pick=1&snr=300",
        "points=1e90,0,0,2e90&priors=0,1&soft=max-log&snr=-50&channel=rayleigh",
        "constellation=custom&tool=remove&priors=1,2,3,4,5,6,7,8",
        "lab=plane&points=0,0,1,0,2,1&block=4",
        "lab=plane&constellation=psk8&search=polygons",
        "lab=line&block=3&picture=solid&y=0,0,0",
        "lab=line&block=3&picture=solid&y=1e100,-1e-100,0&flatten=0.5&bounds=off",
        "lab=line&block=3&picture=solid&constellation=pam2&search=coherent&orbit=0,90",
        "lab=plane&constellation=pam4&picture=solid&y=1,1,2,2,-3,-3",
        "lab=plane&constellation=pam4&picture=solid&y=0,0,0,0,0,0",
        "lab=plane&constellation=pam16&picture=solid&y=1e100,0,0,1e100,0,0&flatten=0.6",
        "lab=plane&constellation=pam2&picture=solid&y=1e-100,0,0,1e-100,1e-100,0&orbit=0,0",
        "lab=sphere&search=zf&h=1,2,2,4",
        "lab=sphere&search=mmse-sic&h=0,0,0,0",
        "lab=sphere&search=k-best&k=3&constellation=pam8",
        "lab=sphere&search=k-best&k=4096&tx=32&constellation=qam256",
        "lab=sphere&search=k-best&k=100&tx=8&constellation=qam16",
        "lab=sphere&search=mmse&tx=32&rx=3&constellation=qam4&snr=300",
        "lab=sequence&generators=1,1&pace=state&message=1",
        "lab=sequence&generators=6,5&search=coherent&y=1e100,0,-1e-300,1",
        "lab=sequence&generators=777,535,733,745&finish=zero&snr=-50",
    ] {
        exercise(&Settings::from_link(link).unwrap());
    }
}

#[test]
fn nothing_is_said_to_be_sent_where_the_paper_gives_only_samples() {
    let sent = |link: &str| {
        let settings = Settings::from_link(link).unwrap();
        let rows = (LabUi::of(settings.lab()).scene)(&settings).result();
        rows.into_iter().find(|row| row.label == "Sent").unwrap().value
    };
    for link in ["lab=plane", "lab=plane&snr=3", "lab=plane&search=coherent", "lab=plane&sent=1,1"] {
        assert_eq!(sent(link), "unknown: the paper gives only the samples", "{link}");
    }
    for link in ["lab=plane&draw=1&snr=60", "lab=plane&sent=1,1,3,-1,-3,3&snr=60"] {
        assert_eq!(sent(link), "✓ this, up to a turn", "{link}");
    }
}

#[test]
fn a_dimension_that_no_receiver_tells_apart_is_given_no_best_value() {
    let first_node = |link: &str| {
        let settings =
            Settings::from_link(&format!("lab=sphere&search=probabilistic&step=2&{link}")).unwrap();
        let scene = (LabUi::of(settings.lab()).scene)(&settings);
        scene.sentence(Look::new(&settings, &*scene))
    };
    for link in ["rx=1", "rx=2&tx=3&constellation=qam4", "h=1,2,2,4"] {
        assert!(first_node(link).contains("could be any level"), "{link}");
    }
    assert!(first_node("rx=2").contains("would best be"));
}

#[test]
fn a_long_tree_search_has_a_short_first_try_and_then_its_whole_cap() {
    let settings = Settings::from_link("lab=sphere&constellation=qam256&tx=32&snr=10").unwrap();
    let first = (LabUi::of(settings.lab()).scene)(&settings);
    let whole = first.further().unwrap();
    let [first, last] = [&first, &whole].map(|scene| scene.sentence(Look::new(&settings, &**scene)));
    assert!(first.starts_with("Still searching") && last.contains("cap** after 100,0"), "{first} {last}");
    assert!(whole.further().is_none());
}
