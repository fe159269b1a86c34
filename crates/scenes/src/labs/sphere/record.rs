//! A search's steps as a tree.

use crate::labs::Look;
use voronoi_detectors::Trace;
use voronoi_detectors::sphere::Step;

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
        Self { steps: trace.steps, skipped: trace.skipped, nodes, dimensions }
    }

    pub fn so_far(&self, look: Look) -> &[Step] {
        &self.steps[..look.step.min(self.steps.len())]
    }

    pub fn visited(&self, look: Look) -> &[Node] {
        &self.nodes[..self.nodes.partition_point(|node| node.step <= look.step)]
    }

    /// The node that this step visits.
    pub fn current(&self, look: Look) -> Option<&Node> {
        self.visited(look).last().filter(|node| node.step == look.step)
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

    /// The sphere's squared radius, unless it is still infinite.
    pub fn squared_radius(&self, look: Look) -> Option<f64> {
        let set = |step: &Step| match *step {
            Step::Sphere(squared) | Step::Node { dimension: 0, kept: true, metric: squared, .. } => {
                Some(squared)
            }
            _ => None,
        };
        self.so_far(look).iter().rev().find_map(set).filter(|squared| squared.is_finite())
    }
}
