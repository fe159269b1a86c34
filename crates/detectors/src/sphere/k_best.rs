//! K-best: breadth first, keeping the k best paths at each depth. Its work is fixed, and it is not exact.

use super::tree::Tree;
use crate::observer::Observer;

/// A surviving path with one more level.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Candidate {
    /// The survivor's rank at the depth before.
    pub parent: usize,
    /// The level.
    pub level: f64,
    /// The metric so far.
    pub metric: f64,
}

/// The survivors. In each, the places that are decided hold levels, and the rest what is left of z.
#[derive(Debug, Default)]
pub(super) struct Beam {
    paths: Vec<f64>,
    grown: Vec<f64>,
    metrics: Vec<f64>,
    candidates: Vec<Candidate>,
}

impl Beam {
    /// The observer sees each depth's candidates. The survivors come first, the best leading.
    pub fn search(&mut self, tree: &mut Tree, k: usize, observer: &mut impl Observer<Vec<Candidate>>) {
        let count = tree.triangle.dimensions();
        self.paths.clear();
        self.paths.extend_from_slice(&tree.triangle.z[..count]);
        self.metrics.clear();
        self.metrics.push(0.0);
        for dimension in (0..count).rev() {
            let column = &tree.triangle.columns[dimension];
            self.candidates.clear();
            for (parent, (path, above)) in self.paths.chunks_exact(count).zip(&self.metrics).enumerate() {
                let grow = |level: f64| Candidate {
                    parent,
                    level,
                    metric: above + (path[dimension] - column[dimension] * level).powi(2),
                };
                self.candidates.extend(tree.levels().map(grow));
            }
            tree.effort.nodes += self.candidates.len() as u64;
            tree.effort.flops += (self.metrics.len() * (2 * (count - dimension) - 1)) as u64;
            self.candidates.sort_by(|a, b| a.metric.total_cmp(&b.metric));
            observer.see(true, || {
                self.candidates
                    .iter()
                    .map(|&one| Candidate { metric: tree.unscaled(one.metric), ..one })
                    .collect()
            });
            self.candidates.truncate(k.max(1));
            self.grown.clear();
            for &Candidate { parent, level, .. } in &self.candidates {
                let path = &self.paths[parent * count..][..count];
                self.grown.extend(path[..dimension].iter().zip(column).map(|(left, r)| left - r * level));
                self.grown.push(level);
                self.grown.extend_from_slice(&path[dimension + 1..]);
            }
            std::mem::swap(&mut self.paths, &mut self.grown);
            self.metrics.clear();
            self.metrics.extend(self.candidates.iter().map(|one| one.metric));
        }
        tree.best[..count].copy_from_slice(&self.paths[..count]);
        tree.effort.flops += 5 * tree.effort.nodes;
    }
}
