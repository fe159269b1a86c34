//! One lab's page: controls on the left, the picture in the middle, the curves on the right.

mod export;
mod files;
mod import;
mod keys;
mod lesson;

use super::frame::Sheets;
use super::site::{Route, Sheet, Site};
use crate::bench::player::Player;
use crate::bench::{Bench, Controls, CurvePanel, Host, Outcome, stages};
use files::{FileCards, Files};
use leptos::prelude::*;
use lesson::{Lesson, LessonCard};
use voronoi_experiments::Settings;
use voronoi_experiments::settings::common::{LESSON, ONLY, Only};
use voronoi_scenes::labs::Spot;

/// A bench that follows the address bar, and writes to it.
fn addressed_bench(site: Site, settings: Settings) -> Bench {
    let lab = settings.lab().key;
    let needs_curves = Memo::new(move |_| {
        site.route.with(|route| route.settings().is_some_and(|settings| settings.get(ONLY) != Only::Scene))
    });
    let bench = Bench::new(
        settings,
        Host { notices: site.notices, in_sight: true.into(), needs_curves: needs_curves.into(), alone: true },
    );
    Effect::new(move || {
        site.arrivals.track();
        if let Route::Lab(settings) = site.route.get_untracked()
            && settings.lab().key == lab
        {
            bench.playing.set(false);
            bench.show(settings);
        }
    });
    Effect::watch(move || bench.settings.get(), move |settings, _, _| site.record(settings.clone()), false);
    bench
}

#[component]
pub fn LabPage(site: Site, settings: Settings) -> impl IntoView {
    let bench = addressed_bench(site, settings);
    let (page, lesson, step) = (bench.page, Lesson::new(site, bench), bench.value(LESSON));
    document().set_title(&format!("{} · Voronoi Lab", page.title));
    keys::listen(site, bench, lesson);
    let files = Files::new(bench);
    import::listen(site, files);
    let own = Callback::new(move |sheet| match sheet {
        Sheet::Export => view! { <export::Export bench /> }.into_any(),
        Sheet::Import => view! { <import::Import site bench files /> }.into_any(),
        _ => view! { <keys::Keys /> }.into_any(),
    });
    view! {
        <main>
            <div class="lab">
                <div class="intro">
                    <div class="heading">
                        <h1>{page.title}</h1>
                        <button hidden=move || step.get().is_some() on:click=move |_| lesson.open(1)>"Lesson"</button>
                    </div>
                    <p hidden=move || step.get().is_some()>{page.question}</p>
                </div>
                <section class="picture card" aria-label="Picture">
                    {stages(bench, |spot| matches!(spot, Spot::Main { .. } | Spot::Under(_)))}
                    <Player bench />
                </section>
                <div class="left" tabindex="0" role="group" aria-label="Controls and result">
                    <LessonCard lesson />
                    <Controls bench chosen=lesson.controls() />
                    <Outcome bench />
                </div>
                <div class="right">
                    {stages(bench, |spot| matches!(spot, Spot::Side(_)))}
                    <CurvePanel bench />
                    <FileCards files />
                </div>
            </div>
            <details class="maths card">
                <summary>"The maths, and the paper"</summary>
                <div tabindex="0" inner_html=page.maths></div>
            </details>
            <Sheets site own />
        </main>
    }
}
