//! `cargo xtask`: installs what a job lacks, then does the job.

mod browsers;
mod lan;
mod run;
mod single_file;
mod site;
mod tools;

use run::{Outcome, Runner};
use std::process::ExitCode;

const HELP: &str = "\
cargo xtask serve [TRUNK OPTIONS]   serve the app, by default at http://127.0.0.1:8080
cargo xtask serve --lan [--port N]  build the site, and serve it to every device on the local network
cargo xtask build                   write the static site to dist/
cargo xtask test                    run the linters, the Rust tests and the browser tests
cargo xtask counts [NAME...]        store the counts of the chapters' and the papers' charts that lack them,
                                    or of those whose names begin so; stop it and run it again at will
cargo xtask bench [PART...]         measure speed: workloads, scaling, depth, page, motion, verdicts,
                                    loading, phone, size; or memory";

fn main() -> ExitCode {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let arguments: Vec<&str> = arguments.iter().map(String::as_str).collect();
    let outcome = match arguments[..] {
        ["serve", ref options @ ..] if options.contains(&"--lan") => lan::serve(options),
        ["serve", ..] => tools::for_web().and_then(|web| web.run("trunk", &arguments)),
        ["build"] => tools::for_web().and_then(|web| site::build(&web)),
        ["test"] => test(),
        ["counts", ref names @ ..] => counts(names),
        ["bench", ref parts @ ..] => bench(parts),
        _ => Err(format!("Usage:\n{HELP}")),
    };
    outcome.inspect_err(|cause| eprintln!("{cause}")).map_or(ExitCode::FAILURE, |()| ExitCode::SUCCESS)
}

fn test() -> Outcome {
    let (web, native, e2e) = (tools::for_web()?, Runner::default(), browsers::for_tests()?);
    tools::linters()?;
    browsers::webkit()?;
    tools::tex()?;
    native.run("cargo", &["fmt", "--all", "--check"])?;
    // Much of each side runs on one core, so they run together.
    std::thread::scope(|scope| {
        let site = scope.spawn(|| build_site_and_cli(&web));
        native.run("cargo", &["clippy", "--workspace", "--all-targets", "--", "-D", "warnings"])?;
        web.run("cargo", &["clippy", "--target", tools::WASM, "--all-targets", "--", "-D", "warnings"])?;
        e2e.run(tools::NPM, &["run", "--silent", "lint"])?;
        e2e.run(tools::NPM, &["run", "--silent", "types"])?;
        native.run("cargo", &["test", "--workspace", "--no-fail-fast"])?;
        site.join().map_err(|_| "The build of the site panicked.")?
    })?;
    e2e.run(tools::NPM, &["test", "--silent"])
}

fn counts(names: &[&str]) -> Outcome {
    let run = ["run", "--release", "--package", "voronoi-course", "--example", "counts", "--"];
    Runner::default().run("cargo", &[&run, names].concat())
}

fn bench(parts: &[&str]) -> Outcome {
    let (web, e2e) = (tools::for_web()?, browsers::for_tests()?);
    if parts.is_empty() || parts.contains(&"workloads") || parts.contains(&"depth") {
        tools::build_peer()?;
    }
    build_site_and_cli(&web)?;
    e2e.run("node", &[&["bench/run.js"], parts].concat())
}

fn build_site_and_cli(web: &Runner) -> Outcome {
    site::build(web)?;
    Runner::default().run("cargo", &["build", "--release", "--package", "voronoi-lab"])
}
