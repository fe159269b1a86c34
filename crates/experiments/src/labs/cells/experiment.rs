//! Symbols through the channel and a rule, many at a time.

use super::channel::{Arrival, Link, SYMBOLS_PER_DRAW};
use super::rule::{ErrorCount, Rule};
use super::table::Detector;
use crate::experiment::{Alphabet, Draw, Experiment, Field, Tally};
use crate::random::Random;
use crate::settings::Settings;
use crate::settings::common::SNR;
use voronoi_detectors::{Constellation, Symbol};
use wide::u8x32;

/// A symbol as a detector meets it. Any gain is divided out, and `snr` and `n0` are then those of the
/// symbol's own fade. Only a receiver that is told the SNR has `snr_db`.
pub fn draw_of(constellation: &Constellation, arrival: Arrival, noise: f64, snr_db: Option<f64>) -> Draw {
    let faded = |snr_db: f64| (snr_db + 10.0 * libm::log10(arrival.gain.norm_sqr())).clamp(-50.0, 300.0);
    let mut given = vec![("y", Field::list([arrival.received], false))];
    given.extend(snr_db.map(|snr_db| (SNR.name(), Field::Real(faded(snr_db)))));
    given.push(("n0", Field::Real(noise / arrival.gain.norm_sqr())));
    Draw { sent: vec![arrival.sent], alphabet: Alphabet::Points(constellation.clone()), given }
}

pub(super) struct Symbols {
    link: Link,
    rule: Rule,
    errors: ErrorCount,
    /// Present for the receiver that is told the SNR.
    snr_db: Option<f64>,
    /// Noise of a squared length under this leaves no cell.
    safe_noise: f64,
}

impl Symbols {
    pub fn new(settings: &Settings, detector: Detector) -> Self {
        let (link, rule) = (Link::of(settings), Rule::of(settings, detector));
        Self {
            errors: ErrorCount::of(settings),
            snr_db: (detector == Detector::Map).then(|| settings.get(SNR)),
            safe_noise: if rule.0.is_some() { 0.0 } else { 0.2499 * link.constellation.squared_spacing() },
            link,
            rule,
        }
    }
}

impl Experiment for Symbols {
    fn trials_per_draw(&self) -> u64 {
        SYMBOLS_PER_DRAW as u64 * self.errors.trials
    }

    fn cost(&self) -> f64 {
        let scoring = if self.rule.0.is_some() {
            30.0 + 3.0 * self.link.constellation.points().len() as f64
        } else {
            0.0
        };
        SYMBOLS_PER_DRAW as f64 * (scoring + if self.link.noise.fading { 25.0 } else { 12.0 })
    }

    fn send(&mut self, random: &mut Random) {
        self.link.send(random);
    }

    fn draws(&self) -> Box<dyn Iterator<Item = Draw> + '_> {
        let Link { constellation, noise, .. } = &self.link;
        let draw = |place| draw_of(constellation, self.link.get(place), noise.power, self.snr_db);
        Box::new((0..SYMBOLS_PER_DRAW).map(draw))
    }

    /// A symbol whose noise is too small to leave its cell needs no search.
    fn decide(&mut self, decision: &mut Vec<Symbol>, _: &mut Tally) {
        let (mut noisy, mut count) = ([0; SYMBOLS_PER_DRAW], 0);
        for (place, added) in self.link.added.iter().enumerate() {
            // Every place is stored and only the count chooses, so no jump waits on the noise.
            noisy[count % SYMBOLS_PER_DRAW] = place as u8;
            count += usize::from(added.norm_sqr() >= self.safe_noise);
        }
        self.link.sent[..].clone_into(decision);
        for place in noisy[..count].iter().map(|&place| usize::from(place)) {
            decision[place] = self.rule.decide(&self.link, self.link.get(place));
        }
    }

    fn count(&mut self, decision: &[Symbol], tally: &mut Tally) -> u64 {
        let (mut errors, mut right) = (0, SYMBOLS_PER_DRAW as u64);
        for (sent, decided) in self.link.sent.as_chunks().0.iter().zip(decision.as_chunks().0) {
            let mut wrong = !u8x32::from_array(*sent).simd_eq(u8x32::from_array(*decided)).to_bitmask();
            right -= u64::from(wrong.count_ones());
            while wrong != 0 {
                let place = wrong.trailing_zeros() as usize;
                errors += tally.count(self.errors.trials, self.errors.between(sent[place], decided[place]));
                wrong &= wrong - 1;
            }
        }
        tally.blocks += right;
        tally.trials += right * self.errors.trials;
        errors
    }
}
