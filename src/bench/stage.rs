//! One picture of a scene on a canvas.

use super::easel::easel;
use super::enlarge::enlarge_button;
use super::surface::{GUESS, Surface};
use super::text::explained;
use super::{Bench, Placed};
use leptos::prelude::*;
use voronoi_course::Guess;
use voronoi_detectors::C64;
use voronoi_experiments::settings::common::Large;
use voronoi_scenes::drawing::{Layer, Pen};
use voronoi_scenes::labs::{Panel, Pick, Spot};

/// The scene's pictures that stand in the `wanted` spots, each under its title.
pub fn stages(bench: Bench, wanted: impl Fn(Spot) -> bool + Send + Sync + 'static) -> AnyView {
    let panels = move || bench.scene.with(|scene| scene.panels()).into_iter().enumerate();
    let chosen = Memo::new(move |_| panels().filter(|(_, panel)| wanted(panel.spot)).collect::<Vec<_>>());
    (move || chosen.get().into_iter().map(|(index, panel)| titled(bench, index, panel)).collect_view())
        .into_any()
}

fn titled(bench: Bench, index: usize, panel: Panel) -> impl IntoView {
    let surface = Surface::new(bench, panel.spot == Spot::Main { zoomable: true });
    let (class, height) = match panel.spot {
        Spot::Main { .. } => ("stage main", 240),
        Spot::Under(_, height) => ("stage under", height),
        Spot::Side(_, height) => ("stage side", height),
        Spot::Control(_, height) => ("stage strip", height),
    };
    let summary = move || {
        format!("{}. {}", panel.title, bench.look(|scene, look| scene.sentence(look)).replace("**", ""))
    };
    view! {
        <div class=class style=format!("--height: {height}")>
            <div class="heading">
                <h2>
                    {explained(panel.title)}
                    {(!panel.hint.is_empty())
                        .then(|| view! { <span class="hint">" · " {panel.hint}</span> })}
                </h2>
                {surface.zoomable.then(|| surface.zoom_buttons())}
                {panel.spot.view().map(|view| enlarge_button(bench, view))}
            </div>
            {painted(bench, surface, Pick::Place(index), false, Signal::derive(summary))}
        </div>
    }
}

/// A picture with no title, for a figure. It has its size before its scene is built. The `first`
/// takes a guess.
pub fn figure_stage(bench: Bench, pick: Pick, first: bool, description: Signal<String>) -> AnyView {
    let class = match pick {
        Pick::Sketch(name) => format!("stage sketch {name}"),
        Pick::Standing(view) if view != Large::Main => format!("stage {}", view.name()),
        Pick::Place(1..) => "stage side".into(),
        _ => "stage main".into(),
    };
    // A picture that can be zoomed has one scale on both axes, and so has no use for a wide box.
    let is_square = Memo::new(move |was: Option<&bool>| match bench.host.in_sight.get() {
        true => {
            pick == Pick::Standing(Large::Main)
                && bench.scene.read().panels()[0].spot == Spot::Main { zoomable: true }
        }
        false => was == Some(&true),
    });
    view! {
        <div class=class class:square=is_square>
            {painted(bench, Surface::new(bench, pick == Pick::Place(0)), pick, first, description)}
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
    let draw = move |size: C64| {
        let (guess, layers) = (bench.guess.get(), bench.layers.get());
        let is_by_hand = matches!(guess, Some(Placed { kind: Guess::Search, open: true, .. }));
        let mut pen = Pen::new(size).showing(if is_by_hand { layers.with(Layer::Moves) } else { layers });
        bench.see(|scene, look| {
            pick.draw(scene, look, &mut pen);
            match guess.filter(|_| takes_guess) {
                Some(Placed { kind: Guess::Point(_), at: Some(at), open }) => pen.guess(GUESS, at, open),
                Some(Placed { kind: Guess::Slider(key), at: Some(value), .. }) if pen.go_home() => {
                    scene.draw_guess(key, value.re, &mut pen)
                }
                _ => {}
            }
        });
        let picture = pen.finish();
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
            class:turnable=move || surface.handles.read().iter().any(|handle| handle.anywhere)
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
