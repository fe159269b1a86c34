//! Writes the value of each `@name` in the way that its place needs.

use crate::arithmetic::{self, tidied};
use crate::fields::{self, NAMES, REPLY_MARK};
use voronoi_detectors::c64;
use voronoi_experiments::settings::{quoted, write};
use voronoi_scenes::words;

const MOST_NAMES: usize = 60;
const LONGEST_WORDS: usize = 60;

#[derive(Clone, PartialEq)]
pub enum Value {
    Number(f64),
    Complex(f64, f64),
    Words(String),
}

#[derive(Clone, Copy)]
enum Place {
    Link,
    Arithmetic,
    Prose,
}

impl Value {
    pub fn read(text: &str) -> Result<Self, String> {
        match (text.trim(), arithmetic::value(text)) {
            (_, Some(number)) => Ok(Self::Number(tidied(number))),
            (words, _) if (1..=LONGEST_WORDS).contains(&words.len()) => Ok(Self::Words(words.into())),
            _ => Err(format!("Each value must be a number, or up to {LONGEST_WORDS} characters of text.")),
        }
    }

    fn written(&self, place: Place) -> String {
        match (self, place) {
            (Self::Words(words), _) => words.clone(),
            (&Self::Number(number), Place::Prose) => match tidied(number) {
                whole @ 0.0..1e13 if whole.fract() == 0.0 => words::count(whole as u64),
                other => words::as_read(other.into()),
            },
            (&Self::Number(number), Place::Arithmetic) if number < 0.0 => format!("({})", exact(number)),
            (&Self::Number(number), _) => exact(number),
            (&Self::Complex(re, im), Place::Prose) => words::as_read(c64(re, im)),
            (&Self::Complex(re, im), _) => format!("{},{}", exact(re), exact(im)),
        }
    }
}

fn exact(number: f64) -> String {
    write(tidied(number))
}

pub struct Names(pub Vec<(String, Value)>);

impl Names {
    pub fn add(&mut self, name: &str, value: Value) -> Result<(), String> {
        if !name.starts_with(char::is_alphabetic) || !name.chars().all(char::is_alphanumeric) {
            return Err(format!("{} is no name. A name is a letter, then letters or digits.", quoted(name)));
        } else if self.0.iter().any(|known| known.0 == name) {
            return Err(format!("The name {} is taken.", quoted(name)));
        } else if self.0.len() == MOST_NAMES {
            return Err(format!("An exercise holds up to {MOST_NAMES} names."));
        }
        self.0.push((name.into(), value));
        Ok(())
    }

    /// A name that stands in a text as a word of its own.
    pub fn unmarked_in<'a>(&self, text: &'a str) -> Option<&'a str> {
        text.split(|c: char| !c.is_alphanumeric()).find(|word| self.0.iter().any(|known| known.0 == *word))
    }

    pub fn in_arithmetic(&self, text: &str) -> String {
        self.replaced(text, Place::Arithmetic)
    }

    /// A step's title and lines, with their values.
    pub fn written_into<'a>(&self, lines: impl Iterator<Item = &'a str>) -> Vec<String> {
        let mut is_choice = true;
        let one = |line: &str| match fields::split(line, &NAMES) {
            Some(("link" | "then" | "show" | "reveal", _)) => self.replaced(line, Place::Link),
            Some(("guess", kind)) => {
                is_choice = kind == "choice";
                self.in_arithmetic(line)
            }
            Some(("check", _)) => self.in_arithmetic(line),
            Some(("right" | "wrong", _)) if !is_choice => {
                let (guess, reply) = line.split_at(line.find(REPLY_MARK).unwrap_or(line.len()));
                self.in_arithmetic(guess) + &self.replaced(reply, Place::Prose)
            }
            _ => self.replaced(line, Place::Prose),
        };
        lines.map(one).collect()
    }

    /// The longest name that fits is taken, and any other `@` stays. `outer` is the place outside braces.
    fn replaced(&self, text: &str, outer: Place) -> String {
        let (mut done, mut rest, mut place, mut in_formula) = (String::new(), text, outer, false);
        while let Some(first) = rest.chars().next() {
            rest = &rest[first.len_utf8()..];
            match (first, place) {
                ('$', _) if !done.ends_with(['\\', '$']) => in_formula = !in_formula,
                ('{', _) if !in_formula => place = Place::Link,
                ('=', Place::Link) if !matches!(outer, Place::Link) => place = Place::Arithmetic,
                ('}', _) => place = outer,
                _ => {}
            }
            let fitting = self.0.iter().filter(|(name, _)| first == '@' && rest.starts_with(name));
            match fitting.max_by_key(|(name, _)| name.len()) {
                Some((name, value)) => {
                    done += &value.written(place);
                    rest = &rest[name.len()..];
                }
                None => done.push(first),
            }
        }
        done
    }
}
