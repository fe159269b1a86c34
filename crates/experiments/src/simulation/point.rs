//! One point of a curve: its counts so far, and whether it has stopped.

use super::job::{Counts, Job};
use super::plan::Stopping;
use super::saved::Saved;
use crate::experiment::{Tally, Weights, student_t};
use crate::settings::common::Estimator;

/// An interval within this share of the rate, on both sides, is narrow enough.
const PRECISION: f64 = 0.1;

/// Why a point stopped.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stopped {
    /// It had enough errors.
    Errors,
    /// Its interval was narrow enough.
    Interval,
    /// It ran out of trials.
    Trials,
}

/// One point of one curve.
#[derive(Clone, Debug)]
pub struct Point {
    /// The curve's place in the plan.
    pub curve: usize,
    /// The place on the axis.
    pub x: f64,
    /// The raw counts so far. Read the error rate from [`Self::rate`].
    pub tally: Tally,
    /// Why it stopped, once it has.
    pub stopped: Option<Stopped>,
    rule: Stopping,
    weights: Weights,
    /// The tally at the end of each batch.
    batches: Vec<Tally>,
    /// The draws in `tally`, and the end of the batch that they are filling.
    counted: (u64, u64),
    /// The draws handed out, and the end of the batch that they are filling.
    issued: (u64, u64),
    /// The few results that wait for earlier ones.
    early: Vec<(Job, Counts)>,
    /// The seconds and draws of the finished jobs.
    timed: (f64, u64),
}

impl Point {
    pub(super) fn new(curve: usize, x: f64, rule: Stopping) -> Self {
        let (tally, weights, batches, early, timed) = Default::default();
        let start = (0, rule.batch_end(0));
        Self {
            curve,
            x,
            tally,
            stopped: None,
            rule,
            weights,
            batches,
            counted: start,
            issued: start,
            early,
            timed,
        }
    }

    /// Its counts so far, with the tallies of at most `batches` stretches of them. One is enough for its
    /// rate, and the interval of a [`mean`](Self::mean) needs a dozen or more.
    pub fn saved(&self, batches: usize) -> Saved {
        let mut tallies: Vec<Tally> = self.batches.iter().copied().chain([self.tally]).collect();
        tallies.dedup();
        let stride = tallies.len().div_ceil(batches.max(1));
        let kept: Vec<Tally> = tallies.into_iter().rev().step_by(stride).rev().collect();
        Saved::new(self.counted.0, &kept, self.rule.weighted.then_some(self.weights))
    }

    /// Takes up counts that were made under its own rule, or under one that stops sooner.
    pub(super) fn resume(&mut self, saved: &Saved) {
        let (draws, tallies, weights) = saved.parts();
        let Some(&tally) = tallies.last().filter(|_| (1..=self.rule.draws).contains(&draws)) else { return };
        // The earlier rule may have cut its last batch short. This one's batches stay where they are.
        let mut end = self.rule.batch_end(0);
        while end < draws {
            end = self.rule.batch_end(end);
        }
        (self.tally, self.weights, self.batches, self.counted) = (tally, weights, tallies, (draws, end));
        if draws == end {
            self.end_batch();
        }
        self.cancel_jobs();
    }

    /// How its rate is found.
    pub fn estimator(&self) -> Estimator {
        if self.rule.weighted { Estimator::Importance } else { Estimator::Count }
    }

    /// The error rate.
    pub fn rate(&self) -> f64 {
        if self.rule.weighted { self.weights.rate() } else { self.tally.rate() }
    }

    /// Its 95% interval.
    pub fn interval(&self) -> (f64, f64) {
        if self.rule.weighted { self.weights.interval(&self.tally) } else { self.tally.interval() }
    }

    /// The mean of one of the tally's totals for a block, and the half-width of its 95% interval from the
    /// scatter of the batches.
    pub fn mean(&self, total: impl Fn(&Tally) -> u64) -> (f64, f64) {
        let mean = self.tally.per_block(total(&self.tally));
        let scatter = |(after, before): (&Tally, &Tally)| {
            let blocks = (after.blocks - before.blocks) as f64;
            ((total(after) - total(before)) as f64 - mean * blocks).powi(2) / blocks
        };
        let squares: f64 =
            self.batches.iter().zip([Tally::default()].iter().chain(&self.batches)).map(scatter).sum();
        let freedom = self.batches.len().saturating_sub(1) as f64;
        let deviation = (squares / freedom / self.tally.blocks as f64).sqrt();
        (mean, if freedom < 2.0 { f64::INFINITY } else { student_t(freedom) * deviation })
    }

    /// The word for [`Self::stopped`] in tables.
    pub fn status(&self) -> &'static str {
        match self.stopped {
            Some(Stopped::Interval) => "interval",
            Some(Stopped::Errors) => "errors",
            Some(Stopped::Trials) => "trials",
            None => "running",
        }
    }

    fn seconds_per_draw(&self) -> f64 {
        // The nominal cost counts as one more draw's time, so the result is never 0.
        (self.timed.0 + self.rule.cost * 1e-9) / (self.timed.1 + 1) as f64
    }

    /// The share of the draws needed for a narrow enough interval that it has had.
    fn narrowness(&self) -> f64 {
        let (rate, (low, high)) = (self.rate(), self.interval());
        if self.rule.by_interval && rate > 0.0 {
            (PRECISION * rate / (high - rate).max(rate - low)).powi(2)
        } else {
            0.0
        }
    }

    pub(super) fn progress(&self) -> f64 {
        let shares = [
            self.tally.errors as f64 / self.rule.errors as f64,
            self.counted.0 as f64 / self.rule.draws as f64,
            self.narrowness(),
        ];
        if self.stopped.is_some() { 1.0 } else { shares.into_iter().fold(0.0, f64::max).min(1.0) }
    }

    /// The workers' time that it is likely still to need.
    pub(super) fn seconds_left(&self) -> f64 {
        let all = if self.counted.0 == 0 {
            self.rule.draws as f64
        } else {
            self.counted.0 as f64 / self.progress()
        };
        (all - self.counted.0 as f64) * self.seconds_per_draw()
    }

    /// The time that its draws so far take, if it has any left to hand out.
    pub(super) fn spent(&self) -> Option<f64> {
        (self.stopped.is_none() && self.issued.0 < self.rule.draws)
            .then(|| self.issued.0 as f64 * self.seconds_per_draw())
    }

    /// The next draws, for about `seconds`.
    pub(super) fn issue(&mut self, place: usize, seconds: f64) -> Job {
        let (first, batch_end) = self.issued;
        let draws = ((seconds / self.seconds_per_draw()) as u64).clamp(1, batch_end - first);
        let end = first + draws;
        self.issued = (end, if end == batch_end { self.rule.batch_end(end) } else { batch_end });
        Job { point: place, curve: self.curve, x: self.x, first, draws }
    }

    pub(super) fn cancel_jobs(&mut self) {
        (self.early, self.issued) = (Vec::new(), self.counted);
    }

    pub(super) fn take(&mut self, job: &Job, counts: Counts, seconds: f64) {
        self.timed = (self.timed.0 + seconds, self.timed.1 + job.draws);
        self.early.push((*job, counts));
        while self.stopped.is_none()
            && let Some(next) = self.early.iter().position(|(job, _)| job.first == self.counted.0)
        {
            let (Job { draws, .. }, counts) = self.early.swap_remove(next);
            self.tally += counts.tally;
            counts.estimates.into_iter().for_each(|estimate| self.weights.add(estimate));
            self.counted.0 += draws;
            if self.counted.0 == self.counted.1 {
                self.batches.push(self.tally);
                self.end_batch();
            }
        }
    }

    fn end_batch(&mut self) {
        let done = self.counted.0;
        self.counted.1 = self.rule.batch_end(done);
        self.stopped = if self.tally.errors >= self.rule.errors {
            Some(Stopped::Errors)
        } else if self.narrowness() >= 1.0 {
            Some(Stopped::Interval)
        } else {
            (done == self.rule.draws).then_some(Stopped::Trials)
        };
    }
}
