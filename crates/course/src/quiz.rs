//! A question's replies as a form has them, so that a lecturer needs no syntax.

use crate::answer;
use crate::arithmetic::tidied;
use crate::document::{Guess, Reply, Step};
use crate::fields::REPLY_MARK;
use crate::marking::{ANY, PLUS_OR_MINUS, WITHIN, range};
use voronoi_experiments::settings::{quoted, write};
use voronoi_scenes::words;

/// A number to find, and what is said of a right guess and of any other.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Target {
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
        let (value, tolerance) = (number("right answer", &target.value)?, target.tolerance.trim());
        let reach = PLUS_OR_MINUS.iter().find_map(|sign| tolerance.strip_prefix(sign)).unwrap_or(tolerance);
        let to = match (reach, reach.strip_suffix('%')) {
            ("", _) => value,
            (_, Some(percentage)) => format!("{value}{WITHIN}{}%", number("tolerance", percentage)?),
            (_, None) => format!("{value}{WITHIN}{}", number("tolerance", reach)?),
        };
        range(&to).ok_or("The tolerance cannot be negative.")?;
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
