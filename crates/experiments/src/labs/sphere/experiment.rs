//! Vectors through the channel and a detector, counted or weighted.

use super::channel::{Channel, Vector};
use super::method::{self, decoder};
use super::receiver::{Receiver, Workspace};
use super::rival::Rivals;
use super::table::{Detector, ORDERING, Order};
use super::weak::WeakStream;
use crate::experiment::{Experiment, Measure, Sampler, Tally, Weighted};
use crate::random::Random;
use crate::settings::common::{MEASURE, TIE, counts_misses};
use crate::settings::{Built, Settings};
use crate::theory::diversity::Combined;
use voronoi_detectors::C64;
use voronoi_detectors::constellation::GrayLabels;
use voronoi_detectors::sphere::{Ending, metric};

struct Search {
    channel: Channel,
    receiver: Receiver,
    workspace: Workspace,
    measure: Measure,
    labels: GrayLabels,
    vector: Vector,
    nodes: f64,
}

pub(super) fn experiment(settings: &Settings, detector: Detector) -> Built {
    let own = search(settings, detector)?;
    if !counts_misses(settings) {
        return Ok(Box::new(own));
    }
    let exact = search(&settings.but(ORDERING, Order::Sorted), Detector::SchnorrEuchner)?;
    Ok(Box::new(Misses { own, exact }))
}

fn search(settings: &Settings, detector: Detector) -> Result<Search, String> {
    let channel = Channel::new(settings);
    let receiver = detector.receiver(settings, channel.noise)?;
    Ok(Search {
        nodes: method::likely_nodes(settings, &channel, receiver),
        labels: GrayLabels::of(channel.constellation).expect("PAM and QAM have Gray labels"),
        workspace: Workspace::new(channel.constellation, decoder(settings)),
        measure: settings.get(MEASURE),
        vector: Vector::default(),
        channel,
        receiver,
    })
}

impl Experiment for Search {
    fn trials_per_draw(&self) -> u64 {
        self.measure.trials(self.channel.tx, self.channel.constellation.bits())
    }

    fn cost(&self) -> f64 {
        let (tx, rx) = (self.channel.tx as f64, self.channel.rx as f64);
        500.0 + tx * rx * (20.0 + 2.0 * tx) + self.nodes * (25.0 + tx)
    }

    fn draw(&mut self, random: &mut Random, tally: &mut Tally) {
        self.channel.transmit(random, &mut self.vector);
        self.detect(tally);
    }
}

impl Search {
    /// Decides the vector, and counts and returns its errors.
    #[inline(always)]
    fn detect(&mut self, tally: &mut Tally) -> u64 {
        self.decide(tally);
        let wrong_bits = |(&sent, &point)| {
            let constellation = self.channel.constellation;
            if constellation.point(sent) == point {
                0
            } else {
                self.labels.distance(sent, constellation.nearest(point))
            }
        };
        let errors =
            self.measure.errors(self.vector.sent.iter().zip(&self.workspace.decision).map(wrong_bits));
        tally.count(self.trials_per_draw(), errors);
        errors
    }

    /// Decides the vector, and counts the work.
    #[inline(always)]
    fn decide(&mut self, tally: &mut Tally) {
        let (ending, effort) =
            self.workspace.detect(self.receiver, &self.vector.gains, &self.vector.received);
        tally.capped += u64::from(ending == Ending::Capped);
        tally.work += effort.nodes;
        tally.flops += effort.flops;
        tally.patterns += effort.patterns;
    }
}

/// How often a detector's point is farther than the nearest.
struct Misses {
    own: Search,
    exact: Search,
}

impl Experiment for Misses {
    fn trials_per_draw(&self) -> u64 {
        1
    }

    fn cost(&self) -> f64 {
        self.own.cost() + self.exact.cost()
    }

    fn draw(&mut self, random: &mut Random, tally: &mut Tally) {
        self.own.channel.transmit(random, &mut self.own.vector);
        self.own.decide(tally);
        let Vector { gains, received, .. } = &self.own.vector;
        let ending = self.exact.workspace.detect(self.exact.receiver, gains, received).0;
        tally.capped += u64::from(ending == Ending::Capped);
        let [own, least] = [&self.own, &self.exact].map(|by| metric(gains, received, &by.workspace.decision));
        tally.count(1, (own > least * (1.0 + TIE)).into());
    }
}

enum Push {
    Rival(Rivals),
    Stream(WeakStream),
}

/// Vectors that are often decided wrongly.
struct Pushed(Search, Push);

/// There is one for the exact searches and for zero forcing. Any other can err when no rival is nearer.
pub(super) fn weighted(settings: &Settings, detector: Detector) -> Option<Box<dyn Experiment>> {
    /// Zero forcing's errors are better counted above this rate.
    const COMMON: f64 = 0.003;
    let search = search(settings, detector).ok()?;
    let channel = &search.channel;
    let push = if detector == Detector::Zf {
        let stream = Combined {
            constellation: channel.constellation,
            branches: channel.rx - channel.tx + 1,
            noise: channel.noise,
        };
        (1e-250..COMMON)
            .contains(&stream.symbol_error_rate()?)
            .then(|| Push::Stream(WeakStream::new(channel)))?
    } else {
        Push::Rival(
            search
                .receiver
                .is_exact()
                .then(|| Rivals::new(channel))?
                .filter(|rivals| (1e-290..1.0).contains(&rivals.union()))?,
        )
    };
    Some(Box::new(Weighted(Pushed(search, push))))
}

impl Sampler for Pushed {
    const GROUP: u64 = 8;

    fn trials(&self) -> u64 {
        self.0.trials_per_draw()
    }

    fn cost(&self) -> f64 {
        3.0 * self.0.cost() + 5000.0
    }

    fn sample(&mut self, random: &mut Random, tally: &mut Tally) -> f64 {
        let Self(search, push) = self;
        let (errors, weight) = match push {
            Push::Stream(weak) => {
                let weight = weak.transmit(&search.channel, random, &mut search.vector);
                (search.detect(tally), weight)
            }
            Push::Rival(rivals) => {
                rivals.transmit(&search.channel, random, &mut search.vector);
                let errors = search.detect(tally);
                let sent: Vec<C64> = search
                    .vector
                    .sent
                    .iter()
                    .map(|&symbol| search.channel.constellation.point(symbol))
                    .collect();
                let closer = search.workspace.decoder.count_closer(&sent);
                tally.capped += u64::from(closer.is_none());
                (errors, closer.map_or(0.0, |closer| rivals.union() / closer.max(1) as f64))
            }
        };
        weight * errors as f64 / self.trials() as f64
    }
}
