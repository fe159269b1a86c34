//! A lab's lesson, and the card that leads through it.

use crate::bench::{Bench, emphasised};
use crate::browser;
use crate::pages::site::{Route, Site};
use leptos::prelude::*;
use voronoi_experiments::labs::LABS;
use voronoi_experiments::settings::FRAMING;
use voronoi_experiments::settings::common::LESSON;
use voronoi_experiments::{Lab, Plan, Settings};
use voronoi_scenes::labs::{Edits, scene_key};
use voronoi_scenes::lessons::format::{self, Step};
use voronoi_scenes::lessons::values;

/// A step's number, the count of steps, and the step.
type Open = (usize, usize, Step);

#[derive(Clone, Copy)]
pub struct Lesson {
    site: Site,
    bench: Bench,
    number: Memo<Option<usize>>,
    steps: RwSignal<Option<Result<Vec<Step>, String>>>,
    /// The step that is open, or why it cannot be shown.
    current: Memo<Option<Result<Open, String>>>,
    /// The step whose answer is showing.
    revealed: RwSignal<Option<usize>>,
}

impl Lesson {
    /// The file is fetched when a step is first opened.
    pub fn new(site: Site, bench: Bench) -> Self {
        let (lab, number) = (bench.page.lab, bench.value(LESSON));
        let steps = RwSignal::new(None::<Result<Vec<Step>, String>>);
        let wanted = Memo::new(move |_| number.get().is_some());
        Effect::new(move || {
            if wanted.get() && steps.with_untracked(|steps| !matches!(steps, Some(Ok(_)))) {
                let file = format!("lessons/{}.txt", lab.key);
                browser::fetch(&file.clone(), move |bytes| {
                    let bytes = bytes.ok_or("It could not be fetched; reload to try again.".into());
                    steps.try_set(Some(
                        bytes
                            .and_then(|bytes| format::read(lab, &bytes))
                            .map_err(|cause| format!("{file}: {cause}")),
                    ));
                });
            }
        });
        let current = Memo::new(move |_| {
            let number = number.get()?;
            Some(steps.get()?.and_then(|steps| match steps.get(number - 1) {
                Some(step) => Ok((number, steps.len(), step.clone())),
                None => Err(format!("This lesson has only {} steps.", steps.len())),
            }))
        });
        let lesson = Self { site, bench, number, steps, current, revealed: RwSignal::new(None) };
        // A link that names only the step gets that step's scene.
        Effect::new(move || {
            if let (true, Some(Ok((_, _, step)))) =
                (bench.settings.with(Settings::names_only_a_lesson), current.get())
            {
                site.arrivals.track();
                lesson.adopt(&step);
            }
        });
        lesson
    }

    fn adopt(self, step: &Step) {
        let scene = self.framed(step.scene.clone());
        self.site.route.set(Route::Lab(scene.clone()));
        self.bench.show(scene);
    }

    /// The controls that the open step shows, if one is open.
    pub fn controls(self) -> Memo<Option<Vec<&'static str>>> {
        Memo::new(move |_| self.current.get()?.ok().map(|open| open.2.controls))
    }

    /// `scene`, framed as the page now is.
    fn framed(self, mut scene: Settings) -> Settings {
        let now = self.bench.settings.get_untracked();
        for (key, text) in FRAMING.iter().filter_map(|key| Some((key, now.given(key)?))) {
            scene.set(key, text).expect("every lab has these keys");
        }
        scene
    }

    pub fn open(self, number: usize) {
        self.revealed.set(None);
        self.bench.playing.set(false);
        let step = self.steps.get_untracked().and_then(|steps| steps.ok()?.into_iter().nth(number - 1));
        let scene = step.map_or(Settings::new(self.bench.page.lab), |step| step.scene);
        self.bench.replace(self.framed(scene).but(LESSON, Some(number)));
    }

    fn close(self) {
        self.bench.edit(Edits::default().clear(LESSON));
    }

    /// Shows the answer, or goes on to the next step or lesson; or goes back. Says whether a lesson is open.
    pub fn advance(self, forwards: bool) -> bool {
        let Some(Ok((number, count, step))) = self.current.get_untracked() else { return false };
        if !forwards {
            self.open((number - 1).max(1));
        } else if !step.answer.is_empty() && self.revealed.get_untracked() != Some(number) {
            self.bench.playing.set(false);
            self.bench.replace(step.answered(self.framed(step.scene.clone())));
            self.revealed.set(Some(number));
        } else if number < count {
            self.open(number + 1);
        } else if let Some(next) = next_lab(self.bench.page.lab) {
            self.site.go(Route::Lab(self.framed(Settings::new(next)).but(LESSON, Some(1))));
        } else {
            self.close();
        }
        true
    }
}

/// The lab whose lesson comes after this one's.
fn next_lab(lab: &Lab) -> Option<&'static Lab> {
    LABS.iter().skip_while(|other| other.key != lab.key).nth(1).copied()
}

#[component]
pub fn LessonCard(lesson: Lesson) -> impl IntoView {
    let Lesson { bench, current, number, .. } = lesson;
    let lab = bench.page.lab;
    let revealed = Memo::new(move |_| number.get().is_some() && lesson.revealed.get() == number.get());
    let open_step = move || current.get().and_then(Result::ok);
    let live = move |text: &str| {
        let result = bench.scene.with(|scene| scene.result());
        let value =
            |name: &str| bench.curves.read(|run| values::value(name, &result, run)).unwrap_or("…".into());
        values::fill(text, |name| format!("**{}**", value(name)))
    };
    let ask = Memo::new(move |_| {
        current
            .get()
            .map(|step| step.map_or_else(|cause| cause, |open| live(&open.2.ask)))
            .unwrap_or_default()
    });
    // An answer's words are true of its own scene, so its numbers stand still while the student explores.
    let moved_on = Memo::new(move |_| {
        let key = |settings: &Settings| (scene_key(settings), Plan::key(settings));
        let own = open_step().filter(|_| revealed.get()).map(|open| open.2.answered(open.2.scene.clone()));
        own.is_some_and(|own| key(&own) != bench.settings.with(key))
    });
    let answer = Memo::new(move |before: Option<&String>| match moved_on.get() {
        true => before.cloned().unwrap_or_default(),
        false => open_step().filter(|_| revealed.get()).map(|open| live(&open.2.answer)).unwrap_or_default(),
    });
    let forward = move || match (open_step(), next_lab(lab)) {
        (Some((_, _, step)), _) if !revealed.get() && !step.answer.is_empty() => "Show the answer".into(),
        (Some((number, count, _)), _) if number < count => "Next".into(),
        (_, Some(next)) => format!("On to {}", next.name),
        _ => "Finish".into(),
    };
    view! {
        <section id="lesson" class="card" aria-label="Lesson" hidden=move || current.get().is_none()>
            <h2>{move || open_step().map_or("Lesson".into(), |open| open.2.title)} <span>{move || open_step().map(|open| format!(" · {} of {}", open.0, open.1))}</span></h2>
            <p>{move || emphasised(&ask.get())}</p>
            <p class="answer" aria-live="polite">{move || emphasised(&answer.get())}</p>
            <p class="note" hidden=move || !moved_on.get()>"That was before your last change."</p>
            <div class="buttons">
                <button aria-label="Previous step of the lesson" disabled=move || number.get() == Some(1) on:click=move |_| _ = lesson.advance( false)>"◀"</button>
                <button class="primary" hidden=move || open_step().is_none() on:click=move |_| _ = lesson.advance( true)>{forward}</button>
                <button on:click=move |_| lesson.close()>"Exit"</button>
            </div>
        </section>
    }
}
