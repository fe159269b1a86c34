//! Draws every figure and every lab at the sizes that three windows give them.

use voronoi_course::catalogue::Catalogue;
use voronoi_course::counts::BUILT_IN;
use voronoi_course::{Block, Guess, Step, Views, format};
use voronoi_experiments::labs::LABS;
use voronoi_experiments::settings::Kind;
use voronoi_experiments::settings::common::{Large, STEP, TRIALS};
use voronoi_experiments::{Plan, Run, Settings, theory};
use voronoi_scenes::chart::{Chart, Extras, compose, plot};
use voronoi_scenes::drawing::{Handle, Layer, Layers, Pen, Picture, Rect, Shape, Size, lettered};
use voronoi_scenes::labs::{LabUi, Look, Pick, Proportions, Sketch, Spot};

/// The boxes that the style sheets give, in a picture's pixels.
struct Window {
    width: u32,
    /// A figure's one view, each of two, and one over a listing.
    figures: [Size; 3],
    /// A slide's one view and each of two, and the same in Present.
    slides: [Size; 4],
    /// A lab's large view and its chart. The smaller pictures have those widths.
    lab: [Size; 2],
}

const WINDOWS: [Window; 3] = [
    Window {
        width: 390,
        figures: [Size::new(358.0, 358.0), Size::new(358.0, 224.0), Size::new(358.0, 312.0)],
        slides: [
            Size::new(346.0, 380.0),
            Size::new(346.0, 262.0),
            Size::new(346.0, 380.0),
            Size::new(346.0, 262.0),
        ],
        lab: [Size::new(357.0, 330.0), Size::new(357.0, 270.0)],
    },
    Window {
        width: 1024,
        figures: [Size::new(571.0, 476.0), Size::new(474.0, 471.0), Size::new(386.0, 322.0)],
        slides: [
            Size::new(565.0, 600.0),
            Size::new(565.0, 295.0),
            Size::new(440.0, 480.0),
            Size::new(440.0, 236.0),
        ],
        lab: [Size::new(395.0, 520.0), Size::new(267.0, 340.0)],
    },
    Window {
        width: 1366,
        figures: [Size::new(700.0, 476.0), Size::new(559.0, 476.0), Size::new(571.0, 322.0)],
        slides: [
            Size::new(770.0, 600.0),
            Size::new(380.0, 600.0),
            Size::new(600.0, 480.0),
            Size::new(296.0, 480.0),
        ],
        lab: [Size::new(595.0, 520.0), Size::new(373.0, 360.0)],
    },
];

/// Each text that is cut, and each that lies on another.
fn faults(picture: &Picture) -> Vec<String> {
    let page = Rect::new(0.0, 0.0, picture.size.width, picture.size.height);
    let (mut clip, mut texts, mut faults) = (page, Vec::<(Rect, &str)>::new(), Vec::new());
    for shape in &picture.shapes {
        match shape {
            Shape::Clip(rect) => clip = *rect,
            Shape::Text { at, text, style } => {
                let own = lettered(*at, text, *style);
                let shows =
                    |bounds: Rect| own.corners().iter().all(|&corner| bounds.shrunk(-0.5).contains(corner));
                if !shows(clip) || !shows(page) {
                    faults.push(format!("“{text}” is cut"));
                }
                let under = texts.iter().filter(|other| other.0.overlap(own.shrunk(0.5)) > 0.0);
                faults.extend(under.map(|other| format!("“{text}” lies on “{}”", other.1)));
                texts.push((own, text));
            }
            _ => {}
        }
    }
    faults
}

fn drawn(settings: &Settings, pick: Pick, layers: Layers, size: Size) -> Picture {
    let (scene, mut pen) = ((LabUi::of(settings.lab()).scene)(settings), Pen::new(size).showing(layers));
    pick.draw(&*scene, Look::new(settings, &*scene), &mut pen);
    pen.finish()
}

fn chart(settings: &Settings, run: &Run) -> Chart {
    compose(settings, run, Extras { theory: &theory::for_plan(run.plan()), ..Extras::default() })
}

/// Every step of the course, and whether it is a slide too.
fn steps() -> Vec<(Step, bool)> {
    let read = |chapter: &voronoi_course::catalogue::Chapter| {
        format::read(chapter.lab(), &std::fs::read(format!("../../{}", chapter.path())).unwrap())
            .unwrap()
            .blocks
    };
    let blocks = Catalogue::built_in().chapters().iter().flat_map(read).collect::<Vec<_>>();
    let step = |block: &Block| Some(((**block.step()?).clone(), matches!(block, Block::Question(_))));
    blocks.iter().filter_map(step).collect()
}

/// A step's settings and views before its answer, and after it.
fn sides(step: &Step) -> [(Settings, Views); 2] {
    let mut before = step.views_when(false).unwrap_or_default();
    if step.guess == Guess::Search {
        before.layers = Some(before.layers.unwrap_or_default().with(Layer::Moves));
    }
    [
        (step.scene.clone(), before),
        (step.answered(step.scene.clone()), step.views_when(true).unwrap_or(step.reveal.clone())),
    ]
}

fn sizes(window: &Window, views: &Views, pick: Option<Pick>, is_slide: bool) -> Vec<Size> {
    let pair = usize::from(views.is_pair());
    let own = window.figures[if views.algorithm { 2 } else { pair }];
    let own = match pick {
        Some(Pick::Sketch(Sketch(_, Proportions::Banner))) => {
            return vec![Size::new(window.figures[0].width, 56.0)];
        }
        Some(Pick::Sketch(Sketch(_, Proportions::Rem([_, 29])))) if window.width == 390 => {
            Size::new(own.width, 406.0)
        }
        Some(Pick::Sketch(Sketch(_, Proportions::Rem([18, _])))) => Size::new(own.width, 252.0),
        Some(Pick::Standing(Large::Under)) => Size::new(own.width, 252.0),
        _ => own,
    };
    [own]
        .into_iter()
        .chain([window.slides[pair], window.slides[2 + pair]].into_iter().filter(|_| is_slide))
        .collect()
}

#[test]
fn no_text_of_a_figure_is_cut_or_lies_on_another() {
    let (mut found, mut count) = (Vec::new(), 0);
    for (step, is_slide) in steps() {
        let question =
            step.views.as_ref().filter(|views| views.chart).map(|_| BUILT_IN.run(Plan::new(&step.scene)));
        for (settings, views) in sides(&step) {
            let chart = views.chart.then(|| {
                let mut chart = chart(&settings, &BUILT_IN.run(Plan::new(&settings)));
                question.iter().for_each(|run| chart.add_ghosts(run, &settings));
                chart
            });
            let picks = views.pictures.iter().copied().map(Some).chain(chart.is_some().then_some(None));
            for (pick, window) in picks.flat_map(|pick| WINDOWS.iter().map(move |window| (pick, window))) {
                for size in sizes(window, &views, pick, is_slide) {
                    let picture = match pick {
                        Some(pick) => drawn(&settings, pick, views.layers.unwrap_or_default(), size),
                        None => plot::picture(chart.as_ref().unwrap(), size),
                    };
                    let named = |fault| {
                        format!("{:.30}, {pick:?} in {size:?} at {}: {fault}", step.title, window.width)
                    };
                    found.extend(faults(&picture).into_iter().map(named));
                    count += 1;
                }
            }
        }
    }
    assert!(count > 1000 && found.is_empty(), "{count} pictures: {found:#?}");
}

#[test]
fn no_text_of_a_lab_or_its_chart_is_cut_or_lies_on_another() {
    let others = [
        "lab=line&block=3&picture=solid",
        "lab=line&block=12",
        "lab=plane&constellation=pam4",
        "lab=plane&constellation=pam4&picture=solid",
        "lab=pilots&search=pilot&block=7",
        "lab=hex&picture=code",
        "lab=quantized&picture=link",
        "lab=quantized&picture=training",
        "lab=sphere&tx=4&constellation=qam16",
        "lab=sphere&tx=8&constellation=qam16&search=layered",
        "lab=sphere&search=zf",
        "lab=sequence&scheme=convolutional",
    ];
    let mut found = Vec::new();
    for settings in
        LABS.iter().map(|lab| Settings::new(lab)).chain(others.map(|link| Settings::from_link(link).unwrap()))
    {
        let (scene, mut run) = (
            (LabUi::of(settings.lab()).scene)(&settings),
            Run::new(Plan::new(&settings.but(TRIALS, Some(3000)))),
        );
        run.finish_on_this_thread();
        for Window { width, lab: [large, small], .. } in WINDOWS {
            let mut pictures = vec![plot::picture(&chart(&settings, &run), small)];
            for (place, panel) in scene.panels().into_iter().enumerate() {
                let own = match panel.spot {
                    Spot::Main { .. } => large,
                    Spot::Under(_, height) => Size::new(large.width, height.into()),
                    Spot::Side(_, height) | Spot::Control(_, height) => Size::new(small.width, height.into()),
                };
                for step in [0, scene.steps() / 2, scene.steps()] {
                    pictures.push(drawn(
                        &settings.but(STEP, Some(step)),
                        Pick::Place(place),
                        Layers::USUAL,
                        own,
                    ));
                }
            }
            found.extend(
                pictures
                    .iter()
                    .flat_map(faults)
                    .map(|fault| format!("{} at {width}: {fault}", settings.link())),
            );
        }
    }
    assert!(found.is_empty(), "{found:#?}");
}

#[test]
fn every_picture_of_the_course_has_something_to_move() {
    let is_still = |step: &Step| {
        let [_, (settings, views)] = sides(step);
        let is_slider = |key: &&str| {
            settings.lab().param(key).is_some_and(|row| {
                matches!(row.kind, Kind::Real { .. } | Kind::Whole(..) | Kind::PowerOfTwo(_))
            })
        };
        let has_handle = |&pick: &Pick| {
            !drawn(&settings, pick, views.layers.unwrap_or_default(), Size::new(560.0, 470.0))
                .handles
                .is_empty()
        };
        let can_move =
            views.player || views.stepper.is_some() || step.controls_when(true).iter().any(is_slider);
        !views.pictures.is_empty() && !can_move && !views.pictures.iter().any(has_handle)
    };
    let still: Vec<String> =
        steps().into_iter().filter(|(step, _)| is_still(step)).map(|(step, _)| step.title).collect();
    assert_eq!(still, [""; 0]);
}

#[test]
fn no_handle_of_a_figure_starts_out_of_view() {
    let (size, mut outside) = (WINDOWS[0].figures[0], Vec::new());
    for (step, _) in steps() {
        for (settings, views) in sides(&step) {
            let pictures = views
                .pictures
                .iter()
                .map(|&pick| drawn(&settings, pick, views.layers.unwrap_or_default(), size));
            // One that is out of view waits at the very edge.
            let waits = |handle: &Handle| {
                !Rect::new(0.0, 0.0, size.width, size.height).shrunk(4.5).contains(handle.pixel)
            };
            let handles = pictures.flat_map(|picture| picture.handles).filter(waits);
            outside.extend(handles.map(|handle| format!("{:.30}: {}", step.title, handle.name)));
        }
    }
    assert_eq!(outside, [""; 0]);
}
