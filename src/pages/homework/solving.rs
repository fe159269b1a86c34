//! An assignment, as a student works on it.

use crate::bench::Failure;
use crate::browser::download;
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
use voronoi_experiments::settings::quoted;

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
    let (student, title) = (RwSignal::new(handouts::student(&handout.id)), handout.title.clone());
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
    view! {
        <form class="naming" on:submit=begin>
            <label class="field">
                "Your name or student number"
                <input type="text" prop:value=typed on:input=move |event| typed.set(event_target_value(&event)) />
            </label>
            <p class="note">
                "Write it as your lecturer asks. It picks your numbers, and your work is kept under it: another \
                 spelling starts afresh. To go on from another device, open your hand-in."
            </p>
            <p class="bad" role="alert">{refusal}</p>
            <div class="buttons own"><button class="primary">"Begin"</button> {homework_button(site)}</div>
        </form>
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
    let said = RwSignal::new(String::new());
    let hand_in = move |_| {
        let hand_in = HandIn::new(&handout.read_value(), student.clone(), &progress::get(&name));
        said.set(hand_in.and_then(|own| save(&own)).unwrap_or_else(|cause| cause));
    };
    view! {
        <p class="note rules">
            "For " <b>{who}</b> " · "
            <button class="quiet" on:click=move |_| is_naming.set(true)>"Change the name"</button>
            <br />
            "Your answers are kept in this browser as you go, and are not checked until they are marked. Give \
             numbers to three digits or more." {rules}
        </p>
        {blocks}
        <div class="handing">
            <button class="primary" on:click=hand_in>"Hand in"</button>
            <p role="status">
                {move || Some(said.get()).filter(|own| !own.is_empty()).unwrap_or("Saves one file, for you to upload.".into())}
            </p>
        </div>
    }
    .into_any()
}

/// Says what was saved.
fn save(hand_in: &HandIn) -> Result<String, String> {
    let (name, text) = hand_in.file()?;
    download(&name, &text.into());
    let blanks = (1..)
        .zip(&hand_in.answers)
        .filter(|own| own.1.trim().is_empty())
        .map(|own: (usize, _)| own.0.to_string());
    let state = match &blanks.collect::<Vec<_>>()[..] {
        [] => "with every answer".into(),
        [only] => format!("with no answer to exercise {only}"),
        many => format!("with no answer to exercises {}", many.join(", ")),
    };
    Ok(format!("Saved {}, {state}. Nothing has been sent: give your lecturer that file.", quoted(&name)))
}
