//! The chapter as its text was last read.

use crate::bench::Failure;
use crate::pages::course::{Place, step};
use crate::pages::site::Site;
use leptos::html::Div;
use leptos::prelude::*;
use std::collections::BTreeMap;
use std::sync::Arc;
use voronoi_course::article::{self, Part};
use voronoi_course::{Block, Document, Step, format};

/// Each part with a key that stays as long as the part does, so that typing elsewhere leaves its bench alone.
fn keyed(document: &Document) -> Vec<((String, usize), Part)> {
    let mut uses = BTreeMap::new();
    let one = |(part, block): (Part, &Block)| {
        let part = match (part, block) {
            (Part::Text(html), Block::Slide { .. }) => {
                Part::Text(format!(r#"<div class="projected">{html}</div>"#))
            }
            (part, _) => part,
        };
        let content = match &part {
            Part::Text(html) => html.clone(),
            Part::Step(slot) => slot.label() + &format::write_block(block),
        };
        let count = uses.entry(content.clone()).or_insert(0);
        *count += 1;
        ((content, *count), part)
    };
    article::parts_of(&Vec::from_iter(&document.blocks)).into_iter().zip(&document.blocks).map(one).collect()
}

/// Scrolls the pane alone to a block that is not in it.
fn follow(pane: NodeRef<Div>, block: usize) -> Option<()> {
    let pane = pane.try_get_untracked()??;
    let own = pane.query_selector(&format!("article > h1 ~ :nth-child({})", block + 2)).ok()??;
    let (own, frame) = (own.get_bounding_client_rect(), pane.get_bounding_client_rect());
    if own.top() < frame.top() || own.bottom() > frame.bottom() {
        let margin = ((frame.height() - own.height()) / 3.0).max(0.0);
        pane.set_scroll_top(pane.scroll_top() + (own.top() - frame.top() - margin) as i32);
    }
    Some(())
}

/// It keeps in sight the `block` that is being written.
pub fn preview(
    site: Site,
    document: Memo<Option<Arc<Document>>>,
    block: Memo<Option<usize>>,
    add: Callback<Step>,
) -> impl IntoView {
    let pane = NodeRef::<Div>::new();
    Effect::new(move || {
        document.track();
        if let Some(block) = block.get() {
            request_animation_frame(move || _ = follow(pane, block));
        }
    });
    let part = move |(_, part)| match part {
        Part::Text(html) => view! { <div class="text" inner_html=html></div> }.into_any(),
        Part::Step(slot) => step(site, Place::Preview(add), slot),
    };
    let parts = move || document.get().map(|document| keyed(&document)).unwrap_or_default();
    let title = move || {
        document.get().map_or("The preview shows once the faults are mended.".into(), |own| own.title.clone())
    };
    view! {
        <div class="preview card" role="region" aria-label="Preview" tabindex="0" node_ref=pane>
            <Failure />
            <article>
                <h1>{title}</h1>
                <For each=parts key=|keyed| keyed.0.clone() children=part />
            </article>
        </div>
    }
}
