//! Listings, which are text files beside the labs' scenes.
//!
//! Each line is a tag, any conditions, a bar, and its text. With `+name` it shows only if the scene raises
//! that flag, and with `-name` only if it does not. The tags `title`, `source` and `where` are prose. Any
//! other is code, indented by two spaces a level, with any comment after ` # `.

use crate::words;

#[derive(Clone, Debug, PartialEq)]
pub struct Line {
    /// What a [`Snapshot`](super::Snapshot) lights it by.
    pub tag: &'static str,
    pub depth: usize,
    pub code: &'static str,
    pub comment: &'static str,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Listing {
    pub title: &'static str,
    /// Whose it is, and what has been mended.
    pub source: &'static str,
    pub lines: Vec<Line>,
    /// What its symbols mean.
    pub definitions: Vec<&'static str>,
    /// How many steps of the search the trace leaves out.
    pub left_out: u64,
}

impl Listing {
    /// The lines of `texts` that the flags which are true allow.
    pub fn new(texts: &[&'static str], flags: &[(&str, bool)]) -> Self {
        let holds = |condition: &str| flags.contains(&(&condition[1..], true)) == condition.starts_with('+');
        let mut listing = Self::default();
        for line in texts.iter().flat_map(|text| text.lines()) {
            let (head, text) = line.split_once("| ").expect("each line of a listing has a bar");
            let mut words = head.split_whitespace();
            match words.next().filter(|_| words.all(holds)) {
                None => {}
                Some("title") => listing.title = text,
                Some("source") => listing.source = text,
                Some("where") => listing.definitions.push(text),
                Some(tag) => {
                    let (code, comment) = text.split_once(" # ").unwrap_or((text, ""));
                    let depth = (code.len() - code.trim_start().len()) / 2;
                    listing.lines.push(Line { tag, depth, code: code.trim(), comment });
                }
            }
        }
        listing
    }

    pub fn leaving_out(self, left_out: u64) -> Self {
        Self { left_out, ..self }
    }

    /// Its source, and what its trace leaves out.
    pub fn credit(&self) -> String {
        match self.left_out {
            0 => self.source.into(),
            count => format!("{} The trace leaves out {}.", self.source, words::plural(count, "later step")),
        }
    }

    /// The numbers of the lines with these tags, from 1.
    pub fn numbers(&self, tags: &[&str]) -> impl Iterator<Item = usize> {
        (1..).zip(&self.lines).filter(|(_, line)| tags.contains(&line.tag)).map(|pair| pair.0)
    }
}
