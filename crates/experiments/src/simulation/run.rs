//! Hands out a plan's draws as jobs and gathers the results.
//!
//! Jobs are sized by the clock, and finish in any order. Batches are fixed by the link: a point adds
//! its jobs up in order and may stop only where a batch ends. So the clock never changes a count.

use super::{Counts, Job, Plan, Point, Saved};

/// A plan under way.
#[derive(Clone, Debug)]
pub struct Run {
    plan: Plan,
    points: Vec<Point>,
}

impl Run {
    /// A run with nothing counted yet.
    pub fn new(plan: Plan) -> Self {
        let points = plan
            .curves
            .iter()
            .enumerate()
            .flat_map(|(k, curve)| curve.points.iter().map(move |&(x, rule)| Point::new(k, x, rule)));
        Self { points: points.collect(), plan }
    }

    /// A run that goes on from the [`saved`](Point::saved) points of one with the same link, or with a link
    /// that differs only in stopping sooner. It ends on the counts of a new run.
    pub fn resumed(plan: Plan, saved: &[Saved]) -> Self {
        let mut run = Self::new(plan);
        run.points.iter_mut().zip(saved).for_each(|(point, saved)| point.resume(saved));
        run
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

    /// Whether every point has some counts.
    pub fn is_rough(&self) -> bool {
        self.points.iter().all(|point| point.tally.trials > 0)
    }

    /// How far along the points are on average, from 0 to 1.
    pub fn progress(&self) -> f64 {
        self.points.iter().map(Point::progress).sum::<f64>() / self.points.len().max(1) as f64
    }

    /// A job of about `seconds` for the point that has had the least time, so that curves fill in
    /// coarsely first. `None` when all the draws that could be needed are out.
    pub fn next_job(&mut self, seconds: f64) -> Option<Job> {
        let open = self.points.iter().enumerate().filter_map(|(place, point)| Some((place, point.spent()?)));
        let place = open.min_by(|a, b| a.1.total_cmp(&b.1))?.0;
        Some(self.points[place].issue(place, seconds))
    }

    /// The workers' time that is likely still to be needed, all added together.
    pub fn seconds_left(&self) -> f64 {
        self.points.iter().map(Point::seconds_left).sum()
    }

    /// Takes the result of a job, and the time that it took.
    pub fn finish(&mut self, job: &Job, counts: Counts, seconds: f64) {
        self.points[job.point].take(job, counts, seconds);
    }

    /// Gives up on every job that is out, so that its draws are handed out again.
    pub fn cancel_jobs(&mut self) {
        self.points.iter_mut().for_each(Point::cancel_jobs);
    }

    /// Runs all that is left, without threads or a clock.
    pub fn finish_on_this_thread(&mut self) {
        while let Some(job) = self.next_job(f64::INFINITY) {
            let counts = job.run(&self.plan.settings).expect("the plan holds only points that can run");
            self.finish(&job, counts, 0.0);
        }
    }
}
