//! The command line.

use lexopt::prelude::*;
use std::ffi::OsString;
use std::path::PathBuf;
use voronoi_experiments::import::Role;
use voronoi_experiments::labs::LABS;
use voronoi_experiments::settings::{Setting, quoted};

const HELP: &str = "\
The experiments of Voronoi Lab, from a terminal.

Usage:
  voronoi-lab simulate LINK [--threads N]   print the link's error rates as CSV
  voronoi-lab detect [FILE] [--threads N]   answer each JSON line of FILE, or of standard input
  voronoi-lab compare LINK FILE             set a CSV file's error rates beside the link's
  voronoi-lab labs                          list the values of lab in a link

LINK is a whole URL or the part after #. Quote it, as it holds &:
  voronoi-lab simulate 'lab=plane&block=3&sweep=0:5:40&errors=10000'
figure=NAME stands for the link of one of the papers' figures:
  voronoi-lab simulate 'figure=ryan-fig4&errors=10000'

compare says on standard error whether each curve agrees with ours, and if not, why. Its flags:
  --strict                                  exit with status 3 unless every curve agrees
  --snr, --rate, --errors, --trials, --low, --high, --curve or --ignore COLUMN
                                            give a column, by name or number, that role

All cores are used by default. The counts do not depend on their number.
";

pub enum Command {
    Print(String),
    Simulate { link: String, threads: Option<usize> },
    Compare(Comparison),
    Detect { file: Option<PathBuf>, threads: Option<usize> },
}

pub struct Comparison {
    pub link: String,
    pub file: PathBuf,
    pub threads: Option<usize>,
    /// Columns by name or number, each with the role that the user gives it.
    pub roles: Vec<(String, Role)>,
    /// Whether disagreement is a failure.
    pub strict: bool,
}

pub fn read() -> Result<Command, lexopt::Error> {
    let (mut words, mut threads) = (Vec::<OsString>::new(), None);
    let (mut roles, mut strict) = (Vec::new(), false);
    let mut parser = lexopt::Parser::from_env();
    while let Some(argument) = parser.next()? {
        match argument {
            Short('h') | Long("help") => return Ok(Command::Print(HELP.into())),
            Short('V') | Long("version") => {
                return Ok(Command::Print(format!("voronoi-lab {}\n", env!("CARGO_PKG_VERSION"))));
            }
            Long("threads") => {
                let count = parser.value()?.parse().ok().filter(|count| (1..=256).contains(count));
                threads = Some(count.ok_or("--threads must be a whole number from 1 to 256.")?);
            }
            Long("strict") => strict = true,
            Long(flag) if let Some(role) = Role::read(flag) => roles.push((parser.value()?.string()?, role)),
            Value(word) => words.push(word),
            other => return Err(other.unexpected()),
        }
    }
    let (name, rest) = words.split_first().ok_or("A command is needed.")?;
    match (&*name.to_string_lossy(), rest) {
        ("help", _) => Ok(Command::Print(HELP.into())),
        (other, _) if other != "compare" && (strict || !roles.is_empty()) => {
            Err("That flag is for compare.".into())
        }
        ("labs", []) => Ok(Command::Print(LABS.iter().map(|lab| format!("{}\n", lab.key)).collect())),
        ("simulate", [link]) => Ok(Command::Simulate { link: link.to_string_lossy().into(), threads }),
        ("simulate", _) => Err("simulate takes one link.".into()),
        ("compare", [link, file]) => Ok(Command::Compare(Comparison {
            link: link.to_string_lossy().into(),
            file: file.into(),
            threads,
            roles,
            strict,
        })),
        ("compare", _) => Err("compare takes a link and a file.".into()),
        ("detect", [] | [_]) => {
            Ok(Command::Detect { file: rest.first().filter(|&file| file != "-").map(PathBuf::from), threads })
        }
        ("detect", _) => Err("detect takes at most one file.".into()),
        (other, _) => Err(format!("There is no command {}.", quoted(other)).into()),
    }
}
