//! `cargo xtask`: installs what a job lacks, then does the job.

mod browsers;
mod lan;
mod needs;
mod pane;
mod python;
mod run;
mod single_file;
mod site;
mod tools;

use needs::Need;
use run::{Outcome, Runner};
use std::process::ExitCode;

const HELP: &str = "\
cargo xtask serve [TRUNK OPTIONS]   serve the app, by default at http://127.0.0.1:8080
cargo xtask serve --lan [--port N]  build the site, and serve it to every device on the local network
cargo xtask build                   write the static site to dist/
cargo xtask test                    run the linters, and the tests in Rust, Python and the browsers
cargo xtask counts [NAME...]        store the counts of the chapters' and the papers' charts that lack them,
                                    or of those whose names begin so; stop it and run it again at will
cargo xtask bench [PART...]         measure speed: workloads, scaling, depth, page, motion, verdicts, code,
                                    marking, package, loading, phone, size; or memory";

fn main() -> ExitCode {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let arguments: Vec<&str> = arguments.iter().map(String::as_str).collect();
    let outcome = match arguments[..] {
        ["serve", ref options @ ..] if options.contains(&"--lan") => lan::serve(options),
        ["serve", ..] => tools::for_web().and_then(|web| web.run("trunk", &arguments)),
        ["build"] => tools::for_web().and_then(|web| site::build(&web)),
        ["pane"] => add_pane(),
        ["test"] => test(),
        ["counts", ref names @ ..] => counts(names),
        ["bench", ref parts @ ..] => bench(parts),
        _ => Err(format!("Usage:\n{HELP}")),
    };
    let Err(cause) = outcome else { return ExitCode::SUCCESS };
    eprintln!("{cause}");
    ExitCode::FAILURE
}

/// Trunk's hook.
fn add_pane() -> Outcome {
    let site = std::env::var_os("TRUNK_STAGING_DIR").ok_or("Trunk runs this. Use cargo xtask build.")?;
    pane::add_to(site.as_ref());
    Ok(())
}

/// Runs all that this system can, and ends with what it could not.
fn test() -> Outcome {
    let missing = needs::missing(&Need::ALL);
    if missing.is_empty() {
        return run_tests(&missing);
    } else if std::env::var_os("CI").is_some() {
        return Err(format!(
            "Under CI nothing is skipped, and these cannot run:\n{}",
            needs::report(&missing)
        ));
    }
    eprintln!("This system lacks {missing:?}. All the tests that can run without will.");
    let outcome = run_tests(&missing);
    let skipped = format!("These were skipped:\n{}", needs::report(&missing));
    outcome
        .map(|()| eprintln!("All that ran passed. {skipped}"))
        .map_err(|cause| format!("{cause}\n{skipped}"))
}

fn run_tests(missing: &[Need]) -> Outcome {
    // The stable ABI lets clippy read the Python package on a system that has no Python.
    let variables = ["PYO3_NO_PYTHON", "PYO3_BUILD_EXTENSION_MODULE"].map(|name| (name, "1".into())).into();
    let native = Runner { variables, ..Runner::default() };
    let web = tools::for_web()?;
    let e2e = (!missing.contains(&Need::Node)).then(|| in_e2e(missing)).transpose()?;
    let npm = |arguments: &[&str]| e2e.as_ref().map_or(Ok(()), |e2e| e2e.run(tools::NPM, arguments));
    tools::linters()?;
    native.run("cargo", &["fmt", "--all", "--check"])?;
    let has_python = !missing.contains(&Need::Python);
    if has_python {
        let python = tools::for_python()?;
        python.run("ruff", &["check"])?;
        python.run("ruff", &["format", "--check"])?;
        python.run("mypy", &[])?;
    }
    // Much of each side runs on one core, so they run together.
    std::thread::scope(|scope| {
        let builds =
            scope.spawn(|| site::build(&web).and_then(|()| if has_python { python::test() } else { Ok(()) }));
        native.run(
            "cargo",
            &["clippy", "--workspace", "--all-features", "--all-targets", "--", "-D", "warnings"],
        )?;
        web.run("cargo", &["clippy", "--target", tools::WASM, "--all-targets", "--", "-D", "warnings"])?;
        npm(&["run", "--silent", "lint"])?;
        npm(&["run", "--silent", "types"])?;
        native.run("cargo", &["test", "--workspace", "--all-features", "--no-fail-fast"])?;
        builds.join().map_err(|_| "The builds of the site and the wheel panicked.")?
    })?;
    // All other files of tests drive Chromium.
    let without_chromium = ["--", "tests/firefox.test.js", "tests/webkit.test.js"];
    let files = if missing.contains(&Need::Chromium) { &without_chromium[..] } else { &[] };
    npm(&[&["test", "--silent"], files].concat())
}

/// A runner in e2e/, with its packages, the browsers' paths, and the names of what is `missing`.
fn in_e2e(missing: &[Need]) -> Outcome<Runner> {
    let mut e2e = tools::with_npm_packages("e2e", &[])?;
    // tsc reads their types.
    pane::with_packages()?;
    e2e.variables.extend([browsers::CHROMIUM, browsers::FIREFOX].iter().filter_map(|browser| browser.find()));
    e2e.variables.push(("MISSING", format!("{missing:?}").into()));
    Ok(e2e)
}

fn counts(names: &[&str]) -> Outcome {
    let run = ["run", "--release", "--package", "voronoi-course", "--example", "counts", "--"];
    Runner::default().run("cargo", &[&run, names].concat())
}

fn bench(parts: &[&str]) -> Outcome {
    let missing = needs::missing(&[Need::Node, Need::Chromium]);
    if !missing.is_empty() {
        return Err(format!("The benchmark needs {missing:?}. {}", needs::advice(&missing)));
    }
    let (web, mut e2e, native) = (tools::for_web()?, in_e2e(&[])?, Runner::default());
    let wants = |part| parts.is_empty() || parts.contains(&part);
    if ["workloads", "depth", "package"].into_iter().any(wants) {
        tools::build_peer()?;
    }
    site::build(&web)?;
    native.run("cargo", &["build", "--release", "--package", "voronoi-lab"])?;
    e2e.variables.push(("CLI_PROFILE", "release".into()));
    let installed =
        wants("package").then(|| python::Installed::new("e2e/bench/requirements.txt")).transpose()?;
    if let Some(installed) = &installed {
        native.run(
            "cargo",
            &["build", "--release", "--package", "voronoi-experiments", "--example", "search"],
        )?;
        e2e.path.extend(installed.runner.path.clone());
    }
    e2e.run("node", &[&["bench/run.js"], parts].concat())
}
