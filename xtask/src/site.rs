//! Builds the static site in dist/.

use crate::run::{Outcome, Runner, root};
use crate::{single_file, tools};
use std::path::Path;
use std::{env, fs};

pub fn build(web: &Runner) -> Outcome {
    let dist = root().join("dist");
    // The pages come last here, since the single file has none. So their hooks are given nothing to do.
    let mut without_pages = web.clone();
    let hooks = ["CARGO_ALIAS_BEFORE_PAGES", "CARGO_ALIAS_PAGES_WITHOUT_PREVIEWS"];
    without_pages.variables.extend(hooks.map(|alias| (alias, "version".into())));
    without_pages.run("trunk", &["build", "--release"])?;
    match tools::wasm_opt() {
        Ok(wasm_opt) => optimise(&dist, &wasm_opt)?,
        Err(cause) => eprintln!("Going on without wasm-opt; the site works without it. {cause}"),
    }
    single_file::write(&dist).map_err(|error| format!("Cannot write the single-file edition: {error}."))?;
    pages(&dist)
}

/// Built with the whole workspace, the writer shares its compiled crates with the tests.
fn pages(dist: &Path) -> Outcome {
    let native = Runner::default();
    native.run("cargo", &["build", "--workspace", "--all-features", "--example", "pages"])?;
    let target = root().join(env::var_os("CARGO_TARGET_DIR").unwrap_or("target".into()));
    native.run(&target.join("debug/examples/pages").display().to_string(), &[&dist.display().to_string()])
}

fn optimise(dist: &Path, wasm_opt: &str) -> Outcome {
    let fault = |error: std::io::Error| format!("Cannot optimise the module: {error}.");
    let html = fs::read_to_string(dist.join("index.html")).map_err(fault)?;
    let [_, module] = single_file::program_files(&html).map_err(fault)?;
    let path = dist.join(module).display().to_string();
    // wasm-opt cannot see `#[inline(never)]`, which the hot loops of the trellis rely on.
    Runner::default().run(wasm_opt, &["-O", "--skip-pass=inlining-optimizing", &path, "-o", &path])
}
