//! NumPy's arrays.

use numpy::{Element, PyArray1, dtype};
use pyo3::prelude::*;

pub type Flat<'py, T> = Bound<'py, PyArray1<T>>;

/// Room for `rows` of `width`. NumPy makes it, so a lack of memory is an exception, and does not end Python.
pub fn zeros<T: Element>(py: Python<'_>, rows: usize, width: usize) -> PyResult<Flat<'_, T>> {
    let array = py.import("numpy")?.call_method1("zeros", ((rows, width), dtype::<T>(py)))?;
    Ok(array.call_method0("ravel")?.cast_into()?)
}
