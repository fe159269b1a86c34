//! What a page has to tell the user, until they dismiss it or go on.

use leptos::prelude::*;
use std::sync::Arc;

/// A button's words, and what it does.
pub type Action = (&'static str, Arc<dyn Fn() + Send + Sync>);

#[derive(Clone, Copy, Default)]
pub struct Notices {
    pub sentences: RwSignal<Vec<String>>,
    /// What the user can do about them, such as to take back a change.
    pub action: RwSignal<Option<Action>>,
}

impl Notices {
    pub fn set(self, sentences: Vec<String>) {
        if self.action.read_untracked().is_some() {
            self.action.set(None);
        }
        if *self.sentences.read_untracked() != sentences {
            self.sentences.set(sentences);
        }
    }

    /// Says that something has gone, and offers to bring it back.
    pub fn offer_undo(self, sentence: String, undo: impl Fn() + Send + Sync + 'static) {
        self.set(vec![sentence]);
        self.offer("Undo", move || {
            undo();
            self.set(Vec::new());
        });
    }

    pub fn offer(self, label: &'static str, act: impl Fn() + Send + Sync + 'static) {
        self.action.set(Some((label, Arc::new(act))));
    }

    pub fn add(self, sentence: String) {
        if !self.sentences.read_untracked().contains(&sentence) {
            self.sentences.write().push(sentence);
        }
    }
}
