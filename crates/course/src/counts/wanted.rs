//! The runs that the store should hold.

use crate::{Block, Document, Step};
use voronoi_experiments::settings::common::PLOT;
use voronoi_experiments::{Plan, Settings, figures};

pub struct Wanted {
    /// The figure's key, or the step's title.
    pub name: String,
    pub settings: Settings,
    /// Whether anything shows its means of work.
    pub means: bool,
}

/// Every chart of the `chapters` and of the papers, each once.
pub fn wanted(chapters: &[Document]) -> Vec<Wanted> {
    let steps = chapters.iter().flat_map(|chapter| &chapter.blocks).filter_map(Block::step);
    let cards = figures::all().filter(|(_, figure)| figure.picture.is_none()).map(|(name, figure)| {
        let settings = figure.deep_settings(&name);
        Wanted { name, means: settings.has(PLOT), settings }
    });
    let mut all: Vec<Wanted> = Vec::new();
    for next in steps.flat_map(|step| of_step(step)).chain(cards) {
        match all.iter_mut().find(|known| Plan::key(&known.settings) == Plan::key(&next.settings)) {
            Some(known) => known.means |= next.means,
            None => all.push(next),
        }
    }
    all
}

/// A step's curves before and after its answer, if it shows or reads them.
fn of_step(step: &Step) -> impl Iterator<Item = Wanted> {
    let reads_work = step.texts().any(|text| text.contains("{work ") || text.contains("{flops "));
    [(false, step.scene.clone()), (true, step.answered(step.scene.clone()))]
        .into_iter()
        .filter(|&(revealed, _)| {
            let charted = step.views_when(revealed).map_or(step.reads_curves(), |views| views.chart);
            charted || revealed && (step.reveal.chart || step.reads_curves())
        })
        .map(move |(_, settings)| Wanted {
            name: step.title.clone(),
            means: reads_work || settings.has(PLOT),
            settings,
        })
}
