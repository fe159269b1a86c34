//! Plays, steps and scrubs the search.

use super::Bench;
use super::text::explained;
use leptos::prelude::*;
use std::time::Duration;
use voronoi_experiments::settings::common::STEP;
use voronoi_scenes::labs::Edits;
use voronoi_scenes::words;

/// A whole search plays in about this long, within the limits on one frame's time.
const PLAY_MS: f64 = 25_000.0;
const FRAME_MS: [f64; 2] = [70.0, 900.0];
/// A glide takes this share of a step's time, and rests for the remainder. After a press it takes so long.
const GLIDING: f64 = 0.7;
const PRESS_MS: f64 = 350.0;

fn place(bench: Bench) -> (usize, usize) {
    bench.look(|scene, look| (look.step, scene.steps()))
}

fn go_to(bench: Bench, step: usize) {
    let step = Some(step).filter(|&step| step < untrack(|| place(bench).1));
    bench.edit(Edits::clearing(bench.ui.steered.iter().copied()).set(STEP, step));
}

/// The same, and the pictures glide there if it is the very next step.
pub(super) fn glide_to(bench: Bench, step: usize, length_ms: f64) {
    let is_next = untrack(|| place(bench).0) + 1 == step;
    go_to(bench, step);
    if is_next && length_ms > 0.0 {
        bench.glide(length_ms);
    }
}

/// Pauses, and moves by `steps`. Forwards from the end starts again.
pub fn step_by(bench: Bench, steps: isize) {
    bench.playing.set(false);
    let (step, last) = untrack(|| place(bench));
    glide_to(bench, if step == last && steps > 0 { 0 } else { step.saturating_add_signed(steps) }, PRESS_MS);
}

pub fn toggle(bench: Bench) {
    let (playing, (step, last)) = (bench.playing.get_untracked(), untrack(|| place(bench)));
    if !playing && step == last {
        go_to(bench, 0);
    }
    bench.playing.set(!playing);
}

#[component]
pub fn Player(bench: Bench, #[prop(optional)] children: Option<Children>) -> impl IntoView {
    let playing = bench.playing;
    let place = Memo::new(move |_| place(bench));
    Effect::new(move || {
        let wanted_ms = PLAY_MS / place.get_untracked().1.max(1) as f64;
        let frame_ms = wanted_ms.clamp(FRAME_MS[0], FRAME_MS[1]);
        let advance = move || {
            let Some((step, last)) = place.try_get_untracked() else { return };
            let next = step + ((frame_ms / wanted_ms) as usize).max(1);
            glide_to(bench, next, GLIDING * frame_ms);
            if next >= last {
                playing.set(false);
            }
        };
        if let Some(Ok(timer)) = (playing.get() && bench.host.in_sight.get())
            .then(|| set_interval_with_handle(advance, Duration::from_millis(frame_ms as u64)))
        {
            on_cleanup(move || timer.clear());
        }
    });
    let jump = move |step| {
        playing.set(false);
        go_to(bench, step);
    };
    let sentence = Memo::new(move |_| bench.look(|scene, look| scene.sentence(look)));
    view! {
        <p
            id=bench.id("sentence")
            class="sentence"
            aria-live=move || if playing.get() { "off" } else { "polite" }
        >
            {move || explained(&sentence.get())}
        </p>
        <div class="player buttons">
            <button on:click=move |_| jump(0)>"Restart"</button>
            <button aria-label="Step back" on:click=move |_| step_by(bench, -1)>
                "◀"
            </button>
            <button class="primary" on:click=move |_| toggle(bench)>
                {move || if playing.get() { "Pause" } else { "Play" }}
            </button>
            <button aria-label="Step forward" on:click=move |_| step_by(bench, 1)>
                "▶"
            </button>
            <input
                type="range"
                name="step"
                aria-label="Step of the search"
                min="0"
                max=move || place.get().1.to_string()
                prop:value=move || place.get().0.to_string()
                on:input=move |event| jump(event_target_value(&event).parse().unwrap_or(0))
            />
            <span>
                {move || {
                    format!(
                        "{} of {}",
                        words::count(place.get().0 as u64),
                        words::count(place.get().1 as u64),
                    )
                }}
            </span>
            {children.map(|buttons| buttons())}
        </div>
    }
}

/// Two buttons that step from 1 to `last`, for a figure whose text does the telling.
#[component]
pub fn Stepper(bench: Bench, last: usize) -> impl IntoView {
    let given = bench.value(STEP);
    let step = move || given.get().unwrap_or(last).min(last);
    let back = move |_| bench.edit(Edits::default().set(STEP, Some(step() - 1)));
    let next = move |_| _ = step_towards(bench, last);
    view! {
        <button disabled=move || step() <= 1 on:click=back>
            "◀ Back"
        </button>
        <button class="primary" disabled=move || step() == last on:click=next>
            "Next ▶"
        </button>
        <span aria-live="polite">{move || format!("{} of {last}", step())}</span>
    }
}

/// Takes a stepper's next step, and says whether it had one.
pub fn step_towards(bench: Bench, last: usize) -> bool {
    let Some(step) = bench.settings.read_untracked().get(STEP).filter(|&step| step < last) else {
        return false;
    };
    bench.edit(Edits::default().set(STEP, Some(step + 1)));
    bench.glide(2.0 * PRESS_MS);
    true
}
