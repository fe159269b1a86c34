//! Builds the Python package's wheel, and installs it where nothing of the checkout can be imported.

use crate::run::{Outcome, Runner, root};
use crate::tools;
use std::path::PathBuf;
use std::{env, fs, process};

const WHEELS: &str = "target/wheels";

/// A new environment with the wheel in it. It is removed when this is dropped.
pub struct Installed {
    home: PathBuf,
    pub runner: Runner,
}

impl Installed {
    /// `requirements` is a file that lists what else to install.
    pub fn new(requirements: &str) -> Outcome<Self> {
        _ = fs::remove_dir_all(root().join(WHEELS));
        tools::for_python()?.run("maturin", &["build", "--release", "--out", WHEELS])?;
        let wheel = fs::read_dir(root().join(WHEELS)).ok().and_then(|mut files| files.next()?.ok());
        let wheel = wheel.ok_or("maturin has left no wheel.")?.path().display().to_string();
        let home = env::temp_dir().join(format!("voronoi-lab-{}", process::id()));
        let installed = Self { runner: tools::in_environment(&home), home };
        tools::make_environment(&installed.home, &[&wheel, "--requirement", requirements])?;
        Ok(installed)
    }
}

impl Drop for Installed {
    fn drop(&mut self) {
        _ = fs::remove_dir_all(&self.home);
    }
}

/// Its tests, and the examples in its docstrings.
pub fn test() -> Outcome {
    let pytest =
        ["-m", "pytest", "--quiet", "--doctest-modules", "crates/python/tests", "--pyargs", "voronoi_lab"];
    Installed::new("crates/python/tests/requirements.txt")?.runner.run("python", &pytest)
}
