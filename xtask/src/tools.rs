//! Finds or installs each tool. Those built here go in a per-user cache, which all clones share.

use crate::run::{Outcome, Runner, root};
use std::path::{Path, PathBuf};
use std::{env, fs};

pub const WASM: &str = "wasm32-unknown-unknown";
pub const NPM: &str = if cfg!(windows) { "npm.cmd" } else { "npm" };
pub const PYTHON: &str = if cfg!(windows) { "python" } else { "python3" };

const TRUNK: &str = "0.21.14";
const BINARYEN: &str = "132.0.0";
/// mypy reads the types of the last two.
const PYTHON_TOOLS: [&str; 5] =
    ["maturin==1.17.3", "ruff==0.17.8", "mypy==2.5.0", "numpy==2.2.6", "matplotlib==3.10.7"];

pub fn cache() -> PathBuf {
    let variable = |name| env::var_os(name).filter(|value| !value.is_empty()).map(PathBuf::from);
    let user = variable("XDG_CACHE_HOME")
        .or(variable("LOCALAPPDATA"))
        .or(variable("HOME").map(|home| home.join(".cache")));
    variable("VORONOI_LAB_TOOLS").unwrap_or_else(|| user.unwrap_or_else(env::temp_dir).join("voronoi-lab"))
}

/// A runner that can build the app: the wasm target, trunk and wasm-bindgen.
pub fn for_web() -> Outcome<Runner> {
    let mut web = wasm_compiler()?;
    web.path.extend(cargo_tool("trunk", "trunk", TRUNK, "0")?);
    // It works on the whole module after every edit, so it is worth optimising.
    web.path.extend(cargo_tool("wasm-bindgen-cli", "wasm-bindgen", &locked_version("wasm-bindgen")?, "1")?);
    Ok(web)
}

fn locked_version(package: &str) -> Outcome<String> {
    let lock = fs::read_to_string(root().join("Cargo.lock"))
        .map_err(|error| format!("Cannot read Cargo.lock: {error}."))?;
    let version = lock
        .lines()
        .skip_while(|line| *line != format!("name = \"{package}\""))
        .nth(1)
        .and_then(|line| line.split('"').nth(1));
    version.map(String::from).ok_or(format!("Cargo.lock has no {package}."))
}

/// The folder that holds this version of a tool, or `None` if the one on `PATH` will do.
fn cargo_tool(package: &str, program: &str, version: &str, opt_level: &str) -> Outcome<Option<PathBuf>> {
    let is_right = |path: &str| {
        Runner::default()
            .output(path, &["--version"])
            .is_some_and(|text| text.split(' ').any(|word| word == version))
    };
    let home = cache().join(format!("{program}-{version}"));
    if is_right(program) {
        return Ok(None);
    }
    if !is_right(&home.join("bin").join(program).display().to_string()) {
        eprintln!("Installing {program} {version} into {}. This takes a few minutes, once.", home.display());
        // A release build would take several times as long to install.
        let variables =
            vec![("CARGO_PROFILE_DEV_DEBUG", "0".into()), ("CARGO_PROFILE_DEV_OPT_LEVEL", opt_level.into())];
        let installer = Runner { variables, ..Runner::default() };
        let (wanted, home) = (format!("{package}@{version}"), home.display().to_string());
        let install = ["install", "--debug", "--force", "--root", &home, &wanted, "--bin", program];
        installer
            .run("cargo", &[&install[..], &["--locked"]].concat())
            .or_else(|_| installer.run("cargo", &install))
            .map_err(|_| format!("Could not install {program}. Run: cargo install {wanted}"))?;
    }
    Ok(Some(home.join("bin")))
}

fn wasm_compiler() -> Outcome<Runner> {
    let plain = Runner::default();
    let libraries = plain.output("rustc", &["--print", "target-libdir", "--target", WASM]);
    if libraries.is_some_and(|folder| Path::new(&folder).is_dir())
        || plain.run("rustup", &["target", "add", WASM]).is_ok()
    {
        return Ok(plain);
    }
    eprintln!("rustup cannot add the wasm target, so the standard library will be built from Debian's Rust.");
    debian_compiler().map_err(|_| format!("The wasm target is missing. Run: rustup target add {WASM}"))
}

/// Debian's Rust with its library's source, linked by the rust-lld of the Rust in use.
fn debian_compiler() -> Outcome<Runner> {
    debian_packages(|| vec!["rustc-web", "cargo-web", "rust-web-src", "rust-web-clippy"])?;
    let libraries =
        Runner::default().output("rustc", &["--print", "target-libdir"]).ok_or("There is no rustc.")?;
    let variables = vec![
        ("RUSTC_BOOTSTRAP", "1".into()),
        ("CARGO_UNSTABLE_BUILD_STD", "std,panic_abort".into()),
        (
            "CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_LINKER",
            Path::new(&libraries).with_file_name("bin").join("rust-lld").into(),
        ),
        ("CARGO_TARGET_DIR", root().join("target/debian").into()),
    ];
    // Cargo looks for subcommands in its home before PATH, unless that is on PATH too.
    let cargo_home = env::var_os("CARGO_HOME").map(|home| Path::new(&home).join("bin"));
    Ok(Runner {
        path: [PathBuf::from("/usr/bin")].into_iter().chain(cargo_home).collect(),
        variables,
        ..Runner::default()
    })
}

/// Installs Debian packages that are missing, where that needs no password. Their names are asked for again
/// once apt has its lists.
pub fn debian_packages(packages: impl Fn() -> Vec<&'static str>) -> Outcome {
    let apt = Runner { variables: vec![("DEBIAN_FRONTEND", "noninteractive".into())], ..Runner::default() };
    let installed = |package: &&str| {
        apt.output("dpkg-query", &["-W", "-f=${db:Status-Status}", package]).as_deref() == Some("installed")
    };
    if packages().iter().all(installed) {
        return Ok(());
    }
    let advice = format!("Run: sudo apt-get install {}", packages().join(" "));
    if apt.output("id", &["-u"]).as_deref() != Some("0") {
        return Err(advice);
    }
    let install = || [vec!["install", "--yes", "--quiet", "--no-install-recommends"], packages()].concat();
    apt.run("apt-get", &["update", "--quiet"])
        .and_then(|()| apt.run("apt-get", &install()))
        .map_err(|_| advice)
}

/// The path of wasm-opt.
pub fn wasm_opt() -> Outcome<String> {
    let (plain, home) = (Runner::default(), cache().join(format!("binaryen-{BINARYEN}")));
    let program =
        home.join("node_modules/.bin").join(if cfg!(windows) { "wasm-opt.cmd" } else { "wasm-opt" });
    if !program.exists() {
        let install = [
            "install",
            "--no-audit",
            "--no-fund",
            "--prefix",
            &home.display().to_string(),
            &format!("binaryen@{BINARYEN}"),
        ];
        plain.run(NPM, &install).map_err(|_| "It comes from npm: install Node.js to have it.")?;
    }
    Ok(program.display().to_string())
}

pub fn linters() -> Outcome {
    let plain = Runner::default();
    if ["fmt", "clippy"].iter().all(|tool| plain.output("cargo", &[tool, "--version"]).is_some()) {
        return Ok(());
    }
    plain
        .run("rustup", &["component", "add", "rustfmt", "clippy"])
        .map_err(|_| "Run: rustup component add rustfmt clippy".into())
}

/// A runner that has maturin, ruff and mypy.
pub fn for_python() -> Outcome<Runner> {
    let home = cache().join(PYTHON_TOOLS.join("-").replace("==", "-"));
    let python = in_environment(&home);
    if python.output(&python.path[0].join("mypy").display().to_string(), &["--version"]).is_none() {
        make_environment(&home, &PYTHON_TOOLS)?;
    }
    Ok(python)
}

/// A runner with the programs of a virtual environment.
pub fn in_environment(home: &Path) -> Runner {
    Runner { path: vec![home.join(if cfg!(windows) { "Scripts" } else { "bin" })], ..Runner::default() }
}

/// Makes one, and has pip install what `wanted` names.
pub fn make_environment(home: &Path, wanted: &[&str]) -> Outcome {
    Runner::default().run(PYTHON, &["-m", "venv", "--clear", &home.display().to_string()])?;
    let install = ["-m", "pip", "install", "--quiet", "--no-compile", "--disable-pip-version-check"];
    in_environment(home).run("python", &[&install, wanted].concat())
}

/// A runner in a folder that has a package.json, with its packages.
pub fn with_npm_packages(folder: &'static str, options: &[&str]) -> Outcome<Runner> {
    let runner = Runner { folder, ..Runner::default() };
    if runner.output(NPM, &["ls"]).is_none() {
        runner.run(NPM, &[&["ci", "--no-audit", "--no-fund"], options].concat())?;
    }
    Ok(runner)
}

/// Builds the IT++ program that the benchmark compares with.
pub fn build_peer() -> Outcome {
    debian_packages(|| vec!["g++", "libitpp-dev", "libopenblas-serial-dev"])?;
    fs::create_dir_all(root().join("target")).map_err(|error| error.to_string())?;
    Runner::default()
        .run("g++", &["-O3", "-DNDEBUG", "e2e/bench/itpp_peer.cpp", "-o", "target/itpp_peer", "-litpp"])
}
