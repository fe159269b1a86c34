//! A result that outlasts its settings for a moment, so that a drag does not make it flicker.

use leptos::prelude::*;
use std::time::Duration;

const GRACE: Duration = Duration::from_millis(250);

pub struct Expiring<T> {
    pub value: RwSignal<Option<T>>,
    /// Counts its values.
    age: StoredValue<u32>,
}

impl<T> Clone for Expiring<T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T> Copy for Expiring<T> {}

impl<T: Send + Sync + 'static> Expiring<T> {
    pub fn new() -> Self {
        Self { value: RwSignal::new(None), age: StoredValue::new(0) }
    }

    pub fn set(self, value: Option<T>) {
        *self.age.write_value() += 1;
        self.value.set(value);
    }

    /// Says that it is out of date. It goes, unless another comes soon.
    pub fn expire(self) {
        let age = self.age.get_value();
        let drop = move || {
            if self.age.try_get_value() == Some(age) {
                self.set(None);
            }
        };
        if self.value.read_untracked().is_some() {
            set_timeout(drop, GRACE);
        }
    }
}
