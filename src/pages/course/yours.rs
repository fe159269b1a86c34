//! What the contents say of the reader's own: homework, progress, copies, and work in other folders.

use crate::pages::elsewhere::Elsewhere;
use crate::pages::frame::{file_button, homework_button};
use crate::pages::route::Route;
use crate::pages::site::Site;
use crate::pages::{copies, handouts, progress};
use leptos::prelude::*;
use voronoi_course::homework::Handout;
use voronoi_experiments::settings::quoted;
use web_sys::FileList;

/// The contents follow both the change and its undoing.
fn offer_undo(site: Site, sentence: String, undo: impl Fn() + Send + Sync + 'static) {
    site.stored.notify();
    site.notices.offer_undo(sentence, move || {
        undo();
        site.stored.notify();
    });
}

#[component]
pub fn Progress(site: Site) -> impl IntoView {
    let is_empty = Memo::new(move |_| {
        site.stored.track();
        progress::all().is_empty()
    });
    let clear = move |_| {
        let before = progress::clear();
        offer_undo(site, "Your answers and your code are cleared.".into(), move || {
            _ = progress::absorb(&before)
        });
    };
    let chosen = move |list: &FileList| {
        site.read_files(list, move |files| site.take_each(files, |_, bytes| site.take_progress(bytes)))
    };
    view! {
        <section class="own" aria-label="Your progress">
            <h2>"Your progress"</h2>
            <p>"To go on at another device, save your answers and your code as a file and open it there."</p>
            <div class="buttons">
                <button disabled=is_empty on:click=|_| progress::download()>
                    "Save my progress"
                </button>
                {file_button("Open a file of progress", chosen)}
                <button disabled=is_empty on:click=clear>
                    "Clear my progress"
                </button>
            </div>
        </section>
    }
}

#[component]
pub fn Copies(site: Site) -> impl IntoView {
    let entry = move |(name, title): (String, String)| {
        let address = format!("#{}", Route::Edit(name.clone()).link());
        let label = format!("Discard {title}");
        let gone = format!("Your copy {} is discarded.", quoted(&title));
        let discard = move |_| {
            let (name, text) = (name.clone(), copies::text(&name).unwrap_or_default());
            copies::set(&name, "");
            offer_undo(site, gone.clone(), move || _ = copies::set(&name, &text));
        };
        view! {
            <li>
                <a href=address>{title}</a>
                " · "
                <button class="quiet" aria-label=label on:click=discard>
                    "Discard"
                </button>
            </li>
        }
    };
    stored_list(site, "Your chapters", copies::all, entry)
}

#[component]
pub fn Homework(site: Site) -> impl IntoView {
    let entry = |Handout { id, title, .. }| {
        view! { <li><a href=format!("#{}", Route::Assignment(id).link())>{title}</a></li> }
    };
    view! {
        <section class="own" aria-label="Your homework">
            <h2>"Your homework"</h2>
            <ul>{handouts::all().into_iter().map(entry).collect_view()}</ul>
            <div class="buttons">{homework_button(site)}</div>
        </section>
    }
}

#[component]
pub fn OtherFolders(site: Site) -> impl IntoView {
    let entry = move |work: Elsewhere| {
        view! {
            <li>
                {work.sentence()}
                " "
                <button class="quiet" on:click=move |_| work.bring(site)>
                    {Elsewhere::BRING}
                </button>
            </li>
        }
    };
    stored_list(site, "Your work elsewhere", Elsewhere::all, entry)
}

/// A section with an `entry` for each thing that `read` finds in storage, unless it finds none.
fn stored_list<T: 'static, V: IntoView + 'static>(
    site: Site,
    heading: &'static str,
    read: fn() -> Vec<T>,
    entry: impl Fn(T) -> V + Copy + Send + 'static,
) -> impl IntoView {
    move || {
        site.stored.track();
        let all = read();
        (!all.is_empty()).then(|| {
            view! {
                <section class="own" aria-label=heading>
                    <h2>{heading}</h2>
                    <ul>{all.into_iter().map(entry).collect_view()}</ul>
                </section>
            }
        })
    }
}
