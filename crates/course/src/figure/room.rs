//! The size of each view of a figure. The style sheet reads it from the view, and a still is drawn to it.

use crate::document::Views;
use voronoi_experiments::settings::common::Large;
use voronoi_scenes::drawing::Size;
use voronoi_scenes::labs::{Pick, Proportions, Sketch};

/// A window that stills are drawn for. In any other, they are scaled to fit.
pub struct Window {
    size: Size,
    /// About how wide a figure is there, alone and in a pair.
    measures: [f64; 2],
}

pub const LAPTOP: Window = Window { size: Size::new(1366.0, 768.0), measures: [680.0, 1124.0] };
pub const PHONE: Window = Window { size: Size::new(390.0, 844.0), measures: [358.0; 2] };
const REM: f64 = 14.0;

/// The least of a length in rem, and of so many hundredths of the window's width and of its height.
#[derive(Clone, Copy, PartialEq)]
struct Height([f64; 3]);

impl Height {
    const fn rem(rem: f64) -> Self {
        Self([rem, 999.0, 62.0])
    }

    fn css(self) -> String {
        format!("min({}rem, {}vw, {}svh)", self.0[0], self.0[1], self.0[2])
    }

    fn pixels(self, window: Size) -> f64 {
        (self.0[0] * REM).min(self.0[1] * window.width / 100.0).min(self.0[2] * window.height / 100.0)
    }
}

#[derive(Clone, Copy, PartialEq)]
pub struct Room {
    class: &'static str,
    /// In a wide window, and on a phone.
    heights: [Height; 2],
    /// Its greatest width over its height.
    widest: f64,
    is_paired: bool,
    spans: bool,
}

impl Room {
    /// That of a chapter's picture in the contents.
    pub const COVER: Self = Self {
        class: "stage",
        heights: [Height::rem(12.5); 2],
        widest: 1.45,
        is_paired: false,
        spans: false,
    };

    /// That of one of the `views`. A chart has no `pick`.
    pub fn of(pick: Option<Pick>, is_square: bool, views: &Views, is_paired: bool) -> Self {
        const USUAL: Height = Height([36.0, 92.0, 62.0]);
        let (class, [wide, phone]) = match pick {
            None if views.pictures.is_empty() => ("plot", [USUAL; 2]),
            None => ("plot", [USUAL, Height::rem(19.0)]),
            Some(Pick::Sketch(Sketch(_, Proportions::Banner))) => ("stage banner", [Height::rem(4.0); 2]),
            Some(Pick::Sketch(Sketch(_, Proportions::Rem(rem)))) => {
                ("stage", rem.map(|rem| Height::rem(rem.into())))
            }
            Some(Pick::Standing(Large::Under)) if views.pictures.first() != pick.as_ref() => {
                ("stage under", [Height::rem(9.0); 2])
            }
            Some(Pick::Standing(Large::Under)) => ("stage under", [Height::rem(18.0); 2]),
            Some(Pick::Standing(Large::Side) | Pick::Place(1..)) => ("stage side", [USUAL; 2]),
            Some(Pick::Sketch(_)) => ("stage", [USUAL; 2]),
            Some(_) => ("stage main", [USUAL; 2]),
        };
        let (spans, is_over_listing) = (pick.is_some_and(Views::spans), pick.is_some() && views.algorithm);
        let heights = match is_over_listing {
            true => [Height([24.0, 80.0, 42.0]); 2],
            false if is_paired && !spans => [Height([36.0, 46.0, 62.0]), phone],
            false => [wide, phone],
        };
        let is_square = is_square || matches!(pick, Some(Pick::Sketch(Sketch(_, Proportions::Square))));
        Self {
            class,
            heights,
            widest: if is_square && !is_over_listing { 1.2 } else { 99.0 },
            is_paired,
            spans,
        }
    }

    pub fn class(self) -> &'static str {
        self.class
    }

    pub fn style(self) -> String {
        let [wide, phone] = self.heights.map(Height::css);
        format!("--wide: {wide}; --phone: {phone}; --widest: {}", self.widest)
    }

    pub fn pixels(self, window: &Window) -> Size {
        let is_phone = window.size == PHONE.size;
        let height = self.heights[usize::from(is_phone)].pixels(window.size);
        let measure = window.measures[usize::from(self.is_paired)];
        let is_half = self.is_paired && !self.spans && !is_phone;
        let width = if is_half { measure / 2.0 } else { measure.min(self.widest * height) };
        Size::new(width.round(), height.round())
    }
}
