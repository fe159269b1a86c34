//! The bar along the top.

use crate::browser::display::{self, Display, is_presenting};
use crate::browser::is_framed;
use crate::pages::address;
use crate::pages::route::Route;
use crate::pages::site::{Sheet, Site};
use crate::pages::source::Source;
use leptos::prelude::*;
use voronoi_experiments::labs::LABS;
use voronoi_experiments::settings::common::LESSON_OF;
use voronoi_experiments::{Lab, Settings};

#[component]
pub fn Header(site: Site) -> impl IntoView {
    let no_lab = Memo::new(move |_| site.route.with(|route| route.settings().is_none()));
    let open = move |sheet| move |_| site.sheet.set(Some(sheet));
    let (name, menu) = (Memo::new(move |_| site.route.with(Route::name)), RwSignal::new(false));
    let link = move |address: &'static str, page: &'static str| {
        view! {
            <a href=address aria-current=move || (name.get() == page).then_some("page")>
                {page}
            </a>
        }
    };
    // With the focus still here, Space would press it again.
    let present = move |event: web_sys::MouseEvent| {
        let _ = event_target::<web_sys::HtmlElement>(&event).blur();
        if let Route::Chapter(source, _) = site.route.get_untracked() {
            site.go(untrack(|| site.library.lecture(source)));
        }
        site.library.is_unannounced.set(false);
        display::present(!untrack(is_presenting));
    };
    view! {
        <header class:open=menu>
            <a class="logo" href="#">
                <span>"Voronoi Lab"</span>
            </a>
            <button
                class="menu"
                aria-label=move || format!("Menu, {}", name.get())
                aria-expanded=move || menu.get().to_string()
                on:click=move |_| menu.update(|open| *open = !*open)
            >
                {name}
            </button>
            <div class="course-link">{link("#course", "Course")}</div>
            {is_framed().then(|| own_tab(site, no_lab))}
            <div class="drawer" on:click=move |_| menu.set(false)>
                <nav aria-label="Labs">
                    {LABS.iter().map(|lab| tab(site, lab)).collect_view()} {link("#paper=1", "Figures")}
                </nav>
                <div class="buttons">
                    <button class="staged" on:click=open(Sheet::Dock)>
                        "Controls"
                    </button>
                    <button on:click=open(Sheet::Share)>"Share"</button>
                    <button class="unstaged" hidden=no_lab on:click=open(Sheet::Import)>
                        "Import"
                    </button>
                    <button class="unstaged" hidden=no_lab on:click=open(Sheet::Export)>
                        "Export"
                    </button>
                    <button
                        class="present"
                        hidden=move || !matches!(*site.route.read(), Route::Lab(_) | Route::Chapter(..))
                        on:click=present
                    >
                        {move || if is_presenting() { "Leave" } else { "Present" }}
                    </button>
                    <button
                        class="theme"
                        aria-label="Dark theme"
                        aria-pressed=move || Display::now().dark.to_string()
                        on:click=|_| display::switch_theme()
                    ></button>
                </div>
            </div>
        </header>
    }
}

/// A way out of a frame, whose storage Safari drops when the frame is of another site.
fn own_tab(site: Site, has_room: Memo<bool>) -> impl IntoView {
    const WORDS: &str = "Open in its own tab";
    view! {
        <a
            class="button own-tab"
            href=move || address::url(&site.link(&site.route.read()))
            target="_blank"
            aria-label=WORDS
            data-tip="In a frame, some browsers forget your answers. In a tab of its own they are kept."
        >
            <span hidden=move || !has_room.get()>{WORDS}</span>
            "↗"
        </a>
    }
}

/// A lab's tab, which leads back to where the user left that lab. It leads out of any lesson, but for a
/// shared one that they left there.
fn tab(site: Site, lab: &'static Lab) -> impl IntoView {
    let is_own = move |settings: &Settings| settings.lab().key == lab.key;
    let open = Memo::new(move |_| site.route.read().settings().filter(|settings| is_own(settings)).cloned());
    let here = Memo::new(move |_| open.with(Option::is_some));
    let left = Memo::new(move |last: Option<&Settings>| {
        open.get().or(last.cloned()).unwrap_or_else(|| Settings::new(lab))
    });
    let address = move || {
        let left = left.read();
        let resumes =
            !here.get() && Source::Shared.is_named_in(&left) && site.shared_at.read().iter().any(is_own);
        let plain = || if left.has(LESSON_OF) { Source::leave(&left).link() } else { left.link() };
        resumes.then(|| site.way_back()).flatten().unwrap_or_else(|| format!("#{}", plain()))
    };
    view! {
        <a href=address aria-current=move || here.get().then_some("page")>
            {lab.name}
        </a>
    }
}
