//! Which of a step's replies speaks to a guess.

use crate::answer::{self, Reading};
use crate::arithmetic;
use crate::document::{Guess, Reply, Step};
use std::ops::RangeInclusive;
use voronoi_detectors::complex::abs;
use voronoi_detectors::{C64, c64};
use voronoi_scenes::words;

/// The reply that speaks to every guess that no other does.
pub(crate) const ANY: &str = "any";
pub(crate) const PLUS_OR_MINUS: [&str; 3] = ["±", "+/-", "+-"];
pub(crate) const WITHIN: &str = " within ";
/// The share by which arithmetic may miss an exact answer, as 0.1 + 0.2 misses 0.3.
const SLACK: f64 = 1e-12;

impl Step {
    /// The first reply that speaks to a guess, which is given as the reader wrote it.
    pub fn reply_to(&self, guess: &str) -> Option<&Reply> {
        match self.guess {
            // A reader who skips has guessed nothing.
            _ if guess.is_empty() => None,
            Guess::Choice => self.replies.iter().find(|reply| reply.to == guess),
            Guess::Number | Guess::Rate { .. } | Guess::Slider(_) | Guess::Search => {
                self.reply_to_number(self.number_in(guess)?)
            }
            Guess::Code => self.replies.iter().find(|reply| reply.right == Guess::is_full_mark(guess)),
            Guess::Point(_) => {
                let at = Guess::point(guess)?;
                self.replies.iter().find(|reply| reply.to == ANY || is_within(&reply.to, at) == Some(true))
            }
        }
    }

    /// Whether a guess ends an exercise.
    pub fn is_solved_by(&self, guess: &str) -> bool {
        match self.guess {
            Guess::Code => Guess::is_full_mark(guess),
            _ => self.reply_to(guess).is_some_and(|reply| reply.right),
        }
    }

    /// The same as [`Self::reply_to`], but a number or a point that no reply speaks to is plainly wrong.
    pub fn verdict(&self, guess: &str) -> Option<Reply> {
        let is_marked = self.guess != Guess::Choice && self.replies.iter().any(|reply| reply.right);
        let wrong = Reply { right: false, to: ANY.into(), text: String::new() };
        self.reply_to(guess).cloned().or(is_marked.then_some(wrong))
    }

    fn reply_to_number(&self, value: f64) -> Option<&Reply> {
        let holds = |range: RangeInclusive<f64>| {
            (value - value.clamp(*range.start(), *range.end())).abs() <= SLACK * value.abs()
        };
        self.replies.iter().find(|reply| {
            reply.to == ANY || range(&reply.to).filter(|range| !range.is_empty()).is_some_and(holds)
        })
    }

    fn readings(&self, guess: &str) -> Vec<Reading> {
        answer::readings(guess, &self.ask)
    }

    /// Each value that a guess can be read as.
    pub fn numbers_in(&self, guess: &str) -> Vec<f64> {
        self.readings(guess).iter().map(|reading| reading.value).collect()
    }

    /// The one that counts: a right one, or else the one whose size is nearest to a right one's.
    pub fn number_in(&self, guess: &str) -> Option<f64> {
        let distance = |value: f64| {
            let ratios = self.right_numbers().map(|right| (value / right).abs().ln().abs());
            if self.is_right(value) { -1.0 } else { ratios.fold(f64::MAX, f64::min) }
        };
        self.numbers_in(guess).into_iter().min_by(|&a, &b| distance(a).total_cmp(&distance(b)))
    }

    fn is_right(&self, value: f64) -> bool {
        self.reply_to_number(value).is_some_and(|reply| reply.right)
    }

    /// Whether no two choices are alike, and no wrong number that a reply names could pass as right.
    pub(crate) fn tells_its_replies_apart(&self) -> bool {
        let clash = |a: &Reply, b: &Reply| match (self.guess, range(&a.to), range(&b.to)) {
            (Guess::Choice, ..) => a.to == b.to,
            (_, Some(one), Some(other)) => {
                a.right != b.right && one.start() <= other.end() && other.start() <= one.end()
            }
            _ => false,
        };
        self.replies.iter().enumerate().all(|(place, a)| self.replies[..place].iter().all(|b| !clash(a, b)))
    }

    fn right_ranges(&self) -> impl Iterator<Item = RangeInclusive<f64>> {
        self.replies.iter().filter(|reply| reply.right).filter_map(|reply| range(&reply.to))
    }

    /// The middle of each right range.
    pub fn right_numbers(&self) -> impl Iterator<Item = f64> {
        self.right_ranges().map(|range| range.start().midpoint(*range.end()))
    }

    /// The answer as it is written, or else what its right replies take.
    pub fn answer_in_words(&self) -> String {
        match self.right_in_words() {
            right if self.answer.is_empty() && !right.is_empty() => format!("**Answer:** {right}"),
            _ => self.answer.clone(),
        }
    }

    /// What its right replies take.
    pub fn right_in_words(&self) -> String {
        let in_words = |reply: &Reply| match (self.guess, range(&reply.to)) {
            (Guess::Choice, _) => Some(reply.to.clone()),
            (Guess::Point(_), _) => Some(format!("({})", reply.to.split_once(WITHIN)?.0)),
            (Guess::Search | Guess::Code, _) | (_, None) => None,
            (_, Some(ends)) => {
                let [low, middle, high] = [*ends.start(), ends.start().midpoint(*ends.end()), *ends.end()]
                    .map(|number| words::as_read(arithmetic::tidied(number).into()));
                Some(match reply.to.contains(" to ") {
                    _ if low == high => low,
                    true => format!("from {low} to {high}"),
                    false => format!("{middle} (from {low} to {high})"),
                })
            }
        };
        let right: Vec<String> =
            self.replies.iter().filter(|reply| reply.right).filter_map(in_words).collect();
        right.join("; or ")
    }

    /// Why a number is sent back to the reader, and not marked.
    pub fn objection(&self, guess: &str) -> Option<&'static str> {
        match self.number_in(guess) {
            None => Some("That is not a number that I can read. Write it like 12, 0.003, 3e-3 or 3/16."),
            Some(value) if self.is_right(value) => None,
            _ if answer::may_be_a_range(guess) => Some("That may be a range. Give one number."),
            _ => self.wants_more_digits(guess).then_some("That is too rounded to tell. Give more digits."),
        }
    }

    /// Whether a guess is right in a homework, where nobody can be asked for more digits. So three will do
    /// for a number that has no tolerance.
    pub fn is_right_in_homework(&self, guess: &str) -> bool {
        let is_number = !matches!(self.guess, Guess::Choice | Guess::Point(_));
        let exact: Vec<f64> =
            self.right_ranges().filter(|ends| ends.start() == ends.end()).map(|ends| *ends.start()).collect();
        let is_rounded = |Reading { value, rounding }: Reading| {
            let most = rounding.filter(|most| *most <= 0.005 * value.abs() * (1.0 + SLACK));
            most.is_some_and(|most| exact.iter().any(|right| (right - value).abs() <= most * (1.0 + SLACK)))
        };
        self.is_solved_by(guess) || is_number && self.readings(guess).into_iter().any(is_rounded)
    }

    /// Whether a guess is wrong only because it is the right number to too few digits. One that is a slip
    /// which a reply names, to all its digits, gets that reply.
    pub fn wants_more_digits(&self, guess: &str) -> bool {
        let is_rounded = |&Reading { value, rounding }: &Reading| {
            let covers = |number: &f64| rounding.is_some_and(|most| (number - value).abs() <= most);
            let slip = self.reply_to_number(value).and_then(|reply| range(&reply.to));
            self.right_numbers().any(|right| covers(&right))
                && !slip.is_some_and(|slip| covers(slip.start()) && covers(slip.end()))
        };
        let readings = self.readings(guess);
        !readings.iter().any(|reading| self.is_right(reading.value)) && readings.iter().any(is_rounded)
    }
}

impl Guess {
    /// A number as a student may write it, in the likeliest of its readings.
    pub fn number(text: &str) -> Option<f64> {
        answer::readings(text, "").first().map(|reading| reading.value)
    }

    /// The guess that stands for a run of code.
    pub fn mark(right: u64, count: u64) -> String {
        format!("{right} of {count}")
    }

    fn is_full_mark(guess: &str) -> bool {
        guess.split_once(" of ").is_some_and(|(right, count)| right == count)
    }

    /// What the page says of a point that can still be moved.
    pub fn said_of(at: C64) -> String {
        let [across, up] = [at.re, at.im].map(|part| words::fixed(part, 1));
        format!("Press the picture to move your guess. It is at ({across}, {up}).")
    }

    pub fn point(text: &str) -> Option<C64> {
        text.split_once(',').and_then(|(re, im)| Some(c64(arithmetic::value(re)?, arithmetic::value(im)?)))
    }

    /// Whether a reply can speak to the guesses that `to` describes.
    pub(crate) fn takes(self, to: &str) -> bool {
        match self {
            _ if to == ANY => true,
            Self::Choice => true,
            Self::Code => false,
            Self::Point(start) => is_within(to, start).is_some(),
            Self::Number | Self::Rate { .. } | Self::Slider(_) | Self::Search => range(to).is_some(),
        }
    }
}

/// Such as `3`, `2 to 3`, `2.5 within 0.5` or `2.5 ± 20%`.
pub(crate) fn range(text: &str) -> Option<RangeInclusive<f64>> {
    if let Some((middle, tolerance)) =
        PLUS_OR_MINUS.iter().chain(&[WITHIN]).find_map(|sign| text.split_once(sign))
    {
        let middle = arithmetic::value(middle)?;
        let scale = if tolerance.trim_end().ends_with('%') { middle.abs() } else { 1.0 };
        let reach = scale * arithmetic::value(tolerance).filter(|tolerance| *tolerance >= 0.0)?;
        return Some(middle - reach..=middle + reach);
    }
    let (low, high) = text.split_once(" to ").unwrap_or((text, text));
    Some(arithmetic::value(low)?..=arithmetic::value(high)?)
}

/// Whether a point is in a target such as `1, 3 within 0.5`. A coordinate of `any` makes it a strip.
fn is_within(target: &str, at: C64) -> Option<bool> {
    let (centre, radius) = target.split_once(WITHIN)?;
    let (re, im) = centre.split_once(',')?;
    let off = |part: &str, own: f64| {
        if part.trim() == ANY { Some(0.0) } else { Some(arithmetic::value(part)? - own) }
    };
    Some(abs(c64(off(re, at.re)?, off(im, at.im)?)) <= arithmetic::value(radius)?)
}
