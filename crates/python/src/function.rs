//! The user's function, called as the page calls it: by the same requests, to the same `_calling.py`.

use crate::link::refusal;
use numpy::{PyArray1, PyReadonlyArray1};
use pyo3::prelude::*;
use voronoi_experiments::Settings;
use voronoi_experiments::simulation::Draw;
use voronoi_experiments::vectors::Arguments;
use voronoi_marking::code::{Reply, Request};
use voronoi_marking::decisions::Row;

/// The time of one request, and so between two looks at the progress.
pub const REQUEST_SECONDS: f64 = 0.1;

/// Hands its answers to some draws to `take`, a few at a time. If they are test vectors, `first` is the
/// number of the first.
pub fn decide(
    function: &Bound<PyAny>,
    (settings, draws): (&Settings, &[Draw]),
    first: Option<usize>,
    mut take: impl FnMut(Vec<Row>) -> PyResult<()>,
) -> PyResult<()> {
    let (arguments, mut done) = (Arguments::new(settings, &draws[0]), 0);
    while done < draws.len() {
        let Request { header, numbers } = Request::decide(&arguments, draws[done..].into(), REQUEST_SECONDS);
        let numbers = PyArray1::from_vec(function.py(), numbers);
        let rows =
            read(&function.call1((header, numbers, first.map(|first| first + done)))?, draws.len() - done)?;
        done += rows.len();
        take(rows)?;
    }
    Ok(())
}

/// The rows of a reply to a request for so many draws.
pub fn read(reply: &Bound<PyAny>, asked: usize) -> PyResult<Vec<Row>> {
    let (header, numbers): (String, PyReadonlyArray1<f64>) = reply.extract()?;
    let reply = Reply::read(&header, numbers.as_slice()?, asked);
    Ok(reply.ok_or_else(|| refusal("There are no decisions."))?.rows)
}
