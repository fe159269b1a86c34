//! Two complex symbols through two fades, counted or weighted.

use super::channel::{Channel, Fades, Knowledge, Transmission};
use super::table::Detector;
use crate::experiment::{Deepening, Draw, Experiment, Measure, Sampler, Tally};
use crate::random::Random;
use crate::settings::Settings;
use crate::settings::common::MEASURE;
use crate::settings::constellations::CONSTELLATION;
use voronoi_detectors::Symbol;
use voronoi_detectors::constellation::GrayLabels;

/// The symbols' real parts make one pair and their imaginary parts another. Both meet the same two fades.
pub(super) struct Pairs {
    channel: Channel,
    measure: Measure,
    labels: GrayLabels,
    fades: Fades,
    pairs: [Transmission; 2],
}

impl Pairs {
    pub fn new(settings: &Settings, detector: Detector) -> Self {
        Self {
            channel: Channel::of(settings, detector),
            measure: settings.get(MEASURE),
            labels: GrayLabels::of(settings.get(CONSTELLATION).constellation()).expect("QAM has Gray labels"),
            fades: Fades([1.0; 2]),
            pairs: Default::default(),
        }
    }

    #[inline]
    pub fn send_through(&mut self, fades: Fades, random: &mut Random) {
        self.fades = fades;
        self.pairs = [self.channel.transmit(random, fades), self.channel.transmit(random, fades)];
    }

    /// With much noise, errors are better counted.
    pub fn sampler(self) -> Option<Box<dyn Sampler>> {
        (self.channel.noise < 0.02).then(|| Box::new(Deepened(self.channel.deepening(), self)) as _)
    }
}

impl Experiment for Pairs {
    fn trials_per_draw(&self) -> u64 {
        self.measure.trials(2, 2 * self.channel.code.axis().bits())
    }

    fn cost(&self) -> f64 {
        let training =
            if let Knowledge::Trained(symbols) = &self.channel.knowledge { symbols.len() } else { 0 };
        110.0 + 15.0 * f64::from(self.channel.code.axis().levels) + 12.0 * training as f64
    }

    #[inline]
    fn send(&mut self, random: &mut Random) {
        self.send_through(Fades::draw(random), random);
    }

    fn draws(&self) -> Box<dyn Iterator<Item = Draw> + '_> {
        let rho = self.channel.believed_ratio(self.fades, &mut ());
        Box::new(self.pairs.iter().map(move |&pair| self.channel.draw_of(pair, self.fades, rho)))
    }

    #[inline]
    fn decide(&mut self, decision: &mut Vec<Symbol>, _: &mut Tally) {
        let rho = self.channel.believed_ratio(self.fades, &mut ());
        decision.clear();
        for pair in &self.pairs {
            decision
                .extend(self.channel.levels(self.channel.code.decode(self.channel.output(pair.input), rho)));
        }
    }

    #[inline]
    fn count(&mut self, decision: &[Symbol], tally: &mut Tally) -> u64 {
        let (bits, mut wrong) = (self.channel.code.axis().bits(), [0, 0]);
        for (pair, [first, second]) in self.pairs.iter().zip(decision.as_chunks().0) {
            let spoiled = self.labels.label(pair.sent) ^ self.labels.label(first << bits | second);
            wrong[0] += (spoiled >> bits).count_ones();
            wrong[1] += (spoiled % (1 << bits)).count_ones();
        }
        tally.count(self.trials_per_draw(), self.measure.errors(wrong.into_iter()))
    }
}

/// Pairs through fades that are often deep.
struct Deepened(Deepening, Pairs);

impl Sampler for Deepened {
    fn group(&self) -> u64 {
        256
    }

    fn trials(&self) -> u64 {
        self.1.trials_per_draw()
    }

    fn cost(&self) -> f64 {
        self.1.cost() + 200.0
    }

    fn sample(&mut self, random: &mut Random, decision: &mut Vec<Symbol>, tally: &mut Tally) -> f64 {
        let (fades, weight) = Fades::deepened(&self.0, random);
        self.1.send_through(fades, random);
        self.1.decide(decision, tally);
        weight * self.1.count(decision, tally) as f64 / self.trials() as f64
    }
}
