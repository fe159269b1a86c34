//! The papers' figures and tables of results, as links. None is tuned to match its paper.

mod block;
mod preset;
mod quantized;
mod reading;
mod sequence;
mod sphere;
mod verdict;

use crate::Settings;
pub use reading::{Reading, crossing};
pub use verdict::Verdict;

/// The five papers, in the order of the labs.
pub static PAPERS: [Paper; 5] =
    [block::RYAN, block::MCKILLIAM, quantized::PAPER, sphere::PAPER, sequence::PAPER];

/// One paper.
#[derive(Debug)]
pub struct Paper {
    /// The start of its figures' keys.
    pub key: &'static str,
    /// Its authors.
    pub authors: &'static str,
    /// Its title.
    pub title: &'static str,
    /// What it has that is no result, and so has no card.
    pub left_out: &'static str,
    /// Its figures and tables.
    pub figures: &'static [Figure],
}

/// One figure or table.
#[derive(Debug)]
pub struct Figure {
    /// Its name in the paper, such as "Fig. 3".
    pub name: &'static str,
    /// What it shows.
    pub caption: &'static str,
    /// The same in our terms.
    pub link: &'static str,
    /// Which of the scene's pictures it is; `None` for the chart.
    pub picture: Option<Picture>,
    /// What the Figures page adds to the link, for a longer run. With no stop at errors, all of a chart's
    /// searches meet the same draws.
    pub deeper: &'static str,
    /// The rate at which the paper reads its losses, where only the longer run reaches that.
    pub deeper_rate: Option<f64>,
    /// The numbers that the paper prints.
    pub numbers: &'static [Number],
    /// Where ours differs, and why if that is known.
    pub remark: &'static str,
}

/// One of a scene's pictures.
#[derive(Clone, Copy, Debug)]
pub enum Picture {
    /// By its place.
    Panel(usize),
    /// By its name.
    Sketch(&'static str),
}

impl Figure {
    /// The settings of its longer run.
    pub fn deep_settings(&self, key: &str) -> Settings {
        Settings::from_link_leniently(&format!("figure={key}&{}", self.deeper)).0
    }
}

/// What a number is, what the paper prints, and how ours is found. One that prints nothing is what the number
/// before it is said to be lower than.
pub type Number = (&'static str, &'static str, Ours);

/// Our side of a printed number.
#[derive(Clone, Copy, Debug)]
pub enum Ours {
    /// It is read off the figure's curves.
    Read(Reading),
    /// It is worked out, and written with so many decimals.
    Computed(fn() -> f64, usize),
}

impl Paper {
    /// The value of `figure` in a link that stands for one of its figures, such as `ryan-fig3`.
    pub fn key_of(&self, figure: &Figure) -> String {
        format!("{}-{}", self.key, figure.name.replace(['.', ' '], "").to_ascii_lowercase())
    }
}

/// Every figure, with its key.
pub fn all() -> impl Iterator<Item = (String, &'static Figure)> {
    PAPERS.iter().flat_map(|paper| paper.figures.iter().map(|figure| (paper.key_of(figure), figure)))
}
