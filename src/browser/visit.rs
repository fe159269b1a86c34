//! What one tab keeps until it is closed. It outlasts a reload, unless the browser refuses that.

use super::storage::own;
use leptos::prelude::window;
use std::cell::RefCell;
use std::collections::BTreeMap;
use web_sys::Storage;

thread_local! {
    static UNSTORED: RefCell<BTreeMap<String, String>> = RefCell::default();
}

fn storage() -> Option<Storage> {
    window().session_storage().ok()?
}

pub fn get(key: &str) -> Option<String> {
    UNSTORED
        .with_borrow(|unstored| unstored.get(key).cloned())
        .or_else(|| storage()?.get_item(&own(key)).ok()?)
}

pub fn set(key: &str, value: &str) {
    if storage().is_some_and(|storage| storage.set_item(&own(key), value).is_ok()) {
        UNSTORED.with_borrow_mut(|unstored| unstored.remove(key));
    } else {
        // An older value must not come back after a reload.
        storage().map(|storage| storage.remove_item(&own(key)));
        UNSTORED.with_borrow_mut(|unstored| unstored.insert(key.into(), value.into()));
    }
}
