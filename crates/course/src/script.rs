//! A user's code, with the texts that it has replaced.

use serde_json::{Value, json};

const VERSION: u64 = 1;
/// How many earlier texts are kept.
pub const MOST_EARLIER: usize = 10;

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Script {
    /// There is none while the starter is untouched.
    pub text: Option<String>,
    /// The latest first.
    pub earlier: Vec<String>,
}

impl Script {
    /// What is not in the form of [`Self::stored`] is taken for the text itself, and so is not lost.
    pub fn read(stored: &str) -> Self {
        let read = |stored: Value| {
            let text = serde_json::from_value(stored.get("text")?.clone()).ok()?;
            Some(Self { text, earlier: serde_json::from_value(stored["earlier"].clone()).ok()? })
        };
        let plain = || Self { text: Some(stored.into()), earlier: Vec::new() };
        serde_json::from_str(stored).ok().and_then(read).unwrap_or_else(plain)
    }

    /// One line of JSON.
    pub fn stored(&self) -> String {
        json!({ "version": VERSION, "text": self.text, "earlier": self.earlier }).to_string()
    }

    /// Takes another text, or the starter, and keeps the one that it had.
    pub fn replace(&mut self, text: Option<String>) {
        let before = std::mem::replace(&mut self.text, text);
        self.keep(before);
    }

    /// Takes in another device's. Its own text stays the one that shows.
    pub fn absorb(&mut self, other: Self) {
        self.text = self.text.take().or(other.text.clone());
        let is_new = |text: &String| !self.earlier.contains(text);
        let new: Vec<String> = other.text.into_iter().chain(other.earlier).filter(is_new).collect();
        self.earlier.extend(new);
        self.earlier.retain(|text| Some(text) != self.text.as_ref());
    }

    fn keep(&mut self, text: Option<String>) {
        self.earlier.retain(|other| Some(other) != text.as_ref());
        self.earlier.splice(0..0, text);
        self.earlier.retain(|text| Some(text) != self.text.as_ref() && !text.trim().is_empty());
        self.earlier.truncate(MOST_EARLIER);
    }
}
