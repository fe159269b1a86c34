//! The programs that the tests need from the system, and the one command that installs those it lacks.

use crate::browsers::{CHROMIUM, FIREFOX};
use crate::run::Runner;
use crate::tools::{PYTHON, debian_packages};
use std::env;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Need {
    Node,
    Python,
    Chromium,
    Firefox,
    WebKit,
    TeX,
}

impl Need {
    pub const ALL: [Self; 6] =
        [Self::Node, Self::Python, Self::Chromium, Self::Firefox, Self::WebKit, Self::TeX];

    fn is_met(self) -> bool {
        let output = |program, argument| Runner::default().output(program, &[argument]).unwrap_or_default();
        let on_path = |name| {
            env::split_paths(&env::var_os("PATH").unwrap_or_default())
                .any(|folder| folder.join(name).exists())
        };
        match self {
            Self::Node => {
                let major =
                    output("node", "--version").split(['v', '.']).nth(1).and_then(|major| major.parse().ok());
                major >= Some(20) && !output(crate::tools::NPM, "--version").is_empty()
            }
            Self::Python => Runner::default()
                .output(PYTHON, &["-c", "import ensurepip, pip, sys; assert sys.hexversion >= 0x30a0000"])
                .is_some(),
            Self::Chromium => CHROMIUM.find().is_some(),
            Self::Firefox => FIREFOX.find().is_some(),
            // WebKitGTK exists on Linux alone, and elsewhere its tests skip themselves.
            Self::WebKit => {
                !cfg!(target_os = "linux") || ["WebKitWebDriver", "Xvfb"].into_iter().all(on_path)
            }
            Self::TeX => {
                ["pgfplots.sty", "beamer.cls"].into_iter().all(|file| !output("kpsewhich", file).is_empty())
            }
        }
    }

    /// What cannot run without it.
    fn skips(self) -> &'static str {
        match self {
            Self::Node => "eslint, tsc and all browser tests, which need Node.js 20 or later",
            Self::Python => "ruff, mypy, pytest and the Code pane, which need Python 3.10 or later with pip",
            Self::Chromium => "the tests in Chromium; the variable CHROMIUM may give its path",
            Self::Firefox => "the tests in Firefox; the variable FIREFOX may give its path",
            Self::WebKit => "the tests in WebKit",
            Self::TeX => "the tests that compile exported figures with pdfLaTeX",
        }
    }

    /// Its packages on the system `os`. Where distributions differ, a package has each of its names.
    fn packages(self, os: &str) -> &'static [&'static [&'static str]] {
        match (self, os) {
            (Self::Node, "macos") => &[&["node"]],
            (Self::Node, "windows") => &[&["OpenJS.NodeJS.LTS"]],
            (Self::Node, _) => &[&["nodejs"], &["npm"]],
            (Self::Python, "macos") => &[&["python"]],
            (Self::Python, "windows") => &[&["Python.Python.3.13"]],
            (Self::Python, _) => &[&["python3-pip"], &["python3-venv"]],
            (Self::Chromium, "macos") => &[&["google-chrome"]],
            (Self::Chromium, "windows") => &[&["Google.Chrome"]],
            (Self::Chromium, _) => &[&["chromium", "chromium-browser"]],
            (Self::Firefox, "windows") => &[&["Mozilla.Firefox"]],
            (Self::Firefox, _) => &[&["firefox", "firefox-esr"]],
            (Self::WebKit, _) => &[&["webkit2gtk-driver", "webkitgtk-webdriver"], &["xvfb"]],
            (Self::TeX, "macos") => &[&["mactex-no-gui"]],
            (Self::TeX, "windows") => &[&["MiKTeX.MiKTeX"]],
            (Self::TeX, _) => &[&["texlive-pictures"], &["texlive-latex-recommended"]],
        }
    }
}

/// Those of `needs` that are not met, once any that can be installed with no password have been.
pub fn missing(needs: &[Need]) -> Vec<Need> {
    let unmet = || needs.iter().copied().filter(|need| !need.is_met()).collect::<Vec<_>>();
    let before = unmet();
    let is_installed =
        !before.is_empty() && debian_packages(|| packages(&before, "linux", apt_offers)).is_ok();
    if is_installed { unmet() } else { before }
}

/// What cannot run without them, a line each, and then the advice.
pub fn report(missing: &[Need]) -> String {
    missing.iter().map(|need| format!("  - {}\n", need.skips())).collect::<String>() + &advice(missing)
}

pub fn advice(missing: &[Need]) -> String {
    format!("To install what is missing, run:\n  {}", command(missing, env::consts::OS, apt_offers))
}

fn apt_offers(package: &str) -> bool {
    Runner::default().output("apt-cache", &["show", package]).is_some_and(|record| !record.is_empty())
}

fn packages(needs: &[Need], os: &str, is_offered: fn(&str) -> bool) -> Vec<&'static str> {
    let name =
        |names: &&[&'static str]| names.iter().copied().find(|name| is_offered(name)).unwrap_or(names[0]);
    needs.iter().flat_map(|need| need.packages(os)).map(name).collect()
}

fn command(needs: &[Need], os: &str, is_offered: fn(&str) -> bool) -> String {
    let installer = match os {
        "macos" => "brew install",
        "windows" => "winget install",
        _ => "sudo apt-get install",
    };
    format!("{installer} {}", packages(needs, os, is_offered).join(" "))
}

#[test]
fn one_command_installs_all_that_is_missing_under_the_systems_own_names() {
    let needs = [Need::Firefox, Need::WebKit];
    let on_debian = command(&needs, "linux", |name| ["firefox-esr", "webkit2gtk-driver"].contains(&name));
    assert_eq!(on_debian, "sudo apt-get install firefox-esr webkit2gtk-driver xvfb");
    let on_ubuntu = command(&needs, "linux", |name| ["firefox", "webkitgtk-webdriver"].contains(&name));
    assert_eq!(on_ubuntu, "sudo apt-get install firefox webkitgtk-webdriver xvfb");
    assert_eq!(command(&[Need::Node, Need::Firefox], "macos", |_| false), "brew install node firefox");
}
