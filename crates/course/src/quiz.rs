//! A question's replies as a form has them, so that a lecturer needs no syntax.

use crate::answer;
use crate::arithmetic::tidied;
use crate::document::{Guess, Reply, Step};
use crate::fields::REPLY_MARK;
use crate::marking::{ANY, PLUS_OR_MINUS, WITHIN, range};
use voronoi_experiments::settings::{quoted, write};
use voronoi_scenes::words;

/// How a step is marked.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Way {
    Unmarked,
    Choices,
    Number,
    /// One that only a file can set up.
    Other,
}

impl Way {
    pub fn of(guess: Guess, replies: &[Reply]) -> Self {
        match guess {
            Guess::Choice if replies.is_empty() => Self::Unmarked,
            Guess::Choice => Self::Choices,
            Guess::Number => Self::Number,
            _ => Self::Other,
        }
    }
}

/// A number to find, and what is said of a right guess and of any other.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Target {
    /// A number, or a range such as `100 to 120`.
    pub value: String,
    /// A number, or a percentage of the value. With none, the guess must be exact.
    pub tolerance: String,
    pub praise: String,
    pub otherwise: String,
}

impl Reply {
    /// A choice with any words. The spaces round a bar would part it from its reply, so they do not break.
    pub fn choice(right: bool, words: &str, text: &str) -> Self {
        Self { right, to: words.trim().replace(REPLY_MARK, "\u{a0}|\u{a0}"), text: text.into() }
    }
}

/// A typed number as a file has it, if it has just one reading.
fn number(what: &str, text: &str) -> Result<String, String> {
    match answer::readings(text, "")[..] {
        _ if answer::may_be_a_range(text) => {
            Err(format!("{} may be a range. Write one like 100 to 120.", quoted(text)))
        }
        [only] => Ok(write(tidied(only.value))),
        [] => Err(format!("The {what} must be a number, such as 12, 3e-3 or 3/16.")),
        [first, second, ..] => Err(format!(
            "{} may mean {} or {}. Write the one you mean.",
            quoted(text),
            first.value,
            second.value
        )),
    }
}

impl Step {
    /// That of its first right reply.
    pub fn target(&self) -> Target {
        let right = self.replies.iter().find(|reply| reply.right);
        let (value, tolerance) = match right.map(|reply| (reply.to.split_once(WITHIN), range(&reply.to))) {
            Some((Some((value, tolerance)), _)) => (value.into(), tolerance.into()),
            Some((None, Some(ends))) => {
                let (middle, reach) = (ends.start().midpoint(*ends.end()), (ends.end() - ends.start()) / 2.0);
                let [middle, reach] = [middle, reach].map(tidied);
                (write(middle), if reach > 0.0 { write(reach) } else { String::new() })
            }
            _ => Default::default(),
        };
        let otherwise = self.replies.iter().find(|reply| !reply.right && reply.to == ANY);
        let [praise, otherwise] =
            [right, otherwise].map(|reply| reply.map_or("".into(), |own| own.text.clone()));
        Target { value, tolerance, praise, otherwise }
    }

    /// Asks for a number. Replies to particular slips stay.
    pub fn aim_at(&mut self, target: &Target) -> Result<(), String> {
        let tolerance = target.tolerance.trim();
        let reach = PLUS_OR_MINUS.iter().find_map(|sign| tolerance.strip_prefix(sign)).unwrap_or(tolerance);
        let value = |text| number("right answer", text);
        let to = match (target.value.split_once(" to "), reach, reach.strip_suffix('%')) {
            (Some((low, high)), "", _) => format!("{} to {}", value(low)?, value(high)?),
            (Some(_), ..) => return Err("Give a range or a tolerance, and not both.".into()),
            (None, "", _) => value(&target.value)?,
            (None, _, Some(percentage)) => {
                format!("{}{WITHIN}{}%", value(&target.value)?, number("tolerance", percentage)?)
            }
            (None, _, None) => format!("{}{WITHIN}{}", value(&target.value)?, number("tolerance", reach)?),
        };
        if range(&to).ok_or("The tolerance cannot be negative.")?.is_empty() {
            return Err("A range must run upwards.".into());
        }
        if std::mem::replace(&mut self.guess, Guess::Number) != Guess::Number {
            self.replies.clear();
        }
        let right = Reply { right: true, to, text: target.praise.clone() };
        match self.replies.iter_mut().find(|reply| reply.right) {
            Some(first) => *first = right,
            None => self.replies.insert(0, right),
        }
        self.replies.retain(|reply| reply.right || reply.to != ANY);
        self.replies.push(Reply { right: false, to: ANY.into(), text: target.otherwise.clone() });
        Ok(())
    }

    /// Which numbers its first right reply takes.
    pub fn said_of_right_numbers(&self) -> String {
        let ends = self.replies.iter().find(|reply| reply.right).and_then(|reply| range(&reply.to));
        match ends.map(|ends| [*ends.start(), *ends.end()].map(|end| words::as_read(end.into()))) {
            Some([low, high]) if low == high => format!("Only {low} is right."),
            Some([low, high]) => format!("Anything from {low} to {high} is right."),
            None => "No number is right.".into(),
        }
    }

    /// What would keep a student from answering its choices.
    pub fn flaw_in_choices(&self) -> Option<&'static str> {
        match &self.replies[..] {
            [] | [_] => Some("Give at least two choices."),
            _ if !self.tells_its_replies_apart() => Some("Two choices are the same."),
            replies if !replies.iter().any(|reply| reply.right) => Some("Mark a choice as right."),
            _ => None,
        }
    }
}
