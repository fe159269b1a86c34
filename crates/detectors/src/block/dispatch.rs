//! From a [`Method`] to the file that carries it out.

use super::{Method, Search, Step, brute, grid, line, lines, polygons, qbr, rays, short, sweep};
use crate::complex::C64;
use crate::constellation::Symbol;
use crate::observer::{Observer, Trace};

impl Search {
    /// The best block that `method` finds for the finite samples `y`. Of blocks that are multiples of
    /// each other, and so tie, it returns the one that
    /// [`Representatives`](super::ambiguity::Representatives) names.
    ///
    /// # Panics
    /// If `y` is empty, or the method is not for this constellation.
    pub fn detect(&mut self, method: Method, y: &[C64], observer: &mut impl Observer<Step>) -> &[Symbol] {
        self.load(y);
        self.run(method, observer);
        self.representatives.settle(&mut self.best);
        &self.best
    }

    /// [`Self::detect`] with a trace or with none. Not being generic, it is compiled with this crate's
    /// optimisation, whoever calls it. With none, a short block of QAM gets a faster search than the sweep,
    /// which scores fewer blocks and may settle an exact tie otherwise.
    pub fn find(&mut self, method: Method, y: &[C64], trace: Option<&mut Trace<Step>>) -> &[Symbol] {
        self.load(y);
        self.resume(method, trace)
    }

    /// Goes on with a search by `method` that is not finished.
    #[inline(never)]
    pub fn resume(&mut self, method: Method, trace: Option<&mut Trace<Step>>) -> &[Symbol] {
        match (trace, short::suits(self).filter(|_| method == Method::Sweep)) {
            (Some(trace), _) => self.run(method, trace),
            (None, None) => self.run(method, &mut ()),
            (None, Some(axis)) => {
                self.progress.begin_ration();
                short::search(self, axis);
            }
        }
        self.representatives.settle(&mut self.best);
        &self.best
    }

    pub(super) fn run(&mut self, method: Method, observer: &mut impl Observer<Step>) {
        self.progress.begin_ration();
        if self.largest == C64::ZERO {
            return self.probe(C64::ZERO, observer);
        }
        match method {
            Method::Line => line::search(self, observer),
            Method::Sweep => sweep::search(self, observer),
            Method::Polygons => polygons::search(self, observer),
            Method::Lines(count) => lines::search(self, count, observer),
            Method::Rays(count) => rays::search(self, count, observer),
            Method::Grid => grid::search(self, observer),
            Method::Qbr => qbr::search(self, observer),
            Method::Brute => brute::search(self, observer),
        }
    }
}
