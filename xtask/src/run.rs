//! Runs other programs, saying what it runs.

use std::env;
use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

/// Success, or a sentence on what went wrong.
pub type Outcome<T = ()> = Result<T, String>;

/// The top of the checkout.
pub fn root() -> PathBuf {
    let own = env::var_os("CARGO_MANIFEST_DIR").map_or(env!("CARGO_MANIFEST_DIR").into(), PathBuf::from);
    own.parent().unwrap_or(Path::new(".")).into()
}

/// The folder, search path and variables that programs run with.
#[derive(Clone, Default)]
pub struct Runner {
    /// Within the checkout.
    pub folder: &'static str,
    /// Searched before `PATH`.
    pub path: Vec<PathBuf>,
    pub variables: Vec<(&'static str, OsString)>,
}

impl Runner {
    fn command(&self, program: &str, arguments: &[&str]) -> Command {
        let inherited = env::var_os("PATH").unwrap_or_default();
        let path = env::join_paths(self.path.iter().cloned().chain(env::split_paths(&inherited)))
            .unwrap_or(inherited.clone());
        let mut command = Command::new(program);
        command
            .args(arguments)
            .current_dir(root().join(self.folder))
            .env("PATH", path)
            .envs(self.variables.iter().cloned());
        // Cargo describes this package in variables that would make build scripts run again.
        for (name, _) in env::vars_os() {
            if name.to_str().is_some_and(|name| {
                name == "CARGO" || name.starts_with("CARGO_PKG_") || name.starts_with("CARGO_MANIFEST_")
            }) {
                command.env_remove(name);
            }
        }
        // Trunk refuses the usual NO_COLOR=1.
        if env::var_os("NO_COLOR").is_some() {
            command.env("NO_COLOR", "true");
        }
        command
    }

    pub fn run(&self, program: &str, arguments: &[&str]) -> Outcome {
        let line = format!("{program} {}", arguments.join(" "));
        eprintln!("==> {line}");
        match self.command(program, arguments).status() {
            Ok(status) if status.success() => Ok(()),
            Ok(status) => Err(format!("`{line}` failed ({status}).")),
            Err(error) => Err(format!("Cannot run {program}: {error}.")),
        }
    }

    /// What a program prints, if it is there and succeeds.
    pub fn output(&self, program: &str, arguments: &[&str]) -> Option<String> {
        let output = self.command(program, arguments).stdin(Stdio::null()).output().ok()?;
        output.status.success().then(|| String::from_utf8_lossy(&output.stdout).trim().into())
    }
}
