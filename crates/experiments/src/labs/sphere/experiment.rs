//! Vectors through the channel and a detector, counted or weighted.

use super::channel::{Channel, Vector};
use super::forcing;
use super::method::{self, decoder};
use super::receiver::{Receiver, Workspace};
use super::rival::Rivals;
use super::table::{Detector, ORDERING, Order};
use super::weak::WeakStream;
use crate::experiment::{Draw, Experiment, Measure, Sampler, TIE, Tally};
use crate::random::Random;
use crate::settings::Settings;
use crate::settings::common::{MEASURE, counts_misses};
use crate::theory::diversity::Combined;
use voronoi_detectors::Symbol;
use voronoi_detectors::constellation::GrayLabels;
use voronoi_detectors::sphere::{Ending, metric};

pub(super) struct Search {
    channel: Channel,
    receiver: Receiver,
    workspace: Workspace,
    /// Present when misses are counted.
    exact: Option<Box<Self>>,
    measure: Measure,
    labels: GrayLabels,
    vector: Vector,
    nodes: f64,
}

impl Search {
    pub fn new(settings: &Settings, detector: Detector) -> Result<Self, String> {
        let channel = Channel::of_curves(settings);
        let receiver = detector.receiver(settings, channel.noise)?;
        if let (Detector::Zf | Detector::Lll, Some(h)) = (detector, &channel.fixed)
            && forcing::noise_gains(&channel, h).is_none()
        {
            return Err(
                "The columns of h are dependent, so the channel is singular and has no inverse.".into()
            );
        }
        let exact = counts_misses(settings).then(|| {
            let sorted = settings.but(ORDERING, Order::Sorted).but(MEASURE, Measure::Symbol);
            Self::new(&sorted, Detector::SchnorrEuchner).map(Box::new)
        });
        Ok(Self {
            nodes: method::likely_nodes(settings, &channel, receiver),
            labels: GrayLabels::of(channel.constellation).expect("PAM and QAM have Gray labels"),
            workspace: Workspace::new(channel.constellation, decoder(settings)),
            exact: exact.transpose()?,
            measure: settings.get(MEASURE),
            vector: Vector::default(),
            channel,
            receiver,
        })
    }
}

impl Experiment for Search {
    fn trials_per_draw(&self) -> u64 {
        self.measure.trials(self.channel.tx, self.channel.constellation.bits())
    }

    fn cost(&self) -> f64 {
        let (tx, rx) = (self.channel.tx as f64, self.channel.rx as f64);
        let own = 500.0 + tx * rx * (20.0 + 2.0 * tx) + self.nodes * (25.0 + tx);
        own + self.exact.as_ref().map_or(0.0, |exact| exact.cost())
    }

    #[inline]
    fn send(&mut self, random: &mut Random) {
        self.channel.transmit(random, &mut self.vector);
    }

    fn draws(&self) -> Box<dyn Iterator<Item = Draw> + '_> {
        Box::new([self.channel.draw_of(&self.vector)].into_iter())
    }

    #[inline]
    fn decide(&mut self, decision: &mut Vec<Symbol>, tally: &mut Tally) {
        let (ending, effort) =
            self.workspace.detect(self.receiver, &self.vector.gains, &self.vector.received);
        decision.clear();
        decision
            .extend(self.workspace.decision.iter().map(|&point| self.channel.constellation.nearest(point)));
        tally.capped += u64::from(ending == Ending::Capped);
        tally.work += effort.nodes;
        tally.flops += effort.flops;
        tally.patterns += effort.patterns;
    }

    #[inline]
    fn count(&mut self, decision: &[Symbol], tally: &mut Tally) -> u64 {
        let Vector { sent, gains, received } = &self.vector;
        let errors = if let Some(exact) = &mut self.exact {
            tally.capped +=
                u64::from(exact.workspace.detect(exact.receiver, gains, received).0 == Ending::Capped);
            let least = metric(gains, received, &exact.workspace.decision);
            (metric(gains, received, &self.channel.points(decision)) > least * (1.0 + TIE)).into()
        } else {
            self.measure.errors(sent.iter().zip(decision).map(|(&a, &b)| self.labels.distance(a, b)))
        };
        tally.count(self.trials_per_draw(), errors)
    }
}

enum Push {
    Rival(Rivals),
    Stream(WeakStream),
}

/// Vectors that are often decided wrongly.
struct Pushed(Search, Push);

/// There is one for the exact searches and for zero forcing. Any other can err when no rival is nearer.
/// Both make fades, so a fixed H has none.
pub(super) fn sampler(settings: &Settings, detector: Detector) -> Option<Box<dyn Sampler>> {
    /// Zero forcing's errors are better counted above this rate.
    const COMMON: f64 = 0.003;
    let search = Search::new(settings, detector).ok().filter(|search| search.channel.fixed.is_none())?;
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
    Some(Box::new(Pushed(search, push)))
}

impl Sampler for Pushed {
    fn group(&self) -> u64 {
        8
    }

    fn trials(&self) -> u64 {
        self.0.trials_per_draw()
    }

    fn cost(&self) -> f64 {
        3.0 * self.0.cost() + 5000.0
    }

    fn sample(&mut self, random: &mut Random, decision: &mut Vec<Symbol>, tally: &mut Tally) -> f64 {
        let Self(search, push) = self;
        let weight = match push {
            Push::Stream(weak) => {
                let weight = weak.transmit(&search.channel, random, &mut search.vector);
                search.decide(decision, tally);
                weight
            }
            Push::Rival(rivals) => {
                rivals.transmit(&search.channel, random, &mut search.vector);
                search.decide(decision, tally);
                let closer =
                    search.workspace.decoder.count_closer(&search.channel.points(&search.vector.sent));
                tally.capped += u64::from(closer.is_none());
                closer.map_or(0.0, |closer| rivals.union() / closer.max(1) as f64)
            }
        };
        weight * search.count(decision, tally) as f64 / self.trials() as f64
    }
}
