//! One lab's page: controls on the left, the large view in the middle, the other views on the right.

mod code;
mod deck;
mod editor;
mod file_card;
mod files;
mod import;
mod keys;
mod lesson;
mod lesson_card;
mod mark_card;
mod marks;
mod notes;
mod pastes;
mod pickers;
mod quiz_form;
mod roles;
mod slide;
mod sorting;
mod step_card;

pub use import::listen_for_files;

use super::copies;
use super::course::Contents;
use super::draft::NOT_KEPT;
use super::frame::Sheets;
use super::route::Route;
use super::site::{Sheet, Site};
use super::source::Source;
use crate::bench::player::Player;
use crate::bench::{
    Algorithm, Bench, Code, CodePane, Controls, Counts, CurvePanel, Export, Host, algorithm_button,
    chart_canvas, code_button, explained, large_view, result, stages,
};
use crate::browser::display::is_presenting;
use file_card::FileCards;
use leptos::prelude::*;
use lesson::{Lesson, Sequence};
use lesson_card::LessonCard;
use mark_card::MarkCards;
use notes::Notes;
use pastes::Boxes;
use pickers::{DockPicker, ViewTabs};
use voronoi_course::format;
use voronoi_course::text::Writer;
use voronoi_experiments::Settings;
use voronoi_experiments::labs::LABS;
use voronoi_experiments::settings::common::{ALGORITHM, CODE, Large, Listed, ONLY, Only};
use voronoi_scenes::drawing::Layers;
use voronoi_scenes::labs::LabUi;

/// A bench that follows the address bar, and writes to it.
fn addressed_bench(site: Site, settings: Settings) -> Bench {
    let lab = settings.lab().key;
    let needs_curves = Memo::new(move |_| {
        site.route.with(|route| route.settings().is_some_and(|settings| settings.get(ONLY) != Only::Scene))
    });
    let bench = Bench::new(
        settings,
        Host {
            notices: site.notices,
            in_sight: true.into(),
            needs_curves: needs_curves.into(),
            counts: Counts::Simulated,
            alone: true,
        },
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
    let front_door = settings == Settings::new(LABS[0]);
    let bench = addressed_bench(site, settings);
    let (page, lesson, boxes) = (bench.ui, Lesson::new(site, bench), Boxes::new(bench));
    let code = code::of_lab(site, bench);
    document().set_title(&format!("{} · Voronoi Lab", page.title));
    keys::listen(site, lesson);
    import::offer(boxes);
    let own = Callback::new(move |sheet| match sheet {
        Sheet::Export => view! { <Export bench name=page.lab.key.into() /> }.into_any(),
        Sheet::Import => view! { <import::Import site boxes /> }.into_any(),
        Sheet::Dock => view! { <DockPicker reveal=lesson.reveal /> }.into_any(),
        Sheet::MyLesson => view! { <editor::Editor lesson /> }.into_any(),
        Sheet::Slides => deck::overview(lesson),
        _ => view! { <keys::Keys /> }.into_any(),
    });
    // A question that names no views opens in the whole lab, which a projector has no room for.
    let is_slide = Memo::new(move |_| {
        let is_projected = is_presenting() && !bench.settings.read().has(CODE);
        lesson
            .shown()
            .is_some_and(|open| is_projected || open.slide.step().is_none_or(|step| step.views.is_some()))
    });
    let body = move || {
        if is_slide.get() {
            untrack(|| slide(lesson, boxes))
        } else {
            untrack(|| whole_lab(lesson, boxes, code))
        }
    };
    let at_door = Memo::new(move |_| front_door && !bench.settings.read().is_in_a_lesson());
    let course = move || {
        view! {
            <section class="course" aria-label="The course">
                <h2>"The course"</h2>
                <Contents site />
            </section>
        }
    };
    view! {
        <main class:door=at_door>
            <div class="welcome" hidden=move || !at_door.get()>
                <p>
                    <b>"Voronoi Lab"</b>
                    " shows how a digital receiver finds the most likely message."
                </p>
                <a class="button primary" href=site.library.catalogue.chapters()[0].address()>
                    "Start the course"
                </a>
            </div>
            {body}
            <details class="maths card" hidden=is_slide>
                <summary>"The maths, and the paper"</summary>
                <div inner_html=maths(page)></div>
            </details>
            {move || at_door.get().then(course)}
            {deck::on_paper(lesson)}
            <Sheets site own />
        </main>
    }
}

fn maths(page: &LabUi) -> String {
    let blocks = format::read_blocks(page.lab, page.maths).expect("a test reads every lab's maths");
    blocks.iter().filter_map(|block| Writer::without_terms().block(block)).collect()
}

/// The cards of what the user has handed in.
fn cards(site: Site, boxes: Boxes) -> impl IntoView {
    view! {
        <sorting::Questions site boxes />
        <MarkCards marks=boxes.marks />
        <FileCards files=boxes.files />
    }
}

fn slide(lesson: Lesson, boxes: Boxes) -> AnyView {
    let bench = lesson.bench;
    let shown = Memo::new(move |_| lesson.shown().map(|open| open.slide));
    let lacks_chart =
        Memo::new(move |_| bench.has_files() && !lesson.reveal.views().is_some_and(|views| views.chart));
    let chart = move || {
        lacks_chart.get().then(|| untrack(|| view! { <div class="card">{chart_canvas(bench, None)}</div> }))
    };
    view! {
        <div class=move || shown.read().as_ref().map(slide::class)>
            <h1>{bench.ui.title}</h1>
            {slide::figure(lesson.reveal, shown.into())}
            <LessonCard lesson />
            <div class="handed">{chart} {cards(lesson.site, boxes)}</div>
        </div>
        <Notes lesson />
    }
    .into_any()
}

fn intro(lesson: Lesson) -> impl IntoView {
    let bench = lesson.bench;
    let is_open = Memo::new(move |_| bench.settings.read().is_in_a_lesson());
    let catalogue = lesson.site.library.catalogue;
    let chapter = Memo::new(move |_| catalogue.explaining(&bench.settings.read()));
    let link = move || {
        let chapter = chapter.get()?;
        Some(view! {
            " "
            <a href=chapter.address()>"Read chapter\u{a0}" {chapter.number}</a>
        })
    };
    let way_back = move || {
        let address = (!is_open.get()).then(|| lesson.site.way_back())??;
        Some(view! { <a href=address>"Back to the shared lesson"</a> })
    };
    let begin = move |_| {
        if let Some(chapter) = chapter.get_untracked() {
            lesson.open(Source::Chapter(chapter), Sequence::Questions, 1);
        }
    };
    view! {
        <div class="intro">
            <div class="heading">
                <h1>{bench.ui.title}</h1>
                <button hidden=move || is_open.get() || chapter.get().is_none() on:click=begin>
                    "Lesson"
                </button>
            </div>
            <p hidden=is_open>{explained(bench.ui.question)} {link}</p>
            {way_back}
        </div>
    }
}

/// The way into the user's own lesson.
fn collector(Lesson { site, bench, .. }: Lesson) -> impl IntoView {
    let draft = site.library.draft;
    let add = move |_| match editor::add_view(draft, bench) {
        Err(cause) => bench.say(cause),
        Ok(()) if !draft.kept.get_untracked() => bench.say(NOT_KEPT),
        Ok(()) => {}
    };
    let count = move || draft.steps.read().len();
    let to_chapter = copies::cursor().map(|(name, _)| {
        let add = move |_| {
            site.offered.set_value(Some(editor::figure_of(bench)));
            site.go(Route::Edit(name.clone()));
        };
        view! {
            <button class="quiet" on:click=add>
                "Add this view to my chapter"
            </button>
        }
    });
    view! {
        <div class="collector" aria-live="polite">
            <button class="quiet" on:click=add>
                "Add this view to my lesson"
            </button>
            <button
                class="quiet"
                hidden=move || count() + draft.deleted.read().len() + draft.unread.read().len() == 0
                on:click=move |_| site.sheet.set(Some(Sheet::MyLesson))
            >
                "My lesson ("
                {count}
                ")"
            </button>
            {to_chapter}
        </div>
    }
}

fn whole_lab(lesson: Lesson, boxes: Boxes, code: Code) -> AnyView {
    let (bench, large) = (lesson.bench, large_view(lesson.bench));
    bench.layers.set(Layers::USUAL);
    // The picture under the main one goes with it, unless it is the large one itself.
    let in_middle = move |view: Large| {
        large.get() == Some(view) || (view == Large::Under && large.get() == Some(Large::Main))
    };
    let listed = bench.value(ALGORITHM);
    let algorithm = move |place: Listed| {
        move || (listed.get() == place).then(|| untrack(|| view! { <Algorithm bench /> }))
    };
    let chart = move |middle: bool| {
        move || (in_middle(Large::Chart) == middle).then(|| untrack(|| view! { <CurvePanel bench /> }))
    };
    let pictures = move |middle: bool| {
        stages(bench, move |spot| spot.view().is_some_and(|view| in_middle(view) == middle))
    };
    let chosen = Memo::new(move |_| lesson.reveal.controls());
    let is_coding = Memo::new(move |_| bench.settings.read().has(CODE));
    let class = move || format!("lab large-{}", large.get().map_or(ALGORITHM.name(), Large::name));
    view! {
        <div class=class>
            {intro(lesson)}
            <section class="picture card" aria-label="Picture">
                <div class="large">
                    <ViewTabs bench />
                    {pictures(true)}
                    {chart(true)}
                    {algorithm(Listed::Large)}
                </div>
                <div class="playing">
                    <Player bench>{algorithm_button(bench)} {code_button(bench)}</Player>
                </div>
            </section>
            {move || is_coding.get().then(|| untrack(|| view! { <CodePane bench code /> }))}
            <div class="left" tabindex="0" role="group" aria-label="Controls and result">
                <LessonCard lesson />
                <Controls bench chosen />
                {result(bench, Vec::new())}
                {collector(lesson)}
            </div>
            <div class="right">
                {algorithm(Listed::Open)} {pictures(false)} {chart(false)} {cards(lesson.site, boxes)}
            </div>
        </div>
    }
    .into_any()
}
