//! The box that a chapter is written in, with its faults marked at their lines.

use leptos::html::{Div, Textarea};
use leptos::prelude::*;
use voronoi_course::format::Fault;
use wasm_bindgen::JsCast;
use web_sys::HtmlDocument;

const HELP: &str = include_str!("help.txt");

#[derive(Clone, Copy)]
pub struct Text {
    pub value: RwSignal<String>,
    /// Fires when the user has changed it here, and not in another tab.
    pub edited: Trigger,
    /// Counts the times that the box has been made afresh.
    boxes: RwSignal<usize>,
    /// The cursor's, from 1. It is past the end until the cursor has been placed.
    pub line: RwSignal<usize>,
    /// The line that was last scrolled to.
    sought: RwSignal<Option<usize>>,
    field: NodeRef<Textarea>,
    marks: NodeRef<Div>,
}

/// A browser counts a text's places in these.
fn units(text: &str) -> u32 {
    text.encode_utf16().count() as u32
}

impl Text {
    pub fn new(value: String, line: Option<usize>) -> Self {
        let (value, line) = (RwSignal::new(value), line.filter(|&line| line != usize::MAX));
        let (field, marks, edited, boxes) = Default::default();
        let text = Self {
            value,
            edited,
            boxes,
            line: RwSignal::new(line.unwrap_or(usize::MAX)),
            sought: RwSignal::new(line),
            field,
            marks,
        };
        request_animation_frame(move || _ = text.scroll());
        text
    }

    pub fn was_placed(self) -> bool {
        self.line.get() != usize::MAX
    }

    /// Shows another text in a new box. The browser's Undo would splice the old box's steps into it.
    pub fn renew(self, value: String) {
        self.value.set(value);
        *self.boxes.write() += 1;
    }

    /// Types the part that differs, so that the browser's Undo can take it back.
    pub fn retype(self, value: String) {
        let old = self.value.get_untracked();
        let same = |(a, b): &(char, char)| a == b;
        let head: usize = old.chars().zip(value.chars()).take_while(same).map(|pair| pair.0.len_utf8()).sum();
        let ends = old[head..].chars().rev().zip(value[head..].chars().rev());
        let tail: usize = ends.take_while(same).map(|pair| pair.0.len_utf8()).sum();
        if let Some(field) = self.field.get_untracked() {
            let _ = field
                .focus()
                .and(field.set_selection_range(units(&old[..head]), units(&old[..old.len() - tail])));
            let page: HtmlDocument = document().unchecked_into();
            let _ = page.exec_command_with_show_ui_and_value(
                "insertText",
                false,
                &value[head..value.len() - tail],
            );
        }
        if *self.value.read_untracked() != value {
            self.renew(value);
            self.edited.notify();
        }
    }

    fn scroll(self) -> Option<()> {
        let marks = self.marks.try_get_untracked()??;
        let (own, pane) = (marks.query_selector(".sought").ok()??, marks.parent_element()?.parent_element()?);
        let below = own.get_bounding_client_rect().top() - pane.get_bounding_client_rect().top();
        pane.set_scroll_top(pane.scroll_top() + below as i32 - pane.client_height() / 3);
        Some(())
    }

    /// Goes to a line, and selects `words` in it.
    pub fn select(self, line: usize, words: &'static str) {
        self.line.set(line);
        self.sought.set(Some(line));
        request_animation_frame(move || {
            let Some(field) = self.field.try_get_untracked().flatten() else { return };
            let value = self.value.read_untracked();
            let start: usize = value.split_inclusive('\n').take(line - 1).map(str::len).sum();
            let start = units(&value[..start + value[start..].find(words).unwrap_or(0)]);
            let _ = field.set_selection_range(start, start + units(words)).and(field.focus());
            self.scroll();
        });
    }

    fn follow_cursor(self) {
        let Some(Ok(Some(place))) = self.field.get_untracked().map(|field| field.selection_start()) else {
            return;
        };
        let before = self
            .value
            .read_untracked()
            .encode_utf16()
            .take(place as usize)
            .filter(|&unit| unit == 10)
            .count();
        if self.line.get_untracked() != before + 1 {
            self.line.set(before + 1);
        }
    }

    /// The text again, unseen under the box. It gives the box its height, and each mark its place.
    fn marks(self, faults: &[Fault]) -> AnyView {
        let (value, sought) = (self.value.read(), self.sought.get());
        let lines: Vec<(usize, &str)> = (1..).zip(value.split('\n')).collect();
        let is_faulty = |line: usize| faults.iter().any(|fault| fault.line.min(lines.len()) == line);
        let is_plain = |line: usize| !is_faulty(line) && sought != Some(line);
        let run = |run: &[(usize, &str)]| {
            let (line, text) = (run[0].0, run.iter().flat_map(|line| [line.1, "\n"]).collect::<String>());
            let (fault, sought) = (is_faulty(line), sought == Some(line));
            view! { <div class:fault=fault class:sought=sought data-line=line data-text=text></div> }
        };
        lines.chunk_by(|a, b| is_plain(a.0) && is_plain(b.0)).map(run).collect_view().into_any()
    }

    /// The `faults` of a text that `is_sound` are only warnings.
    pub fn view(self, faults: Memo<Vec<Fault>>, is_sound: Signal<bool>) -> impl IntoView {
        let typed = move |event| {
            self.value.set(event_target_value(&event));
            self.edited.notify();
            self.follow_cursor();
        };
        let field = move |_| {
            view! {
                <textarea
                    aria-label="The chapter’s text"
                    aria-invalid=move || (!is_sound.get()).to_string()
                    spellcheck="false"
                    autocapitalize="off"
                    prop:value=self.value.get_untracked()
                    on:input=typed
                    on:keyup=move |_| self.follow_cursor()
                    on:click=move |_| self.follow_cursor()
                    node_ref=self.field
                ></textarea>
            }
        };
        let listed = move |fault: Fault| {
            let line = fault.line;
            view! {
                <button class="quiet" on:click=move |_| self.select(line, "")>
                    {String::from(fault)}
                </button>
            }
        };
        view! {
            <div class="source" class:sound=is_sound>
                <div class="sheet">
                    <div>
                        <div class="marks" aria-hidden="true" node_ref=self.marks>
                            {move || self.marks(&faults.read())}
                        </div>
                        <For each=move || [self.boxes.get()] key=|count| *count children=field />
                    </div>
                </div>
                <div class="faults" role="alert">
                    {move || faults.get().into_iter().map(listed).collect_view()}
                </div>
                <details>
                    <summary>"How to write it, and add a figure"</summary>
                    <pre tabindex="0">{HELP}</pre>
                </details>
            </div>
        }
    }
}
