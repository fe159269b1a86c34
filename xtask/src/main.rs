//! `cargo xtask`: installs what a job lacks, then does the job.

mod browsers;
mod released;
mod run;
mod serve;
mod single_file;
mod tools;

use run::{Outcome, Runner};
use std::process::ExitCode;

const HELP: &str = "\
cargo xtask serve [TRUNK OPTIONS]   serve the app, by default at http://127.0.0.1:8080
cargo xtask serve --lan             the same, and to every device on the local network
cargo xtask build                   write the static site to dist/
cargo xtask test                    run the linters, the Rust tests and the browser tests
cargo xtask released                check that code written for each release still compiles
cargo xtask bench [PART...]         measure speed and size: workloads, scaling, page, size; or memory";

fn main() -> ExitCode {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let arguments: Vec<&str> = arguments.iter().map(String::as_str).collect();
    let outcome = match arguments[..] {
        ["serve", ref options @ ..] => serve::serve(options),
        ["build"] => tools::for_web().and_then(|web| build(&web)),
        ["test"] => test(),
        ["released"] => released::check(),
        ["bench", ref parts @ ..] => bench(parts),
        _ => Err(format!("Usage:\n{HELP}")),
    };
    outcome.inspect_err(|cause| eprintln!("{cause}")).map_or(ExitCode::FAILURE, |()| ExitCode::SUCCESS)
}

/// Functions with like names have like code, and gzip packs them better side by side.
const WASM_OPT: [&str; 8] = [
    "-Oz",
    "--reorder-functions-by-name",
    "--strip-debug",
    "--strip-producers",
    "--enable-simd",
    "--enable-bulk-memory",
    "--enable-nontrapping-float-to-int",
    "--enable-sign-ext",
];

fn build(web: &Runner) -> Outcome {
    let dist = run::root().join("dist");
    match tools::wasm_opt() {
        Ok(wasm_opt) => {
            let mut keeping_names = web.clone();
            keeping_names.variables.push(("CARGO_PROFILE_RELEASE_STRIP", "debuginfo".into()));
            keeping_names.run("trunk", &["build"])?;
            let html = std::fs::read_to_string(dist.join("index.html")).map_err(|error| error.to_string())?;
            let [_, module] = single_file::program_files(&html).map_err(|error| error.to_string())?;
            let module = dist.join(module).display().to_string();
            web.run(&wasm_opt, &[&[&module, "-o", &module][..], &WASM_OPT].concat())?;
        }
        Err(cause) => {
            eprintln!("Going on without wasm-opt; the site works without it. {cause}");
            web.run("trunk", &["build"])?;
        }
    }
    single_file::write(&dist).map_err(|error| format!("Cannot write the single-file edition: {error}."))
}

fn test() -> Outcome {
    let (web, native, e2e) = (tools::for_web()?, Runner::default(), browsers::for_tests()?);
    tools::linters()?;
browsers::webkit()?;
    native.run("cargo", &["fmt", "--all", "--check"])?;
    // Much of each side runs on one core, so they run together.
    std::thread::scope(|scope| {
        let site = scope.spawn(|| build_site_and_cli(&web));
        native.run("cargo", &["clippy", "--workspace", "--all-targets", "--", "-D", "warnings"])?;
        web.run("cargo", &["clippy", "--target", tools::WASM, "--all-targets", "--", "-D", "warnings"])?;
        e2e.run(tools::NPM, &["run", "--silent", "lint"])?;
        e2e.run(tools::NPM, &["run", "--silent", "types"])?;
        native.run("cargo", &["test", "--workspace"])?;
        released::check()?;
        site.join().map_err(|_| "The build of the site panicked.")?
    })?;
    e2e.run(tools::NPM, &["test", "--silent"])
}

fn bench(parts: &[&str]) -> Outcome {
    let (web, e2e) = (tools::for_web()?, browsers::for_tests()?);
    if parts.is_empty() || parts.contains(&"workloads") {
        tools::build_peer()?;
    }
    build_site_and_cli(&web)?;
    e2e.run("node", &[&["bench/run.js"], parts].concat())
}

fn build_site_and_cli(web: &Runner) -> Outcome {
    build(web)?;
    Runner::default().run("cargo", &["build", "--release", "--package", "voronoi-lab"])
}
