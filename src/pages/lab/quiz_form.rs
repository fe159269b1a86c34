//! The part of a step's form that says how its answer is marked.

use leptos::prelude::*;
use voronoi_course::draft::Entry;
use voronoi_course::quiz::{Target, Way};
use voronoi_course::{Reply, Step};

const MOST_CHOICES: usize = 12;

/// Makes a change to the step.
pub trait Edit: Fn(&dyn Fn(&mut Step)) + Copy + Send + Sync + 'static {}
impl<T: Fn(&dyn Fn(&mut Step)) + Copy + Send + Sync + 'static> Edit for T {}

const WAYS: [(Way, &str); 4] = [
    (Way::Unmarked, "Not at all"),
    (Way::Choices, "By a choice"),
    (Way::Number, "By a number"),
    (Way::Other, "As its file says"),
];

/// `entry` is as the form finds it.
pub fn quiz_form<E: Edit, M: Fn(Way) + 'static>(
    entry: &Entry,
    step: Signal<Step>,
    edit: E,
    mark_by: M,
) -> impl IntoView + use<E, M> {
    let first = Way::of(entry.step.guess, &entry.step.replies);
    let has_other = first == Way::Other || entry.aside.iter().any(|own| Way::of(own.0, &own.1) == Way::Other);
    let way = RwSignal::new(first);
    let pick = move |event| {
        let Some(&(picked, _)) = WAYS.iter().find(|way| way.1 == event_target_value(&event)) else { return };
        mark_by(picked);
        way.set(picked);
    };
    let option = move |&(own, words): &(Way, &'static str)| {
        (own != Way::Other || has_other).then(|| view! { <option selected={own == first}>{words}</option> })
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
    // The replies as they were when a box was last left. Half of what is being typed is nobody's answer.
    let settled = StoredValue::new(step.read().replies.clone());
    let settle = move |_| settled.set_value(step.read_untracked().replies.clone());
    let field = move |label: &'static str, example: &'static str, part: fn(&mut Target) -> &mut String| {
        let typed = move |event| {
            *part(&mut target.write()) = event_target_value(&event);
            edit(&|step| {
                if step.aim_at(&target.read_untracked()).is_err() {
                    step.replies = settled.get_value();
                }
            });
        };
        let first = part(&mut target.get_untracked()).clone();
        view! {
            <label class="field">
                {label}
                <input type="text" placeholder=example prop:value=first on:input=typed on:change=settle />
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
            {field("Right answer", "12.2, or 10 to 14", |target| &mut target.value)}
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
