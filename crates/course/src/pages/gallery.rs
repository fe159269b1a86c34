//! A page's pictures and charts as SVG, in the boxes that their canvases will have.

use super::moment::{self, Moment};
use crate::catalogue::Chapter;
use crate::document::{Guess, Step, Views};
use crate::text::escaped;
use voronoi_detectors::{C64, c64};
use voronoi_experiments::settings::common::Large;
use voronoi_scenes::chart::plot;
use voronoi_scenes::drawing::{Picture, svg};
use voronoi_scenes::labs::Pick;

/// Only a figure's first drawing stands in its place. The rest follow the text, which so comes sooner.
#[derive(Default)]
pub struct Gallery {
    drawn: usize,
    symbols: String,
}

impl Gallery {
    fn drawing(&mut self, picture: &Picture, class: &str, can_wait: bool) -> String {
        self.drawn += 1;
        let name = format!("s{}", self.drawn);
        if can_wait {
            self.symbols += &svg::symbol(picture, &name);
            format!(r##"<use class="{class}" href="#{name}"/>"##)
        } else {
            svg::inline(picture, &name, class)
        }
    }

    /// A box follows the window, and type must not shrink with it. So a still is drawn for a laptop and for a
    /// phone, and the style sheet shows the one that suits its box.
    fn still(
        &mut self,
        label: &str,
        sizes: [C64; 2],
        is_folded: bool,
        draw: impl Fn(C64) -> Picture,
    ) -> String {
        let [wide, narrow] = sizes.map(draw);
        let drawings = self.drawing(&wide, "wide", is_folded) + &self.drawing(&narrow, "narrow", true);
        format!(
            r#"<div class="still"><svg role="img" aria-label="{}">{drawings}</svg></div>"#,
            escaped(label)
        )
    }

    /// Those of a question, or of its answer once that is `revealed`.
    pub fn views(
        &mut self,
        moment: &Moment,
        step: &Step,
        views: &Views,
        revealed: bool,
        label: &str,
    ) -> String {
        let mut html = String::new();
        let mut guess =
            if let (Guess::Point(start), false) = (step.guess, revealed) { Some(start) } else { None };
        for &pick in &views.pictures {
            let (is_square, guess) = (pick.is_square(&*moment.scene), guess.take());
            let sizes = boxes(Some(pick), is_square, views, step.is_paired());
            let drawn =
                self.still(label, sizes, revealed, |size| moment.picture(pick, views.layers, size, guess));
            let (class, square) = (pick.class(), if is_square { " square" } else { "" });
            html += &format!(r#"<div class="{class}{square}"><div class="surface">{drawn}</div></div>"#);
        }
        if views.chart {
            let (chart, sizes) = (moment.chart(step, revealed), boxes(None, false, views, step.is_paired()));
            let drawn = self.still(&chart.summary(), sizes, revealed, |size| plot::picture(&chart, size));
            let status = if moment.run().is_finished() { "Computed earlier." } else { "" };
            html += &format!(
                "<div class=\"plot\"><div class=\"surface chart\">{drawn}</div><p class=\"note \
                 status\">{status}</p></div>"
            );
        }
        format!(r#"<div class="views">{html}</div>"#)
    }

    /// A chapter's picture in the contents.
    pub fn cover(&mut self, chapter: &Chapter) -> String {
        let drawn = self.drawing(&moment::cover(chapter, c64(252.0, 175.0)), "", true);
        format!(
            "<div class=\"stage\"><div class=\"surface\"><div class=\"still\"><svg>{drawn}</svg></div>\
             </div></div>"
        )
    }

    /// What comes at the end of the page.
    pub fn rest(self) -> String {
        format!(r#"<svg id="drawings" aria-hidden="true">{}</svg>"#, self.symbols)
    }
}

/// The boxes of style/course.css in windows of 1366×768 and 390×844. In any other, a still is scaled to fit.
/// A chart has no `pick`.
fn boxes(pick: Option<Pick>, is_square: bool, views: &Views, is_paired: bool) -> [C64; 2] {
    const SQUARE: [&str; 9] =
        ["faded", "turned", "squeezed", "pairs", "pushed", "channel", "samples", "pair", "walk"];
    let [tall, short]: [f64; 2] = match pick {
        Some(Pick::Sketch("message")) => [56.0; 2],
        Some(Pick::Standing(Large::Under)) if views.pictures.len() > 1 => [126.0; 2],
        Some(_) if views.algorithm => [322.0, 312.0],
        Some(
            Pick::Sketch("bell" | "fades" | "interleaving" | "antennas" | "arrows")
            | Pick::Standing(Large::Under),
        ) => [252.0; 2],
        Some(Pick::Sketch("rivals")) => [252.0, 406.0],
        Some(Pick::Sketch("wave")) => [350.0, 406.0],
        Some(Pick::Sketch("packing")) => [350.0, 224.0],
        Some(Pick::Sketch("spread")) => [476.0, 224.0],
        None if !views.pictures.is_empty() => [476.0, 266.0],
        _ => [476.0, 358.0],
    };
    let wide = match pick {
        Some(pick) if Views::spans(pick) => c64(if is_paired { 1130.0 } else { 680.0 }, tall),
        _ if is_paired => c64(559.0, 476.0),
        Some(Pick::Sketch(name)) if SQUARE.contains(&name) => c64(571.0, tall),
        _ => c64(if is_square { 571.0 } else { 680.0 }, tall),
    };
    [wide, c64(358.0, short)]
}
