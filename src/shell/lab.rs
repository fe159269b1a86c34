//! One lab's page: controls on the left, the picture in the middle, the curves on the right.

use super::controls::Controls;
use super::player::Player;
use super::sheet::Sheets;
use super::stage::stages;
use super::state::scene_key;
use super::{State, import, keys};
use crate::curves::{CurvePanel, Curves};
use crate::labs::{Look, Row, Scene, Spot, Tone};
use crate::lessons::{self, LessonCard};
use leptos::prelude::*;
use std::sync::Arc;
use std::time::Duration;

/// What the parts of a lab's page share.
#[derive(Clone, Copy)]
pub struct Bench {
    pub state: State,
    pub scene: Memo<Arc<dyn Scene>>,
    pub curves: Curves,
}

impl Bench {
    pub fn get() -> Self {
        expect_context()
    }

    /// Looks at the scene as the settings now say.
    pub fn look<T>(self, read: impl FnOnce(&dyn Scene, Look) -> T) -> T {
        let scene = self.scene.get();
        self.state.settings.with(|settings| read(&*scene, Look::new(settings, &*scene)))
    }
}

/// The scene for the settings. A long search goes on between frames.
fn scene(state: State) -> Memo<Arc<dyn Scene>> {
    let key = Memo::new(move |_| state.settings.with(scene_key));
    let (further, arrived) = (StoredValue::new(None::<(String, Box<dyn Scene>)>), Trigger::new());
    let build = move |_: Option<&Arc<dyn Scene>>| {
        arrived.track();
        match (further.try_update_value(Option::take).flatten(), key.get()) {
            (Some((its_key, scene)), key) if its_key == key => scene.into(),
            _ => untrack(|| state.settings.with(state.page().scene).into()),
        }
    };
    let scene = Memo::new_with_compare(build, |_, _| true);
    Effect::new(move || {
        let (current, key) = (scene.get(), key.get());
        let go_on = move || {
            if let Some(next) = current.further() {
                further.set_value(Some((key, next)));
                arrived.notify();
            }
        };
        if let Ok(timer) = set_timeout_with_handle(go_on, Duration::ZERO) {
            on_cleanup(move || timer.clear());
        }
    });
    scene
}

#[component]
pub fn LabPage() -> impl IntoView {
    let state = State::get();
    let page = state.page();
    document().set_title(&format!("{} · Voronoi Lab", page.title));
    let scene = scene(state);
    let (only, lesson) = (state.value("only"), state.value("lesson"));
    let bench = Bench {
        state,
        scene,
        curves: Curves::new(state.settings.into(), Signal::derive(move || only.get() != "scene")),
    };
    provide_context(bench);
    keys::listen(bench);
    import::listen(bench);

    view! {
        <main>
            <div class="lab">
                <div class="intro">
                    <div class="heading">
                        <h1>{page.title}</h1>
                        <button hidden=move || !lesson.get().is_empty() on:click=move |_| lessons::open(state, page.lab, 1)>"Lesson"</button>
                    </div>
                    <p hidden=move || !lesson.get().is_empty()>{page.question}</p>
                </div>
                <section class="picture card" aria-label="Picture">
                    {stages(|spot| matches!(spot, Spot::Main { .. } | Spot::Under(_)))}
                    <Player />
                </section>
                <div class="left" tabindex="0" role="group" aria-label="Controls and result">
                    <LessonCard />
                    <Controls />
                    <Outcome />
                </div>
                <div class="right">
                    {stages(|spot| matches!(spot, Spot::Side(_)))}
                    <CurvePanel curves=bench.curves />
                </div>
            </div>
            <details class="maths card">
                <summary>"The maths, and the paper"</summary>
                <div tabindex="0" inner_html=page.maths></div>
            </details>
            <Sheets />
        </main>
    }
}

#[component]
fn Outcome() -> impl IntoView {
    let scene = Bench::get().scene;
    let row = |Row { label, value, tone }| {
        let class = match tone {
            Tone::Plain => "",
            Tone::Best => "best",
            Tone::Good => "good",
            Tone::Bad => "bad",
        };
        view! { <div><dt>{label}</dt><dd class=class>{value}</dd></div> }
    };
    view! {
        <section id="result" class="card">
            <h2>"Result"</h2>
            <dl>{move || scene.with(|scene| scene.result()).into_iter().map(row).collect_view()}</dl>
            {move || scene.with(|scene| scene.note()).map(|note| view! { <p class="note">{note}</p> })}
        </section>
    }
}
