//! The SVG back end.

use super::style::{Colour, FONT, PAPER, Paint};
use super::{Picture, Pixel, Shape};
use crate::words;
use voronoi_experiments::settings::write_list;

/// Text made safe to stand in XML.
pub fn escape(text: &str) -> String {
    let printable: String =
        text.chars().filter(|&c| !c.is_control() && !matches!(c, '\u{fffe}' | '\u{ffff}')).collect();
    printable.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;").replace('"', "&quot;")
}

/// A whole SVG file.
pub fn document(picture: &Picture, title: &str, dark: bool) -> String {
    let (width, height) = (picture.size.width, picture.size.height);
    format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" {}>\n\
         <title>{}</title>\n{}</svg>\n",
        frame(picture),
        escape(title),
        Target::File { dark }.body(picture)
    )
}

/// An element that fills its box in a page, and follows the page's theme. Its ids begin with `name`.
pub fn inline(picture: &Picture, name: &str, class: &str) -> String {
    format!("<svg class=\"{class}\" {}>{}</svg>", frame(picture), Target::Inline { name }.body(picture))
}

/// The same, for a `use` element to show by that name.
pub fn symbol(picture: &Picture, name: &str) -> String {
    format!("<symbol id=\"{name}\" {}>{}</symbol>", frame(picture), Target::Inline { name }.body(picture))
}

fn frame(picture: &Picture) -> String {
    let (width, height) = (picture.size.width, picture.size.height);
    format!("viewBox=\"0 0 {width} {height}\" font-family=\"{FONT}\" stroke-linejoin=\"round\"")
}

#[derive(Clone, Copy)]
enum Target<'a> {
    File { dark: bool },
    Inline { name: &'a str },
}

impl Target<'_> {
    fn body(self, picture: &Picture) -> String {
        let (width, height, paper) = (picture.size.width, picture.size.height, self.paint(&PAPER.fill()));
        let elements =
            picture.shapes.iter().enumerate().map(|(place, shape)| self.element(place, shape) + "\n");
        format!(
            "<rect width=\"{width}\" height=\"{height}\"{paper}/>\n<g>\n{}</g>\n",
            elements.collect::<String>()
        )
    }

    /// A page is read over slow lines, and never enlarged.
    fn length(self, pixels: f64) -> String {
        match self {
            Self::File { .. } => format!("{pixels:.2}"),
            Self::Inline { .. } => words::short(pixels, 1).replace('−', "-"),
        }
    }

    fn path(self, runs: &[Vec<Pixel>], end: &str) -> String {
        let point = |p: &Pixel| format!(" {},{}", self.length(p.x), self.length(p.y));
        runs.iter().map(|run| format!("M{}{end}", run.iter().map(point).collect::<String>())).collect()
    }

    fn element(self, place: usize, shape: &Shape) -> String {
        match shape {
            Shape::Paths { runs, closed, paint } => {
                format!(
                    "<path d=\"{}\"{}/>",
                    self.path(runs, if *closed { "Z" } else { "" }),
                    self.paint(paint)
                )
            }
            Shape::Circles { centres, radius, paint } => {
                let circle = |centre: &Pixel| {
                    let [x, y, radius] = [centre.x, centre.y, *radius].map(|length| self.length(length));
                    format!("<circle cx=\"{x}\" cy=\"{y}\" r=\"{radius}\"/>")
                };
                format!("<g{}>{}</g>", self.paint(paint), centres.iter().map(circle).collect::<String>())
            }
            Shape::Text { at, text, style } => {
                let [x, y, baseline] = [at.x, at.y, at.y + 0.36 * style.size].map(|own| self.length(own));
                format!(
                    "<text x=\"{x}\" y=\"{baseline}\" font-size=\"{:.1}\" font-weight=\"{}\" \
                     text-anchor=\"{}\"{}{}>{}</text>",
                    style.size,
                    if style.bold { 600 } else { 400 },
                    ["start", "middle", "end"][(style.anchor * 2.0) as usize],
                    self.paint(&style.colour.fill()),
                    if style.upright { format!(" transform=\"rotate(-90 {x} {y})\"") } else { String::new() },
                    escape(text)
                )
            }
            Shape::Clip(rect) => {
                let id = format!("{}c{place}", if let Self::Inline { name } = self { name } else { "" });
                let edge = self.path(&[rect.corners()], "Z");
                format!(
                    "</g><clipPath id=\"{id}\"><path d=\"{edge}\"/></clipPath><g clip-path=\"url(#{id})\">"
                )
            }
        }
    }

    fn colour(self, role: &str, colour: Colour) -> String {
        let opacity = if colour.alpha < 1.0 {
            format!(" {role}-opacity=\"{:.2}\"", colour.alpha)
        } else {
            String::new()
        };
        format!(" {role}=\"{}\"{opacity}", colour.hex(matches!(self, Self::File { dark: true })))
    }

    fn paint(self, paint: &Paint) -> String {
        let mut text = paint.fill.map_or(" fill=\"none\"".into(), |fill| self.colour("fill", fill));
        if let Some(stroke) = paint.stroke {
            text += &format!("{} stroke-width=\"{}\"", self.colour("stroke", stroke.colour), stroke.width);
            if !stroke.dash.is_empty() {
                text += &format!(" stroke-dasharray=\"{}\"", write_list(stroke.dash.iter().copied()));
            }
        }
        // A browser that lacks `light-dark` keeps the light attributes, on their own paper.
        if let Self::Inline { .. } = self {
            let colours = [("fill", paint.fill), ("stroke", paint.stroke.map(|stroke| stroke.colour))];
            let rules =
                colours.into_iter().filter_map(|(role, colour)| Some(format!("{role}:{};", colour?.css())));
            text += &format!(" style=\"{}\"", rules.collect::<String>());
        }
        text
    }
}
