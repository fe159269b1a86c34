//! The search's listing, with the lines of the current step lit and its variables beside them.

use super::Bench;
use crate::browser::display::Display;
use crate::browser::download;
use leptos::html::Ol;
use leptos::prelude::*;
use voronoi_experiments::settings::common::{ALGORITHM, Listed};
use voronoi_scenes::algorithm::{self, Line, Moment, Variable};
use voronoi_scenes::labs::Edits;

fn show(bench: Bench, listed: Listed) {
    let edits = Edits::default();
    bench.edit(if listed == Listed::Closed { edits.clear(ALGORITHM) } else { edits.set(ALGORITHM, listed) });
}

/// Opens and closes the listing of a lab.
pub fn algorithm_button(bench: Bench) -> impl IntoView {
    let listed = bench.value(ALGORITHM);
    let is_open = move || listed.get() != Listed::Closed;
    view! {
        <button
            class="lists"
            aria-expanded=move || is_open().to_string()
            on:click=move |_| show(bench, if untrack(is_open) { Listed::Closed } else { Listed::Open })
        >
            "Algorithm"
        </button>
    }
}

fn line(Line { tag, depth, code, comment }: Line, moment: Memo<Moment>) -> impl IntoView {
    let is_lit = Memo::new(move |_| moment.read().lit.contains(&tag));
    let current = move || is_lit.get().then_some("step");
    view! {
        <li class:lit=is_lit aria-current=current style=format!("--depth: {depth}")>
            <code>{code}</code>
            " "
            <i>{comment}</i>
        </li>
    }
}

fn variable(variable: &Variable, dark: bool) -> impl IntoView + use<> {
    view! {
        <div style=format!("color: {}", variable.colour.hex(dark))>
            <dt>{variable.name}</dt>
            <dd>{variable.text()}</dd>
        </div>
    }
}

/// Where the listing is taller than its box, scrolls that box alone to the first lit line.
fn follow(lines: NodeRef<Ol>) -> Option<()> {
    let list = lines.get_untracked()?;
    let (lit, frame) =
        (list.query_selector(".lit").ok()??.get_bounding_client_rect(), list.get_bounding_client_rect());
    let room = 4.0 * lit.height();
    if lit.top() < frame.top() || lit.top() + room > frame.bottom() {
        list.set_scroll_top(list.scroll_top() + (lit.top() - frame.top() - lit.height()) as i32);
    }
    Some(())
}

#[component]
pub fn Algorithm(bench: Bench) -> impl IntoView {
    let listing = Memo::new(move |_| bench.scene.with(|scene| scene.listing()));
    let moment = Memo::new(move |_| bench.look(|scene, look| scene.moment(look)));
    let (code, lines) = (Memo::new(move |_| listing.read().lines.clone()), NodeRef::<Ol>::new());
    Effect::new(move || {
        moment.track();
        request_animation_frame(move || _ = lines.try_with_untracked(|_| ()).and_then(|()| follow(lines)));
    });
    let save = move |_| {
        let (scene, settings) = untrack(|| (bench.scene.get(), bench.settings.get()));
        let csv = algorithm::csv(&scene.listing(), &scene.trace(&settings));
        download(&format!("{}-trace.csv", settings.lab().key), &csv.into());
    };
    let variables = move || {
        let dark = Display::now().dark;
        moment.read().variables.iter().map(|one| variable(one, dark)).collect_view()
    };
    let definitions =
        move || listing.read().definitions.iter().map(|&text| view! { <p>{text}</p> }).collect_view();
    view! {
        <section class="algorithm" aria-label="Algorithm">
            <div class="heading">
                <h2>{move || listing.read().title}</h2>
                <div class="buttons">
                    <button data-tip="Every step’s variables, as CSV." on:click=save>
                        "Download trace"
                    </button>
                    <button
                        class="enlarge"
                        aria-label="Make the algorithm large"
                        data-tip="Make the algorithm large"
                        on:click=move |_| show(bench, Listed::Large)
                    ></button>
                </div>
            </div>
            <div class="procedure">
                <ol tabindex="0" aria-label="Listing" node_ref=lines>
                    {move || code.get().into_iter().map(|one| line(one, moment)).collect_view()}
                </ol>
                <dl aria-label="Variables">{variables}</dl>
            </div>
            <div class="definitions">
                {definitions}
                <p class="note">{move || listing.read().credit()}</p>
            </div>
        </section>
    }
}
