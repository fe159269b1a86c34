//! `voronoi_lab._core`: what the Python package calls. It has no promised names, and `_core.pyi` has its
//! types.

mod alphabet;
mod arrays;
mod check;
mod detect;
mod draws;
mod function;
mod link;
mod pictures;
mod simulate;
mod threads;

#[pyo3::pymodule]
mod _core {
    use pyo3::prelude::*;
    use std::ffi::OsString;

    #[pymodule_export]
    use crate::{
        alphabet::{labels, points},
        check::check,
        detect::detect,
        draws::draws,
        link::{Link, read_link},
        pictures::{pictures, trace},
        simulate::simulate,
    };

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");

    /// Runs the command line, and gives its exit status.
    #[pyfunction]
    fn command(words: Vec<OsString>) -> u8 {
        voronoi_lab::command(words)
    }
}
