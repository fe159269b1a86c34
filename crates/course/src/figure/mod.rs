//! The markup of a figure and its question. The build makes text of it, and the program live elements.

pub mod panels;
pub mod room;

use crate::article::Slot;
use crate::document::{Guess, Kind, Step, Views};
use crate::text::{Writer, escaped};
use voronoi_experiments::Settings;

/// An attribute whose value is empty is left out.
pub type Attributes<'a> = &'a [(&'static str, &'a str)];

pub trait Markup: Sized {
    fn element(tag: &'static str, attributes: Attributes, children: impl IntoIterator<Item = Self>) -> Self;
    fn text(text: &str) -> Self;
    /// What a [`Writer`] has made.
    fn written(html: String) -> Self;

    fn boxed(tag: &'static str, class: &str, children: impl IntoIterator<Item = Self>) -> Self {
        Self::element(tag, &[("class", class)], children)
    }

    fn words(tag: &'static str, class: &str, text: &str) -> Self {
        Self::boxed(tag, class, [Self::text(text)])
    }
}

impl Markup for String {
    fn element(tag: &'static str, attributes: Attributes, children: impl IntoIterator<Item = Self>) -> Self {
        let given = attributes.iter().filter(|(_, value)| !value.is_empty());
        let attributes: Self =
            given.map(|(name, value)| format!(r#" {name}="{}""#, escaped(value))).collect();
        format!("<{tag}{attributes}>{}</{tag}>", Self::from_iter(children))
    }

    fn text(text: &str) -> Self {
        escaped(text)
    }

    fn written(html: String) -> Self {
        format!(r#"<span class="written">{html}</span>"#)
    }
}

/// A whole block: a figure, or a question with its heading over the `parts`. `ids` name it and that heading.
pub fn block<M: Markup>(slot: &Slot, [id, heading_id]: [&str; 2], parts: Vec<M>) -> M {
    let (title, paired) = (&slot.step.title, if slot.step.is_paired() { " paired" } else { "" });
    if slot.kind == Kind::Figure {
        return M::element("div", &[("id", id), ("class", &format!("live{paired}"))], parts);
    }
    let words = [M::words("span", "", &slot.label()), M::text(&format!(" {title}"))];
    let heading = M::element("h3", &[("id", heading_id)], words);
    let class = format!("live question{paired}");
    let attributes = [("id", id), ("class", &class), ("role", "group"), ("aria-label", title)];
    M::element("div", &attributes, [heading].into_iter().chain(parts))
}

/// `tools` stand at the end of the caption's line.
pub fn captioned<M: Markup>(views: M, caption: Option<M>, tools: impl IntoIterator<Item = M>) -> M {
    let line = [M::boxed("span", "", caption)].into_iter().chain(tools);
    M::boxed("figure", "", [views, M::boxed("figcaption", "", line)])
}

pub fn link_to_lab<M: Markup>(views: &Views, settings: &Settings) -> M {
    let address = format!("#{}", views.in_the_lab(settings).link());
    M::element("a", &[("class", "to-lab"), ("href", &address)], [M::text("Open in the lab")])
}

pub fn ask<M: Markup>(words: M) -> M {
    M::boxed("p", "ask", [words])
}

pub fn options<M: Markup>(buttons: impl IntoIterator<Item = M>) -> M {
    M::element("div", &[("class", "options"), ("role", "group"), ("aria-label", "Your answer")], buttons)
}

/// A step in code has one for each line of its hint, so that the reader can take as few as they need.
pub fn hints<M: Markup>(step: &Step) -> Vec<M> {
    let all: Vec<&str> = step.hint.split_terminator(|c| c == '\n' && step.guess == Guess::Code).collect();
    let hint = |(number, text): (usize, &&str)| {
        let title = if all.len() == 1 { "Hint".into() } else { format!("Hint {number}") };
        let words = M::boxed("p", "", [M::written(Writer::default().inline(text))]);
        M::boxed("details", "hint", [M::words("summary", "", &title), words])
    };
    (1..).zip(&all).map(hint).collect()
}

/// Code that is only to be read.
pub fn source<M: Markup>(class: &str, code: &str) -> M {
    M::element("pre", &[("class", &format!("python {class}")), ("tabindex", "0")], [M::text(code)])
}

pub fn solution<M: Markup>(step: &Step) -> Option<M> {
    (!step.solution.is_empty()).then(|| source("solution", &step.solution))
}

pub fn reply<M: Markup>(is_right: bool, words: impl IntoIterator<Item = M>) -> M {
    let (class, mark) = if is_right { ("reply correct", "✓ ") } else { ("reply", "✗ ") };
    M::boxed("p", class, [M::text(mark)].into_iter().chain(words))
}

pub fn answer<M: Markup>(kind: Kind, words: M) -> M {
    let lead = (kind == Kind::Exercise).then(|| M::words("b", "", "Solution. "));
    M::boxed("p", "answer", lead.into_iter().chain([words]))
}
