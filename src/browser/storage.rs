//! What the browser keeps for this copy of the site. Storage may be refused, and then nothing is stored.
//!
//! One origin may host several courses, as all of an owner's GitHub Pages do. So each key begins with
//! the site's folder. Earlier releases used bare keys, and what lies under one counts until the site
//! stores its own.

use leptos::prelude::*;
use std::cell::RefCell;
use std::collections::{BTreeMap, BTreeSet};
use web_sys::{Storage, Url};

const PRODUCT: &str = "voronoi-lab:";

/// Values by their keys.
pub type Entries = BTreeMap<String, String>;

thread_local! {
    static PREFIX: String = {
        // A file on a stick keeps its storage wherever the stick is mounted.
        let folder = site_folder().filter(|url| url.protocol() != "file:").map(|url| url.pathname());
        format!("{PRODUCT}{}:", folder.unwrap_or_default())
    };
    static UNSTORED: RefCell<Entries> = RefCell::default();
}

pub fn site_folder() -> Option<Url> {
    Url::new_with_base(".", &super::site_folder()).ok()
}

fn storage() -> Option<Storage> {
    window().local_storage().ok()?
}

pub(super) fn own(key: &str) -> String {
    PREFIX.with(|prefix| format!("{prefix}{key}"))
}

fn stored(name: &str) -> Option<String> {
    storage()?.get_item(name).ok()?
}

pub fn get(key: &str) -> Option<String> {
    stored(&own(key)).or_else(|| stored(key))
}

/// The same for a value that can suit only one site. The first for which it `suits` takes it
/// from the bare key.
pub fn get_or_migrate(key: &str, suits: impl Fn(&str) -> bool) -> Option<String> {
    stored(&own(key)).or_else(|| {
        let value = stored(key).filter(|value| suits(value))?;
        if set(key, &value) {
            storage()?.remove_item(key).ok()?;
        }
        Some(value)
    })
}

/// Says whether the value was stored.
pub fn set(key: &str, value: &str) -> bool {
    storage().is_some_and(|storage| storage.set_item(&own(key), value).is_ok())
}

/// The same, but a value that is refused stays in memory for as long as the page lives.
pub fn set_with_fallback(key: &str, value: &str) -> bool {
    let is_stored = set(key, value);
    UNSTORED.with_borrow_mut(|unstored| {
        if is_stored { unstored.remove(key) } else { unstored.insert(key.into(), value.into()) }
    });
    is_stored
}

pub fn get_with_fallback(key: &str) -> Option<String> {
    UNSTORED.with_borrow(|unstored| unstored.get(key).cloned()).or_else(|| get(key))
}

fn stored_names() -> Vec<String> {
    let names = |storage: Storage| {
        (0..storage.length().unwrap_or(0)).filter_map(move |place| storage.key(place).ok()?)
    };
    storage().into_iter().flat_map(names).collect()
}

/// What each other folder of the origin has stored.
pub fn other_folders() -> BTreeMap<String, Entries> {
    let mut folders: BTreeMap<String, Entries> = BTreeMap::new();
    for name in stored_names().iter().filter(|name| !name.starts_with(&own(""))) {
        let parts = name.strip_prefix(PRODUCT).and_then(|rest| rest.split_once("/:"));
        if let Some(((folder, key), value)) = parts.zip(stored(name)) {
            folders.entry(format!("{folder}/")).or_default().insert(key.into(), value);
        }
    }
    folders
}

/// The rest of each key that begins so.
pub fn names_after(start: &str) -> BTreeSet<String> {
    let mut keys: Vec<String> = UNSTORED.with_borrow(|unstored| unstored.keys().cloned().collect());
    keys.extend(stored_names());
    let own = own(start);
    keys.iter()
        .filter_map(|key| key.strip_prefix(&own).or(key.strip_prefix(start)))
        .map(String::from)
        .collect()
}

/// Calls `changed` whenever another tab of this site stores under `key`.
pub fn watch(key: String, changed: impl Fn() + 'static) -> WindowListenerHandle {
    window_event_listener(leptos::ev::storage, move |event| {
        if event.key() == Some(own(&key)) {
            changed();
        }
    })
}
