//! What the entries of a lab's decisions can be.

use crate::arrays::Flat;
use crate::link::{Link, refusal};
use numpy::PyArray1;
use pyo3::prelude::*;
use voronoi_detectors::constellation::GrayLabels;
use voronoi_experiments::simulation::Alphabet;

fn alphabet(link: &Link) -> PyResult<Alphabet> {
    Ok(link.vectors(1)?.draw(0).map_err(refusal)?.0.alphabet)
}

/// Their real numbers, and the name of their type.
#[pyfunction]
pub fn points<'py>(py: Python<'py>, link: &Link) -> PyResult<(Flat<'py, f64>, &'static str)> {
    let points = alphabet(link)?.field();
    Ok((PyArray1::from_vec(py, points.numbers()), points.layout().1))
}

/// The bits of each point, from the left.
#[pyfunction]
pub fn labels(link: &Link) -> PyResult<Option<Vec<Vec<bool>>>> {
    let Alphabet::Points(points) = alphabet(link)? else { return Ok(None) };
    let bits = |label: u8| (0..points.bits()).rev().map(|shift| label >> shift & 1 == 1).collect();
    Ok(GrayLabels::of(&points).map(|own| points.symbols().map(|symbol| bits(own.label(symbol))).collect()))
}
