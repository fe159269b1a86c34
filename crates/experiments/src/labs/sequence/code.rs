//! From the settings to a convolutional code, its noise and the word that its picture shows.

use super::table::{
    Algorithm, FINISH, Finish, GENERATORS, INVERT, MESSAGE, PUNCTURE, TAILBITING, Tailbiting,
};
use crate::random::Stream;
use crate::settings::common::{DRAW, SEED};
use crate::settings::{Conflict, Key, Settings, write};
use voronoi_detectors::convolutional::Code;

/// The code of the settings, or what is wrong with it.
pub fn code(settings: &Settings) -> Result<Code, String> {
    checked_code(settings).map_err(|conflict| conflict.reason)
}

pub(super) fn checked_code(settings: &Settings) -> Result<Code, Conflict> {
    let blame = |key: Key<Vec<f64>>| move |reason| Conflict { key: key.name(), reason };
    let (generators, flips) = (settings.get(GENERATORS), settings.get(INVERT));
    let taps: Result<Vec<usize>, String> =
        generators.iter().map(|generator| octal(generator.abs())).collect();
    let mut code = taps.and_then(|taps| Code::new(&taps)).map_err(blame(GENERATORS))?;
    Conflict::unless(flips.is_empty() || flips.len() == generators.len(), INVERT.name(), || {
        format!("invert needs one bit for each of the {} generators, not {}.", generators.len(), flips.len())
    })?;
    let is_flipped = |output: usize| generators[output] < 0.0 || flips.get(output) == Some(&1.0);
    code =
        code.inverted((0..generators.len()).fold(0, |word, output| word << 1 | u8::from(is_flipped(output))));
    if settings.has(PUNCTURE) {
        let pattern: Vec<bool> = settings.get(PUNCTURE).iter().map(|&bit| bit == 1.0).collect();
        code = code.punctured(&pattern).map_err(blame(PUNCTURE))?;
    }
    Ok(if settings.get(TAILBITING) == Tailbiting::Yes { code.tailbiting() } else { code })
}

fn octal(generator: f64) -> Result<usize, String> {
    let digits = write(generator);
    usize::from_str_radix(&digits, 8).map_err(|_| {
        match digits.chars().find(|digit| matches!(digit, '8' | '9')) {
            Some(digit) => format!("Generators are octal, so {digits} cannot have the digit {digit}."),
            None => format!("Generators are whole octal numbers, and {digits} is not one."),
        }
    })
}

/// The inputs for which a list named `key` holds what was sent, or why it can be no such list.
pub(super) fn inputs_for(code: &Code, key: &str, count: usize) -> Result<usize, String> {
    code.inputs_for(count).ok_or_else(|| {
        let inputs = (1..).find(|&inputs| code.sent_for(inputs) > count).unwrap_or(1);
        let [fewer, more] = [inputs - 1, inputs].map(|inputs| code.sent_for(inputs));
        format!("{key} has {count} values, which fit no whole number of inputs; {fewer} or {more} would.")
    })
}

/// The deviation of the real noise on each sample.
pub fn deviation(code: &Code, settings: &Settings) -> f64 {
    (code.samples_per_input() / (2.0 * settings.snr())).sqrt()
}

/// The message that the picture sends, and the samples that arrive.
pub fn scene_word(settings: &Settings, code: &Code) -> (Vec<u8>, Vec<f64>) {
    // Draw 0 has no channel error, so the lab opens on the next.
    let mut random = Stream::for_scene(settings.get(SEED)).draw(settings.get(DRAW).wrapping_add(1));
    let (word, memory) = (random.word(), code.memory() as usize);
    let length = 4 + 2 * memory.max(2);
    let free = if settings.get(FINISH) == Finish::Zero { length - memory } else { length };
    let message: Vec<u8> = match settings.has(MESSAGE) {
        true => settings.get(MESSAGE).into_iter().map(|bit| bit as u8).collect(),
        false => (0..length).map(|place| u8::from(place < free && word >> place & 1 == 1)).collect(),
    };
    let deviation = deviation(code, settings);
    let samples =
        code.puncture(code.modulate(&message).map(|level| level + deviation * random.normal())).collect();
    (message, samples)
}

/// Whether a detector takes signs first, or why it is not for this system.
pub fn is_hard(algorithm: Algorithm) -> Result<bool, String> {
    match algorithm {
        Algorithm::Coherent => Ok(false),
        Algorithm::Hard => Ok(true),
        other => Err(format!(
            "{} is for an unknown phase; a convolutional code takes coherent or hard.",
            other.name()
        )),
    }
}

/// A sample as a hard decision leaves it. An erasure stays 0.
#[inline]
pub fn sign(sample: f64) -> f64 {
    f64::from(i8::from(sample > 0.0) - i8::from(sample < 0.0))
}
