//! What stands under a figure's pictures. A lab has the same listing and result.

use super::Markup;
use crate::document::Views;
use crate::glossary;
use voronoi_scenes::algorithm::{Line, Listing, Snapshot, Variable};
use voronoi_scenes::labs::{Row, Scene};

#[derive(Clone, PartialEq, Eq, Hash)]
pub enum Panel {
    Player,
    Listing,
    /// With its last step.
    Stepper(usize),
    Controls(Vec<&'static str>),
    /// With the labels of its rows, unless it has them all.
    Result(Vec<String>),
}

impl Panel {
    pub fn all(views: &Views, controls: Vec<&'static str>) -> Vec<Self> {
        let each = [
            views.player.then_some(Self::Player),
            views.algorithm.then_some(Self::Listing),
            views.stepper.map(Self::Stepper),
            (!controls.is_empty()).then_some(Self::Controls(controls)),
            views.result.then(|| Self::Result(views.rows.clone())),
        ];
        each.into_iter().flatten().collect()
    }

    pub fn class(&self) -> &'static str {
        match self {
            Self::Player => "playing",
            Self::Listing => "listed",
            Self::Stepper(_) => "player buttons",
            Self::Controls(_) => "controls",
            Self::Result(_) => "results",
        }
    }
}

/// With `labels`, only those rows.
pub fn result<M: Markup>(id: &str, scene: &dyn Scene, labels: &[String]) -> M {
    let row = |Row { label, value, tone }| {
        let tip = glossary::of_result(label).unwrap_or_default();
        let term =
            M::element("dt", &[("class", "term"), ("tabindex", "0"), ("data-tip", tip)], [M::text(label)]);
        M::boxed("div", "", [term, M::words("dd", tone.class(), &value)])
    };
    let is_wanted = |row: &Row| labels.is_empty() || labels.iter().any(|label| label == row.label);
    let rows = M::boxed("dl", "", scene.result().into_iter().filter(is_wanted).map(row));
    let note = scene.note().filter(|_| labels.is_empty()).map(|note| M::words("p", "note", &note));
    let parts = [M::words("h2", "", "Result"), rows].into_iter().chain(note);
    M::element("section", &[("id", id), ("class", "result card")], parts)
}

/// A search's listing, round its [`procedure`]. `buttons` stand beside its title.
pub fn algorithm<M: Markup>(id: &str, listing: &Listing, buttons: M, procedure: M) -> M {
    let definitions = listing.definitions.iter().map(|text| M::words("p", "", text));
    let parts = [
        M::boxed(
            "div",
            "heading",
            [M::words("h2", "", listing.title), M::boxed("div", "buttons", [buttons])],
        ),
        procedure,
        M::boxed("div", "definitions", definitions.chain([M::words("p", "note", &listing.credit())])),
    ];
    M::element("section", &[("id", id), ("class", "algorithm"), ("aria-label", "Algorithm")], parts)
}

/// The lines, with those of one step lit and its variables beside them.
pub fn procedure<M: Markup>(listing: &Listing, now: &Snapshot) -> M {
    let line = |Line { tag, depth, code, comment }: &Line| {
        let (class, current) = if now.lit.contains(tag) { ("lit", "step") } else { ("", "") };
        let attributes =
            [("class", class), ("aria-current", current), ("style", &format!("--depth: {depth}"))];
        M::element(
            "li",
            &attributes,
            [
                M::words("code", "", code),
                M::text(" "),
                M::boxed("i", "", (!comment.is_empty()).then(|| M::text(comment))),
            ],
        )
    };
    let variable = |own: &Variable| {
        let parts = [M::words("dt", "", own.name), M::words("dd", "", &own.text())];
        M::element("div", &[("style", &format!("color: {}", own.colour.css()))], parts)
    };
    let lines =
        M::element("ol", &[("tabindex", "0"), ("aria-label", "Listing")], listing.lines.iter().map(line));
    let variables = M::element("dl", &[("aria-label", "Variables")], now.variables.iter().map(variable));
    M::boxed("div", "procedure", [lines, variables])
}
