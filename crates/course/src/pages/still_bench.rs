//! A bench that stands still, with its search finished and the stored counts.

use crate::catalogue::Chapter;
use crate::counts::BUILT_IN;
use crate::document::{Guess, Step};
use crate::values;
use std::cell::OnceCell;
use voronoi_detectors::C64;
use voronoi_experiments::figures::Reading;
use voronoi_experiments::{Plan, Run, Settings, theory};
use voronoi_scenes::chart::{Chart, Extras, compose};
use voronoi_scenes::drawing::{Layers, Pen, Picture, Size};
use voronoi_scenes::labs::{LabUi, Look, Pick, Scene};

pub struct StillBench {
    pub settings: Settings,
    pub scene: Box<dyn Scene>,
    run: OnceCell<Run>,
}

fn stored(settings: &Settings) -> Run {
    BUILT_IN.run(Plan::new(settings))
}

/// A chapter's picture in the contents, and in a preview of its link.
pub fn cover(chapter: &Chapter, size: Size) -> Picture {
    let (settings, views) = chapter.cover();
    StillBench::new(settings).picture(views.pictures[0], views.layers, size, None)
}

impl StillBench {
    pub fn new(settings: Settings) -> Self {
        Self { scene: LabUi::finished_scene(&settings), settings, run: OnceCell::new() }
    }

    pub fn look(&self) -> Look<'_> {
        Look::new(&self.settings, &*self.scene)
    }

    pub fn run(&self) -> &Run {
        self.run.get_or_init(|| stored(&self.settings))
    }

    /// What a name between braces stands for. Curves that are not stored have no value yet.
    pub fn value(&self, name: &str) -> Option<String> {
        match Reading::parse(name) {
            Some(reading) => values::of_curves(reading, self.run()).or(Some("…".into())),
            None => values::of_result(name, &self.scene.result()),
        }
    }

    pub fn picture(&self, pick: Pick, layers: Option<Layers>, size: Size, guess: Option<C64>) -> Picture {
        let mut pen = Pen::new(size).showing(layers.unwrap_or_default());
        pick.draw(&*self.scene, self.look(), &mut pen);
        if let Some(at) = guess {
            pen.guess(usize::MAX, at, true);
        }
        pen.finish()
    }

    pub fn chart(&self, step: &Step, revealed: bool) -> Chart {
        let extras = Extras {
            theory: &theory::for_plan(self.run().plan()),
            pins: &self.settings.pins().iter().map(stored).collect::<Vec<_>>(),
            sides: &step.compared().iter().flatten().map(stored).collect::<Vec<_>>(),
            ghosts: revealed,
            ..Extras::default()
        };
        let mut chart = compose(&self.settings, self.run(), extras);
        if let Guess::Rate { x, lowest } = step.guess {
            chart.add_guess(x, lowest, None);
        }
        chart
    }
}
