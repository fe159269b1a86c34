//! Runs the picture's detector, and keeps what it did.

use super::record::Record;
use voronoi_detectors::sphere::linear::{Equaliser, Estimate};
use voronoi_detectors::sphere::{Decoder, Effort, Ending};
use voronoi_detectors::{C64, Trace};
use voronoi_experiments::labs::sphere::{Channel, Receiver};

const STEPS_KEPT: usize = 5000;

pub struct Searched {
    pub record: Record,
    /// What a linear detector made of each antenna, in its order.
    pub estimates: Vec<Estimate>,
    pub ending: Ending,
    pub effort: Effort,
    pub decision: Vec<C64>,
}

/// `decoder` has `h` and `y` loaded. There is no result for zero forcing on a singular channel.
pub fn run(
    receiver: Receiver,
    channel: &Channel,
    decoder: &mut Decoder,
    h: &[C64],
    y: &[C64],
) -> Option<Searched> {
    let (mut trace, mut ending, dimensions) =
        (Trace::new(STEPS_KEPT), Ending::Complete, channel.dimensions());
    let record = match receiver {
        Receiver::Search(method) => {
            ending = decoder.search(method, &mut trace);
            Record::new(trace, dimensions)
        }
        Receiver::KBest(k) => {
            let mut depths = Trace::new(STEPS_KEPT);
            decoder.search_k_best(k, &mut depths);
            Record::breadth_first(depths.steps, k)
        }
        Receiver::Linear(rule) => {
            let mut estimates = Trace::new(STEPS_KEPT);
            let decision =
                Equaliser::new(channel.constellation).detect(rule, h, y, &mut estimates).ok()?.to_vec();
            return Some(Searched {
                record: Record::new(trace, dimensions),
                estimates: estimates.steps,
                ending,
                effort: Effort::default(),
                decision,
            });
        }
    };
    Some(Searched {
        record,
        estimates: Vec::new(),
        ending,
        effort: decoder.effort(),
        decision: decoder.decision().collect(),
    })
}
