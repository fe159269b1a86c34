//! Keeps the address bar up to date without passing the browser's limit on history calls.

use crate::browser::{fresh_number, is_framed, meta, now, site_folder};
use leptos::prelude::*;
use std::cell::RefCell;
use std::time::Duration;
use voronoi_course::path;
use wasm_bindgen::JsValue;

/// Safari throws after 100 calls in 30 seconds, and in any browser a call slows its frame. So after a short
/// burst there is one every 400 ms.
const BURST: f64 = 2.0;
const SPACING_MS: f64 = 400.0;

/// Changes closer together than this are one gesture, and share one entry of the history.
const GESTURE_MS: f64 = 600.0;

#[derive(Default)]
struct Writer {
    /// The link that waits to be written, and whether it starts a new entry.
    waiting: Option<(String, bool)>,
    timer_set: bool,
    /// When the calls made so far would end, had they been evenly spaced.
    booked_until: f64,
    last_change: Option<f64>,
}

thread_local! {
    static WRITER: RefCell<Writer> = RefCell::default();
    /// The address up to its `#`, when it was last read or written.
    static LAST: RefCell<String> = RefCell::default();
}

fn href() -> String {
    window().location().href().unwrap_or_default()
}

fn before_hash() -> String {
    href().split('#').next().unwrap_or_default().into()
}

/// The path within the site of the built page that the address is of, if it is of one.
fn page() -> Option<String> {
    let within = before_hash().split('?').next()?.strip_prefix(&site_folder())?.to_string();
    path::link_at(&within).map(|_| within)
}

/// The link that the address stands for. Any link that waits to be written is dropped.
pub fn current() -> String {
    WRITER.with_borrow_mut(|writer| (writer.waiting, writer.last_change) = (None, None));
    let hash = href()[before_hash().len()..].to_string();
    let link = match page().map(|page| path::link_at(&(page + &hash))) {
        Some(Some(link)) => link,
        // A link was followed from a built page, whose folder now names the wrong thing.
        Some(None) => {
            write(hash[1..].into(), false);
            hash
        }
        None => hash,
    };
    LAST.set(before_hash());
    link
}

/// Whether Back or Forward has gone to or from a built page. That changes more than the `#` part.
pub fn has_changed_folder() -> bool {
    LAST.with_borrow(|last| *last != before_hash())
}

/// The program's own URL with `link` after the `#`. From a built page, that is the site's folder.
pub fn url(link: &str) -> String {
    format!("{}#{link}", if page().is_some() { site_folder() } else { before_hash() })
}

/// The path within the site of a link's page, if the build made one.
pub fn built_page(link: &str) -> Option<String> {
    let built = meta("pages")?;
    path::of(link).filter(|path| built.split(' ').any(|folder| path.split('#').next() == Some(folder)))
}

/// Writes `link` now or soon. A change that is `worth_going_back_to` may start a new entry, but not
/// in a frame, whose history is that of the page round it.
pub fn write(link: String, worth_going_back_to: bool) {
    let worth_going_back_to = worth_going_back_to && !is_framed();
    WRITER.with_borrow_mut(|writer| {
        let new_gesture = worth_going_back_to
            && writer.last_change.replace(now()).is_none_or(|last| now() - last > GESTURE_MS);
        writer.waiting =
            Some((link, new_gesture || writer.waiting.as_ref().is_some_and(|waiting| waiting.1)));
    });
    flush();
}

fn flush() {
    WRITER.with_borrow_mut(|writer| {
        let Some((link, new_entry)) = &writer.waiting else { return };
        if writer.booked_until < now() + BURST * SPACING_MS {
            writer.booked_until = writer.booked_until.max(now()) + SPACING_MS;
            let url = Some(url(link));
            let written = window().history().and_then(|history| match new_entry {
                true => history.push_state_with_url(&JsValue::NULL, "", url.as_deref()),
                false => history.replace_state_with_url(&history.state()?, "", url.as_deref()),
            });
            if written.is_ok() {
                LAST.set(before_hash());
                writer.waiting = None;
                return;
            }
        }
        if !std::mem::replace(&mut writer.timer_set, true) {
            let retry = || {
                WRITER.with_borrow_mut(|writer| writer.timer_set = false);
                flush();
            };
            set_timeout(retry, Duration::from_millis(SPACING_MS as u64));
        }
    });
}

/// A number that tells this entry of the history from the others, through Back, Forward and a reload.
pub fn entry() -> Option<u64> {
    let history = window().history().ok()?;
    history.state().ok()?.as_f64().map(|number| number as u64).or_else(|| {
        let number = fresh_number();
        history.replace_state(&(number as f64).into(), "").ok().map(|()| number)
    })
}
