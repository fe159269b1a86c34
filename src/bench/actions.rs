//! A lab's own buttons and menus.

use super::Bench;
use leptos::prelude::*;
use std::time::Duration;
use voronoi_experiments::{Plan, Settings};
use voronoi_scenes::labs::{Act, Action, Edits};

const FRAME: Duration = Duration::from_millis(25);

/// The actions that `wanted` accepts, in one row. Unless they are `always` shown, they hide while
/// they have no use.
pub fn actions(bench: Bench, always: bool, wanted: impl Fn(&Action) -> bool) -> Option<AnyView> {
    let chosen: Vec<&'static Action> = bench.ui.actions.iter().filter(|action| wanted(action)).collect();
    let key = chosen.first()?.key;
    let one = |action: &'static Action| match action.act {
        Act::Press(press) => view! {
            <button data-tip=action.help on:click=move |_| bench.act(press)>
                {action.label}
            </button>
        }
        .into_any(),
        Act::Menu(names, pick) => menu(bench, action, names(), pick),
        Act::Animate(frames) => animation(bench, action, frames),
    };
    Some(
        view! {
            <div class="buttons draws" hidden=move || !always && !bench.matters(key)>
                {chosen.into_iter().map(one).collect_view()}
            </div>
        }
        .into_any(),
    )
}

fn menu(
    bench: Bench,
    action: &'static Action,
    names: Vec<&'static str>,
    pick: fn(usize) -> Edits,
) -> AnyView {
    let change = move |event| {
        let select = event_target::<web_sys::HtmlSelectElement>(&event);
        if let Ok(place) = usize::try_from(select.selected_index() - 1) {
            bench.edit(pick(place));
        }
        select.set_selected_index(0);
    };
    view! {
        <select name=action.key aria-label=action.label data-tip=action.help on:change=change>
            <option>{action.label}</option>
            {names.into_iter().map(|name| view! { <option>{name}</option> }).collect_view()}
        </select>
    }
    .into_any()
}

/// It runs until its frames end, or the user presses it again or changes the experiment.
fn animation(
    bench: Bench,
    action: &'static Action,
    begin: fn(&Settings) -> Box<dyn Iterator<Item = Edits>>,
) -> AnyView {
    let running = RwSignal::new(false);
    Effect::new(move || {
        if !running.get() || !bench.host.in_sight.get() {
            return;
        }
        let key = move || bench.settings.try_with_untracked(Plan::key);
        let state = std::cell::RefCell::new((bench.settings.with_untracked(begin), key()));
        let advance = move || {
            let (frames, left_at) = &mut *state.borrow_mut();
            match (*left_at == key()).then(|| frames.next()).flatten() {
                Some(edits) => bench.edit(edits),
                None => _ = running.try_set(false),
            }
            *left_at = key();
        };
        if let Ok(timer) = set_interval_with_handle(advance, FRAME) {
            on_cleanup(move || timer.clear());
        }
    });
    view! {
        <button
            class="primary"
            data-tip=action.help
            on:click=move |_| running.update(|running| *running = !*running)
        >
            {move || if running.get() { "Stop" } else { action.label }}
        </button>
    }
    .into_any()
}
