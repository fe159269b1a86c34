//! What shows between two states: passages, glides, and solids on their way to being flat.

use voronoi_detectors::{C64, c64};
use voronoi_experiments::settings::common::STEP;
use voronoi_experiments::{Plan, Run, Settings};
use voronoi_scenes::chart::{Extras, Role, compose, plot};
use voronoi_scenes::drawing::{Handle, Pen, Picture, Size, px};
use voronoi_scenes::labs::{LabUi, Look, Passage, Scene};

fn state(link: &str) -> (Settings, Box<dyn Scene>) {
    let settings = Settings::from_link(link).unwrap();
    let scene = (LabUi::of(settings.lab()).scene)(&settings);
    (settings, scene)
}

fn halfway(from: &str, to: &str) -> Option<Settings> {
    let [from, to] = [from, to].map(state);
    Passage::new((&from.0, &*from.1), (&to.0, &*to.1))?.at(0.5)
}

fn picture(link: &str, glide: f64) -> Picture {
    let ((settings, scene), mut pen) = (state(link), Pen::new(Size::new(600.0, 480.0)));
    scene.draw(0, Look { glide, ..Look::new(&settings, &*scene) }, &mut pen);
    pen.finish()
}

fn handle(picture: &Picture, name: &str) -> Handle {
    picture.handles.iter().find(|handle| handle.name.contains(name)).unwrap().clone()
}

#[test]
fn only_what_can_vary_smoothly_has_a_halfway() {
    for (from, to, key, value) in [
        ("lab=sphere&h=1,0,0,1", "lab=sphere&h=1,0.5,0,0.75", "h", "1,0.25,0,0.875"),
        ("lab=quantized&h2=0.8", "lab=quantized&h2=0&bits=3", "h2", "0.4"),
        ("lab=quantized&h2=0.8", "lab=quantized&h2=0&bits=3", "bits", "3"),
        ("lab=hex&picture=code", "lab=hex&picture=code&shift=0.35,0.25", "shift", "0.3,0.125"),
        ("lab=cells&constellation=pam2", "lab=cells&constellation=pam2&priors=9,1", "priors", "5,1"),
        ("lab=plane", "lab=plane&view=4,1,0", "view", "2,0.5,0"),
    ] {
        assert_eq!(halfway(from, to).unwrap().given(key), Some(value));
    }
    for (from, to) in [
        ("lab=line", "lab=line&block=12"),
        ("lab=line&y=1,2", "lab=line&y=1,2,3"),
        ("lab=cells", "lab=cells&seed=5"),
    ] {
        assert_eq!(halfway(from, to), None, "{to}");
    }
    // Points that swap places would meet there.
    assert_eq!(halfway("points=1,0,-1,0", "points=-1,0,1,0"), None);
}

#[test]
fn a_glide_goes_from_the_step_before_to_its_own() {
    for (link, name) in
        [("lab=line", "λy"), ("lab=hex&search=rays", "gain λ"), ("lab=line&block=3&picture=solid", "λy")]
    {
        let at =
            |step: usize, glide: f64| handle(&picture(&format!("{link}&step={step}"), glide), name).pixel;
        assert!(
            (at(2, 1.0) - at(3, 1.0)).length() > 5.0 && (at(3, 0.0) - at(2, 1.0)).length() < 1e-9,
            "{link}"
        );
        assert!((at(3, 0.5) - (at(2, 1.0) + at(3, 1.0)) / 2.0).length() < 1e-9, "{link}");
    }
    for link in ["lab=sphere&step=3", "lab=sequence&step=9", "lab=sequence&scheme=convolutional&step=3"] {
        assert_ne!(picture(link, 0.5), picture(link, 1.0), "{link}");
    }
}

const SOLIDS: [&str; 2] = ["lab=line&block=3", "lab=plane&constellation=pam4"];

#[test]
fn a_flattened_solid_is_the_flat_picture() {
    for (link, draw) in SOLIDS.into_iter().flat_map(|link| (1..20).map(move |draw| (link, draw))) {
        let [flat, nearly, flattened] = ["", "&picture=solid&flatten=0.85", "&picture=solid&flatten=1"]
            .map(|more| picture(&format!("{link}&draw={draw}{more}"), 1.0));
        assert_eq!(flat, flattened);
        // The marker has reached its place before the flat picture takes over.
        assert!(
            (handle(&flat, "λ").pixel - handle(&nearly, "λ").pixel).x.abs() < 1e-6,
            "{link}, draw {draw}"
        );
    }
}

#[test]
fn the_marker_of_the_cut_is_the_projection_of_the_three_real_parts() {
    let (y, lambda) = ([c64(0.5, 0.6), c64(-1.4, 0.1), c64(0.4, -0.5)], c64(1.5, -0.7));
    let link = "lab=plane&constellation=pam4&picture=solid&y=0.5,0.6,-1.4,0.1,0.4,-0.5";
    let [a, b, c] = y.map(|sample| (lambda * sample).re);
    for (orbit, expected) in [("0,0", c64(a, c)), ("90,0", c64(b, c)), ("0,90", c64(a, b))] {
        let at = |lambda: C64| {
            handle(&picture(&format!("{link}&orbit={orbit}&lambda={},{}", lambda.re, lambda.im), 1.0), "λ")
                .pixel
        };
        let step = at(lambda) - at(C64::ZERO);
        let ratio = c64(step.x, -step.y) / expected;
        assert!(ratio.re > 20.0 && ratio.im.abs() < 1e-9, "{orbit}: {ratio}");
    }
}

#[test]
fn a_drag_turns_a_solid_and_leaves_its_search_where_it_was() {
    for link in SOLIDS.map(|link| format!("{link}&picture=solid&orbit=40,20&step=3")) {
        let ((settings, scene), knob) = (state(&link), handle(&picture(&link, 1.0), "Turn"));
        let to = knob.frame.unwrap().world(knob.pixel + px(100.0, 20.0));
        let turned = scene.drag(knob.id, to, Look::new(&settings, &*scene)).applied_to(&settings).unwrap();
        assert_eq!((turned.given("orbit"), turned.get(STEP)), (Some("350,30"), Some(3)));
    }
}

#[test]
fn only_a_curve_that_has_moved_leaves_a_ghost_and_the_axes_hold_still() {
    let [before, after] = [3, 7].map(|block| {
        let link = format!("lab=pilots&block={block}&detectors=parity,pilot&sweep=14,18&errors=2000");
        let mut run = Run::new(Plan::new(&Settings::from_link(&link).unwrap()));
        run.finish_on_this_thread();
        run
    });
    let [question, mut answer] = [&before, &after].map(|run| {
        let mut chart = compose(&run.plan().settings, run, Extras::default());
        [&before, &after].into_iter().for_each(|side| chart.make_room_for(side));
        chart
    });
    answer.add_ghosts(&before, &after.plan().settings);
    let ghosts: Vec<_> = answer.series.iter().filter(|series| series.role != Role::Live).collect();
    assert_eq!(
        (ghosts.len(), &*ghosts[0].label, &ghosts[0].marks),
        (1, "parity (T = 3)", &question.series[0].marks)
    );
    for size in [Size::new(600.0, 400.0), Size::new(350.0, 350.0)] {
        assert_eq!(plot::frame(&question, size), plot::frame(&answer, size));
    }
}
