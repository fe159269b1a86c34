//! Controls, made from the lab's parameter table.

use super::Bench;
use super::actions::actions;
use super::draws::Draws;
use super::pins::pin_list;
use super::stage::stages;
use crate::browser;
use leptos::prelude::*;
use voronoi_experiments::Settings;
use voronoi_experiments::settings::common::{DETECTORS, DOCK, DRAW, SEED};
use voronoi_experiments::settings::constellations::POINT_SET;
use voronoi_experiments::settings::{Affects, Choice, CurveSpec, Kind, Param, Place, write_curves};
use voronoi_scenes::labs::{Control, Edits, Spot};

/// Whether a row belongs with the chart.
fn is_for_chart(param: &Param) -> bool {
    param.place == Place::More
        && (matches!(param.affects, Affects::Curves | Affects::View) || param.key == SEED.name())
}

fn rows(bench: Bench, wanted: impl Fn(&Param) -> bool) -> AnyView {
    bench
        .ui
        .lab
        .params()
        .filter(|param| wanted(param))
        .map(|param| row(bench, param, false))
        .collect_view()
        .into_any()
}

/// The keys of the controls that stay with the large view.
pub fn docked(bench: Bench) -> Vec<String> {
    let usual = || bench.ui.dock.iter().map(|key| key.to_string()).collect();
    bench
        .settings
        .with(|settings| settings.get(DOCK))
        .map_or_else(usual, |keys| keys.split(',').map(String::from).collect())
}

fn is_docked(bench: Bench, key: &'static str) -> Memo<bool> {
    Memo::new(move |_| docked(bench).iter().any(|docked| docked == key))
}

/// The card of all the lab's controls, or of the `chosen` keys if there is such a list.
#[component]
pub fn Controls(bench: Bench, chosen: Memo<Option<Vec<&'static str>>>) -> impl IntoView {
    let content = move || match chosen.get() {
        Some(keys) => chosen_controls(bench, &keys),
        None => all_controls(bench),
    };
    view! {
        <fieldset
            class="controls card"
            class:chosen=move || chosen.with(Option::is_some)
            aria-label="Controls"
            disabled=move || bench.is_locked()
        >
            {content}
        </fieldset>
    }
}

fn all_controls(bench: Bench) -> AnyView {
    let folded = rows(bench, |param| param.place == Place::More && !is_for_chart(param));
    view! {
        {rows(bench, |param| param.place == Place::Main)}
        <div class="control" class:docked=is_docked(bench, DRAW.name())>
            <Draws bench />
        </div>
        <details>
            <summary>"More"</summary>
            <div class="folded">{folded}</div>
        </details>
    }
    .into_any()
}

/// What the chart shows, and how long it is simulated for.
pub fn chart_controls(bench: Bench) -> AnyView {
    view! {
        <fieldset class="controls" aria-label="Chart settings" disabled=move || bench.is_locked()>
            {pin_list(bench)}
            {rows(bench, is_for_chart)}
            <button on:click=move |_| {
                bench.edit(Edits::default().set(SEED, browser::fresh_number()))
            }>"Fresh seed"</button>
        </fieldset>
    }
    .into_any()
}

/// The controls of these keys. `draw` stands for the buttons that draw again, and `seed` for the first alone.
pub fn chosen_controls(bench: Bench, keys: &[&str]) -> AnyView {
    let params = Control::rows(bench.ui.lab, keys);
    let without_hunts = !keys.contains(&DRAW.name());
    (
        params.map(|param| row(bench, param, true)).collect_view(),
        actions(bench, true, |action| keys.contains(&action.key)),
        (!without_hunts || keys.contains(&SEED.name())).then(|| view! { <Draws bench without_hunts /> }),
    )
        .into_any()
}

/// A control's name, which explains it.
fn name(param: &'static Param) -> impl IntoView {
    view! {
        <span class="term" data-tip=param.help.replace('`', "")>
            {param.label}
        </span>
    }
}

/// A row's value as text, which wakes its readers only when it changes.
fn text(bench: Bench, param: &'static Param) -> Memo<String> {
    Memo::new(move |_| bench.settings.with(|settings| settings.in_force(param).into_owned()))
}

/// A parameter's control. Unless it is `always` shown, it hides while it has no effect.
fn row(bench: Bench, param: &'static Param, always: bool) -> impl IntoView {
    let matters = Memo::new(move |_| always || bench.matters(param.key));
    let control = match Control::of(param) {
        Control::Menu => menu(bench, param),
        Control::Buttons => buttons(bench, param),
        Control::Slider(ends) => slider(bench, param, ends),
        Control::Typed => view! { <label>{name(param)}{typed(bench, param)}</label> }.into_any(),
    };
    view! {
        <div
            class="control"
            class:narrow=param.narrow
            class:docked=is_docked(bench, param.key)
            hidden=move || !matters.get()
        >
            {control}
            {actions(bench, false, |action| !always && action.under == param.key)}
            {(bench.host.alone && !always)
                .then(|| stages(
                    bench,
                    move |spot| matches!(spot, Spot::Control(key, _) if key == param.key),
                ))}
        </div>
    }
}

/// A box to type the value in. What is refused stays there, to be corrected.
fn typed(bench: Bench, param: &'static Param) -> AnyView {
    let exact = text(bench, param);
    let value = move || Control::text(param, exact.get());
    let label = format!("{}, typed", param.label);
    let placeholder = match param.kind {
        Kind::Count(..) => "automatic",
        Kind::Bits(_) => "such as 1011",
        _ => "",
    };
    view! {
        <input
            type="text"
            aria-label=label
            placeholder=placeholder
            spellcheck="false"
            prop:value=value
            on:change=move |event| bench.act(|now| Edits::typed(now, param, &event_target_value(&event)))
        />
    }
    .into_any()
}

fn slider(bench: Bench, param: &'static Param, [least, most, step]: [f64; 3]) -> AnyView {
    let value = text(bench, param);
    let doubles = matches!(param.kind, Kind::PowerOfTwo(_));
    let position = move || Control::place(param, &value.read()).unwrap_or(least).to_string();
    let moved = move |event| {
        let position: f64 = event_target_value(&event).parse().unwrap_or(least);
        bench.set(param, &if doubles { 2f64.powi(position as i32) } else { position }.to_string());
    };
    let id = bench.id(&format!("slider-{}", param.key));
    view! {
        <div class="reading">
            <label for=id.clone()>{name(param)}</label>
            {typed(bench, param)}
            <span>{param.display("")}</span>
        </div>
        <input
            type="range"
            id=id
            name=param.key
            min=least.to_string()
            max=most.to_string()
            step=step.to_string()
            prop:value=position
            aria-valuetext=move || param.display(&value.get())
            on:input=moved
        />
    }
    .into_any()
}

/// Why `choice` cannot be picked with the other settings as they are.
fn objection(settings: &Settings, param: &Param, choice: &str) -> Option<String> {
    if Control::lists_detectors(param) {
        return (settings.lab().experiment)(settings, choice).err();
    }
    // What conflicts with a constellation gives way to it, and to try each one would build its cells.
    if param.key == POINT_SET.name() {
        return None;
    }
    let mut tried = settings.clone();
    param.clears.iter().for_each(|key| tried.clear(key));
    tried.set(param.key, choice).ok()?;
    tried.check().err().filter(|conflict| conflict.key == param.key).map(|conflict| conflict.reason)
}

/// Whether a choice is picked, and why it cannot be if it is not.
fn standing(bench: Bench, param: &'static Param, choice: &'static str) -> (Memo<bool>, Memo<Option<String>>) {
    let picked = Memo::new(move |_| Control::is_picked(&bench.settings.read(), param, choice));
    let key = Memo::new(move |_| bench.settings.with(voronoi_experiments::Plan::key));
    let barred = Memo::new(move |_| {
        key.with(|_| ());
        (!picked.get())
            .then(|| bench.settings.with_untracked(|settings| objection(settings, param, choice)))
            .flatten()
    });
    (picked, barred)
}

fn label(bench: Bench, param: &'static Param, choice: Choice) -> Memo<Option<&'static str>> {
    Memo::new(move |_| Control::label(&bench.settings.read(), param, choice))
}

fn menu(bench: Bench, param: &'static Param) -> AnyView {
    let option = move |&(choice, usual): &Choice| {
        let (picked, barred) = standing(bench, param, choice);
        let named = label(bench, param, (choice, usual));
        view! {
            <option
                value=choice
                hidden=move || named.get().is_none()
                prop:selected=picked
                disabled=move || barred.get().is_some()
                title=barred
            >
                {move || named.get().unwrap_or(usual)}
            </option>
        }
    };
    view! {
        <label>
            {name(param)}
            <select name=param.key on:change=move |event| bench.set(param, &event_target_value(&event))>
                {param.choices().iter().map(option).collect_view()}
            </select>
        </label>
    }
    .into_any()
}

fn buttons(bench: Bench, param: &'static Param) -> AnyView {
    let several = matches!(param.kind, Kind::Curves(_));
    let button = move |&(choice, usual): &Choice| {
        let (picked, barred) = standing(bench, param, choice);
        let named = label(bench, param, (choice, usual));
        let press = move |_| if several { toggle_curve(bench, choice) } else { bench.set(param, choice) };
        view! {
            <button
                hidden=move || named.get().is_none() && !picked.get()
                aria-pressed=move || picked.get().to_string()
                disabled=move || barred.get().is_some()
                title=barred
                on:click=press
            >
                {move || named.get().unwrap_or(usual)}
            </button>
        }
    };
    view! {
        <div class="choices" role="group" aria-label=param.label>
            {name(param)}
            <div class=if several {
                "chips"
            } else {
                "segments"
            }>{param.choices().iter().map(button).collect_view()}</div>
        </div>
    }
    .into_any()
}

fn toggle_curve(bench: Bench, detector: &str) {
    let mut curves = bench.settings.with_untracked(Settings::curves);
    let before = curves.len();
    curves.retain(|curve| curve.detector != detector);
    if curves.len() == before {
        curves.push(CurveSpec { detector: detector.into(), own: Vec::new() });
    }
    match curves.is_empty() {
        true => bench.say("The chart needs at least one curve."),
        false => bench.edit(Edits::default().set(DETECTORS, write_curves(&curves))),
    }
}
