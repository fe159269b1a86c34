//! The card that holds the chart, its status and its buttons.

use super::controls::chart_controls;
use super::curves::Event;
use super::easel::easel;
use super::enlarge::enlarge_button;
use super::pins::off_axis_note;
use super::table::Table;
use super::text::explained;
use super::{Bench, Placed};
use crate::browser::canvas::SizedChart;
use crate::browser::display::Display;
use crate::browser::{self, pool, position};
use leptos::html::Div;
use leptos::prelude::*;
use voronoi_course::Guess;
use voronoi_experiments::Run;
use voronoi_experiments::settings::common::{ESTIMATOR, Estimator, Large, PINS};
use voronoi_experiments::settings::write;
use voronoi_scenes::chart::{Chart, Role, deeper, pins, plot, shallower};
use voronoi_scenes::labs::Edits;

#[component]
pub fn CurvePanel(bench: Bench) -> impl IntoView {
    let curves = bench.curves;
    let (tabled, setting) = (RwSignal::new(false), RwSignal::new(false));
    let finished = Memo::new(move |_| curves.is_finished());
    let title = Memo::new(move |_| {
        curves.chart.with(|chart| (chart.y_name.clone(), chart.rates, chart.channel.clone()))
    });
    let refusals = Memo::new(move |_| curves.read(|run| run.plan().refusals.clone()));
    let pinned = bench.value(PINS);
    let nothing_extra = move || pinned.read().is_empty() && curves.overlays.with(Vec::is_empty);
    let clear = move |_| {
        bench.edit(Edits::default().put_aside(PINS));
        curves.cleared.notify();
    };
    let download = move |_| {
        let settings = bench.settings.get_untracked();
        let others: Vec<Run> = untrack(|| curves.mine().into_iter().chain(curves.pinned()).collect());
        let csv = untrack(|| curves.read(|run| run.csv(&settings, &others)));
        browser::download(&format!("{}-curves.csv", settings.lab().key), &csv.into());
    };
    let move_scene = move |x: f64| {
        let (key, offset) =
            bench.settings.with_untracked(|settings| (settings.axis(), settings.axis_offset()));
        if untrack(|| bench.is_locked()) {
            return;
        }
        bench.set(key, &write(if offset == 0.0 { x } else { ((x + offset) * 100.0).round() / 100.0 }));
    };
    view! {
        <section class="curves" aria-label="Curves">
            <div class="heading">
                <h2>
                    {move || explained(&title.get().0)}
                    " "
                    <span class="channel">
                        {move || title.get().2}
                        <span class="hint">
                            {move || if title.get().1 { " · " } else { " · means, " }} "95% intervals"
                        </span>
                    </span>
                </h2>
                <div class="buttons">
                    <button hidden=finished on:click=move |_| curves.send(Event::PauseToggled)>
                        {move || if curves.paused.get() { "Resume" } else { "Pause" }}
                    </button>
                    <button
                        data-tip="Removes pinned and imported curves."
                        hidden=nothing_extra
                        on:click=clear
                    >
                        "Clear"
                    </button>
                    <button
                        data-tip="Keeps these curves, to compare with the next."
                        on:click=move |_| bench.act(pins::pin)
                    >
                        "Pin"
                    </button>
                    <button
                        class="settings"
                        aria-label="Chart settings"
                        aria-expanded=move || setting.get().to_string()
                        on:click=move |_| setting.update(|open| *open = !*open)
                    >
                        "Settings"
                    </button>
                    {enlarge_button(bench, Large::Chart)}
                </div>
            </div>
            {move || match tabled.get() {
                true => view! { <Table bench /> }.into_any(),
                false => chart_canvas(bench, Some(Callback::new(move_scene))),
            }}
            {move || setting.get().then(|| chart_controls(bench))}
            {off_axis_note(bench)}
            {move || {
                refusals
                    .get()
                    .into_iter()
                    .map(|refusal| view! { <p class="note">{refusal}</p> })
                    .collect_view()
            }}
            <Failure />
            <div class="buttons foot">
                <span id=bench.id("curves-status") role="status">
                    {move || curves.status().to_string()}
                </span>
                <progress
                    aria-label="Progress of the curves"
                    hidden=finished
                    value=move || curves.each(Run::progress).into_iter().fold(1.0, f64::min).to_string()
                ></progress>
                {depth_button(bench)}
                <button
                    aria-pressed=move || tabled.get().to_string()
                    on:click=move |_| tabled.update(|tabled| *tabled = !*tabled)
                >
                    "Table"
                </button>
                <button on:click=download>"Download CSV"</button>
            </div>
        </section>
    }
}

/// Turns importance sampling on, or goes back to counting.
fn depth_button(bench: Bench) -> impl IntoView {
    let estimator = bench.value(ESTIMATOR);
    let offered = Memo::new(move |_| {
        bench.settings.with(deeper).is_some() && !bench.is_locked() && bench.curves.chart.read().rates
    });
    let press = move |_| {
        bench.act(|settings| match settings.get(ESTIMATOR) {
            Estimator::Importance => Ok(shallower(settings)),
            _ => Ok(deeper(settings).unwrap_or_default()),
        });
    };
    view! {
        <button
            class="deeper"
            hidden=move || !offered.get()
            data-tip="Makes errors common and weighs them back, to reach rates that are too rare to count."
            on:click=press
        >
            {move || if estimator.get() == Estimator::Importance { "Just count" } else { "Go deeper" }}
        </button>
    }
}

/// Why the workers stopped, if they have, and a way to go on.
#[component]
pub fn Failure() -> impl IntoView {
    move || {
        pool::failure().map(|cause| {
            view! {
                <p class="failure" role="alert">
                    {cause}
                    " "
                    <button on:click=|_| pool::retry()>"Retry"</button>
                </p>
            }
        })
    }
}

/// A chart that fills its box. With `on_pick` it is a lab's, under a heading that names the channel: a band
/// marks where the picture stands on the axis, and a click picks the nearest simulated place.
pub fn chart_canvas(bench: Bench, on_pick: Option<Callback<f64>>) -> AnyView {
    let chart = Memo::new(move |before: Option<&Chart>| {
        if !bench.host.in_sight.get() {
            return before.cloned().unwrap_or_else(|| bench.settings.with(Chart::empty));
        }
        let mut chart = bench.curves.chart.get();
        if on_pick.is_some() {
            chart.channel.clear();
        }
        if let Some(Placed { kind: Guess::Rate { x, lowest }, at, .. }) = bench.guess.get() {
            chart.add_guess(x, lowest, at.map(|rate| rate.re));
        }
        chart
    });
    let node = NodeRef::<Div>::new();
    let size = browser::use_size(node);
    let summary = Signal::derive(move || chart.with(Chart::summary));
    let painted = easel(bench, size, summary, move |size| SizedChart { chart: chart.get(), size });
    let pick = move |event: web_sys::MouseEvent| {
        let (chart, magnification) = (chart.get_untracked(), untrack(|| Display::now().magnification));
        let pixel =
            node.get_untracked().map(|node| position(&event, &node) / magnification).unwrap_or_default();
        let frame = plot::frame(&chart, size.get_untracked() / magnification);
        let (x, height) = (frame.world(pixel).re, frame.world(frame.rect.clamp(pixel)).im);
        if chart.lowest.is_some() && bench.move_guess(10f64.powf(height).into()) {
            return;
        }
        let live =
            chart.series.iter().filter(|series| series.role == Role::Live).flat_map(|series| &series.marks);
        let nearest = live.map(|mark| mark.x).min_by(|a, b| (a - x).abs().total_cmp(&(b - x).abs()));
        if let (Some(nearest), Some(on_pick)) = (nearest, on_pick) {
            on_pick.run(nearest);
        }
    };
    // The band lies over the canvas, so that a slider moves it without drawing the chart again.
    let band = move || {
        let magnification = Display::now().magnification;
        let frame = chart.with(|chart| plot::frame(chart, size.get() / magnification));
        let here = bench.settings.with(|settings| settings.place_on_axis());
        let (left, rect) = (frame.pixel(here.into()).x, frame.rect);
        if on_pick.is_none() || !(rect.low.x..=rect.high.x).contains(&left) {
            return "display: none".into();
        }
        let [left, top, height] = [left, rect.low.y, rect.size().height].map(|length| length * magnification);
        format!("translate: {left:.1}px {top:.1}px; height: {height:.1}px")
    };
    view! {
        <div class="surface chart" node_ref=node on:click=pick>
            {painted}
            <div class="band" style=band></div>
        </div>
    }
    .into_any()
}
