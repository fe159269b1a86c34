//! Marked-up text, and the course's markup as live elements. `voronoi_course` escapes all that a user wrote.

use leptos::attr::any_attribute::{AnyAttribute, IntoAnyAttribute};
use leptos::attr::custom::custom_attribute;
use leptos::prelude::*;
use voronoi_course::figure::{Attributes, Markup};
use voronoi_course::text::Writer;

/// Text with its marks, in which the glossary's terms explain themselves.
pub fn explained(text: &str) -> AnyView {
    Html::written(Writer::default().inline(text)).0
}

/// When one is made again, its elements stay and change in place.
pub struct Html(pub AnyView);

impl Html {
    pub fn of(view: impl IntoView + 'static) -> Self {
        Self(view.into_any())
    }
}

impl Markup for Html {
    fn element(tag: &'static str, attributes: Attributes, children: impl IntoIterator<Item = Self>) -> Self {
        let given = attributes.iter().filter(|(_, value)| !value.is_empty());
        let attributes =
            given.map(|&(name, value)| custom_attribute(name, value.to_string()).into_any_attr());
        element(tag, attributes.collect(), children.into_iter().map(|child| child.0).collect())
    }

    fn text(text: &str) -> Self {
        Self::of(text.to_string())
    }

    fn written(html: String) -> Self {
        Self::of(view! { <span class="written" inner_html=html></span> })
    }
}

fn element(tag: &'static str, attributes: Vec<AnyAttribute>, children: Vec<AnyView>) -> Html {
    Html::of(leptos::html::custom(tag).add_any_attr(attributes).child(children))
}
