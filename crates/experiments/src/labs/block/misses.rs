//! How often a search returns a worse block than the exact one does, on the same samples.

use super::channel::{Block, Channel};
use super::method::{exact_method, searcher};
use super::table::Detector;
use crate::Settings;
use crate::experiment::{Experiment, Tally};
use crate::random::Random;
use crate::settings::common::TIE;
use voronoi_detectors::Constellation;
use voronoi_detectors::block::{Method, Search, metric};

pub(super) struct Misses {
    channel: Channel,
    search: Search,
    method: Method,
    exact: Method,
    block: Block,
}

impl Misses {
    pub fn new(settings: &Settings, detector: Detector) -> Result<Self, String> {
        let method = detector
            .method(settings)?
            .ok_or("A receiver that knows the channel has no search, and so no misses.")?;
        let (channel, search) = (Channel::of(settings), searcher(settings));
        Ok(Self { channel, search, method, exact: exact_method(settings), block: Block::default() })
    }

    fn metric_by(&mut self, method: Method) -> f64 {
        let y = &self.block.received;
        metric(&self.channel.constellation, self.search.find(method, y, None), y)
    }
}

impl Experiment for Misses {
    fn trials_per_draw(&self) -> u64 {
        1
    }

    fn cost(&self) -> f64 {
        self.channel.cost(Some(self.method)) + self.channel.cost(Some(self.exact))
    }

    fn draw(&mut self, random: &mut Random, tally: &mut Tally) {
        self.channel.transmit(random, &mut self.block);
        let found = self.metric_by(self.method);
        tally.work += self.search.scored().max(1);
        tally.count(1, (found < self.metric_by(self.exact) * (1.0 - TIE)).into());
    }
}
