//! The words of a step, and the ways to commit to a guess.

use super::by_hand::by_hand;
use super::code::{Code, task};
use super::reveal::{Event, Side};
use super::text::Html;
use super::{Bench, Host, Placed, Reveal};
use crate::browser;
use leptos::html::Div;
use leptos::prelude::*;
use std::sync::Arc;
use voronoi_course::figure::{self, Markup};
use voronoi_course::progress::Work;
use voronoi_course::text::Writer;
use voronoi_course::{Guess, Kind, Reply, Step, values};
use voronoi_detectors::C64;
use voronoi_experiments::figures::Reading;
use voronoi_experiments::{Plan, Settings};
use voronoi_scenes::labs::scene_key;
use voronoi_scenes::words;

#[derive(Clone, Copy)]
pub struct Quiz {
    bench: Bench,
    step: StoredValue<Arc<Step>>,
    reveal: Reveal,
    /// Whether the bench has left the scene that the answer speaks of.
    moved_on: Memo<bool>,
    /// That scene, for the answer's numbers to come from once it has.
    own: Bench,
}

impl Quiz {
    /// `step` is the one that `reveal` now has.
    pub fn new(reveal: Reveal, step: Arc<Step>) -> Self {
        let Reveal { bench, revealed, .. } = reveal;
        let (answered, reads_curves) = (step.answered(step.scene.clone()), step.reads_curves());
        let step = StoredValue::new(step);
        let key = |settings: &Settings| (scene_key(settings), Plan::key(settings));
        let own_key = key(&answered);
        // The answer to a search by hand, or to code, is of whichever draw the reader has.
        let is_of_one_scene = !matches!(step.read_value().guess, Guess::Search | Guess::Code);
        let moved_on =
            Memo::new(move |_| is_of_one_scene && revealed.get() && bench.settings.with(key) != own_key);
        let in_sight = Signal::derive(move || bench.host.in_sight.get() && moved_on.get());
        let own = Bench::new(
            answered,
            Host { in_sight, needs_curves: reads_curves.into(), alone: false, ..bench.host },
        );
        Effect::new(move || {
            let (kind, guess) = (step.read_value().guess, reveal.attempt());
            let at = match kind {
                Guess::Point(start) => {
                    guess.as_deref().map_or((!revealed.get()).then_some(start), Guess::point)
                }
                _ => guess.and_then(|guess| step.read_value().number_in(&guess)).map(C64::from),
            };
            bench.guess.set(
                (!matches!(kind, Guess::Choice | Guess::Number | Guess::Code)).then_some(Placed {
                    kind,
                    at,
                    open: !revealed.get(),
                }),
            );
        });
        on_cleanup(move || _ = bench.guess.try_set(None));
        Self { bench, step, reveal, moved_on, own }
    }

    /// Text with its values as they stand. They wait while the bench is out of sight.
    pub fn live(self, text: impl Fn() -> String + Send + Sync + 'static) -> AnyView {
        let filled = Memo::new(move |before: Option<&(String, String)>| {
            let (text, bench) = (text(), if self.moved_on.get() { self.own } else { self.bench });
            if let Some(before) = before.filter(|before| before.0 == text && !bench.host.in_sight.get()) {
                return before.clone();
            }
            let waiting = || Some("…".into());
            let value = |name: &str| match Reading::parse(name) {
                _ if !bench.host.in_sight.get() => waiting(),
                Some(reading) => bench.curves.read(|run| values::of_curves(reading, run)).or_else(waiting),
                None => values::of_result(name, &bench.scene.with(|scene| scene.result())),
            };
            let html = Writer::default().with_values(&text, value);
            (text, html)
        });
        (move || Html::written(filled.get().1).0).into_any()
    }

    fn commit(self, guess: String) {
        self.reveal.send(Event::Guess(guess));
    }

    /// Whether a guess is only kept, to be marked later.
    fn is_assigned(self) -> bool {
        self.reveal.kind == Kind::Assigned
    }

    /// In a homework, each change of a guess is its answer.
    fn keep_if_assigned(self, guess: Signal<String>) {
        if self.is_assigned() {
            Effect::watch(move || guess.get(), move |guess, _, _| self.commit(guess.clone()), false);
        }
    }

    /// What the button that commits to a guess says.
    fn verb(self) -> &'static str {
        if self.is_assigned() { "Make this my answer" } else { "Check" }
    }

    fn reply(self) -> Option<Reply> {
        self.step.read_value().verdict(&self.reveal.attempt()?).filter(|_| !self.is_assigned())
    }

    fn choices(self) -> AnyView {
        let button = move |reply: &Reply| {
            let (words, right) = (reply.to.clone(), reply.right);
            let picked = Memo::new({
                let words = words.clone();
                move |_| self.reveal.attempt().as_ref() == Some(&words)
            });
            view! {
                <button
                    aria-pressed=move || picked.get().to_string()
                    aria-disabled=move || self.reveal.revealed.get().to_string()
                    class:correct=move || right && self.reveal.revealed.get()
                    class:wrong=move || !right && picked.get() && !self.is_assigned()
                    on:click=move |_| self.commit(words.clone())
                >
                    {Html::written(Writer::without_terms().inline(&reply.to)).0}
                </button>
            }
        };
        figure::options(self.step.read_value().replies.iter().map(button).map(Html::of)).0
    }

    fn number_box(self) -> AnyView {
        let typed = RwSignal::new(self.reveal.work.get_untracked().attempt.unwrap_or_default());
        let refusal = RwSignal::new(None);
        // A press on the chart writes its rate here.
        Effect::new(move || {
            if let Some(Placed { at: Some(rate), open: true, .. }) = self.bench.guess.get()
                && self.step.read_value().number_in(&typed.get_untracked()) != Some(rate.re)
            {
                typed.set(format!("{:.1e}", rate.re));
            }
        });
        self.keep_if_assigned(typed.into());
        let submit = move |event: web_sys::SubmitEvent| {
            event.prevent_default();
            let guess = typed.get_untracked();
            refusal.set(self.step.read_value().objection(&guess));
            if refusal.get_untracked().is_none() {
                self.commit(guess);
            }
        };
        // Which reading counts would give the answer away, until the guess is made.
        let read_as = move || {
            let (step, guess) = (self.step.read_value(), typed.get());
            let is_made = self.reveal.attempt().as_ref() == Some(&guess) && !self.is_assigned();
            let numbers =
                if is_made { step.number_in(&guess).into_iter().collect() } else { step.numbers_in(&guess) };
            let numbers: Vec<String> =
                numbers.into_iter().map(|number| words::as_read(number.into())).collect();
            (!numbers.is_empty()).then(|| format!("Read as {}", numbers.join(" or ")))
        };
        let retyped = move |event| {
            refusal.set(None);
            typed.set(event_target_value(&event));
        };
        // No button is pressed there, so what cannot be read is pointed out as the box is left.
        let left = move |_| {
            let guess = Some(typed.get_untracked()).filter(|guess| self.is_assigned() && !guess.is_empty());
            refusal.update(|own| {
                *own = guess.and_then(|guess| self.step.read_value().objection(&guess)).or(*own)
            });
        };
        let on_chart = matches!(self.step.read_value().guess, Guess::Rate { .. });
        view! {
            <form class="buttons" on:submit=submit>
                <input
                    type="text"
                    aria-label="Your answer"
                    placeholder=if on_chart { "Press the chart, or type" } else { "Your answer" }
                    readonly=self.reveal.revealed
                    prop:value=typed
                    on:input=retyped
                    on:change=left
                />
                <button class="primary" hidden=move || self.reveal.revealed.get() || self.is_assigned()>
                    "Check"
                </button>
                <output class="note">{read_as}</output>
            </form>
            <p class="bad" role="alert">
                {refusal}
            </p>
        }
        .into_any()
    }

    fn slider_button(self, key: &'static str) -> AnyView {
        let row = self.bench.ui.lab.param(key).expect("it was checked as it was read");
        let position = Memo::new(move |_| self.bench.settings.read().in_force(row).into_owned());
        let commit = move |_| self.commit(position.get_untracked());
        self.keep_if_assigned(position.into());
        let value = move || self.step.read_value().number_in(&self.reveal.attempt()?);
        let chosen =
            move || value().map(|value| format!("You chose {}.", row.display(&words::short(value, 4))));
        view! {
            <div class="buttons">
                <button class="primary" hidden=self.reveal.revealed on:click=commit>
                    {self.verb()}
                </button>
                <span class="yours">{chosen}</span>
            </div>
        }
        .into_any()
    }

    fn point_button(self, start: C64) -> AnyView {
        let written = |at: C64| format!("{:.3}, {:.3}", at.re, at.im);
        let first = self.reveal.work.get_untracked().attempt.unwrap_or_else(|| written(start));
        let point = Memo::new(move |_| {
            self.bench.guess.get().and_then(|guess| guess.at).map_or(first.clone(), written)
        });
        let commit = move |_| self.commit(point.get_untracked());
        self.keep_if_assigned(point.into());
        let kept = move || {
            self.reveal.attempt().filter(|_| self.is_assigned()).map(|at| format!("Your answer is ({at})."))
        };
        let place = move || self.bench.guess.get().and_then(|guess| guess.at).map(Guess::said_of);
        view! {
            <div class="buttons" hidden=self.reveal.revealed>
                <button class="primary" on:click=commit>
                    {self.verb()}
                </button>
                <span class="note" aria-live="polite">
                    {place}
                </span>
                <span class="yours">{kept}</span>
            </div>
        }
        .into_any()
    }
}

#[component]
pub fn Ask(quiz: Quiz) -> impl IntoView {
    figure::ask(Html(quiz.live(move || quiz.step.read_value().ask.clone()))).0
}

/// The control that goes back and forth between the question's scene and the answer's.
fn sides(reveal: Reveal) -> impl IntoView {
    let button = move |(side, name): (Side, &'static str)| {
        let pressed = move || (reveal.side.get() == side).to_string();
        view! {
            <button aria-pressed=pressed on:click=move |_| reveal.send(Event::Show(side))>
                {name}
            </button>
        }
    };
    view! {
        <div class="segments sides" role="group" aria-label="Scene" hidden=move || !reveal.has_two_sides()>
            {[(Side::Question, "Question"), (Side::Answer, "Answer")].map(button)}
        </div>
    }
}

/// The way to commit to a guess, the reply to it, and the answer. `code` is asked for by a step in code.
#[component]
pub fn Respond(quiz: Quiz, code: Callback<(), Code>) -> impl IntoView {
    let step = quiz.step.get_value();
    let input = match step.guess {
        Guess::Search => Some(by_hand(quiz.reveal)),
        Guess::Code => Some(task(quiz.reveal, step.clone(), code.run(()))),
        _ if step.replies.is_empty() && !quiz.is_assigned() => None,
        Guess::Slider(key) => Some(quiz.slider_button(key)),
        Guess::Choice => Some(quiz.choices()),
        Guess::Point(start) => Some(quiz.point_button(start)),
        Guess::Number | Guess::Rate { .. } => Some(quiz.number_box()),
    };
    let reply = Memo::new(move |_| quiz.reply());
    let replied = move || {
        let Reply { right, text, .. } = reply.get()?;
        let text = if !text.is_empty() {
            text
        } else if right {
            "Yes.".into()
        } else {
            "Not quite.".into()
        };
        Some(figure::reply(right, [Html(quiz.live(move || text.clone()))]).0)
    };
    let answer = move || {
        let text = quiz.step.read_value().answer_in_words();
        (quiz.reveal.revealed.get() && !text.is_empty())
            .then(|| figure::answer(quiz.reveal.kind, Html(quiz.live(move || text.clone()))).0)
    };
    let solution = move || {
        figure::solution::<Html>(&quiz.step.read_value())
            .filter(|_| quiz.reveal.revealed.get())
            .map(|code| code.0)
    };
    // The answer may add views above, which would push the reply out of sight.
    let node = NodeRef::<Div>::new();
    let show_reply = move || {
        if let Some(reply) = node.try_get_untracked().flatten().and_then(|node| node.first_element_child()) {
            browser::bring_into_view(&reply);
        }
    };
    let was_guessed = |work: &Work| work.attempt.is_some() && work.settled.as_deref() != Some("");
    let follow = move |work: &Work| was_guessed(work).then(|| request_animation_frame(show_reply));
    Effect::watch(move || quiz.reveal.work.get(), move |work, _, _| follow(work), false);
    view! {
        {sides(quiz.reveal)}
        {input}
        {figure::hints::<Html>(&step).into_iter().map(|hint| hint.0).collect_view()}
        <div class="response" aria-live="polite" node_ref=node>{replied} {answer} {solution}</div>
        <p class="note" hidden=move || !quiz.moved_on.get() || quiz.reveal.is_looking_back()>
            "That was before your last change."
        </p>
    }
}
