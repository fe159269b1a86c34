//! A class's marks.

use super::answer::answer;
use super::marker::Marker;
use crate::browser::download;
use crate::pages::frame::{Sheets, file_button};
use crate::pages::handouts;
use crate::pages::site::{self, Site};
use crate::pages::source::Source;
use leptos::prelude::*;
use std::sync::Arc;
use voronoi_course::format;
use voronoi_course::homework::{Assignment, Cell, Row, Sheet, Verdict};
use voronoi_experiments::settings::quoted;
use voronoi_scenes::words::plural;
use voronoi_tables::printable;

/// The marking copy that this browser has for the wanted assignment, or else the site's chapter of its title.
fn assignment(site: Site) -> Memo<Option<Arc<Assignment>>> {
    let wanted = Memo::new(move |_| site.classroom.wanted());
    let listed = Memo::new(move |_| site.library.catalogue.titled(&wanted.get()?.1).map(Source::Chapter));
    Effect::new(move || listed.get().into_iter().for_each(|source| site.library.request(source)));
    let chapter = Memo::new(move |_| {
        site.classroom.chosen.track();
        match handouts::marking_copy(&wanted.get()?.0) {
            Some(text) => format::read_in_its_lab("", text.as_bytes(), None).ok().map(Arc::new),
            None => site.library.get(listed.get()?)?.ok(),
        }
    });
    Memo::new(move |_| {
        let (own, (id, _)) = (Assignment::new(&*chapter.get()?).ok()?, wanted.get()?);
        (own.handout.id == id).then(|| Arc::new(own))
    })
}

#[derive(Clone, Copy)]
struct Marks {
    site: Site,
    assignment: Memo<Option<Arc<Assignment>>>,
    sheet: Memo<Option<Sheet>>,
    marker: Marker,
    /// The entry and the exercise whose cell was last pressed.
    opened: RwSignal<(usize, usize)>,
}

#[component]
pub fn MarksPage(site: Site) -> impl IntoView {
    document().set_title("Mark a class · Voronoi Lab");
    let (class, assignment) = (site.classroom.class, assignment(site));
    let sheet = Memo::new(move |_| Some(Sheet::new(&*assignment.get()?, &class.read())));
    let marks = Marks {
        site,
        assignment,
        sheet,
        marker: Marker::new(class, assignment),
        opened: RwSignal::default(),
    };
    let has_rows = Memo::new(move |_| sheet.read().as_ref().is_some_and(|sheet| !sheet.rows.is_empty()));
    let own = Callback::new(move |_| {
        let ((id, exercise), class) = (marks.opened.get_untracked(), class.read_untracked());
        let found = assignment.get_untracked().zip(class.entries.iter().find(|entry| entry.id == id));
        untrack(|| found.map(|(assignment, entry)| answer(site, &assignment, entry, exercise))).into_any()
    });
    view! {
        <main class="course marking-class">
            <h1>"Mark a class"</h1>
            <p>
                "Drop the assignment’s marking copy and the students’ files on this page, or the zip from \
                 your course platform. Everything is marked afresh here, and nothing leaves this browser."
            </p>
            <div class="own">{marks.buttons(has_rows)} {marks.status()}</div>
            {marks.unmarked()}
            {move || has_rows.get().then(|| untrack(|| marks.table()))}
            <Sheets site own />
        </main>
    }
}

impl Marks {
    fn buttons(self, has_rows: Memo<bool>) -> impl IntoView {
        let Self { site, sheet, assignment, marker, .. } = self;
        let classroom = site.classroom;
        let is_unfinished = move || marker.waiting.get() > 0 && marker.problem.read().is_none();
        let save = move |_| {
            sheet.read_untracked().iter().for_each(|sheet| download("marks.csv", &sheet.csv().into()))
        };
        let has_runs =
            move || has_rows.get() && classroom.class.read().entries.iter().any(|own| !own.runs.is_empty());
        let again = move |_| {
            if let Some(assignment) = assignment.get_untracked() {
                handouts::renew_marking_seed(&assignment.handout.id);
                classroom.class.write().entries.iter_mut().for_each(|entry| entry.runs.clear());
            }
        };
        let is_empty = move || classroom.wanted().is_none() && classroom.class.read().refused.is_empty();
        let clear = move |_| {
            let before = untrack(|| (classroom.class.get(), classroom.chosen.get()));
            classroom.class.write().clear();
            classroom.chosen.set(None);
            site.notices.offer_undo("The class is cleared.".into(), move || {
                classroom.class.set(before.0.clone());
                classroom.chosen.set(before.1.clone());
            });
        };
        let take = move |files| classroom.take(files);
        view! {
            <div class="buttons">
                {file_button("Choose files", move |list| site.read_files(list, take))}
                <button class="primary" hidden=move || !has_rows.get() disabled=is_unfinished on:click=save>
                    "Download CSV"
                </button>
                <button hidden=move || !has_runs() on:click=again>"Run the code on new draws"</button>
                <button hidden=is_empty on:click=clear>"Clear"</button>
            </div>
        }
    }

    fn status(self) -> impl IntoView {
        let Self { site, sheet, assignment, marker, .. } = self;
        let count = Memo::new(move |_| sheet.read().as_ref().map_or(0, |sheet| sheet.rows.len()));
        let sentence = move || {
            let title = quoted(&site.classroom.wanted()?.1);
            Some(match (assignment.read().is_some(), count.get(), marker.waiting.get()) {
                (false, ..) => format!(
                    "To mark {title}, drop its marking copy: the chapter that it was set from. The students’ \
                     handout has no answers."
                ),
                (_, 0, _) => format!("{title} is ready to be marked. Drop the students’ files."),
                (_, count, 0) => format!("Finished: {} marked for {title}.", plural(count as u64, "hand-in")),
                (_, count, waiting) => format!(
                    "Running the code for {title}: {} of {count} done.",
                    count.saturating_sub(waiting)
                ),
            })
        };
        let problem = move |cause| {
            view! {
                <p class="failure" role="alert">
                    "The code has not been run. " {cause} " "
                    <button on:click=move |_| marker.problem.set(None)>"Retry"</button>
                </p>
            }
        };
        view! {
            <p id="marks-status" role="status">{move || marker.problem.read().is_none().then(sentence)}</p>
            {move || marker.problem.get().map(problem)}
            <progress
                aria-label="Progress of the marking"
                hidden=move || marker.waiting.get() == 0
                max=count
                value=move || count.get().saturating_sub(marker.waiting.get())
            ></progress>
        }
    }

    fn unmarked(self) -> impl IntoView {
        let files = Memo::new(move |_| match &*self.sheet.read() {
            Some(sheet) => sheet.unmarked.clone(),
            None => self.site.classroom.class.read().refused.clone(),
        });
        let item =
            |(file, cause): (String, String)| view! { <li><b>{printable(&file)}</b> ": " {cause}</li> };
        let heading = move || format!("Not marked: {}", plural(files.read().len() as u64, "file"));
        view! {
            <details class="failure unmarked" open hidden=move || files.read().is_empty()>
                <summary>{heading}</summary>
                <ul>{move || files.get().into_iter().map(item).collect_view()}</ul>
            </details>
        }
    }

    fn table(self) -> impl IntoView {
        let titles =
            Memo::new(move |_| self.sheet.read().as_ref().map(|own| own.titles.clone()).unwrap_or_default());
        let heading =
            |(number, title): (usize, String)| view! { <th scope="col">{format!("{number}. {title}")}</th> };
        let rows = move || self.sheet.read().as_ref().map(|sheet| sheet.rows.clone()).unwrap_or_default();
        view! {
            <div class="marks-table" role="region" aria-label="Marks" tabindex="0">
                <table>
                    <thead>
                        <tr>
                            <th scope="col">"Student"</th>
                            <th scope="col">"Total"</th>
                            {move || (1..).zip(titles.get()).map(heading).collect_view()}
                        </tr>
                    </thead>
                    <tbody>
                        <For each=rows key=|row| format!("{row:?}") children=move |row| self.row(row) />
                    </tbody>
                </table>
            </div>
        }
    }

    fn row(self, row: Row) -> impl IntoView {
        let (site, id, total) = (self.site, row.id, row.total());
        let total = total.map_or("…".into(), |total| format!("{total} of {}", row.cells.len()));
        let cell = move |(exercise, Cell { verdict, words }): (usize, Cell)| {
            let (class, sign) = match verdict {
                Verdict::Right => ("good", "✓ "),
                Verdict::Wrong => ("bad", "✗ "),
                Verdict::Error | Verdict::TimeLimit => ("stopped", "! "),
                Verdict::Blank | Verdict::Waiting => ("note", ""),
            };
            let open = move |_| {
                self.opened.set((id, exercise));
                site.sheet.set(Some(site::Sheet::Answer));
            };
            view! { <td><button class=class on:click=open>{sign} {words}</button></td> }
        };
        let file = printable(&row.file);
        let remove = {
            let (class, gone) = (site.classroom.class, format!("{file} is left out."));
            move |_| {
                class.write().leave_out(id, true);
                site.notices.offer_undo(gone.clone(), move || class.write().leave_out(id, false));
            }
        };
        let saved =
            (!row.saved.is_empty()).then(|| format!(", saved {:.30} by their clock.", printable(&row.saved)));
        let duplicate = view! {
            <span class="failure">
                "Duplicate name, in " {file} {saved} " "
                <button class="quiet" on:click=remove>"Leave it out"</button>
            </span>
        };
        view! {
            <tr>
                <th scope="row">{row.student.name().to_string()} {row.is_duplicate.then_some(duplicate)}</th>
                <td>{total}</td>
                {row.cells.into_iter().enumerate().map(cell).collect_view()}
            </tr>
        }
    }
}
