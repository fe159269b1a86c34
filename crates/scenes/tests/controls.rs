//! A button or a handle does what its words say.

use voronoi_detectors::complex::cis;
use voronoi_experiments::labs::block::BLOCK;
use voronoi_experiments::labs::quantized::ANGLE;
use voronoi_experiments::{Plan, Run, Settings};
use voronoi_scenes::chart::{Extras, Series, compose, pins, table};
use voronoi_scenes::drawing::{Handle, Pen, Size};
use voronoi_scenes::labs::{Act, Edits, LabUi, Look, Scene};

fn open(link: &str) -> Settings {
    Settings::from_link(link).unwrap()
}

fn scene(settings: &Settings) -> Box<dyn Scene> {
    LabUi::finished_scene(settings)
}

fn row(settings: &Settings, label: &str) -> Option<String> {
    scene(settings).result().into_iter().find(|row| row.label == label).map(|row| row.value)
}

fn handles(settings: &Settings) -> Vec<Handle> {
    let (scene, mut pen) = (scene(settings), Pen::new(Size::new(600.0, 480.0)));
    scene.draw(0, Look::new(settings, &*scene), &mut pen);
    pen.finish().handles
}

#[test]
fn every_ambiguity_that_is_found_shows_two_blocks_that_tie() {
    for link in [
        "lab=hex",
        "lab=hex&snr=12&search=exact",
        "lab=hex&search=coherent&block=2",
        "lab=plane&snr=14",
        "lab=plane&constellation=pam4",
        "lab=line&snr=15",
    ] {
        let settings = open(link);
        let hunt =
            LabUi::of(settings.lab()).hunts.iter().find(|hunt| hunt.label == "Find an ambiguity").unwrap();
        let mut finder = (hunt.finder)(&settings).unwrap();
        for (draw, found) in (1..).filter_map(|draw| Some((draw, finder(draw)?))).take(40) {
            let shown = Edits::redrawn(&settings, draw).and(found).applied_to(&settings).unwrap();
            let (tie, decision) = (row(&shown, "Ties with"), row(&shown, "Decision"));
            assert!(tie.is_some() && tie != decision && !decision.unwrap().contains('…'), "{}", shown.link());
        }
    }
}

#[test]
fn a_point_that_is_added_is_in_sight() {
    for link in ["points=0,0,1,0,9,0&view=8,0.1,0", "points=-1,0,1,0", "constellation=custom&view=3,0.5,0.5"]
    {
        let mut settings = open(link);
        let add = LabUi::of(settings.lab()).actions.iter().find(|action| action.key == "add").unwrap();
        let Act::Press(add) = add.act else { panic!() };
        for _ in 0..6 {
            settings = add(&settings).unwrap().applied_to(&settings).unwrap();
            let last = format!("Point {}", settings.given("points").unwrap().split(',').count() / 2);
            let is_in_sight = |handle: &Handle| handle.frame.unwrap().rect.shrunk(5.0).contains(handle.pixel);
            assert!(
                handles(&settings).iter().any(|handle| handle.name == last && is_in_sight(handle)),
                "{link}"
            );
        }
    }
}

#[test]
fn each_of_the_quantizers_points_turns_them_all() {
    let settings = open("lab=quantized&angle=20");
    let (scene, handles) = (scene(&settings), handles(&settings));
    assert_eq!(handles.len(), 16);
    for Handle { id, pixel, frame, .. } in handles {
        let to = frame.unwrap().world(pixel) * cis(-5f64.to_radians());
        let turned = scene.drag(id, to, Look::new(&settings, &*scene)).applied_to(&settings).unwrap();
        assert_eq!(turned.get(ANGLE), 25.0);
    }
}

#[test]
fn with_more_receivers_the_leaf_and_what_is_out_of_reach_make_up_the_distance() {
    // H spans the first two axes, so the third part of y is out of reach: 0.1² + 0.2², and 0.5².
    let settings = open("lab=sphere&rx=3&h=1,0,0,1,0,0&y=1.1,-0.8,0.5");
    assert_eq!(row(&settings, "Squared distance").unwrap(), "0.3000");
    assert_eq!(row(&settings, "Leaf + the rest").unwrap(), "0.0500 + 0.250");
    assert_eq!(row(&open("lab=sphere"), "Leaf + the rest"), None);
}

#[test]
fn a_miss_past_the_end_of_what_is_written_is_still_told_from_the_decision() {
    let sentences = (0..300).map(|draw| {
        let settings = open(&format!("lab=sphere&constellation=qam4&tx=8&search=nulling&snr=10&draw={draw}"));
        let scene = scene(&settings);
        scene.sentence(Look::new(&settings, &*scene))
    });
    let misses: Vec<String> = sentences.filter(|sentence| sentence.contains("is nearer")).collect();
    assert!(misses.iter().all(|miss| miss.split("**").nth(1) != miss.split("**").nth(3)));
    assert!(misses.iter().any(|miss| miss.contains("a point with")));
}

#[test]
fn the_table_has_what_the_chart_plots_and_its_pins() {
    let settings =
        open("lab=sphere&plot=flops&detectors=nulling&sweep=9&trials=50&pins=tx:3~sweep:9~trials:50");
    let finished = |settings: &Settings| {
        let mut run = Run::new(Plan::new(settings));
        run.finish_on_this_thread();
        run
    };
    let live = finished(&settings);
    let rows = table::rows(&settings, &live, None, &[finished(&settings.pins()[0])]);
    let tally = live.points()[0].tally;
    assert_eq!(table::heads(&settings)[2], "Flops per vector");
    assert!((rows[0][2].parse::<f64>().unwrap() / tally.per_block(tally.flops) - 1.0).abs() < 0.005);
    assert_eq!((rows.len(), &*rows[1][0]), (4, "Schnorr–Euchner (N = 3)"));
}

#[test]
fn no_two_curves_of_a_chart_with_pins_look_alike_or_share_a_name() {
    let mut settings = open("lab=plane&detectors=exact,grid,qbr,coherent&sweep=9&trials=20");
    for length in 1..=4 {
        settings = pins::pin(&settings).unwrap().set(BLOCK, length + 3).applied_to(&settings).unwrap();
    }
    assert!(pins::pin(&settings).unwrap_err().contains("no room"));
    let runs: Vec<Run> = settings.pins().iter().map(|pin| Run::new(Plan::new(pin))).collect();
    let series =
        compose(&settings, &Run::new(Plan::new(&settings)), Extras { pins: &runs, ..Extras::default() })
            .series;
    assert_eq!(series.len(), 20);
    for (place, one) in series.iter().enumerate() {
        let is_alike = |other: &Series| (other.stroke(), other.shape % 4) == (one.stroke(), one.shape % 4);
        assert!(
            !series[..place].iter().any(|other| is_alike(other) || other.label == one.label),
            "{}",
            one.label
        );
    }
}
