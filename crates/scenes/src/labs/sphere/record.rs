//! A search's steps as a tree.

use crate::labs::Look;
use voronoi_detectors::Trace;
use voronoi_detectors::sphere::{Candidate, Step};

/// One visit to a level. A search that starts again from the top visits some twice.
pub struct Node {
    pub parent: Option<usize>,
    /// 1 for the first dimension decided.
    pub depth: usize,
    pub level: f64,
    pub metric: f64,
    pub kept: bool,
    /// The player's step that shows it first.
    pub step: usize,
}

pub struct Record {
    pub steps: Vec<Step>,
    pub skipped: u64,
    pub nodes: Vec<Node>,
    pub dimensions: usize,
    /// For K-best, how many candidates each depth had. A step is then a whole depth.
    pub widths: Vec<usize>,
}

impl Record {
    pub fn new(trace: Trace<Step>, dimensions: usize) -> Self {
        let (mut nodes, mut path) = (Vec::new(), vec![None; dimensions + 1]);
        for (step, seen) in (1..).zip(&trace.steps) {
            if let &Step::Node { dimension, level, metric, kept, .. } = seen {
                let depth = dimensions - dimension;
                path[depth] = Some(nodes.len());
                nodes.push(Node { parent: path[depth - 1], depth, level, metric, kept, step });
            }
        }
        Self { steps: trace.steps, skipped: trace.skipped, nodes, dimensions, widths: Vec::new() }
    }

    /// The tree of K-best, with the best few of the candidates that stayed and of those that did not.
    pub fn breadth_first(depths: Vec<Vec<Candidate>>, k: usize) -> Self {
        const MOST_CUT: usize = 64;
        let (mut nodes, mut first_above) = (Vec::new(), None);
        for (depth, candidates) in (1..).zip(&depths) {
            let (first, stay) = (nodes.len(), if depth == depths.len() { 1 } else { k });
            nodes.extend(candidates.iter().take(stay + MOST_CUT).enumerate().map(
                |(rank, &Candidate { parent, level, metric })| Node {
                    parent: first_above.map(|first| first + parent),
                    depth,
                    level,
                    metric,
                    kept: rank < stay,
                    step: depth,
                },
            ));
            first_above = Some(first);
        }
        Self {
            steps: Vec::new(),
            skipped: 0,
            nodes,
            dimensions: depths.len(),
            widths: depths.iter().map(Vec::len).collect(),
        }
    }

    pub fn so_far(&self, look: Look) -> &[Step] {
        &self.steps[..look.step.min(self.steps.len())]
    }

    pub fn visited(&self, look: Look) -> &[Node] {
        &self.nodes[..self.nodes.partition_point(|node| node.step <= look.step)]
    }

    /// The node that this step visits.
    pub fn current(&self, look: Look) -> Option<&Node> {
        self.visited(look).last().filter(|node| node.step == look.step && self.widths.is_empty())
    }

    /// The whole points that were each the best for a while.
    pub fn records(&self, look: Look) -> impl DoubleEndedIterator<Item = &Node> {
        self.visited(look).iter().filter(|node| node.kept && node.depth == self.dimensions)
    }

    /// The nodes from the top of the tree down to `node`.
    pub fn path<'a>(&'a self, node: &'a Node) -> Vec<&'a Node> {
        let mut path: Vec<_> =
            std::iter::successors(Some(node), |node| Some(&self.nodes[node.parent?])).collect();
        path.reverse();
        path
    }

    /// The sphere's squared radius as the picture has it. It closes in on a first point from afar.
    pub fn squared_radius(&self, look: Look) -> Option<f64> {
        let now = self.squared_radius_after(look.step)?;
        let radius = |look: Look| self.squared_radius_after(look.step).unwrap_or(9.0 * now).sqrt().into();
        Some(if look.left().is_some() { look.glided(radius).norm_sqr() } else { now })
    }

    /// There is none while it is still infinite.
    pub fn squared_radius_after(&self, step: usize) -> Option<f64> {
        let set = |step: &Step| match *step {
            Step::Sphere(squared) | Step::Node { dimension: 0, kept: true, metric: squared, .. } => {
                Some(squared)
            }
            _ => None,
        };
        self.steps.iter().take(step).rev().find_map(set).filter(|squared| squared.is_finite())
    }
}
