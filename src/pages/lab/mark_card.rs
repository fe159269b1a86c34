//! A card for each file of decisions: its mark, and the first that are wrong.

use super::marks::{Handed, Marks};
use crate::bench::report;
use leptos::prelude::*;
use std::time::Duration;
use voronoi_experiments::vectors::Vectors;
use voronoi_marking::decisions::{Marking, Report};

#[derive(Clone)]
enum State {
    Marking(f64),
    Done(Report),
    Refused(String),
}

fn slice(marking: &mut Marking) -> State {
    report::slice(marking).map_or_else(|| State::Marking(marking.progress()), State::Done)
}

/// Marks a file, a little at a time.
fn state_of(handed: &Handed) -> RwSignal<State> {
    let started = Marking::new(handed.vectors.clone(), &handed.bytes, handed.picked.as_deref());
    let state = RwSignal::new(
        started.as_ref().map_or_else(|cause| State::Refused(cause.clone()), |_| State::Marking(0.0)),
    );
    let marking = StoredValue::new(started.ok());
    Effect::new(move || {
        let go_on = move || {
            let next = marking.write_value().as_mut().map(slice);
            if let Some(next) = next {
                state.set(next);
            }
        };
        if matches!(*state.read(), State::Marking(_))
            && let Ok(timer) = set_timeout_with_handle(go_on, Duration::ZERO)
        {
            on_cleanup(move || timer.clear());
        }
    });
    state
}

#[component]
pub fn MarkCards(marks: Marks) -> impl IntoView {
    let card = move |handed| card(marks, handed);
    view! { <For each=move || marks.handed.get() key=|handed| handed.id children=card /> }
}

fn card(marks: Marks, handed: Handed) -> impl IntoView {
    let (state, vectors, Handed { id, name, .. }) =
        (state_of(&handed), handed.vectors.clone(), handed.clone());
    let option = |name: &String| {
        view! {
            <option value=name.clone() selected=handed.picked.as_ref() == Some(name)>
                {name.clone()}
            </option>
        }
    };
    let pick = move |event| {
        marks.change(id, |handed| {
            handed.picked = Some(event_target_value(&event)).filter(|name| !name.is_empty())
        })
    };
    let picker = (handed.variables.len() > 1).then(|| {
        view! {
            <select aria-label="The variable with the decisions" on:change=pick>
                <option value="">"Pick a variable…"</option>
                {handed.variables.iter().map(option).collect_view()}
            </select>
        }
    });
    let body = move || match state.get() {
        State::Marking(progress) => {
            let value = progress.to_string();
            view! { <progress aria-label="Progress of the marking" value=value></progress> }.into_any()
        }
        State::Refused(cause) => view! { <p class="verdict unsettled">{cause}</p> }.into_any(),
        State::Done(report) => marked(marks, report, &vectors).into_any(),
    };
    // The page's settings may come to give other draws, or another detector.
    let present =
        Memo::new(move |_| marks.markable().ok().filter(|present| !present.is_same_test(&handed.vectors)));
    let mark_again = move |_| {
        if let Some(vectors) = present.get_untracked() {
            marks.change(id, |handed| handed.vectors = vectors);
        }
    };
    view! {
        <section class="card file marks" aria-label="Your decisions">
            <div class="heading">
                <h2>{name.clone()}</h2>
                <button
                    aria-label=format!("Remove {name}")
                    on:click=move |_| marks.handed.write().retain(|other| other.id != id)
                >
                    "Remove"
                </button>
            </div>
            {picker}
            <div aria-live="polite">{body}</div>
            <button hidden=move || present.read().is_none() on:click=mark_again>
                "Mark it for the present settings"
            </button>
        </section>
    }
}

fn marked(marks: Marks, report: Report, vectors: &Vectors) -> impl IntoView + use<> {
    let (Report { right, count, .. }, purpose) = (&report, report::purpose(vectors));
    view! {
        <div class=if right == count { "verdict agrees" } else { "verdict differs" }>
            <p class="headline">{format!("{right} of {count} decisions are right, {purpose}.")}</p>
            {report::remarks(&report)}
        </div>
        {report::wrong_ones(marks.bench, report.wrong.clone())}
    }
}
