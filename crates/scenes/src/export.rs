//! The sizes of exported figures, and the pictures of a search's steps.

use crate::drawing::{Pen, Picture, Size};
use crate::labs::{LabUi, Look, Pick, Scene, Spot};
use crate::words;
use voronoi_experiments::Settings;

/// The most overlays of one Beamer frame.
pub const MOST_OVERLAYS: usize = 60;

/// Type keeps its size in pixels, so a smaller figure has larger type beside its picture.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Dimensions {
    pub name: &'static str,
    picture: Size,
    pub chart: Size,
}

pub const SIZES: [Dimensions; 4] = [
    Dimensions { name: "A page’s width", picture: Size::new(760.0, 570.0), chart: Size::new(640.0, 440.0) },
    Dimensions {
        name: "A paper’s column", picture: Size::new(420.0, 340.0), chart: Size::new(420.0, 340.0)
    },
    Dimensions { name: "Half a slide", picture: Size::new(480.0, 480.0), chart: Size::new(480.0, 480.0) },
    Dimensions {
        name: "A whole slide, 16:9",
        picture: Size::new(800.0, 450.0),
        chart: Size::new(800.0, 450.0),
    },
];

impl Dimensions {
    /// What fills a Beamer frame, over a line or two of text.
    pub const FRAME: Self =
        Self { name: "", picture: Size::new(600.0, 270.0), chart: Size::new(600.0, 270.0) };

    /// That of a picture which stands in this spot.
    pub fn of(self, spot: Spot) -> Size {
        match spot {
            Spot::Main { .. } => self.picture,
            Spot::Under(_, height) => Size::new(self.picture.width, height.into()),
            Spot::Side(_, height) | Spot::Control(_, height) => Size::new(420.0, height.into()),
        }
    }
}

pub fn picture(scene: &dyn Scene, look: Look, pick: Pick, size: Size) -> Picture {
    let mut pen = Pen::new(size).on_paper();
    pick.draw(scene, look, &mut pen);
    pen.finish()
}

/// A text without its sentences that ask for a press or a drag.
pub fn without_prompts(text: &str) -> String {
    let is_prompt =
        |sentence: &&str| ["Press ", "Drag ", "Now press "].iter().any(|verb| sentence.starts_with(verb));
    text.split_inclusive(". ").filter(|sentence| !is_prompt(sentence)).collect::<String>().trim_end().into()
}

/// A picture and a sentence for each step. Of a longer search, they are those of its first steps and its end.
pub fn steps(scene: &dyn Scene, settings: &Settings, pick: Pick, size: Size) -> Vec<(Picture, String)> {
    let (last, mut settings) = (scene.steps(), settings.clone());
    LabUi::of(settings.lab()).steered.iter().for_each(|key| settings.clear(key));
    let one = |step: usize| {
        let look = Look::at(&settings, scene, step);
        let skipped = (last + 1).saturating_sub(MOST_OVERLAYS);
        let later = if look.done && skipped > 0 {
            format!("{} later: ", words::plural(skipped as u64 + 1, "step"))
        } else {
            String::new()
        };
        (picture(scene, look, pick, size), later + &without_prompts(&scene.sentence(look)))
    };
    (0..last).take(MOST_OVERLAYS - 1).chain([last]).map(one).collect()
}
