//! A page's pictures and charts as SVG, in the boxes that their canvases will have.

use super::still_bench::{self, StillBench};
use crate::catalogue::Chapter;
use crate::document::{Guess, Step, Views};
use crate::figure::Markup;
use crate::figure::room::{LAPTOP, PHONE, Room};
use crate::text::escaped;
use voronoi_scenes::chart::plot;
use voronoi_scenes::drawing::{Picture, Size, svg};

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
    fn still(&mut self, label: &str, room: Room, is_folded: bool, draw: impl Fn(Size) -> Picture) -> String {
        let [wide, narrow] = [LAPTOP, PHONE].map(|window| draw(room.pixels(&window)));
        let drawings = self.drawing(&wide, "wide", is_folded) + &self.drawing(&narrow, "narrow", true);
        format!(
            r#"<div class="still"><svg role="img" aria-label="{}">{drawings}</svg></div>"#,
            escaped(label)
        )
    }

    /// Those of a question, or of its answer once that is `revealed`.
    pub fn views(
        &mut self,
        bench: &StillBench,
        step: &Step,
        views: &Views,
        revealed: bool,
        label: &str,
    ) -> String {
        let mut html = String::new();
        let mut guess =
            if let (Guess::Point(start), false) = (step.guess, revealed) { Some(start) } else { None };
        for &pick in &views.pictures {
            let room = Room::of(Some(pick), pick.is_square(&*bench.scene), views, step.is_paired());
            let guess = guess.take();
            let drawn =
                self.still(label, room, revealed, |size| bench.picture(pick, views.layers, size, guess));
            html += &framed(room, format!(r#"<div class="surface">{drawn}</div>"#));
        }
        if views.chart {
            let (chart, room) = (bench.chart(step, revealed), Room::of(None, false, views, step.is_paired()));
            let drawn = self.still(&chart.summary(), room, revealed, |size| plot::picture(&chart, size));
            let status = if bench.run().is_finished() { "Computed earlier." } else { "" };
            html += &framed(
                room,
                format!(r#"<div class="surface chart">{drawn}</div><p class="note status">{status}</p>"#),
            );
        }
        String::boxed("div", "views", [html])
    }

    /// A chapter's picture in the contents.
    pub fn cover(&mut self, chapter: &Chapter) -> String {
        let drawn = self.drawing(&still_bench::cover(chapter, Room::COVER.pixels(&LAPTOP)), "", true);
        framed(
            Room::COVER,
            format!(r#"<div class="surface"><div class="still"><svg>{drawn}</svg></div></div>"#),
        )
    }

    /// What comes at the end of the page.
    pub fn rest(self) -> String {
        format!(r#"<svg id="drawings" aria-hidden="true">{}</svg>"#, self.symbols)
    }
}

fn framed(room: Room, content: String) -> String {
    String::element("div", &[("class", room.class()), ("style", &room.style())], [content])
}
