//! From a detector's name and the settings to a search.

use super::channel::Channel;
use super::forcing::noise_gains;
use super::receiver::Receiver;
use super::table::{CAP, Detector, K, ORDERING, Order, PB, PL, PM, PU, RADIUS};
use crate::settings::Settings;
use crate::settings::constellations::CONSTELLATION;
use crate::theory::gamma::{lower_quantile, upper_quantile};
use std::f64::consts::PI;
use voronoi_detectors::C64;
use voronoi_detectors::sphere::linear::Rule;
use voronoi_detectors::sphere::{Decoder, Method, Ordering, Thresholds};

/// The most points that brute force will try, as a power of two.
const MOST_BRUTE_BITS: usize = 20;

/// A decoder with the settings' ordering and work cap.
pub fn decoder(settings: &Settings) -> Decoder {
    let ordering = match settings.get(ORDERING) {
        Order::None => Ordering::None,
        Order::Norm => Ordering::Norm,
        Order::Sorted => Ordering::Sorted,
    };
    Decoder::new(settings.get(CONSTELLATION).constellation(), ordering, settings.get(CAP))
}

impl Detector {
    /// What it stands for at the noise power `noise`, or why it cannot run.
    pub fn receiver(self, settings: &Settings, noise: f64) -> Result<Receiver, String> {
        let channel = Channel::new(settings);
        let shape = channel.dimensions() as f64 / 2.0;
        // Real noise has half the power.
        let ratio = noise
            / channel.constellation.mean_energy()
            / if channel.constellation.is_real() { 2.0 } else { 1.0 };
        Ok(Receiver::Search(match self {
            Self::Zf if channel.rx < channel.tx => {
                return Err("With fewer receivers than transmitters the channel is singular, so zero \
                            forcing cannot undo it."
                    .into());
            }
            Self::Zf => return Ok(Receiver::Linear(Rule::ZeroForcing)),
            Self::Mmse => return Ok(Receiver::Linear(Rule::Mmse(ratio))),
            Self::MmseSic => return Ok(Receiver::Linear(Rule::MmseSic(ratio))),
            Self::KBest if k_best_nodes(&channel, settings.get(K)) > settings.get(CAP) as f64 => {
                return Err(format!(
                    "With this k, k-best needs more than the work cap of {} nodes.",
                    settings.get(CAP)
                ));
            }
            Self::KBest => return Ok(Receiver::KBest(settings.get(K))),
            // Two deviations above the mean of the squared noise.
            Self::SchnorrEuchner => Method::SchnorrEuchner(noise * (shape + 2.0 * shape.sqrt())),
            Self::FinckePohst => Method::FinckePohst(settings.get(RADIUS) * noise * shape),
            Self::Nulling => Method::Nulling,
            Self::Lll if channel.rx < channel.tx => {
                return Err("With fewer receivers than transmitters the columns are no basis, so LLL has \
                            nothing to reduce."
                    .into());
            }
            Self::Lll => Method::Lll,
            Self::Probabilistic => Method::Probabilistic,
            Self::Layered => Method::Layered(thresholds(settings, noise)),
            Self::Brute if channel.tx * channel.constellation.bits() as usize > MOST_BRUTE_BITS => {
                let most = MOST_BRUTE_BITS / channel.constellation.bits() as usize;
                return Err(format!("With this constellation, brute is limited to {most} transmitters."));
            }
            Self::Brute => Method::Brute,
        }))
    }
}

/// What a mistake of one level adds to the noise power σ², as the metric sees it.
pub fn step_energy(settings: &Settings) -> f64 {
    if settings.get(CONSTELLATION).constellation().is_real() { 8.0 } else { 4.0 }
}

/// The layered search's thresholds. T_U is twice the printed one, which would not give P_U.
pub fn thresholds(settings: &Settings, noise: f64) -> Thresholds {
    let chance = |key| libm::pow(10.0, -settings.get::<f64>(key));
    let shape = Channel::new(settings).dimensions() as f64 / 2.0;
    let levels =
        settings.get(CONSTELLATION).constellation().axis().map_or(2.0, |axis| f64::from(axis.levels));
    // erfc⁻¹(p)² is an upper quantile of Gamma(1/2).
    Thresholds {
        reliable: noise * upper_quantile(0.5, chance(PU)),
        weak: noise * upper_quantile(0.5, chance(PL)) / (levels * levels),
        good_enough: (noise + step_energy(settings)) * lower_quantile(shape, chance(PM)),
        radius: noise * upper_quantile(shape, chance(PB)),
    }
}

fn k_best_nodes(channel: &Channel, k: usize) -> f64 {
    let levels = channel.constellation.axis().map_or(2.0, |axis| f64::from(axis.levels));
    (0..channel.dimensions()).map(|depth| levels * levels.powi(depth as i32).min(k as f64)).sum()
}

/// A rough count of a search's nodes, for [`Experiment::cost`](crate::simulation::Experiment::cost). At
/// each depth it is the volume of the noise's sphere over that of a cell, or all paths if they are fewer.
pub(super) fn likely_nodes(settings: &Settings, channel: &Channel, receiver: Receiver) -> f64 {
    let method = match receiver {
        Receiver::Search(method) => method,
        Receiver::KBest(k) => return k_best_nodes(channel, k),
        Receiver::Linear(Rule::MmseSic(_)) => return 0.1 * (channel.tx.pow(3) * channel.rx) as f64,
        Receiver::Linear(_) => return 0.3 * (channel.tx.pow(2) * channel.rx) as f64,
    };
    let n = channel.dimensions();
    let levels = channel.constellation.axis().map_or(2.0, |axis| f64::from(axis.levels));
    // A fixed H may have any power, and may leave a dimension so weak that its patterns never end.
    let (power, weakness) = channel.fixed.as_ref().map_or((1.0, 0.0), |h| {
        let gains = noise_gains(channel, h).unwrap_or_default();
        (h.iter().map(C64::norm_sqr).sum::<f64>() / h.len() as f64, gains.into_iter().fold(0.0, f64::max))
    });
    let (mut cell, mut exact) = (1.0, 3.0 * n as f64);
    for depth in 1..=n {
        let place = (n - depth) * channel.tx / n;
        cell *= 2.0 * (channel.rx as f64 - place as f64 - 0.5).max(0.01).sqrt();
        let half = depth as f64 / 2.0;
        let sphere = libm::pow(PI * 0.6 * n as f64 * channel.noise / power, half) / libm::tgamma(half + 1.0);
        exact += (sphere / cell).min(libm::pow(levels, 0.8 * depth as f64));
    }
    let nodes = match method {
        Method::Nulling => n as f64,
        Method::Brute => return 0.5 * libm::pow(levels, n as f64),
        Method::Layered(_) => exact.min(8.0 * (n * n) as f64),
        Method::Lll => 2.0 * exact + (n * n * n) as f64,
        Method::SchnorrEuchner(_) => exact,
        Method::FinckePohst(_) => 4.0 * exact,
        Method::Probabilistic => 10.0 * exact * exact + channel.noise * weakness,
    };
    nodes.min(settings.get(CAP) as f64)
}
