//! Type-checks each release's own page, CLI and tests against today's two libraries.

use crate::run::{Outcome, Runner, root};
use std::path::Path;
use std::{fs, io};

const RELEASES: [&str; 2] = ["60a1500", "1356500"];
const LIBRARIES: [&str; 2] = ["detectors", "experiments"];

pub fn check() -> Outcome {
    RELEASES.into_iter().try_for_each(check_release)
}

fn check_release(commit: &str) -> Outcome {
    let mut runner = Runner::default();
    if runner.output("git", &["cat-file", "-e", &format!("{commit}^{{commit}}")]).is_none() {
        eprintln!("Skipping the check against release {commit}: this copy lacks that history.");
        return Ok(());
    }
    let folder = format!("target/released/{commit}");
    let (old, archive) = (root().join(&folder), format!("{folder}.tar"));
    let fault = |error: io::Error| format!("Cannot prepare {folder}: {error}.");
    let _ = fs::remove_dir_all(&old);
    fs::create_dir_all(&old).map_err(fault)?;
    runner.run("git", &["archive", "--output", &archive, commit])?;
    runner.run("tar", &["-xf", &archive, "-C", &folder])?;
    LIBRARIES.into_iter().try_for_each(|library| forward_to_today(&old, library)).map_err(fault)?;
    // Today's lock file holds all that the libraries need, at the versions that are already built.
    fs::copy(root().join("Cargo.lock"), old.join("Cargo.lock")).map_err(fault)?;
    runner.variables.push(("CARGO_TARGET_DIR", root().join("target").into()));
    let manifest = format!("{folder}/Cargo.toml");
    let check = ["check", "--quiet", "--all-targets", "--message-format=short", "--manifest-path", &manifest];
    runner
        .run("cargo", &check)
        .map_err(|cause| format!("Code written for release {commit} no longer compiles. {cause}"))
}

/// Replaces a library of the release by one that passes on today's.
fn forward_to_today(old: &Path, library: &str) -> io::Result<()> {
    let edit =
        |path: &Path, from: &str, to: &str| fs::write(path, fs::read_to_string(path)?.replacen(from, to, 1));
    let (own, today) = (old.join("crates").join(library), format!("../../../../../crates/{library}"));
    fs::remove_dir_all(own.join("src"))?;
    fs::create_dir(own.join("src"))?;
    fs::write(own.join("src/lib.rs"), "pub use today::*;\n")?;
    let manifest = own.join("Cargo.toml");
    edit(&manifest, &format!("\"voronoi-{library}\""), &format!("\"released-{library}\""))?;
    let dependency = format!("today = {{ package = \"voronoi-{library}\", path = \"{today}\" }}");
    edit(
        &manifest,
        "[dependencies]",
        &format!("[lib]\nname = \"voronoi_{library}\"\n[dependencies]\n{dependency}"),
    )?;
    let (workspace, entry) = (old.join("Cargo.toml"), format!("voronoi-{library} = {{"));
    edit(&workspace, &entry, &format!("{entry} package = \"released-{library}\","))?;
    // The release calls what has since been deprecated.
    if library == LIBRARIES[0] {
        edit(&workspace, "[workspace.lints.rust]", "[workspace.lints.rust]\ndeprecated = \"allow\"")?;
    }
    Ok(())
}
