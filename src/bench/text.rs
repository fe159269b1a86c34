//! Marked-up text. None of it is read as HTML but the MathML that we make from a formula.

use leptos::prelude::*;
use voronoi_course::inline::{self, Span};
use voronoi_course::mathml;

pub fn rendered(spans: Vec<Span>) -> AnyView {
    let one = |span| match span {
        Span::Text(text) => text.into_any(),
        Span::Bold(text) => view! { <b>{text}</b> }.into_any(),
        Span::Italic(text) => view! { <i>{text}</i> }.into_any(),
        Span::Formula(tex) => {
            view! { <span class="formula" inner_html=mathml(&tex, false)></span> }.into_any()
        }
        Span::Inked(ink, inside) => {
            view! { <span class=format!("ink {ink}")>{rendered(inside)}</span> }.into_any()
        }
        Span::Link(text, address) => view! { <a href=address>{text}</a> }.into_any(),
        Span::Term(text, meaning) => {
            view! { <span class="term" tabindex="0" data-tip=meaning>{text}</span> }.into_any()
        }
    };
    spans.into_iter().map(one).collect_view().into_any()
}

/// Text with its marks, in which the glossary's terms explain themselves.
pub fn explained(text: &str) -> AnyView {
    rendered(inline::explained(text, &mut Vec::new()))
}
