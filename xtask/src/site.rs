//! Builds the static site in dist/.

use crate::run::{Outcome, Runner, root};
use crate::{single_file, split, tools};
use std::fs;
use std::path::Path;

/// Functions with like names have like code, and gzip packs them better side by side, and uninlined.
const WASM_OPT: [&str; 12] = [
    "-Oz",
    "--low-memory-unused",
    "--skip-pass=inlining-optimizing",
    "--skip-pass=merge-similar-functions",
    "--reorder-functions-by-name",
    "--strip-debug",
    "--strip-producers",
    "--enable-simd",
    "--enable-bulk-memory",
    "--enable-nontrapping-float-to-int",
    "--enable-sign-ext",
    "--enable-reference-types",
];

pub fn build(web: &Runner) -> Outcome {
    let dist = root().join("dist");
    match tools::wasm_opt() {
        Ok(wasm_opt) => {
            let mut keeping_names = web.clone();
            keeping_names.variables.push(("CARGO_PROFILE_RELEASE_STRIP", "debuginfo".into()));
            keeping_names.run("trunk", &["build"])?;
            shrink(&dist, &wasm_opt)?;
        }
        Err(cause) => {
            eprintln!("Going on without wasm-opt; the site works without it. {cause}");
            web.run("trunk", &["build"])?;
        }
    }
    single_file::write(&dist).map_err(|error| format!("Cannot write the single-file edition: {error}."))
}

/// Splits the module, and optimises both parts.
fn shrink(dist: &Path, wasm_opt: &str) -> Outcome {
    let fault = |error: std::io::Error| format!("Cannot shrink the module: {error}.");
    let html = fs::read_to_string(dist.join("index.html")).map_err(fault)?;
    let [_, module] = single_file::program_files(&html).map_err(fault)?;
    let parts = split::split(&fs::read(dist.join(module)).map_err(fault)?)?;
    for (name, bytes) in [module.into(), single_file::tools_file(module)].into_iter().zip(parts) {
        let path = dist.join::<String>(name).display().to_string();
        fs::write(&path, bytes).map_err(fault)?;
        Runner::default().run(wasm_opt, &[&[&path, "-o", &path][..], &WASM_OPT].concat())?;
    }
    Ok(())
}
