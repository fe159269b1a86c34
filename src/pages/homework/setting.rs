//! A chapter as homework, for its lecturer.

use crate::browser::download;
use crate::pages::frame::{Sheets, shared_handout};
use crate::pages::handouts;
use crate::pages::route::Route;
use crate::pages::site::Site;
use crate::pages::source::Source;
use leptos::prelude::*;
use voronoi_course::homework::Assignment;
use voronoi_course::{Document, Guess, Step, format, text};
use voronoi_experiments::settings::common::COUNT;

#[component]
pub fn SettingPage(site: Site, source: Source) -> impl IntoView {
    document().set_title("Set a homework · Voronoi Lab");
    site.library.request(source);
    let loaded = Memo::new(move |_| site.library.get(source));
    let body = move || match loaded.get().map(|own| own.and_then(|own| Ok((Assignment::new(&own)?, own)))) {
        None => view! { <p role="status">"Loading…"</p> }.into_any(),
        Some(Err(cause)) => view! { <p class="failure" role="alert">{cause}</p> }.into_any(),
        Some(Ok((assignment, chapter))) => untrack(|| steps(site, source, &assignment, &chapter)),
    };
    view! {
        <main class="course setting">
            <h1>"Set a homework"</h1>
            {body}
            <Sheets site />
        </main>
    }
}

fn listed((step, sets): (&Step, usize)) -> impl IntoView + use<> {
    let how = match sets {
        _ if step.guess == Guess::Code => format!("in Python, marked on {} draws", step.scene.get(COUNT)),
        1 => "the same for everyone".into(),
        _ => format!("on {sets} sets of numbers"),
    };
    view! { <li>{text::plain(&step.title)} <span class="note">" · " {how}</span></li> }
}

/// Keeps the marking copy. One that is kept already may have been mended, so that gives way only when asked.
fn keep(id: String, copy: String) -> impl IntoView {
    let kept = handouts::marking_copy(&id);
    let differs = RwSignal::new(kept.as_ref().is_some_and(|kept| *kept != copy));
    if kept.is_none() {
        handouts::set_marking_copy(&id, &copy);
    }
    let replace = move |_| {
        handouts::set_marking_copy(&id, &copy);
        differs.set(false);
    };
    view! {
        <p class="failure" hidden=move || !differs.get()>
            "This browser marks by another version of this assignment. "
            <button on:click=replace>"Mark by this one instead"</button>
        </p>
    }
}

fn steps(site: Site, source: Source, assignment: &Assignment, chapter: &Document) -> AnyView {
    let handout = &assignment.handout;
    let (copy, chosen) = (format::write(chapter), (handout.id.clone(), handout.title.clone()));
    let (name, shown) = (format!("marking-copy-{}.txt", handout.id), handout.clone());
    let mark = move |_| {
        site.classroom.chosen.set(Some(chosen.clone()));
        site.go(Route::Marks);
    };
    let look = move |_| site.open_handout(&shown);
    let editor = format!("#edit={}", site.library.name_of_copy(source));
    let other_copy = keep(handout.id.clone(), copy.clone());
    let left_out = |sentence: &String| view! { <p class="failure">{sentence.clone()}</p> };
    view! {
        <section class="own card">
            <h2>{handout.title.clone()}</h2>
            <ol>{assignment.exercises().map(listed).collect_view()}</ol>
            {assignment.left_out.iter().map(left_out).collect_view()}
            <p>"Each is worth one point. Students also get the chapter’s text and figures, but not its \
                questions or its folded text."</p>
            <div class="buttons">
                <button on:click=look>"See it as a student"</button>
                <a class="button" href=editor>"Edit a copy"</a>
            </div>
        </section>
        <section class="own card" aria-label="Hand it out">
            <h2>"1. Give the class the link or the file"</h2>
            <p>"Post either on your course platform."</p>
            {shared_handout(handout)}
            <details>
                <summary>"What a determined student could still find"</summary>
                <p>"The handout has no answer, solution or marking draw. It does show every set of numbers, \
                    so a student can see a friend’s, and it has the hints and the starter code. The labs \
                    will work out many answers. The chapters and ready assignments of this site are public, \
                    answers and all: to keep those secret, edit a copy and change the exercises."</p>
            </details>
        </section>
        <section class="own card" aria-label="Keep the marking copy">
            <h2>"2. Keep the marking copy"</h2>
            <p>"It has the answers, so do not hand it out. This browser remembers it, but may forget."</p>
            {other_copy}
            <button on:click=move |_| download(&name, &copy.clone().into())>"Save the marking copy"</button>
        </section>
        <section class="own card" aria-label="Mark it">
            <h2>"3. Collect the files, and mark them"</h2>
            <p>"Each student presses “Hand in”, and uploads the saved file to your course platform."</p>
            <button on:click=mark>"Mark the class"</button>
        </section>
    }
    .into_any()
}
