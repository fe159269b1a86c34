//! Marked-up text. `voronoi_course::text` makes its HTML, and escapes all that a user wrote.

use leptos::prelude::*;
use voronoi_course::text::Writer;

/// Text with its marks, in which the glossary's terms explain themselves.
pub fn explained(text: &str) -> AnyView {
    written(Writer::default().inline(text))
}

/// What a [`Writer`] has made.
pub fn written(html: String) -> AnyView {
    view! { <span class="written" inner_html=html></span> }.into_any()
}
