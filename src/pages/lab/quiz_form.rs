//! The part of a step's form that says how its answer is marked.

use leptos::prelude::*;
use voronoi_course::quiz::Target;
use voronoi_course::{Guess, Reply, Step};

const MOST_CHOICES: usize = 12;

/// Makes a change to the step.
pub trait Edit: Fn(&dyn Fn(&mut Step)) + Copy + Send + Sync + 'static {}
impl<T: Fn(&dyn Fn(&mut Step)) + Copy + Send + Sync + 'static> Edit for T {}

#[derive(Clone, Copy, PartialEq)]
enum Way {
    Unmarked,
    Choices,
    Number,
    /// One that only a file can set up.
    Other,
}

const WAYS: [(Way, &str); 4] = [
    (Way::Unmarked, "Not at all"),
    (Way::Choices, "By a choice"),
    (Way::Number, "By a number"),
    (Way::Other, "As its file says"),
];

pub fn quiz_form(step: Signal<Step>, edit: impl Edit) -> impl IntoView {
    let first = match step.with_untracked(|step| (step.guess, step.replies.is_empty())) {
        (Guess::Choice, true) => Way::Unmarked,
        (Guess::Choice, false) => Way::Choices,
        (Guess::Number, _) => Way::Number,
        _ => Way::Other,
    };
    let way = RwSignal::new(first);
    // What each way had, in case the user comes back to it.
    let left = StoredValue::new(
        [Guess::Choice, Guess::Choice, Guess::Number, Guess::Choice].map(|guess| (guess, Vec::new())),
    );
    let pick = move |event| {
        let Some(&(picked, _)) = WAYS.iter().find(|way| way.1 == event_target_value(&event)) else { return };
        left.write_value()[way.get_untracked() as usize] =
            step.with_untracked(|own| (own.guess, own.replies.clone()));
        edit(&|step| (step.guess, step.replies) = left.read_value()[picked as usize].clone());
        way.set(picked);
    };
    let option = move |&(own, words): &(Way, &'static str)| {
        (own != Way::Other || first == own)
            .then(|| view! { <option selected={own == first}>{words}</option> })
    };
    let fields = move || match way.get() {
        Way::Choices => untrack(|| choices(step, edit)),
        Way::Number => untrack(|| number(step, edit)),
        Way::Unmarked | Way::Other => ().into_any(),
    };
    view! {
        <label class="field">
            "How it is marked" <select on:change=pick>{WAYS.iter().map(option).collect_view()}</select>
        </label>
        {fields}
    }
}

/// A choice, with a number that stays with it.
type Row = (usize, Reply);

fn choices(step: Signal<Step>, edit: impl Edit) -> AnyView {
    let mut first = step.read().replies.clone();
    while first.len() < 2 {
        first.push(Reply::choice(first.is_empty(), "", ""));
    }
    let rows = RwSignal::new(first.into_iter().enumerate().collect::<Vec<_>>());
    // A choice with no words yet is not part of the step.
    let change = move |change: &dyn Fn(&mut Vec<Row>)| {
        rows.update(change);
        let worded = |row: &Row| Some(row.1.clone()).filter(|reply| !reply.to.is_empty());
        edit(&|step| step.replies = rows.read_untracked().iter().filter_map(worded).collect());
    };
    let row = move |(id, reply): Row| {
        let place = move || rows.read().iter().position(|row| row.0 == id).unwrap_or(0);
        let set = move |set: &dyn Fn(&mut Reply)| {
            change(&|rows| rows.iter_mut().filter(|row| row.0 == id).for_each(|row| set(&mut row.1)))
        };
        let named = move |before: &'static str, after: &'static str| {
            move || format!("{before} {}{after}", place() + 1)
        };
        let reword =
            move |event| set(&|own| *own = Reply::choice(own.right, &event_target_value(&event), &own.text));
        let remove = move |_| change(&|rows| rows.retain(|row| row.0 != id));
        view! {
            <div class="choice">
                <input
                    type="text"
                    aria-label=named("Choice", "")
                    placeholder=named("Choice", "")
                    prop:value=reply.to
                    on:input=reword
                />
                <label>
                    <input
                        type="checkbox"
                        aria-label=named("Choice", " is right")
                        prop:checked=reply.right
                        on:change=move |event| set(&|reply| reply.right = event_target_checked(&event))
                    />
                    "Right"
                </label>
                <button aria-label=named("Remove choice", "") on:click=remove>
                    "×"
                </button>
                <textarea
                    rows="1"
                    aria-label=named("Reply to choice", "")
                    placeholder="What is said to those who pick it"
                    prop:value=reply.text
                    on:input=move |event| set(&|reply| reply.text = event_target_value(&event))
                ></textarea>
            </div>
        }
    };
    let add = move |_| {
        let id = rows.read_untracked().iter().map(|row| row.0 + 1).max().unwrap_or(0);
        rows.write().push((id, Reply::choice(false, "", "")));
    };
    view! {
        <For each=move || rows.get() key=|row| row.0 children=row />
        <div class="buttons">
            <button disabled={move || rows.read().len() >= MOST_CHOICES} on:click=add>
                "Add a choice"
            </button>
            <span class="note" role="status">
                {move || step.read().flaw_in_choices()}
            </span>
        </div>
    }
    .into_any()
}

fn number(step: Signal<Step>, edit: impl Edit) -> AnyView {
    let target = RwSignal::new(step.read().target());
    let field = move |label: &'static str, example: &'static str, part: fn(&mut Target) -> &mut String| {
        let typed = move |event| {
            *part(&mut target.write()) = event_target_value(&event);
            // What is refused shows below, and the step keeps its last good number.
            edit(&|step| _ = step.aim_at(&target.read_untracked()));
        };
        let first = part(&mut target.get_untracked()).clone();
        view! {
            <label class="field">
                {label} <input type="text" placeholder=example prop:value=first on:input=typed />
            </label>
        }
    };
    let outcome = move || {
        let mut aimed = step.get();
        match aimed.aim_at(&target.read()) {
            Ok(()) => aimed.said_of_right_numbers(),
            Err(cause) => format!("{cause} Until then, these four boxes are not saved."),
        }
    };
    view! {
        <div class="target">
            {field("Right answer", "12.2", |target| &mut target.value)}
            {field("Tolerance", "0.1, or 5%", |target| &mut target.tolerance)}
        </div>
        <p class="note" role="status">
            {outcome}
        </p>
        {field("Reply to a right number", "Yes.", |target| &mut target.praise)}
        {field("Reply to any other", "Not quite.", |target| &mut target.otherwise)}
    }
    .into_any()
}
