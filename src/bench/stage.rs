//! One picture of a scene on a canvas.

use super::easel::easel;
use super::enlarge::enlarge_button;
use super::surface::{GUESS, Surface};
use super::text::explained;
use super::{Bench, Placed};
use leptos::prelude::*;
use voronoi_course::Guess;
use voronoi_course::figure::room::Room;
use voronoi_experiments::settings::common::Large;
use voronoi_scenes::drawing::{Layer, Pen, Size};
use voronoi_scenes::labs::{Look, Panel, Pick, Spot};

/// The scene's pictures that stand in the `wanted` spots, each under its title.
pub fn stages(bench: Bench, wanted: impl Fn(Spot) -> bool + Send + Sync + 'static) -> AnyView {
    let panels = Memo::new(move |_| bench.scene.with(|scene| scene.panels()));
    let chosen = move || {
        let all = panels.get().into_iter().enumerate();
        all.filter(|(_, panel)| wanted(panel.spot)).collect::<Vec<_>>()
    };
    // A canvas is costly to make, so it stays when another kind of picture takes its place.
    let stage = move |(index, first): (usize, Panel)| {
        let own =
            move || panels.read().get(index).filter(|panel| panel.spot.view() == first.spot.view()).cloned();
        titled(bench, index, Memo::new(move |_| own().unwrap_or(first)))
    };
    let key = |(index, panel): &(usize, Panel)| (*index, panel.spot.view().map(Large::name));
    view! { <For each=chosen key children=stage /> }.into_any()
}

fn titled(bench: Bench, index: usize, panel: Memo<Panel>) -> impl IntoView {
    let zoomable = Memo::new(move |_| panel.get().spot == Spot::Main { zoomable: true });
    let (surface, spot) = (Surface::new(bench, zoomable.into()), panel.get_untracked().spot);
    let place = |spot| match spot {
        Spot::Main { .. } => ("stage main", 240),
        Spot::Under(_, height) => ("stage under", height),
        Spot::Side(_, height) => ("stage side", height),
        Spot::Control(_, height) => ("stage strip", height),
    };
    let summary = move || {
        format!("{}. {}", panel.get().title, bench.look(|scene, look| scene.sentence(look)).replace("**", ""))
    };
    let hint =
        |hint: &'static str| (!hint.is_empty()).then(|| view! { <span class="hint">" · " {hint}</span> });
    view! {
        <div class=place(spot).0 style=move || format!("--height: {}", place(panel.get().spot).1)>
            <div class="heading">
                <h2>{move || explained(panel.get().title)} {move || hint(panel.get().hint)}</h2>
                {matches!(spot, Spot::Main { .. }).then(|| surface.view_buttons())}
                {spot.view().map(|view| enlarge_button(bench, view))}
            </div>
            {painted(bench, surface, Pick::Place(index), false, Signal::derive(summary))}
        </div>
    }
}

/// A picture with no title, for a figure. It has its size before its scene is built. The `first`
/// takes a guess. `room` is told whether the scene's picture is square.
pub fn figure_stage(
    bench: Bench,
    pick: Pick,
    first: bool,
    description: Signal<String>,
    room: impl Fn(bool) -> Room + Send + Sync + 'static,
) -> AnyView {
    let is_square = Memo::new(move |was: Option<&bool>| match bench.host.in_sight.get() {
        true => pick.is_square(&**bench.scene.read()),
        false => was == Some(&true),
    });
    let room = Memo::new(move |_| room(is_square.get()));
    view! {
        <div class=move || room.get().class() style=move || room.get().style()>
            {painted(bench, Surface::new(bench, (pick == Pick::Place(0)).into()), pick, first, description)}
        </div>
    }
    .into_any()
}

fn painted(
    bench: Bench,
    surface: Surface,
    pick: Pick,
    takes_guess: bool,
    description: Signal<String>,
) -> AnyView {
    let draw = move |size: Size| {
        let (guess, layers) = (bench.guess.get(), bench.layers.get());
        let is_by_hand = matches!(guess, Some(Placed { kind: Guess::Search, open: true, .. }));
        let mut pen = Pen::new(size).showing(if is_by_hand { layers.with(Layer::Moves) } else { layers });
        let is_main = matches!(pick, Pick::Place(0) | Pick::Standing(Large::Main));
        let regions = is_main.then(|| bench.regions()).flatten();
        bench.see(|scene, look| {
            pick.draw(scene, Look { regions: regions.as_deref(), ..look }, &mut pen);
            match guess.filter(|_| takes_guess) {
                Some(Placed { kind: Guess::Point(_), at: Some(at), open }) => pen.guess(GUESS, at, open),
                Some(Placed { kind: Guess::Slider(key), at: Some(value), .. }) if pen.go_home() => {
                    scene.draw_guess(key, value.re, &mut pen)
                }
                _ => {}
            }
        });
        let picture = pen.finish();
        if is_main && bench.traces.read().is_some() {
            bench.view.set(picture.home.map(|frame| frame.bounds()));
        }
        surface.handles.set(if bench.is_locked() { Vec::new() } else { picture.handles.clone() });
        picture
    };
    let cancel = move |_| surface.cancel();
    let ids = Memo::new(move |_| {
        surface.handles.with(|handles| handles.iter().map(|handle| handle.id).collect::<Vec<_>>())
    });
    view! {
        <div
            class="surface"
            class:zoomable=surface.zoomable
            class:turnable=move || surface.is_turnable()
            node_ref=surface.node
            on:wheel=move |event| surface.wheel(event)
            on:pointerdown=move |event| surface.press(event)
            on:pointermove=move |event| surface.follow(event)
            on:pointerup=move |_| surface.release()
            on:pointercancel=cancel
            on:lostpointercapture=cancel
        >
            {easel(bench, surface.size, description, draw)}
            <For each=move || ids.get() key=|id| *id children=move |id| surface.button(id) />
        </div>
    }
    .into_any()
}
