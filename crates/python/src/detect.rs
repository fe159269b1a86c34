//! Our detectors, on anyone's arrays.

use crate::arrays::{Flat, zeros};
use crate::link::{Link, check_fit, refusal};
use crate::threads::{Watch, awaited, chunk_length, deal};
use numpy::{PyArrayMethods, PyReadonlyArray2, PyUntypedArrayMethods};
use pyo3::prelude::*;
use std::collections::BTreeMap;
use voronoi_detectors::C64;
use voronoi_experiments::settings::common::SEARCH;
use voronoi_experiments::vectors::{Found, Given, Solver};

/// One argument: a row for each draw, or one row for all.
#[derive(Clone, Copy, Default)]
struct Rows<'a> {
    name: &'static str,
    numbers: &'a [C64],
    width: usize,
    /// From the start of one draw's row to that of the next.
    stride: usize,
}

impl<'a> Rows<'a> {
    fn named(name: &'static str, arrays: &'a BTreeMap<String, PyReadonlyArray2<C64>>) -> PyResult<Self> {
        let Some(array) = arrays.get(name) else { return Ok(Self::default()) };
        let (rows, width) = (array.shape()[0], array.shape()[1]);
        Ok(Self { name, numbers: array.as_slice()?, width, stride: if rows == 1 { 0 } else { width } })
    }

    #[inline(always)]
    fn of(&self, draw: usize) -> Result<&'a [C64], String> {
        let row = &self.numbers[draw * self.stride..][..self.width];
        // A sum is quicker to test, and is finite only if all its terms are.
        match row.iter().sum::<C64>().is_finite() || row.iter().all(|z| z.is_finite()) {
            true => Ok(row),
            false => Err(format!("{} holds a NaN or an infinity.", self.name)),
        }
    }

    #[inline(always)]
    fn positive(&self, draw: usize) -> Result<Option<f64>, String> {
        match self.of(draw)? {
            [] => Ok(None),
            [z] if z.re > 0.0 && z.im == 0.0 => Ok(Some(z.re)),
            _ => Err(format!("{} must be a real number above 0.", self.name)),
        }
    }
}

struct Inputs<'a>([Rows<'a>; 5]);

impl<'a> Inputs<'a> {
    #[inline(always)]
    fn given(&self, draw: usize) -> Result<Given<'a>, String> {
        let [y, h, known, n0, rho] = &self.0;
        let (y, h, known) = (y.of(draw)?, h.of(draw)?, known.of(draw)?);
        let (n0, rho) = (n0.positive(draw)?, rho.positive(draw)?);
        Ok(Given { y: y.into(), h: h.into(), known: known.into(), n0, rho })
    }

    #[inline]
    fn solve(&self, draw: usize, solver: &mut dyn Solver, found: &mut Found) -> Result<(), String> {
        let solved = self.given(draw).and_then(|given| solver.solve(&given, found));
        solved.and_then(|()| found.check()).map_err(|cause| in_draw(draw, &cause))
    }
}

fn in_draw(draw: usize, cause: &str) -> String {
    format!("In draw {draw}: {cause}")
}

/// Each array has its draws one after another, and is empty where the lab has no such thing.
#[derive(IntoPyObject)]
pub struct Answers<'py> {
    /// The decisions' points, and the name of their type.
    x: (Flat<'py, f64>, &'static str),
    metric: Flat<'py, f64>,
    work: Flat<'py, i64>,
    capped: Flat<'py, bool>,
    llr: Flat<'py, f64>,
    detector: String,
    weighs_noise: bool,
}

/// The room for the answers to some draws in turn.
struct Chunk<'a> {
    first: usize,
    /// The one or two real numbers of each point.
    points: &'a [Vec<f64>],
    x: &'a mut [f64],
    metric: &'a mut [f64],
    work: &'a mut [i64],
    capped: &'a mut [bool],
    llr: &'a mut [f64],
}

impl Chunk<'_> {
    /// Takes off the room of the first `draws`.
    fn split_off(&mut self, draws: usize) -> Self {
        fn part<'a, T>(room: &mut &'a mut [T], [draws, all]: [usize; 2]) -> &'a mut [T] {
            room.split_off_mut(..room.len() / all * draws).expect("it is a part of the room")
        }
        let (first, share) = (self.first, [draws.min(self.metric.len()), self.metric.len()]);
        self.first += share[0];
        Self {
            first,
            points: self.points,
            x: part(&mut self.x, share),
            metric: part(&mut self.metric, share),
            work: part(&mut self.work, share),
            capped: part(&mut self.capped, share),
            llr: part(&mut self.llr, share),
        }
    }

    #[inline]
    fn put(&mut self, k: usize, found: &Found) {
        fn copy<T: Copy>(room: &mut [T], k: usize, row: &[T]) {
            room[k * row.len()..].iter_mut().zip(row).for_each(|(place, value)| *place = *value);
        }
        for (place, &symbol) in (k * found.x.len()..).zip(&found.x) {
            copy(self.x, place, &self.points[usize::from(symbol)]);
        }
        copy(self.llr, k, &found.llr);
        copy(self.work, k, found.work.map(|work| work as i64).as_slice());
        copy(self.capped, k, found.capped.as_slice());
        self.metric[k] = found.metric;
    }

    fn fill(mut self, inputs: &Inputs, solver: &mut dyn Solver, watch: &Watch) -> Result<(), String> {
        let mut found = Found::default();
        for k in (0..self.metric.len()).take_while(|_| !watch.is_stopped()) {
            inputs.solve(self.first + k, solver, &mut found)?;
            self.put(k, &found);
        }
        Ok(())
    }
}

/// Python has checked the shapes: `y` has a row for each draw, and no array is empty.
#[pyfunction]
pub fn detect<'py>(
    link: &Link,
    arrays: BTreeMap<String, PyReadonlyArray2<C64>>,
    progress: &Bound<'py, PyAny>,
) -> PyResult<Answers<'py>> {
    let (py, vectors, threads) = (progress.py(), &link.vectors(1)?, link.threads());
    let [y, h, known, n0, rho] = ["y", "h", "known", "n0", "rho"].map(|name| Rows::named(name, &arrays));
    let inputs = &Inputs([y?, h?, known?, n0?, rho?]);
    let count = inputs.0[0].numbers.len() / inputs.0[0].width;

    // The first answer gives the shape of all.
    let (first, mut found) =
        (&inputs.given(0).map_err(|cause| refusal(in_draw(0, &cause)))?, Found::default());
    let misfit =
        |cause| refusal(format!("y is read as {count} draws, each of {} samples. {cause}", first.y.len()));
    let (mut solver, fitted) = vectors.solver(first).map_err(misfit)?;
    check_fit("The shape of the arrays", &link.settings, &fitted)?;
    py.detach(|| inputs.solve(0, &mut *solver, &mut found)).map_err(refusal)?;
    let alphabet = solver.alphabet();
    let field = alphabet.field();
    let (all, dtype) = (field.numbers(), field.layout().1);
    let points: Vec<Vec<f64>> = all.chunks(all.len() / alphabet.count()).map(Vec::from).collect();
    let answers = Answers {
        x: (zeros(py, count, found.x.len() * points[0].len())?, dtype),
        metric: zeros(py, count, 1)?,
        work: zeros(py, count, found.work.is_some().into())?,
        capped: zeros(py, count, found.capped.is_some().into())?,
        llr: zeros(py, count, found.llr.len())?,
        detector: vectors.settings().get(SEARCH),
        weighs_noise: solver.weighs_noise(),
    };

    let (mut x, mut metric, mut llr) =
        (answers.x.0.readwrite(), answers.metric.readwrite(), answers.llr.readwrite());
    let (mut work, mut capped) = (answers.work.readwrite(), answers.capped.readwrite());
    let mut room = Chunk {
        first: 0,
        points: &points,
        x: x.as_slice_mut()?,
        metric: metric.as_slice_mut()?,
        work: work.as_slice_mut()?,
        capped: capped.as_slice_mut()?,
        llr: llr.as_slice_mut()?,
    };
    room.split_off(1).put(0, &found);
    let step = chunk_length(count, threads);
    let chunks = (1..count).step_by(step).map(|_| room.split_off(step)).collect();
    let (solved, outcome) = awaited(progress, |watch| {
        deal(chunks, threads, watch, || {
            let mut solver = vectors.solver(first)?.0;
            Ok(move |chunk: Chunk| chunk.fill(inputs, &mut *solver, watch))
        })
    })?;
    outcome.and(solved.map_err(refusal))?;
    Ok(answers)
}
