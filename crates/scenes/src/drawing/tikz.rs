//! The TikZ back end: one picture, or several as the overlays of one Beamer frame.

use super::style::{Colour, Paint};
use super::tex::{self, PIXEL_MM, escape, length, line_style};
use super::{Picture, Pixel, Rect, Shape, Size, px};
use std::collections::BTreeSet;

/// TeX takes a time that grows as the square of a path's length.
const RUNS_IN_A_PATH: usize = 40;
/// The room for a picture on a 16:9 frame, between its title and its sentence.
const FRAME_MM: [f64; 2] = [140.0, 64.0];

/// One command, with the rectangle that clips it.
#[derive(PartialEq)]
struct Command(Option<Rect>, String);

struct Writer {
    pixel_mm: f64,
    colours: BTreeSet<String>,
}

fn point(at: Pixel) -> String {
    format!("({:.1},{:.1})", at.x, at.y)
}

impl Writer {
    fn colour(&mut self, colour: Colour) -> String {
        let hex = colour.hex(false)[1..].to_uppercase();
        self.colours.insert(hex.clone());
        format!("c{hex}")
    }

    fn options(&mut self, paint: &Paint) -> String {
        let fill = paint.fill.map(|fill| {
            let opacity =
                if fill.alpha < 1.0 { format!(", fill opacity={:.2}", fill.alpha) } else { String::new() };
            format!("fill={}{opacity}", self.colour(fill))
        });
        let stroke = paint.stroke.map(|stroke| {
            format!("draw={}, {}", self.colour(stroke.colour), line_style(stroke, self.pixel_mm))
        });
        fill.into_iter().chain(stroke).collect::<Vec<_>>().join(", ")
    }

    fn paths(&mut self, paint: &Paint, runs: &[String]) -> Vec<String> {
        let options = self.options(paint);
        runs.chunks(RUNS_IN_A_PATH)
            .map(|runs| format!("\\path[{options}]\n  {};", runs.join("\n  ")))
            .collect()
    }

    fn shape(&mut self, shape: &Shape) -> Vec<String> {
        match shape {
            Shape::Paths { runs, closed, paint } => {
                let run = |run: &Vec<Pixel>| {
                    let corners = run.iter().copied().map(point).chain(closed.then(|| "cycle".into()));
                    corners.collect::<Vec<_>>().join(" -- ")
                };
                self.paths(paint, &runs.iter().map(run).collect::<Vec<_>>())
            }
            Shape::Circles { centres, radius, paint } => {
                let circle = |&centre: &Pixel| {
                    format!("{} circle ({})", point(centre), length(*radius, self.pixel_mm))
                };
                self.paths(paint, &centres.iter().map(circle).collect::<Vec<_>>())
            }
            Shape::Text { at, text, style } => vec![format!(
                "\\node[anchor={}, text={}, scale={:.2}{}{}] at {} {{{}}};",
                ["base west", "base", "base east"][(style.anchor * 2.0) as usize],
                self.colour(style.colour),
                // The document's type is taken to be 10 pt, which is 3.5 mm.
                style.size * self.pixel_mm / 3.5,
                if style.bold { r", font=\sffamily\bfseries" } else { "" },
                if style.upright { ", rotate=90" } else { "" },
                point(*at + if style.upright { px(1.0, 0.0) } else { px(0.0, 1.0) } * 0.36 * style.size),
                escape(text)
            )],
            Shape::Clip(_) => Vec::new(),
        }
    }

    fn commands(&mut self, picture: &Picture) -> Vec<Command> {
        let (mut clip, mut commands) = (None, Vec::new());
        for shape in &picture.shapes {
            if let Shape::Clip(rect) = shape {
                clip = Some(*rect);
            }
            commands.extend(self.shape(shape).into_iter().map(|text| Command(clip, text)));
        }
        commands
    }

    fn environment(&self, size: Size, commands: &[Command]) -> String {
        let scope = |commands: &[Command]| {
            let body: String = commands.iter().map(|command| format!("{}\n", command.1)).collect();
            match commands[0].0 {
                Some(Rect { low, high }) => {
                    format!(
                        "\\begin{{scope}}\n\\clip {} rectangle {};\n{body}\\end{{scope}}\n",
                        point(low),
                        point(high)
                    )
                }
                None => body,
            }
        };
        format!(
            "\\begin{{tikzpicture}}[x={0}, y=-{0}, line join=round, inner sep=0, font=\\sffamily]\n{1}\
             \\clip (0,0) rectangle {2};\n{3}\\end{{tikzpicture}}\n",
            length(1.0, self.pixel_mm),
            self.colours
                .iter()
                .map(|hex| format!("\\definecolor{{c{hex}}}{{HTML}}{{{hex}}}\n"))
                .collect::<String>(),
            point(size.to_vector()),
            commands.chunk_by(|a, b| a.0 == b.0).map(scope).collect::<String>()
        )
    }
}

/// A whole LaTeX file.
pub fn document(picture: &Picture) -> String {
    let mut writer = Writer { pixel_mm: PIXEL_MM, colours: BTreeSet::new() };
    let commands = writer.commands(picture);
    let size_mm = [picture.size.width, picture.size.height].map(|side| side * PIXEL_MM);
    tex::page(r"\usepackage{tikz}", size_mm, &writer.environment(picture.size, &commands))
}

/// Rising numbers as Beamer writes them, such as 1-3,5.
fn ranges(slides: &[usize]) -> String {
    let range = |run: &[usize]| match run {
        [first, .., last] => format!("{first}-{last}"),
        _ => run[0].to_string(),
    };
    slides.chunk_by(|a, b| a + 1 == *b).map(range).collect::<Vec<_>>().join(",")
}

/// A Beamer file of one frame, with an overlay for each picture and its sentence. What pictures share is
/// written once.
pub fn overlays(title: &str, steps: &[(Picture, String)]) -> String {
    let size = steps.first().map_or(Size::splat(1.0), |step| step.0.size);
    let pixel_mm = ((FRAME_MM[0] / size.width).min(FRAME_MM[1] / size.height) * 1e3).floor() / 1e3;
    let mut writer = Writer { pixel_mm, colours: BTreeSet::new() };
    let mut merged: Vec<(Command, Vec<usize>)> = Vec::new();
    for (slide, (picture, _)) in (1..).zip(steps) {
        // Each picture's commands stay in their order.
        let mut next = 0;
        for command in writer.commands(picture) {
            match merged[next..].iter().position(|known| known.0 == command) {
                Some(offset) => next += offset,
                None => merged.insert(next, (command, Vec::new())),
            }
            merged[next].1.push(slide);
            next += 1;
        }
    }
    let shown = |(Command(clip, text), slides): (Command, Vec<usize>)| match slides.len() == steps.len() {
        true => Command(clip, text),
        false => Command(clip, format!("\\only<{}>{{{text}}}", ranges(&slides))),
    };
    let sentence = |(slide, (_, sentence)): (usize, &(Picture, String))| {
        let part = |(place, part): (usize, &str)| match place % 2 {
            0 => escape(part),
            _ => format!("\\textbf{{{}}}", escape(part)),
        };
        format!("\\only<{slide}>{{{}}}%\n", sentence.split("**").enumerate().map(part).collect::<String>())
    };
    format!(
        "\\documentclass[aspectratio=169, 10pt]{{beamer}}\n\\usepackage{{tikz}}\n\
         \\setbeamertemplate{{navigation symbols}}{{}}\n\\begin{{document}}\n\\begin{{frame}}[t]{{{}}}\n\
         \\centering\n{}\n\\small\n{}\\end{{frame}}\n\\end{{document}}\n",
        escape(title),
        writer.environment(size, &merged.into_iter().map(shown).collect::<Vec<_>>()),
        (1..).zip(steps).map(sentence).collect::<String>()
    )
}
