//! The bold words of a sentence.

use leptos::prelude::*;

/// Text in which `**` marks what is bold. None of it is read as HTML.
pub fn emphasised(text: &str) -> impl IntoView + use<> {
    let part = |(place, part): (usize, &str)| match place % 2 {
        0 => part.to_string().into_any(),
        _ => view! { <b>{part.to_string()}</b> }.into_any(),
    };
    text.split("**").enumerate().map(part).collect_view()
}
