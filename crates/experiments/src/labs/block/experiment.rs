//! Blocks through the channel and a search, counted or weighted.

use super::channel::{Block, Channel};
use super::floor::{LONGEST_WITH_FLOOR, floor};
use super::marker::Marker;
use super::method::{exact_method, searcher};
use super::table::{Detector, WEIGH, Weigh, omits_ambiguous};
use crate::experiment::{Deepening, Draw, Experiment, Measure, Sampler, TIE, Tally};
use crate::random::Random;
use crate::settings::Settings;
use crate::settings::common::{MEASURE, TURNS, Turns, counts_misses};
use std::f64::consts::PI;
use voronoi_detectors::block::ambiguity::Representatives;
use voronoi_detectors::block::{Method, Search, metric, round};
use voronoi_detectors::{Constellation, Symbol};

pub(super) struct Blocks {
    channel: Channel,
    /// There is none for the receiver that knows the channel.
    method: Option<Method>,
    /// Present when misses are counted.
    exact: Option<Method>,
    search: Search,
    marker: Marker,
    block: Block,
    aligned: Vec<Symbol>,
    counts_turns: bool,
}

impl Blocks {
    pub fn new(settings: &Settings, detector: Detector) -> Result<Self, String> {
        let method = detector.method(settings)?;
        let exact = counts_misses(settings).then(|| exact_method(settings));
        if exact.is_some() && method.is_none() {
            return Err("A receiver that knows the channel has no search, and so no misses.".into());
        }
        let channel = Channel::of(settings);
        let search = searcher(settings);
        let marker = Marker::new(&channel.constellation, settings.get(MEASURE));
        let counts_turns = method.is_some() && settings.get(TURNS) == Turns::Counted;
        Ok(Self {
            channel,
            method,
            exact,
            search,
            marker,
            block: Block::default(),
            aligned: Vec::new(),
            counts_turns,
        })
    }
}

impl Experiment for Blocks {
    fn trials_per_draw(&self) -> u64 {
        self.marker.measure.trials(self.channel.length, self.channel.constellation.bits())
    }

    fn cost(&self) -> f64 {
        self.channel.cost(self.method) + self.exact.map_or(0.0, |exact| self.channel.cost(Some(exact)))
    }

    #[inline]
    fn send(&mut self, random: &mut Random) {
        self.channel.transmit(random, &mut self.block);
    }

    fn draws(&self) -> Box<dyn Iterator<Item = Draw> + '_> {
        Box::new([self.channel.draw_of(&self.block, self.method.is_none())].into_iter())
    }

    #[inline]
    fn decide(&mut self, decision: &mut Vec<Symbol>, tally: &mut Tally) {
        let Block { gain, received, .. } = &self.block;
        decision.clear();
        match self.method {
            Some(method) => decision.extend_from_slice(self.search.find(method, received, None)),
            None => decision.extend(round(&self.channel.constellation, gain.inv(), received)),
        }
        tally.work += self.search.scored().max(1);
    }

    #[inline]
    fn count(&mut self, decision: &[Symbol], tally: &mut Tally) -> u64 {
        let Block { sent, received, .. } = &self.block;
        let errors = if let Some(exact) = self.exact {
            let fit = |x: &[Symbol]| metric(&self.channel.constellation, x, received);
            (fit(decision) < fit(self.search.find(exact, received, None)) * (1.0 - TIE)).into()
        } else if self.counts_turns {
            self.marker.errors(sent, decision)
        } else {
            decision.clone_into(&mut self.aligned);
            self.marker.align(sent, &mut self.aligned)
        };
        tally.count(self.trials_per_draw(), errors)
    }
}

/// Blocks through gains that are often deep.
struct Deepened {
    plain: Blocks,
    deepening: Deepening,
    /// Twins are lost whatever the gain, and may be too rare to come up. So their known share
    /// stands in for them.
    twins: Option<(Representatives, f64)>,
}

/// Whether some ray always passes the true λ so closely that it moves no point by more than a quarter of
/// the way to its wall.
fn are_dense(rays: usize, constellation: &Constellation) -> bool {
    constellation.peak() * PI / rays as f64 <= constellation.squared_spacing().sqrt() / 8.0
}

/// There is none for a search that can miss without any fade, too rarely to be seen.
pub(super) fn sampler(settings: &Settings, detector: Detector) -> Option<Box<dyn Sampler>> {
    /// Where fades this shallow cause errors, those are better counted.
    const COMMON: f64 = 0.003;
    let plain = Blocks::new(settings, detector).ok().filter(|plain| match plain.method {
        _ if plain.counts_turns => false,
        Some(Method::Rays(rays)) => {
            settings.try_get(WEIGH) == Some(Weigh::Dense) && are_dense(rays, &plain.channel.constellation)
        }
        method => method.is_none_or(|method| plain.search.is_exact(method)),
    })?;
    let deepening = plain.channel.deepening().filter(|_| plain.channel.critical_power() < COMMON)?;
    let (constellation, length) = (&plain.channel.constellation, plain.channel.length);
    let share = match plain.method {
        None => 0.0,
        _ if omits_ambiguous(settings) || length > LONGEST_WITH_FLOOR => 0.0,
        _ => constellation.family().map(|_| floor(constellation, length))?,
    };
    // How many bits a twin loses is not known, so only a negligible share of them will do.
    let twins = (share > 0.0 && plain.marker.measure != Measure::Bit)
        .then(|| (Representatives::new(constellation), share));
    (twins.is_some() || share < 1e-3 * plain.channel.critical_power())
        .then(|| Box::new(Deepened { plain, deepening, twins }) as _)
}

impl Sampler for Deepened {
    fn group(&self) -> u64 {
        32
    }

    fn trials(&self) -> u64 {
        self.plain.trials_per_draw()
    }

    fn cost(&self) -> f64 {
        self.plain.cost() + 150.0
    }

    fn sample(&mut self, random: &mut Random, decision: &mut Vec<Symbol>, tally: &mut Tally) -> f64 {
        let (gain, weight) = self.deepening.draw(random);
        self.plain.block.gain = gain;
        self.plain.channel.transmit_through_its_gain(random, &mut self.plain.block);
        let (lost, share) = self
            .twins
            .as_ref()
            .map_or((false, 0.0), |(rule, share)| (!rule.includes(&self.plain.block.sent), *share));
        self.plain.decide(decision, tally);
        share
            + weight
                * (self.plain.count(decision, tally) as f64 / self.trials() as f64
                    - f64::from(u8::from(lost)))
    }
}
