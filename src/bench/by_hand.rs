//! The reader makes the search's choices, and its trace checks each.

use super::player::glide_to;
use super::reveal::{Event, Reveal};
use super::text::{Html, explained};
use crate::browser::{deferred, storage};
use leptos::prelude::*;
use voronoi_course::figure::{self, Markup};
use voronoi_experiments::settings::common::STEP;
use voronoi_scenes::labs::{Move, scene_key};

const GLIDE_MS: f64 = 500.0;

/// The wrong moves on one draw. They are stored until its search is finished, so that a reload does not pass
/// for a first try.
#[derive(Clone, Copy)]
struct Slips {
    key: StoredValue<String>,
    draw: Memo<String>,
}

impl Slips {
    fn get(self) -> usize {
        let stored = storage::get_with_fallback(&self.key.read_value()).unwrap_or_default();
        let own = stored.split_once(' ').filter(|(_, draw)| *self.draw.read_untracked() == *draw);
        own.and_then(|(count, _)| count.parse().ok()).unwrap_or(0)
    }

    fn set(self, count: usize) {
        storage::set_with_fallback(&self.key.read_value(), &format!("{count} {}", self.draw.get_untracked()));
    }
}

pub fn by_hand(reveal: Reveal) -> AnyView {
    let Reveal { bench, revealed, .. } = reveal;
    let (given, draw) = (bench.value(STEP), Memo::new(move |_| bench.settings.with(scene_key)));
    let is_open = move || reveal.is_by_hand() && bench.host.in_sight.get();
    // A new draw has no step, and so begins at its first choice.
    let challenge = Memo::new(move |before: Option<&Option<_>>| match is_open() {
        true => {
            bench.scene.with(|scene| scene.challenge(given.get().unwrap_or(0)).or_else(|| scene.challenge(0)))
        }
        false => before.cloned().flatten(),
    });
    let (last, ruled_out) = (RwSignal::new(None::<Move>), RwSignal::new(Vec::new()));
    let slips = Slips { key: StoredValue::new(format!("slips-{}", reveal.title())), draw };
    Effect::new(move || {
        if reveal.work.read().settled.is_some() && slips.get() > 0 {
            slips.set(0);
        }
    });
    Effect::new(move || {
        if let Some(challenge) =
            challenge.get().filter(|challenge| is_open() && given.get() != Some(challenge.step))
        {
            glide_to(bench, challenge.step, 0.0);
        }
    });
    Effect::new(move || {
        draw.with(|_| ());
        if !revealed.get() {
            last.set(None);
            ruled_out.set(Vec::new());
        }
    });
    let choose = move |place: usize| {
        let Some(challenge) = challenge.get_untracked().filter(|_| !revealed.get_untracked()) else { return };
        let Some(chosen) = challenge.moves.get(place) else { return };
        last.set(Some(chosen.clone()));
        if !chosen.right {
            slips.set(slips.get() + usize::from(!ruled_out.read_untracked().contains(&place)));
            return ruled_out.write().push(place);
        }
        ruled_out.set(Vec::new());
        match bench.scene.get_untracked().challenge(challenge.step + 1) {
            Some(next) => glide_to(bench, next.step, GLIDE_MS),
            None => reveal.send(Event::Guess(slips.get().to_string())),
        }
    };
    bench.on_move.set_value(Some(Callback::new(choose)));
    // A button stays as the moves change, so that the keyboard keeps its place.
    let button = move |place: usize| {
        let name = move || Some(challenge.get()?.moves.get(place)?.name.clone());
        view! {
            <button class:wrong=move || ruled_out.read().contains(&place) on:click=move |_| choose(place)>
                <b>{Move::letter(place)}</b>
                " "
                {name}
            </button>
        }
    };
    let places = move || 0..challenge.get().map_or(0, |challenge| challenge.moves.len());
    let question = move || match challenge.get() {
        Some(challenge) => explained(&challenge.question).into_any(),
        None => {
            is_open().then_some("This search has no choice to make by hand. Try another draw.").into_any()
        }
    };
    let reply = move || {
        let Move { right, reply, .. } = last.get()?;
        let lead = right.then(|| Html::text("Your last move. "));
        Some(figure::reply(right, lead.into_iter().chain([Html(explained(&reply))])).0)
    };
    let is_due = Memo::new(move |was: Option<&bool>| was == Some(&true) || is_open() || revealed.get());
    deferred("by-hand", is_due.into(), move || {
        view! {
            <p class="turn" aria-live="polite" hidden=revealed>
                {question}
            </p>
            <div class="options moves" role="group" aria-label="Your move" hidden=revealed>
                <For each=places key=|place| *place children=button />
            </div>
            <div aria-live="polite" hidden=revealed>
                {reply}
            </div>
        }
        .into_any()
    })
}
