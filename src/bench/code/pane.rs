//! The editor with its buttons, and a lab's card of them.

use super::results::results;
use super::session::{Phase, Session};
use super::{Code, OPEN, jobs};
use crate::bench::Bench;
use crate::browser::python::{self, Editor, State};
use crate::browser::{self, download};
use leptos::html::{Div, Input};
use leptos::prelude::*;
use voronoi_experiments::settings::common::CODE;
use voronoi_experiments::settings::quoted;
use voronoi_scenes::labs::Edits;
use voronoi_scenes::words::plural;
use wasm_bindgen_futures::spawn_local;
use web_sys::{HtmlInputElement, HtmlSelectElement};

/// Opens and closes a lab's pane.
pub fn code_button(bench: Bench) -> impl IntoView {
    let code = bench.value(CODE);
    let toggle = move |_| bench.edit(Edits::default().set(CODE, code.read().is_none().then(|| OPEN.into())));
    view! {
        <button class="lists" aria-expanded=move || code.read().is_some().to_string() on:click=toggle>
            "Code"
        </button>
    }
}

#[component]
pub fn CodePane(bench: Bench, code: Code) -> impl IntoView {
    let starter = Memo::new(move |_| bench.settings.with(bench.ui.starter).to_string());
    let session = jobs::session(bench);
    view! {
        <section class="code card" aria-label="Python">
            {workbench(session, code, starter, bench.id("code-status"))}
        </section>
    }
}

/// `id` is that of its status.
pub(super) fn workbench(session: Session, code: Code, starter: Memo<String>, id: String) -> AnyView {
    let text = Memo::new(move |_| code.text().unwrap_or_else(|| starter.get()));
    let run = move || session.start(text.get_untracked());
    let is_edited = move || session.is_active() && *session.source.read() != *text.read();
    view! {
        <div class="buttons">
            <button class="primary" on:click=move |_| run()>"Run"</button>
            <button disabled=move || !session.is_active() on:click=move |_| session.stop()>"Stop"</button>
            <span class="note">{move || is_edited().then_some("Edited since it ran")}</span>
            {files(session.bench, code, text)}
        </div>
        <p class="failure" hidden=move || code.foreign.read().is_none()>
            "This code came from a link, and runs only if you press Run. "
            <button class="quiet" on:click=move |_| code.foreign.set(None)>"Back to mine"</button>
        </p>
        <p class="failure" role="alert" hidden=move || !code.is_unkept.get()>
            "This browser’s storage is full or switched off, so a reload would lose your code. Save it."
        </p>
        {editor(session, code, text, run)}
        {results(session, id)}
    }
    .into_any()
}

/// Until the editor has come, or if it cannot, the text is there to be read.
fn editor(
    session: Session,
    code: Code,
    text: Memo<String>,
    run: impl Fn() + Copy + 'static,
) -> impl IntoView {
    let (node, editor) = (NodeRef::<Div>::new(), RwSignal::new_local(None::<Editor>));
    // It is asked for again if Python comes after all.
    let can_come = Memo::new(move |_| !matches!(python::state(), State::Missing(_)));
    Effect::new(move || {
        let Some(parent) = node.get().filter(|_| can_come.get() && editor.read_untracked().is_none()) else {
            return;
        };
        spawn_local(async move {
            let Some(new) = python::editor(&parent, move |text| code.edit(text), run).await else { return };
            match editor.try_with_untracked(Option::is_none) {
                Some(true) => editor.set(Some(new)),
                _ => new.destroy(),
            }
        });
    });
    Effect::new(move || editor.read().iter().for_each(|editor| editor.show(&text.read())));
    Effect::new(move || {
        let line =
            if let Phase::Failed(failure) = &*session.phase.read() { failure.fault.line } else { None };
        editor.read().iter().for_each(|editor| editor.mark_line(line));
    });
    on_cleanup(move || editor.read_untracked().iter().for_each(Editor::destroy));
    view! {
        <div class="python writing" node_ref=node>
            <pre tabindex="0" hidden=move || editor.read().is_some()>
                {move || editor.read().is_none().then(|| text.get())}
            </pre>
        </div>
    }
}

/// The ways to another text. None loses the one that shows.
fn files(bench: Bench, code: Code, text: Memo<String>) -> impl IntoView {
    let input = NodeRef::<Input>::new();
    let save = move |_| download(&format!("detect_{}.py", bench.ui.lab.key), &text.get_untracked().into());
    let choose = move |_| input.get_untracked().iter().for_each(|input| input.click());
    let open = move |event| {
        let input: HtmlInputElement = event_target(&event);
        let Some(list) = input.files() else { return };
        browser::read_files(&list, move |files| {
            for (name, bytes) in files.into_iter().filter(|_| !code.script.is_disposed()) {
                if let Err(cause) = bytes.and_then(|bytes| code.open(&bytes)) {
                    bench.say(format!("{}: {cause}", quoted(&name)));
                }
            }
        });
        input.set_value("");
    };
    let go_back = move |event| {
        let menu: HtmlSelectElement = event_target(&event);
        let earlier = |place: usize| code.script.read_untracked().earlier.get(place).cloned();
        code.replace(menu.value().parse().ok().and_then(earlier));
        menu.set_selected_index(0);
    };
    let earlier = Memo::new(move |_| {
        let name = |(number, text): (usize, &String)| {
            format!("Earlier text {number}, of {}", plural(text.lines().count() as u64, "line"))
        };
        (1..).zip(&code.script.read().earlier).map(name).collect::<Vec<_>>()
    });
    let option = |(place, name): (usize, String)| view! { <option value=place>{name}</option> };
    view! {
        <select aria-label="Restore" on:change=go_back>
            <option hidden>"Restore"</option>
            <option value="starter">"The starter"</option>
            {move || earlier.get().into_iter().enumerate().map(option).collect_view()}
        </select>
        <button on:click=choose>"Open .py"</button>
        <button on:click=save>"Save .py"</button>
        <input type="file" accept=".py,.txt" hidden node_ref=input on:change=open />
    }
}
