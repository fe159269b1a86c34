//! The counts of the chapters' and the papers' charts, as `cargo xtask counts` made them.
//!
//! Each line of the store is a link, its [`fingerprint`] and its points, with tabs between.

mod wanted;

pub use wanted::{Wanted, wanted};

use voronoi_experiments::simulation::{Saved, Tally};
use voronoi_experiments::{Plan, Run};

/// Where the store is in the project.
pub const PATH: &str = "crates/course/src/counts/store.txt";

/// The lines of a store.
#[derive(Clone, Copy)]
pub struct Store<'a>(pub &'a str);

/// The store as it was when the program was built.
pub static BUILT_IN: Store = Store(include_str!("store.txt"));

impl<'a> Store<'a> {
    /// The line of the plan's link.
    pub fn line(self, plan: &Plan) -> Option<&'a str> {
        let start = Plan::key(&plan.settings) + "\t";
        self.0.lines().find(|line| line.starts_with(&start))
    }

    /// The plan's run as far as it is stored.
    pub fn run(self, plan: Plan) -> Run {
        let points: Option<Vec<Saved>> =
            self.line(&plan).and_then(|line| serde_json::from_str(line.rsplit('\t').next()?).ok());
        Run::resumed(plan, &points.unwrap_or_default())
    }

    /// Whether the plan has a line that today's detectors would begin in the same way.
    pub fn is_current(self, plan: &Plan) -> bool {
        self.line(plan).is_some_and(|line| line.split('\t').nth(1) == Some(&fingerprint(plan)))
    }
}

/// The counts of every point's first few draws, added together; and for weighted points, the logarithms of
/// their estimates, in which a deep point counts as much as any.
pub fn fingerprint(plan: &Plan) -> String {
    let (mut run, mut sum, mut weights) = (Run::new(plan.clone()), Tally::default(), None);
    for _ in 0..run.points().len() {
        let job = run.next_job(0.002).expect("each point has a first job");
        let counts = job.run(&plan.settings).expect("the plan holds only points that can run");
        sum += counts.tally;
        for estimate in counts.estimates.into_iter().filter(|&estimate| estimate != 0.0) {
            *weights.get_or_insert(0.0) += estimate.abs().ln();
        }
    }
    let weights = weights.map_or(String::new(), |sum| format!(",{sum:.5}"));
    format!("{},{},{},{}{weights}", sum.trials, sum.squared_errors, sum.work, sum.flops)
}

/// A run's line. With `means`, it keeps what the interval of a mean of work needs.
pub fn line(run: &Run, fingerprint: &str, means: bool) -> String {
    let points: Vec<Saved> =
        run.points().iter().map(|point| point.saved(if means { 24 } else { 1 })).collect();
    let points = serde_json::to_string(&points).expect("counts are plain numbers");
    format!("{}\t{fingerprint}\t{points}", Plan::key(&run.plan().settings))
}
