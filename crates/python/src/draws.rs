//! A link's draws, as arrays.

use crate::arrays::{Flat, zeros};
use crate::link::{Link, refusal};
use crate::threads::{awaited, chunk_length, deal};
use numpy::PyArrayMethods;
use pyo3::prelude::*;
use voronoi_experiments::vectors::Arguments;

/// An array as the harness is sent one: its real numbers, and the shape and type of one draw's.
type Packed<'py> = (Flat<'py, f64>, (Vec<usize>, &'static str));

#[derive(IntoPyObject)]
pub struct Draws<'py> {
    given: Vec<(&'static str, Packed<'py>)>,
    /// Places among the points, draw after draw.
    sent: Flat<'py, u8>,
    length: usize,
}

#[pyfunction]
pub fn draws<'py>(link: &Link, count: usize, progress: &Bound<'py, PyAny>) -> PyResult<Draws<'py>> {
    let (py, vectors, threads) = (progress.py(), &link.vectors(1)?, link.threads());
    let first = &vectors.draw(0).map_err(refusal)?.0;
    let (own, length) = (Arguments::new(vectors.settings(), first).of(first.clone()), first.sent.len());
    let widths: &Vec<usize> = &own.iter().map(|(_, field)| field.numbers().len()).collect();
    let arrays = widths.iter().map(|&width| zeros(py, count, width)).collect::<PyResult<Vec<_>>>()?;
    let sent = zeros(py, count, length)?;
    {
        let (step, mut sent) = (chunk_length(count, threads), sent.readwrite());
        let mut arrays: Vec<_> = arrays.iter().map(|array| array.readwrite()).collect();
        let sent = sent.as_slice_mut()?.chunks_mut(step * length);
        let mut chunks: Vec<_> =
            (0..).step_by(step).zip(sent).map(|(start, sent)| (start, sent, Vec::new())).collect();
        for (array, width) in arrays.iter_mut().zip(widths) {
            let parts = array.as_slice_mut()?.chunks_mut(step * width);
            chunks.iter_mut().zip(parts).for_each(|(chunk, part)| chunk.2.push(part));
        }
        let new_worker = || {
            let (mut drawer, arguments) = (vectors.drawer()?, Arguments::new(vectors.settings(), first));
            let mut row = Vec::new();
            Ok(move |(start, sent, mut parts): (u64, &mut [u8], Vec<&mut [f64]>)| {
                for (k, sent) in sent.chunks_mut(length).enumerate() {
                    let draw = drawer(start + k as u64);
                    sent.copy_from_slice(&draw.sent);
                    for ((_, field), part) in arguments.of(draw).iter().zip(&mut parts) {
                        row.clear();
                        field.flatten(&mut row);
                        part[k * row.len()..][..row.len()].copy_from_slice(&row);
                    }
                }
                Ok(())
            })
        };
        let (made, outcome) = awaited(progress, |watch| deal(chunks, threads, watch, new_worker))?;
        outcome.and(made.map_err(refusal))?;
    }
    let given =
        own.iter().zip(arrays).map(|((name, field), array)| (*name, (array, field.layout()))).collect();
    Ok(Draws { given, sent, length })
}
