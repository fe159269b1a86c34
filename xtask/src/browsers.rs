//! Finds the browsers that the tests drive, wherever each system installs them.

use crate::run::{Outcome, Runner};
use crate::tools::{NPM, debian_packages};
use std::env;
use std::ffi::OsString;
use std::path::PathBuf;

struct Browser {
    /// The variable that gives its path to the tests. The user may set it too.
    variable: &'static str,
    /// Its names on `PATH`. The first is also its Debian package.
    names: &'static [&'static str],
    /// Within a folder of applications.
    macos: &'static [&'static str],
    /// Within a folder of programs.
    windows: &'static [&'static str],
}

const CHROMIUM: Browser = Browser {
    variable: "CHROMIUM",
    names: &["chromium", "chromium-browser", "google-chrome"],
    macos: &[
        "Google Chrome.app/Contents/MacOS/Google Chrome",
        "Chromium.app/Contents/MacOS/Chromium",
        "Microsoft Edge.app/Contents/MacOS/Microsoft Edge",
    ],
    windows: &[
        "Google/Chrome/Application/chrome.exe",
        "Chromium/Application/chrome.exe",
        "Microsoft/Edge/Application/msedge.exe",
    ],
};

const FIREFOX: Browser = Browser {
    variable: "FIREFOX",
    names: &["firefox-esr", "firefox"],
    macos: &["Firefox.app/Contents/MacOS/firefox"],
    windows: &["Mozilla Firefox/firefox.exe"],
};

impl Browser {
    /// Where to look on the system `os`, whose environment `variable` reads.
    fn places(&self, os: &str, variable: impl Fn(&str) -> Option<OsString>) -> Vec<PathBuf> {
        let within = |folders: Vec<PathBuf>, files: &[&str]| -> Vec<PathBuf> {
            files.iter().flat_map(|file| folders.iter().map(move |folder| folder.join(file))).collect()
        };
        let folder = |name: &str| variable(name).map(PathBuf::from);
        let installed = match os {
            "macos" => {
                let own = folder("HOME").map(|home| home.join("Applications"));
                within([PathBuf::from("/Applications")].into_iter().chain(own).collect(), self.macos)
            }
            "windows" => within(
                ["ProgramFiles", "ProgramFiles(x86)", "LOCALAPPDATA"]
                    .into_iter()
                    .filter_map(folder)
                    .collect(),
                self.windows,
            ),
            _ => Vec::new(),
        };
        [installed, within(env::split_paths(&variable("PATH").unwrap_or_default()).collect(), self.names)]
            .concat()
    }

    /// Its variable, with its path.
    fn find(&self) -> Outcome<(&'static str, OsString)> {
        let find = || {
            let places = self.places(env::consts::OS, |name| env::var_os(name));
            places.into_iter().find(|path| path.exists()).map(PathBuf::into_os_string)
        };
        let advice = |cause| {
            format!(
                "The tests need {}. Install it, or give its path in the variable {}. {cause}",
                self.names[0], self.variable
            )
        };
        let found = match env::var_os(self.variable).or_else(find) {
            None if cfg!(target_os = "linux") => {
                debian_packages(&self.names[..1]).map(|()| find()).map_err(advice)?
            }
            found => found,
        };
        Ok((self.variable, found.ok_or_else(|| advice(String::new()))?))
    }
}

/// A runner in e2e/, with its packages, Chromium and Firefox.
pub fn for_tests() -> Outcome<Runner> {
    let mut e2e = Runner { folder: "e2e", ..Runner::default() };
    e2e.output("node", &["--version"])
        .ok_or("The tests need Node.js 20 or later. On Debian, run: sudo apt-get install nodejs npm")?;
    if e2e.output(NPM, &["ls"]).is_none() {
        e2e.run(NPM, &["ci", "--no-audit", "--no-fund"])?;
    }
    e2e.variables.extend([CHROMIUM.find()?, FIREFOX.find()?]);
    Ok(e2e)
}

/// Installs WebKitGTK's driver and a screen for it. They exist on Linux alone; elsewhere that
/// test skips itself.
pub fn webkit() -> Outcome {
    let on_path = |name: &str| {
        env::split_paths(&env::var_os("PATH").unwrap_or_default()).any(|folder| folder.join(name).exists())
    };
    if !cfg!(target_os = "linux") || ["WebKitWebDriver", "Xvfb"].into_iter().all(on_path) {
        return Ok(());
    }
    debian_packages(&["webkit2gtk-driver", "xvfb"])
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn looks_where_each_system_installs_browsers() {
        let has = |browser: &Browser, os, path: &str| {
            browser.places(os, |name| Some(name.into())).contains(&PathBuf::from(path))
        };
        assert!(has(&CHROMIUM, "macos", "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome"));
        assert!(has(&FIREFOX, "macos", "HOME/Applications/Firefox.app/Contents/MacOS/firefox"));
        assert!(has(&CHROMIUM, "windows", "ProgramFiles(x86)/Microsoft/Edge/Application/msedge.exe"));
        assert!(has(&FIREFOX, "windows", "ProgramFiles/Mozilla Firefox/firefox.exe"));
        assert!(has(&CHROMIUM, "linux", "PATH/google-chrome"));
    }
}
