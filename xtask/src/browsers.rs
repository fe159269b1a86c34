//! Finds the browsers that the tests drive, wherever each system installs them.

use std::env;
use std::ffi::OsString;
use std::path::PathBuf;

pub struct Browser {
    /// The variable that gives its path to the tests. The user may set it too.
    variable: &'static str,
    /// Its names on `PATH`.
    names: &'static [&'static str],
    /// Within a folder of applications.
    macos: &'static [&'static str],
    /// Within a folder of programs.
    windows: &'static [&'static str],
}

pub const CHROMIUM: Browser = Browser {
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

pub const FIREFOX: Browser = Browser {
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
    pub fn find(&self) -> Option<(&'static str, OsString)> {
        let places = self.places(env::consts::OS, |name| env::var_os(name));
        let installed = places.into_iter().find(|path| path.exists()).map(PathBuf::into_os_string);
        Some((self.variable, env::var_os(self.variable).or(installed)?))
    }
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
