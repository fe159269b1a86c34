//! A link as text and as a QR code, at an address that a class can open.

use crate::bench::{Code, OPEN_CODE};
use crate::browser::{self, storage};
use crate::pages::route::{At, Route};
use crate::pages::site::Site;
use crate::pages::source::Source;
use crate::pages::{address, handouts};
use leptos::prelude::*;
use qrcodegen::{QrCode, QrCodeEcc};
use std::sync::Arc;
use voronoi_course::format::{self, editing};
use voronoi_course::homework::Handout;
use voronoi_course::{Document, pack};
use voronoi_experiments::settings::common::{CODE, LESSON_OF, WORKERS};
use voronoi_scenes::words::count;
use wasm_bindgen::prelude::*;
use web_sys::Url;

/// Where the browser keeps the address of the hosted copy.
const HOSTED: &str = "hosted-address";

/// Past this many characters, mail programs cut a link, and a phone cannot read its QR code.
const HANDY: usize = 2000;

/// The link of a route. The draft is in this browser alone, so its link carries it, as a shared lesson's
/// does.
fn offer(site: Site, route: Route) -> AnyView {
    let carried = [Source::Mine, Source::Shared].into_iter().find(|&source| route.shows(source));
    let carried = carried.and_then(|source| site.library.get(source)?.ok());
    let carry = |start: Route, document: Arc<Document>| {
        shared_lesson(start.link() + "&", Memo::new(move |_| format::write(&document)))
    };
    match (route, carried) {
        (Route::Lab(settings), Some(lesson)) => {
            let start = settings.but(WORKERS, None).but(LESSON_OF, Some(Source::Shared.name().into()));
            carry(Route::Lab(start), lesson)
        }
        (Route::Lab(settings), None) => {
            view! { <Shareable link=settings.but(WORKERS, None).link() /> }.into_any()
        }
        (Route::Chapter(_, at), Some(chapter)) => carry(Route::Chapter(Source::Shared, at), chapter),
        (Route::Edit(name), _) => {
            let text = site.library.copy(&name).and_then(Result::ok).unwrap_or_default();
            match editing::read(&text) {
                Ok(chapter) => carry(Route::Chapter(Source::Shared, At::Top), chapter.into()),
                Err(faults) => {
                    let first = faults.into_iter().next().map(String::from);
                    view! { <p class="failure">"Mend the text before you share it. " {first}</p> }.into_any()
                }
            }
        }
        (Route::Homework(_), _) => view! {
            <p>"This page leads to the answers. Give students the link that it shows under step 1."</p>
        }
        .into_any(),
        (Route::Assignment(id), _) => handouts::get(&id).as_ref().map(shared_handout).into_any(),
        (other, _) => view! { <Shareable link=other.link() /> }.into_any(),
    }
}

/// A lab's route with the code that its pane shows, and a sentence on that.
fn with_code(site: Site, route: Route) -> (Route, Option<&'static str>) {
    let Some(settings) = route.settings().filter(|settings| settings.has(CODE)) else { return (route, None) };
    let (code, sentence) = match site.code.get_value().and_then(Code::text).map(|text| pack::for_link(&text))
    {
        Some(Some(packed)) => (packed, Some("The link holds your code. To leave that out, close its pane.")),
        Some(None) => {
            (OPEN_CODE.into(), Some("Your code is too long for a link. Hand out its .py file too."))
        }
        None => (OPEN_CODE.into(), None),
    };
    (Route::Lab(settings.but(CODE, Some(code))), sentence)
}

#[component]
pub fn Share(site: Site) -> impl IntoView {
    let link = move || {
        let (route, sentence) = with_code(site, site.route.get());
        view! { {sentence.map(|sentence| view! { <p>{sentence}</p> })} {offer(site, route)} }
    };
    view! {
        {link}
        <p class="offer">
            <a href=browser::site_folder() + "voronoi-lab.html" download>
                "Download the whole lab as one file"
            </a>
            ", to run from a disk with no network."
        </p>
    }
}

/// A link that has `start` and then a lesson's `file`, or the file itself if no link can hold it.
pub fn shared_lesson(start: String, file: Memo<String>) -> AnyView {
    let packed = Memo::new(move |_| pack::for_link(&file.read()));
    let fits = Memo::new(move |_| packed.read().is_some());
    let link = Memo::new(move |_| format!("{start}pack={}", packed.get().unwrap_or_default()));
    let offer = move || match fits.get() {
        true => view! { <Shareable link file /> }.into_any(),
        false => view! {
            <p class="failure" role="alert">
                "This lesson is too long for a link. "
                {file_instead(file)}
            </p>
        }
        .into_any(),
    };
    offer.into_any()
}

/// A handout's link, if one can hold it, and its file.
pub fn shared_handout(handout: &Handout) -> AnyView {
    let (file, name) = (handout.file(), format!("handout-{}.json", handout.id));
    let link = pack::for_link(&file)
        .map(|packed| format!("{}&pack={packed}", Route::Assignment(handout.id.clone()).link()));
    let link = match link {
        Some(link) => view! { <Shareable link /> }.into_any(),
        None => view! { <p class="failure">"This assignment is too long for a link."</p> }.into_any(),
    };
    let save = move |_| browser::download(&name, &file.clone().into());
    view! {
        <div class="sharing">
            {link}
            <p>
                <button on:click=save>"Save the handout"</button>
                " Students open it by dropping it on any page of this site, or under “Your homework” in the \
                 contents."
            </p>
        </div>
    }
    .into_any()
}

fn file_instead(file: Memo<String>) -> impl IntoView {
    let save = move |_| browser::download("lesson.txt", &file.get_untracked().into());
    view! {
        "Hand out its file, which opens when it is dropped on the page. "
        <button on:click=save>"Save the lesson’s file"</button>
    }
}

/// A link at a `hosted` copy, or else at this one. A page that the build made opens sooner, and has a
/// preview.
fn whole_address(link: &str, hosted: Option<String>) -> String {
    let folder = hosted.clone().unwrap_or_else(browser::site_folder);
    let folder = folder.trim_end_matches("index.html");
    match (address::built_page(link).filter(|_| folder.ends_with('/')), &hosted) {
        (Some(page), _) => format!("{folder}{page}"),
        (None, Some(hosted)) => format!("{hosted}#{link}"),
        (None, None) => address::url(link),
    }
}

/// Why no other device can open an address, if none can.
fn why_private(address: &str) -> Option<&'static str> {
    let url = Url::new(address).ok()?;
    let host = url.hostname();
    let loopback = ["localhost", "[::1]", "0.0.0.0"].contains(&host.as_str())
        || host.ends_with(".localhost")
        || host.parse().is_ok_and(|ip: std::net::Ipv4Addr| ip.is_loopback());
    match url.protocol().as_str() {
        "file:" => Some(
            "This link is to a file on this computer’s disk, so no phone can open it. Give the address of a \
             hosted copy below, or hand out the file itself.",
        ),
        _ if loopback => Some(
            "This address means “this computer”, so no phone can open it. Give the address of a hosted copy \
             below. Or start the lab with “cargo xtask serve --lan”, and open the address that it prints.",
        ),
        _ => None,
    }
}

/// A typed address of a hosted copy, without any `#` part.
fn hosted(text: &str) -> Result<String, &'static str> {
    let text = text.trim();
    let url = Url::new(&if text.contains("://") { text.into() } else { format!("https://{text}") }).ok();
    let url = url.filter(|url| ["http:", "https:"].contains(&url.protocol().as_str()) && !text.contains(' '));
    let url = url.ok_or("That is no web address. It should look like https://example.org/lab/.")?;
    url.set_hash("");
    Ok(url.href())
}

/// Whether an address is that of another site on this one's origin.
fn is_of_a_neighbour(address: &str) -> bool {
    let (Some(own), Ok(other)) = (storage::site_folder(), Url::new(address)) else { return false };
    other.origin() == own.origin() && !format!("{}/", other.pathname()).starts_with(&own.pathname())
}

#[component]
fn Shareable(
    #[prop(into)] link: Signal<String>,
    #[prop(optional)] file: Option<Memo<String>>,
) -> impl IntoView {
    let stored = storage::get_or_migrate(HOSTED, |address| !is_of_a_neighbour(address));
    let base = RwSignal::new(stored.and_then(|stored| hosted(&stored).ok()));
    let problem = RwSignal::new("");
    let url = Memo::new(move |_| whole_address(&link.read(), base.get()));
    let length = Memo::new(move |_| Some(url.read().len()).filter(|&length| length > HANDY));
    let warning = move |length: usize| {
        view! {
            <p class="failure" role="status">
                "At " {count(length as u64)} " characters, this link is too long for a QR code or for mail. "
                {file.map(file_instead)}
            </p>
        }
    };
    let outcome = RwSignal::new("");
    let copy = move |_| {
        let done = move |copied: bool| {
            _ = outcome.try_set(if copied {
                "Copied."
            } else {
                "The browser refused. Select the link above and copy it yourself."
            })
        };
        browser::copy(&url.get_untracked(), Closure::once_into_js(done));
    };
    let typed = move |event| {
        let text = event_target_value(&event);
        let given = if text.trim().is_empty() { Ok(None) } else { hosted(&text).map(Some) };
        problem.set(given.as_ref().err().copied().unwrap_or(""));
        if let Ok(given) = given {
            storage::set(HOSTED, given.as_deref().unwrap_or(""));
            base.set(given);
        }
    };
    view! {
        {move || why_private(&url.get()).map(|why| view! { <p class="failure">{why}</p> })}
        {move || length.get().map(warning)}
        <textarea aria-label="Link" readonly rows="2" prop:value=url></textarea>
        <div class="buttons">
            <button class="primary" on:click=copy>
                "Copy link"
            </button>
            <span role="status">{outcome}</span>
        </div>
        <label class="field">
            "Address of a hosted copy, for links and codes"
            <input
                type="text"
                inputmode="url"
                placeholder="https://example.org/lab/"
                spellcheck="false"
                value=base.get_untracked()
                on:input=typed
            />
        </label>
        <p class="bad" role="alert">
            {problem}
        </p>
        {move || length.get().is_none().then(|| qr_code(&url.get()))}
    }
}

fn qr_code(url: &str) -> Option<AnyView> {
    let code = QrCode::encode_text(url, QrCodeEcc::Low).ok()?;
    let modules = (0..code.size())
        .flat_map(|y| (0..code.size()).map(move |x| (x, y)))
        .filter(|&(x, y)| code.get_module(x, y));
    let path: String = modules.map(|(x, y)| format!("M{x},{y}h1v1h-1z")).collect();
    // The standard asks for a quiet zone of four modules.
    let frame = format!("-4 -4 {0} {0}", code.size() + 8);
    view! {
        <svg class="qr" role="img" aria-label="QR code of the link" viewBox=frame>
            <path d=path />
        </svg>
    }
    .into_any()
    .into()
}
