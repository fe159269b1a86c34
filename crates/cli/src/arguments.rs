//! The command line.

use lexopt::prelude::*;
use std::ffi::OsString;
use std::path::PathBuf;
use voronoi_experiments::labs::LABS;
use voronoi_experiments::settings::quoted;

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

All cores are used by default. The counts do not depend on their number.
";

pub enum Command {
    Print(String),
    Simulate { link: String, threads: Option<usize> },
    Compare { link: String, file: PathBuf, threads: Option<usize> },
    Detect { file: Option<PathBuf>, threads: Option<usize> },
}

pub fn read() -> Result<Command, lexopt::Error> {
    let (mut words, mut threads) = (Vec::<OsString>::new(), None);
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
            Value(word) => words.push(word),
            other => return Err(other.unexpected()),
        }
    }
    let (name, rest) = words.split_first().ok_or("A command is needed.")?;
    match (&*name.to_string_lossy(), rest) {
        ("help", _) => Ok(Command::Print(HELP.into())),
        ("labs", []) => Ok(Command::Print(LABS.iter().map(|lab| format!("{}\n", lab.key)).collect())),
        ("simulate", [link]) => Ok(Command::Simulate { link: link.to_string_lossy().into(), threads }),
        ("simulate", _) => Err("simulate takes one link.".into()),
        ("compare", [link, file]) => {
            Ok(Command::Compare { link: link.to_string_lossy().into(), file: file.into(), threads })
        }
        ("compare", _) => Err("compare takes a link and a file.".into()),
        ("detect", [] | [_]) => {
            Ok(Command::Detect { file: rest.first().filter(|&file| file != "-").map(PathBuf::from), threads })
        }
        ("detect", _) => Err("detect takes at most one file.".into()),
        (other, _) => Err(format!("There is no command {}.", quoted(other)).into()),
    }
}
