//! Blocks with a pilot or a parity symbol as cases.

use super::table::Scheme;
use crate::experiment::{Alphabet, Found, Given, Solver};
use crate::labs::block::cases::Rounding;
use crate::labs::block::{BLOCK, Block};
use crate::settings::case::set_size;
use crate::settings::{BuiltSolver, Settings};
use voronoi_detectors::Symbol;
use voronoi_detectors::block::metric;
use voronoi_detectors::block::parity::{self, ParitySearch, qam16};

pub(super) fn solver(settings: &mut Settings, scheme: Scheme, first: &Given) -> BuiltSolver {
    set_size(settings, BLOCK, first.y.len(), "y")?;
    if scheme.has_parity() {
        return Ok(Box::new(Parity { scheme, search: ParitySearch::default(), block: Block::default() }));
    }
    let pilot = (scheme != Scheme::Coherent).then(|| scheme.first_point(&[]));
    Ok(Box::new(Rounding { constellation: qam16().clone(), is_real: false, skipped: 1, pilot }))
}

struct Parity {
    scheme: Scheme,
    search: ParitySearch,
    block: Block,
}

impl Solver for Parity {
    fn alphabet(&self) -> Alphabet {
        Alphabet::Points(qam16().clone())
    }

    fn solve(&mut self, Given { y, .. }: &Given, found: &mut Found) -> Result<(), String> {
        y[..].clone_into(&mut self.block.received);
        self.scheme.detect(&self.block, &mut self.search, &mut found.x, &mut ());
        self.scheme.complete(&mut found.x);
        found.metric = metric(qam16(), &found.x, y);
        found.work = Some(self.search.scored().max(1));
        Ok(())
    }

    fn score(&mut self, Given { y, .. }: &Given, x: &[Symbol]) -> Option<f64> {
        parity::is_valid(x).then(|| metric(qam16(), x, y))
    }

    fn greatest_wins(&self) -> bool {
        true
    }
}
