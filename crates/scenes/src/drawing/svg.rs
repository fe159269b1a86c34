//! The SVG back end.

use super::style::{Colour, FONT, PAPER, Paint};
use super::{Picture, Shape};
use voronoi_detectors::C64;

/// Text made safe to stand in XML.
pub fn escape(text: &str) -> String {
    let printable: String =
        text.chars().filter(|&c| !c.is_control() && !matches!(c, '\u{fffe}' | '\u{ffff}')).collect();
    printable.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;").replace('"', "&quot;")
}

/// A whole SVG file.
pub fn document(picture: &Picture, title: &str, dark: bool) -> String {
    let (width, height) = (picture.size.re, picture.size.im);
    let body: String =
        picture.shapes.iter().enumerate().map(|(place, shape)| element(place, shape, dark) + "\n").collect();
    format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" viewBox=\"0 0 \
         {width} {height}\" font-family=\"{FONT}\" stroke-linejoin=\"round\">\n<title>{}</title>\n<rect \
         width=\"{width}\" height=\"{height}\" fill=\"{}\"/>\n<g>\n{body}</g>\n</svg>\n",
        escape(title),
        PAPER.hex(dark)
    )
}

fn element(place: usize, shape: &Shape, dark: bool) -> String {
    let path = |runs: &[Vec<C64>], end: &str| {
        let run =
            |run: &Vec<C64>| run.iter().map(|p| format!(" {:.2},{:.2}", p.re, p.im)).collect::<String>();
        runs.iter().map(|points| format!("M{}{end}", run(points))).collect::<String>()
    };
    match shape {
        Shape::Paths { runs, closed, paint } => {
            format!("<path d=\"{}\"{}/>", path(runs, if *closed { "Z" } else { "" }), attributes(paint, dark))
        }
        Shape::Circles { centres, radius, paint } => {
            let circle =
                |c: &C64| format!("<circle cx=\"{:.2}\" cy=\"{:.2}\" r=\"{radius:.2}\"/>", c.re, c.im);
            format!("<g{}>{}</g>", attributes(paint, dark), centres.iter().map(circle).collect::<String>())
        }
        Shape::Text { at, text, style } => format!(
            "<text x=\"{:.2}\" y=\"{:.2}\" font-size=\"{:.1}\" font-weight=\"{}\" \
             text-anchor=\"{}\"{}{}>{}</text>",
            at.re,
            at.im + 0.36 * style.size,
            style.size,
            if style.bold { 600 } else { 400 },
            ["start", "middle", "end"][(style.anchor * 2.0) as usize],
            colour("fill", style.colour, dark),
            if style.upright {
                format!(" transform=\"rotate(-90 {:.2} {:.2})\"", at.re, at.im)
            } else {
                String::new()
            },
            escape(text)
        ),
        Shape::Clip(rect) => format!(
            "</g><clipPath id=\"c{place}\"><path d=\"{}\"/></clipPath><g clip-path=\"url(#c{place})\">",
            path(&[rect.corners()], "Z")
        ),
    }
}

fn colour(role: &str, colour: Colour, dark: bool) -> String {
    let opacity =
        if colour.alpha < 1.0 { format!(" {role}-opacity=\"{:.2}\"", colour.alpha) } else { String::new() };
    format!(" {role}=\"{}\"{opacity}", colour.hex(dark))
}

fn attributes(paint: &Paint, dark: bool) -> String {
    let mut text = paint.fill.map_or(" fill=\"none\"".into(), |fill| colour("fill", fill, dark));
    if let Some(stroke) = paint.stroke {
        text += &format!("{} stroke-width=\"{}\"", colour("stroke", stroke.colour, dark), stroke.width);
        if !stroke.dash.is_empty() {
            text += &format!(
                " stroke-dasharray=\"{}\"",
                voronoi_experiments::settings::write_list(stroke.dash.iter().copied())
            );
        }
    }
    text
}
