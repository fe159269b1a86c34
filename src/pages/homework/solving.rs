//! An assignment, as a student works on it.

use crate::bench::Failure;
use crate::browser::{download, storage};
use crate::pages::course::{Place, StorageKey, step};
use crate::pages::frame::{Sheets, homework_button};
use crate::pages::route::At;
use crate::pages::site::Site;
use crate::pages::source::Source;
use crate::pages::{handouts, progress};
use leptos::prelude::*;
use voronoi_course::article::{self, Part, Slot};
use voronoi_course::homework::{HandIn, Handout, MARKING_SECONDS, Student};
use voronoi_course::{Block, Document, Guess, Kind};

#[component]
pub fn AssignmentPage(site: Site, id: String) -> impl IntoView {
    let content = match handouts::get(&id) {
        Some(handout) => homework(site, handout),
        None => view! {
            <h1>"Homework"</h1>
            <p class="failure" role="alert">
                "This browser does not hold that assignment. Open its whole link, or drop its file or your \
                 hand-in on this page."
            </p>
        }
        .into_any(),
    };
    view! {
        <main class="chapter homework">
            <article>{content}</article>
            <Sheets site />
        </main>
    }
}

fn homework(site: Site, handout: Handout) -> AnyView {
    document().set_title(&format!("{} · Voronoi Lab", handout.title));
    let (student, title) =
        (RwSignal::new(handouts::students(&handout.id).into_iter().next()), handout.title.clone());
    let (handout, is_naming) = (StoredValue::new(handout), RwSignal::new(student.read_untracked().is_none()));
    let body = move || {
        let own = student.get().filter(|_| !is_naming.get());
        untrack(|| match own.map(|own| (handout.read_value().article(&own), own)) {
            None => name_form(site, handout.read_value().id.clone(), student, is_naming),
            Some((Err(cause), _)) => view! { <p class="failure" role="alert">{cause}</p> }.into_any(),
            Some((Ok(article), own)) => work(site, handout, own, &article, is_naming),
        })
    };
    view! {
        <p class="note">"Homework, from a link or a file. Voronoi Lab has not checked it."</p>
        <h1>{title}</h1>
        <Failure />
        {body}
    }
    .into_any()
}

fn name_form(
    site: Site,
    id: String,
    student: RwSignal<Option<Student>>,
    is_naming: RwSignal<bool>,
) -> AnyView {
    let typed = RwSignal::new(student.get_untracked().map(|own| own.name().to_string()).unwrap_or_default());
    let refusal = RwSignal::new(None);
    let names: Vec<String> = handouts::students(&id).iter().map(|own| own.name().into()).collect();
    let earlier = (names.len() > 1).then(|| format!(" This browser has work under: {}.", names.join("; ")));
    let begin = move |event: web_sys::SubmitEvent| {
        event.prevent_default();
        match Student::try_from(typed.get_untracked()) {
            Ok(own) => {
                handouts::set_student(&id, &own);
                student.set(Some(own));
                is_naming.set(false);
            }
            Err(cause) => refusal.set(Some(cause)),
        }
    };
    let retype = move |event| typed.set(event_target_value(&event));
    view! {
        <form class="naming" on:submit=begin>
            <label class="field">
                "Your name or student number"
                <input type="text" prop:value=typed on:input=retype />
            </label>
            <p class="note">
                "Write it as your lecturer asks. It picks your numbers, and your work is kept under it: \
                 another spelling starts afresh." {earlier}
            </p>
            <p class="bad" role="alert">{refusal}</p>
            <button class="primary">"Begin"</button>
        </form>
        <p class="own note">"Begun on another device? " {homework_button(site)}</p>
    }
    .into_any()
}

fn work(
    site: Site,
    handout: StoredValue<Handout>,
    student: Student,
    article: &Document,
    is_naming: RwSignal<bool>,
) -> AnyView {
    let name = handouts::progress_name(&handout.read_value().id, &student);
    let (mut number, total) =
        (0, article.blocks.iter().filter(|block| block.kind() == Some(Kind::Exercise)).count());
    let block = |(block, part): (usize, Part)| match part {
        Part::Text(html) => {
            view! { <div id=At::Block(block).id() class="text" inner_html=html></div> }.into_any()
        }
        Part::Step(mut slot) => {
            if slot.kind == Kind::Exercise {
                number += 1;
                slot = Slot { kind: Kind::Assigned, number, name: number.to_string(), ..slot };
            }
            step(
                site,
                Place::Article(StorageKey { source: Source::Shared, name: name.clone(), block, total }),
                slot,
            )
        }
    };
    let blocks = article::parts(article).into_iter().enumerate().map(block).collect_view();
    let rules = format!(
        " Code is marked on other draws than yours: all must be right, within {MARKING_SECONDS} seconds."
    );
    let has_code = article.blocks.iter().filter_map(Block::step).any(|step| step.guess == Guess::Code);
    let (rules, who) = (has_code.then_some(rules), student.name().to_string());
    follow_other_tabs(name.clone(), total, move || is_naming.notify());
    let handing = handing(handout, student, article.clone());
    view! {
        <p class="note rules">
            "For " <b>{who}</b> " · "
            <button class="quiet" on:click=move |_| is_naming.set(true)>"Change the name"</button>
            <br />
            "Your answers are kept in this browser as you go, and are not checked until they are marked. \
             Give numbers to three significant digits or more, and at least to the nearest whole number."
            {rules}
        </p>
        {blocks}
        {handing}
    }
    .into_any()
}

/// What is handed in is what is stored, so the page is built again when another tab changes an answer. Code
/// follows by itself.
fn follow_other_tabs(name: String, exercises: usize, build_again: impl Fn() + 'static) {
    let key = format!("{}{name}", progress::PREFIX);
    let typed = move || {
        let work = progress::get(&name);
        (1..=exercises).map(|number| work.work(&number.to_string(), 0).attempt).collect::<Vec<_>>()
    };
    let (known, now) = (StoredValue::new(typed()), typed.clone());
    Effect::watch(progress::track, move |(), _, _| known.set_value(now()), false);
    let watch = storage::watch(key, move || {
        if *known.read_value() != typed() {
            build_again();
        }
        progress::notify();
    });
    on_cleanup(move || watch.remove());
}

/// The button that saves the file, and how the work stands to the last one saved.
fn handing(handout: StoredValue<Handout>, student: Student, article: Document) -> impl IntoView {
    let name = StoredValue::new(handouts::progress_name(&handout.read_value().id, &student));
    let answers = Memo::new(move |_| {
        progress::track();
        HandIn::answers(&article, &progress::get(&name.read_value()))
    });
    // The file's name and its answers, or why there is none.
    let saved = RwSignal::new(None::<Result<(String, Vec<String>), String>>);
    let save = move |_| {
        let hand_in =
            HandIn::new(&handout.read_value(), student.clone(), &progress::get(&name.read_value()), &time());
        saved.set(Some(hand_in.and_then(|own| {
            let (file, text) = own.file()?;
            download(&file, &text.into());
            Ok((file, own.answers))
        })));
    };
    let sentence = move || {
        let answers = answers.get();
        let given = answers.iter().filter(|own| !own.trim().is_empty()).count();
        let state = match saved.get() {
            None => "The button saves a file for you to upload.".into(),
            Some(Ok((file, same))) if same == answers => format!("Now upload {file}: nothing has been sent."),
            Some(Ok(_)) => "Your work has changed since you saved the file.".into(),
            Some(Err(cause)) => cause,
        };
        format!("{given} of {} answered. {state}", answers.len())
    };
    view! {
        <div class="handing">
            <button class="primary" on:click=save>"Hand in"</button>
            <p role="status">{sentence}</p>
        </div>
    }
}

/// To the minute.
fn time() -> String {
    format!("{:.16} UTC", String::from(js_sys::Date::new_0().to_iso_string()).replace('T', " "))
}
