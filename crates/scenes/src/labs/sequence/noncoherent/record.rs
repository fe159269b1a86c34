//! What the picture keeps of a Viterbi search: every survivor, and the best few branches into each.

use voronoi_detectors::sequence::Step;
use voronoi_detectors::{C64, Observer};

const CONTENDERS: usize = 4;

#[derive(Clone, Copy)]
pub struct Branch {
    pub from: usize,
    pub input: u8,
    /// The whole path's, from the best of the stage before.
    pub metric: f64,
}

pub struct Survivor {
    pub state: usize,
    /// The winner, then the best of those that it beat.
    pub branches: Vec<Branch>,
    /// How many branches entered the state.
    pub entered: usize,
    /// Its phase reference A, for the next stage.
    reference: C64,
}

pub struct Record {
    /// The survivors after each stage, the best first.
    pub stages: Vec<Vec<Survivor>>,
    /// For each stage and state, the survivor's place in `stages`.
    ranks: Vec<Vec<Option<usize>>>,
    filling: Vec<Survivor>,
}

impl Record {
    pub fn new(states: usize) -> Self {
        Self { stages: Vec::new(), ranks: Vec::new(), filling: Self::empty(states) }
    }

    fn empty(states: usize) -> Vec<Survivor> {
        (0..states)
            .map(|state| Survivor { state, branches: Vec::new(), entered: 0, reference: C64::ZERO })
            .collect()
    }

    pub fn rank(&self, stage: usize, state: usize) -> Option<usize> {
        *self.ranks.get(stage)?.get(state)?
    }

    pub fn find(&self, stage: usize, state: usize) -> Option<&Survivor> {
        self.rank(stage, state).map(|rank| &self.stages[stage][rank])
    }

    /// The metric and the reference with which a state's survivor enters a stage. The best metric is 0.
    pub fn before(&self, stage: usize, state: usize) -> (f64, C64) {
        let known = |earlier: usize| {
            let survivor = self.find(earlier, state)?;
            Some((
                survivor.branches[0].metric - self.stages[earlier][0].branches[0].metric,
                survivor.reference,
            ))
        };
        stage.checked_sub(1).and_then(known).unwrap_or_default()
    }

    /// A survivor and its ancestors, from the first stage on.
    pub fn path<'a>(&'a self, stage: usize, survivor: &'a Survivor) -> Vec<&'a Survivor> {
        let parent = |&(stage, child): &(usize, &Survivor)| {
            Some((stage.checked_sub(1)?, self.find(stage - 1, child.branches[0].from)?))
        };
        let mut path: Vec<_> =
            std::iter::successors(Some((stage, survivor)), parent).map(|link| link.1).collect();
        path.reverse();
        path
    }

    pub fn inputs(&self, stage: usize, survivor: &Survivor) -> Vec<u8> {
        self.path(stage, survivor).iter().map(|survivor| survivor.branches[0].input).collect()
    }
}

impl Observer<Step> for Record {
    #[inline]
    fn see(&mut self, _notable: bool, step: impl FnOnce() -> Step) {
        match step() {
            Step::Branch { from, to, input, metric } => {
                let Survivor { branches, entered, .. } = &mut self.filling[to];
                *entered += 1;
                if branches.len() < CONTENDERS || metric > branches[CONTENDERS - 1].metric {
                    branches.truncate(CONTENDERS - 1);
                    branches.insert(
                        branches.partition_point(|other| other.metric >= metric),
                        Branch { from, input, metric },
                    );
                }
            }
            // Of branches that tie, the search's own choice goes first.
            Step::Survivor { state, from, input, metric, reference } => {
                self.filling[state].reference = reference;
                let branches = &mut self.filling[state].branches;
                branches.retain(|branch| (branch.from, branch.input) != (from, input));
                branches.insert(0, Branch { from, input, metric });
            }
            Step::Stage => {
                let states = self.filling.len();
                let mut survivors = std::mem::replace(&mut self.filling, Self::empty(states));
                survivors.retain(|survivor| survivor.entered > 0);
                survivors.sort_by(|a, b| b.branches[0].metric.total_cmp(&a.branches[0].metric));
                let mut ranks = vec![None; states];
                survivors.iter().enumerate().for_each(|(rank, survivor)| ranks[survivor.state] = Some(rank));
                self.ranks.push(ranks);
                self.stages.push(survivors);
            }
        }
    }
}
