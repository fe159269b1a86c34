//! Blocks through the channel and a search, counted or weighted.

use super::channel::{Block, Channel};
use super::floor::{LONGEST_WITH_FLOOR, floor};
use super::marker::Marker;
use super::method::searcher;
use super::misses::Misses;
use super::table::{Detector, WEIGH, Weigh, omits_ambiguous};
use crate::experiment::{Deepening, Experiment, Measure, Sampler, Tally, Weighted};
use crate::random::Random;
use crate::settings::common::{MEASURE, counts_misses};
use crate::settings::{Built, Settings};
use std::f64::consts::PI;
use voronoi_detectors::block::ambiguity::Representatives;
use voronoi_detectors::block::{Method, Search, round};
use voronoi_detectors::{Constellation, Symbol};

struct Noncoherent {
    channel: Channel,
    method: Option<Method>,
    search: Search,
    marker: Marker,
    block: Block,
    decided: Vec<Symbol>,
}

pub(in crate::labs) fn experiment(settings: &Settings, detector: Detector) -> Built {
    if counts_misses(settings) {
        return Ok(Box::new(Misses::new(settings, detector)?));
    }
    Ok(Box::new(noncoherent(settings, detector)?))
}

fn noncoherent(settings: &Settings, detector: Detector) -> Result<Noncoherent, String> {
    let channel = Channel::of(settings);
    let (search, marker) = (searcher(settings), Marker::new(&channel.constellation, settings.get(MEASURE)));
    let method = detector.method(settings)?;
    Ok(Noncoherent { channel, method, search, marker, block: Block::default(), decided: Vec::new() })
}

impl Experiment for Noncoherent {
    fn trials_per_draw(&self) -> u64 {
        self.marker.measure.trials(self.channel.length, self.channel.constellation.bits())
    }

    fn cost(&self) -> f64 {
        self.channel.cost(self.method)
    }

    fn draw(&mut self, random: &mut Random, tally: &mut Tally) {
        self.channel.transmit(random, &mut self.block);
        self.detect(tally);
    }
}

impl Noncoherent {
    /// Decides the block, and counts and returns its errors.
    #[inline(always)]
    fn detect(&mut self, tally: &mut Tally) -> u64 {
        let Block { sent, gain, received } = &self.block;
        self.decided.clear();
        match self.method {
            Some(method) => self.decided.extend_from_slice(self.search.find(method, received, None)),
            None => self.decided.extend(round(&self.channel.constellation, gain.inv(), received)),
        }
        tally.work += self.search.scored().max(1);
        let errors = self.marker.align(sent, &mut self.decided);
        tally.count(self.trials_per_draw(), errors);
        errors
    }
}

/// Blocks through gains that are often deep.
struct Deepened {
    plain: Noncoherent,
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
pub(in crate::labs) fn weighted(settings: &Settings, detector: Detector) -> Option<Box<dyn Experiment>> {
    /// With fades this shallow doing harm, errors are better counted.
    const COMMON: f64 = 0.003;
    let plain = noncoherent(settings, detector).ok().filter(|plain| match plain.method {
        Some(Method::Rays(rays)) => {
            settings.try_get(WEIGH) == Some(Weigh::Dense) && are_dense(rays, &plain.channel.constellation)
        }
        method => method.is_none_or(|method| plain.search.is_exact(method)),
    })?;
    let deepening = plain.channel.deepening().filter(|_| plain.channel.harmful_power() < COMMON)?;
    let (constellation, length) = (&plain.channel.constellation, plain.channel.length);
    let share = match plain.method {
        None => 0.0,
        _ if omits_ambiguous(settings) || length > LONGEST_WITH_FLOOR => 0.0,
        _ => constellation.family().map(|_| floor(constellation, length))?,
    };
    // How many bits a twin loses is not known, so only a negligible share of them will do.
    let twins = (share > 0.0 && plain.marker.measure != Measure::Bit)
        .then(|| (Representatives::new(constellation), share));
    (twins.is_some() || share < 1e-3 * plain.channel.harmful_power())
        .then(|| Box::new(Weighted(Deepened { plain, deepening, twins })) as _)
}

impl Sampler for Deepened {
    const GROUP: u64 = 32;

    fn trials(&self) -> u64 {
        self.plain.trials_per_draw()
    }

    fn cost(&self) -> f64 {
        self.plain.cost() + 150.0
    }

    fn sample(&mut self, random: &mut Random, tally: &mut Tally) -> f64 {
        let (gain, weight) = self.deepening.draw(random);
        self.plain.block.gain = gain;
        self.plain.channel.transmit_through_its_gain(random, &mut self.plain.block);
        let (lost, share) = self
            .twins
            .as_ref()
            .map_or((false, 0.0), |(rule, share)| (!rule.includes(&self.plain.block.sent), *share));
        share + weight * (self.plain.detect(tally) as f64 / self.trials() as f64 - f64::from(u8::from(lost)))
    }
}
