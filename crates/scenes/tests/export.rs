//! What the exported files hold. The browser tests compile them.

use std::collections::BTreeSet;
use voronoi_experiments::labs::LABS;
use voronoi_experiments::{Plan, Run, Settings};
use voronoi_marking::import::{Roles, Table, Wanted};
use voronoi_scenes::chart::{Chart, Extras, Series, compose, pgfplots, plot};
use voronoi_scenes::drawing::{Shape, tex, tikz};
use voronoi_scenes::export::{self, MOST_OVERLAYS, SIZES};
use voronoi_scenes::labs::{LabUi, Pick};

fn chart(link: &str) -> (Settings, Chart) {
    let settings = Settings::from_link(link).unwrap();
    let mut run = Run::new(Plan::new(&settings));
    run.finish_on_this_thread();
    (settings.clone(), compose(&settings, &run, Extras::default()))
}

#[test]
fn text_cannot_become_tex() {
    assert_eq!(
        tex::escape("\\input{x} 50% $a_b^c$ #1 & ~\n中 λ₁₂ 10⁻⁴"),
        "$\\backslash$input\\{x\\} 50\\% \\$a\\_b\\textasciicircum{}c\\$ \\#1 \\& \\textasciitilde{} \
         {[U+4E2D]} $\\lambda$\\textsubscript{12} 10\\textsuperscript{$-$4}"
    );
}

#[test]
fn every_sign_in_our_own_pictures_and_sentences_has_its_tex() {
    for lab in LABS {
        let settings = Settings::new(lab);
        let scene = (LabUi::of(lab).scene)(&settings);
        for (place, panel) in scene.panels().into_iter().enumerate() {
            let steps = export::steps(&*scene, &settings, Pick::Place(place), SIZES[1].of(panel.spot));
            assert_eq!(steps.len(), MOST_OVERLAYS.min(scene.steps() + 1));
            assert!(!tikz::overlays(panel.title, &steps).contains("[U+"), "{}", lab.key);
        }
    }
}

#[test]
fn an_overlay_has_the_commands_of_its_own_picture_in_their_order() {
    let settings = Settings::from_link("lab=sphere").unwrap();
    let scene = (LabUi::of(settings.lab()).scene)(&settings);
    let steps = export::steps(&*scene, &settings, Pick::Place(0), SIZES[0].of(scene.panels()[0].spot));
    let commands = |frame: &str, slide: usize| {
        let shows = |range: &str| {
            let (first, last) = range.split_once('-').unwrap_or((range, range));
            (first.parse().unwrap()..=last.parse().unwrap()).contains(&slide)
        };
        let body = frame.split("\\end{tikzpicture}").next().unwrap().replace("\n  ", " ");
        let shown = body.lines().filter_map(|line| match line.strip_prefix("\\only<") {
            Some(rest) => {
                let (slides, command) = rest.split_once(">{").unwrap();
                slides.split(',').any(shows).then(|| command[..command.len() - 1].to_string())
            }
            None => (line.starts_with("\\path") || line.starts_with("\\node")).then(|| line.into()),
        });
        shown.collect::<Vec<_>>()
    };
    let together = tikz::overlays("", &steps);
    for (slide, step) in (1..).zip(&steps) {
        assert_eq!(commands(&together, slide), commands(&tikz::overlays("", std::slice::from_ref(step)), 1));
    }
}

#[test]
fn an_exported_chart_is_imported_with_its_names_and_rates() {
    let (settings, chart) = chart("lab=plane&detectors=exact,lines,grid&sweep=10:10:30&trials=2000");
    let tex = pgfplots::document(&chart, SIZES[0].chart);
    let table = Table::find(tex.as_bytes()).unwrap();
    let curves = table.curves(&Roles::guess(&table, &Wanted::of(&settings)).each).unwrap().0;
    assert_eq!(curves.len(), 3);
    for (curve, series) in curves.iter().zip(&chart.series) {
        let read: Vec<_> = curve.points.iter().map(|point| (point.x, point.rate)).collect();
        let drawn: Vec<_> = series.marks.iter().map(|mark| (mark.x, mark.y)).collect();
        assert_eq!((&curve.name, read), (&series.label, drawn));
    }
}

#[test]
fn curves_that_coincide_each_show_some_markers_and_some_line() {
    let (_, chart) = chart("lab=plane&detectors=exact,polygons,brute&sweep=0:5:25&trials=300");
    let shapes = plot::picture(&chart, SIZES[0].chart).shapes;
    let counts = |is_drawn_in: fn(&Shape, &Series) -> bool| -> BTreeSet<usize> {
        let count = |series| shapes.iter().filter(|shape| is_drawn_in(shape, series)).count();
        chart.series.iter().map(count).collect()
    };
    let markers = counts(|shape, series| match shape {
        Shape::Paths { paint, .. } | Shape::Circles { paint, .. } => paint.fill == Some(series.colour),
        _ => false,
    });
    let lines = counts(
        |shape, series| matches!(shape, Shape::Paths { paint, .. } if paint.stroke == Some(series.stroke())),
    );
    // Six points, shared out among three curves.
    assert_eq!(markers, BTreeSet::from([2]));
    assert!(lines.len() == 1 && !lines.contains(&0), "{lines:?}");
}

#[test]
fn a_mean_of_work_has_an_interval_that_holds_a_longer_runs() {
    let link = "lab=sphere&tx=4&plot=work&detectors=schnorr-euchner&sweep=15";
    let truth = chart(&format!("{link}&trials=1e6&seed=99")).1.series[0].marks[0].y;
    let holds = |seed: &u64| {
        let (low, high) =
            chart(&format!("{link}&trials=1e4&seed={seed}")).1.series[0].marks[0].interval.unwrap();
        assert!(high - low < 0.2 * truth);
        low < truth && truth < high
    };
    assert!((1..=100).filter(holds).count() >= 88);
}

#[test]
fn nothing_on_paper_asks_for_a_drag_or_a_press() {
    for link in
        ["lab=cells", "lab=line&picture=solid&block=3", "lab=plane", "lab=sphere", "lab=sequence&jump=40"]
    {
        let settings = Settings::from_link(link).unwrap();
        let scene = (LabUi::of(settings.lab()).scene)(&settings);
        for place in 0..scene.panels().len() {
            let frame =
                tikz::overlays("", &export::steps(&*scene, &settings, Pick::Place(place), SIZES[0].chart));
            assert!(!["drag ", "Drag ", "Press "].iter().any(|verb| frame.contains(verb)), "{link}");
        }
    }
}
