//! Adds the editor and Python to a built site. They come from npm and pip, and none of them is committed.

use crate::run::{Outcome, Runner, root};
use crate::tools;
use std::fs;
use std::path::Path;

/// What pip must be told of the Python that Pyodide is.
const TARGET: [&str; 4] = ["--python-version", "3.14", "--platform", "pyemscripten_2026_0_wasm32"];

/// Where they cannot be had, it says so, and the site goes without.
pub fn add_to(site: &Path) {
    let folder = site.join("python");
    if let Err(cause) = write(&folder) {
        _ = fs::remove_dir_all(folder);
        eprintln!("Going on without Python: the Code pane will say that it is missing. {cause}");
    }
}

/// A runner in pane/, with its packages.
pub fn with_packages() -> Outcome<Runner> {
    tools::with_npm_packages("pane", &["--ignore-scripts", "--fetch-retries=0"])
        .map_err(|cause| format!("{cause} Pyodide and CodeMirror need Node.js 20 or later, and npm."))
}

fn write(folder: &Path) -> Outcome {
    let (pane, wheels) = (with_packages()?, wheels()?);
    pane.run("node", &["build.js", &folder.display().to_string(), &wheels])
}

/// A folder that holds NumPy's wheel alone.
fn wheels() -> Outcome<String> {
    let pin = fs::read_to_string(root().join("pane/numpy.txt")).map_err(|error| error.to_string())?;
    let folder = tools::cache().join(pin.split(' ').next().unwrap_or_default().replace("==", "-"));
    let path = folder.display().to_string();
    if !fs::read_dir(&folder).is_ok_and(|mut files| files.next().is_some()) {
        let download = ["-m", "pip", "download", "--no-deps", "--only-binary=:all:", "--retries=0"];
        let wanted = ["--requirement", "pane/numpy.txt", "--dest", &path];
        Runner::default()
            .run(tools::PYTHON, &[&download[..], &TARGET, &wanted].concat())
            .map_err(|cause| format!("{cause} NumPy needs Python 3 and pip."))?;
    }
    Ok(path)
}
