//! What a page has to tell the user, until they dismiss it or go on.

use leptos::prelude::*;
use std::sync::Arc;

pub type Undo = Arc<dyn Fn() + Send + Sync>;

#[derive(Clone, Copy, Default)]
pub struct Notices {
    pub sentences: RwSignal<Vec<String>>,
    /// Takes back the change that they speak of.
    pub undo: RwSignal<Option<Undo>>,
}

impl Notices {
    pub fn set(self, sentences: Vec<String>) {
        if self.undo.read_untracked().is_some() {
            self.undo.set(None);
        }
        if *self.sentences.read_untracked() != sentences {
            self.sentences.set(sentences);
        }
    }

    /// Says that something has gone, and offers to bring it back.
    pub fn offer_undo(self, sentence: String, undo: impl Fn() + Send + Sync + 'static) {
        self.set(vec![sentence]);
        self.undo.set(Some(Arc::new(move || {
            undo();
            self.set(Vec::new());
        })));
    }

    pub fn add(self, sentence: String) {
        if !self.sentences.read_untracked().contains(&sentence) {
            self.sentences.write().push(sentence);
        }
    }
}
