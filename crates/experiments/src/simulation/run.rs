//! Hands out a plan's draws as jobs and gathers the results.
//!
//! Jobs are sized by the clock, and finish in any order. Batches are fixed by the link: a point adds
//! its jobs up in order and may stop only where a batch ends. So the clock never changes a count.

use super::{Job, Plan, Stopping, Tally};
use std::collections::BTreeMap;

/// Why a point stopped.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stopped {
    /// It had enough errors.
    Errors,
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
    /// The counts so far.
    pub tally: Tally,
    /// Why it stopped, once it has.
    pub stopped: Option<Stopped>,
    rule: Stopping,
    /// The draws in `tally`, and the end of the batch that they are filling.
    counted: (u64, u64),
    /// The draws handed out, and the end of the batch that they are filling.
    issued: (u64, u64),
    /// Results that wait for earlier ones, by first draw.
    early: BTreeMap<u64, (u64, Tally)>,
    /// The seconds and draws of the finished jobs.
    timed: (f64, u64),
}

impl Point {
    /// The word for [`Self::stopped`] in tables.
    pub fn status(&self) -> &'static str {
        match self.stopped {
            Some(Stopped::Errors) => "errors",
            Some(Stopped::Trials) => "trials",
            None => "running",
        }
    }

    fn seconds_per_draw(&self) -> f64 {
        // The nominal cost counts as one more draw's time, so the result is never 0.
        (self.timed.0 + self.rule.cost * 1e-9) / (self.timed.1 + 1) as f64
    }

    fn progress(&self) -> f64 {
        let shares = [
            self.tally.errors as f64 / self.rule.errors as f64,
            self.counted.0 as f64 / self.rule.draws as f64,
        ];
        if self.stopped.is_some() { 1.0 } else { shares[0].max(shares[1]).min(1.0) }
    }

    fn take(&mut self, job: &Job, tally: Tally) {
        self.early.insert(job.first, (job.draws, tally));
        while self.stopped.is_none()
            && let Some((draws, tally)) = self.early.remove(&self.counted.0)
        {
            self.tally += tally;
            let done = self.counted.0 + draws;
            self.counted.0 = done;
            if done == self.counted.1 {
                self.counted.1 = self.rule.batch_end(done);
                let enough = (self.tally.errors >= self.rule.errors).then_some(Stopped::Errors);
                self.stopped = enough.or((done == self.rule.draws).then_some(Stopped::Trials));
            }
        }
    }
}

/// A plan under way.
#[derive(Clone, Debug)]
pub struct Run {
    plan: Plan,
    points: Vec<Point>,
}

impl Run {
    /// A run with nothing counted yet.
    pub fn new(plan: Plan) -> Self {
        let point = |curve, &(x, rule): &(f64, Stopping)| {
            let start = (0, rule.batch_end(0));
            let (tally, early) = (Tally::default(), BTreeMap::default());
            Point {
                curve,
                x,
                tally,
                stopped: None,
                rule,
                counted: start,
                issued: start,
                early,
                timed: (0.0, 0),
            }
        };
        let points = plan
            .curves
            .iter()
            .enumerate()
            .flat_map(|(k, curve)| curve.points.iter().map(move |p| point(k, p)));
        Self { points: points.collect(), plan }
    }

    /// The plan.
    pub fn plan(&self) -> &Plan {
        &self.plan
    }

    /// All points, curve by curve.
    pub fn points(&self) -> &[Point] {
        &self.points
    }

    /// Whether every point has stopped.
    pub fn is_finished(&self) -> bool {
        self.points.iter().all(|point| point.stopped.is_some())
    }

    /// How far along the points are on average, from 0 to 1.
    pub fn progress(&self) -> f64 {
        self.points.iter().map(Point::progress).sum::<f64>() / self.points.len().max(1) as f64
    }

    /// A job of about `seconds` for the point that has had the least time, so that curves fill in
    /// coarsely first. `None` when all the draws that could be needed are out.
    pub fn next_job(&mut self, seconds: f64) -> Option<Job> {
        let spent = |point: &Point| point.issued.0 as f64 * point.seconds_per_draw();
        let open = self
            .points
            .iter_mut()
            .enumerate()
            .filter(|(_, p)| p.stopped.is_none() && p.issued.0 < p.rule.draws);
        let (place, point) = open.min_by(|a, b| spent(a.1).total_cmp(&spent(b.1)))?;
        let (first, batch_end) = point.issued;
        let draws = ((seconds / point.seconds_per_draw()) as u64).clamp(1, batch_end - first);
        let end = first + draws;
        point.issued = (end, if end == batch_end { point.rule.batch_end(end) } else { batch_end });
        Some(Job { point: place, curve: point.curve, x: point.x, first, draws })
    }

    /// Takes the result of a job, and the time that it took.
    pub fn finish(&mut self, job: &Job, tally: Tally, seconds: f64) {
        let point = &mut self.points[job.point];
        point.timed = (point.timed.0 + seconds, point.timed.1 + job.draws);
        point.take(job, tally);
    }

    /// Gives up on every job that is out, so that its draws are handed out again.
    pub fn recall_jobs(&mut self) {
        for point in &mut self.points {
            point.early = BTreeMap::default();
            point.issued = point.counted;
        }
    }

    /// Runs all that is left, without threads or a clock.
    pub fn finish_on_this_thread(&mut self) {
        while let Some(job) = self.next_job(f64::INFINITY) {
            let tally = job.run(&self.plan.settings).expect("the plan holds only points that can run");
            self.finish(&job, tally, 0.0);
        }
    }
}
