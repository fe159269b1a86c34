//! The command line.

use lexopt::prelude::*;
use std::ffi::OsString;
use std::path::PathBuf;
use voronoi_experiments::labs::LABS;
use voronoi_experiments::settings::{Setting, quoted};
use voronoi_experiments::vectors::{MOST_DRAWS, USUAL_DRAWS};
use voronoi_marking::import::Role;

const HELP: &str = "\
The experiments of Voronoi Lab, from a terminal.

Usage:
  voronoi-lab simulate LINK [--threads N]   print the link's error rates as CSV
  voronoi-lab detect [FILE] [--threads N]   answer each JSON line of FILE, or of standard input
  voronoi-lab vectors LINK                  print the link's first draws, without answers
  voronoi-lab check LINK FILE               mark FILE's decisions on them; exit with 3 unless all are right
  voronoi-lab compare LINK FILE             set a file's error rates beside the link's
  voronoi-lab labs                          list the values of lab in a link

LINK is a whole URL or the part after #. Quote it, as it holds &:
  voronoi-lab simulate 'lab=plane&block=3&sweep=0:5:40&errors=10000'
figure=NAME stands for the link of one of the papers' figures:
  voronoi-lab simulate 'figure=ryan-fig4&errors=10000'

FILE may be - for standard input. The flags of vectors and check:
  --count N                                 the number of draws, 500 by default
  --format jsonl|csv                        what vectors prints; detect reads the JSON lines
  --variable NAME                           which variable of a .mat, .npz or .xlsx file check reads

compare says on standard error whether each curve agrees with ours, and if not, why. Its flags:
  --strict                                  exit with status 3 unless every curve agrees
  --beside CURVE                            judge it against this curve alone, such as mmse
  --snr, --rate, --errors, --trials, --low, --high, --curve or --ignore COLUMN
                                            give a column, by name or number, that role

All cores are used by default. The counts do not depend on their number.
";

pub enum Command {
    Print(String),
    Simulate { link: String, threads: Option<usize> },
    Compare(Comparison),
    Vectors { link: String, count: u64, format: Format },
    Check { link: String, file: PathBuf, count: u64, variable: Option<String> },
    Detect { file: Option<PathBuf>, threads: Option<usize> },
}

#[derive(Clone, Copy)]
pub enum Format {
    JsonLines,
    Csv,
}

pub struct Comparison {
    pub link: String,
    pub file: PathBuf,
    pub threads: Option<usize>,
    /// Columns by name or number, each with the role that the user gives it.
    pub roles: Vec<(String, Role)>,
    /// Whether disagreement is a failure.
    pub strict: bool,
    /// The one curve of ours to judge against.
    pub beside: Option<String>,
}

pub fn read() -> Result<Command, lexopt::Error> {
    let (mut words, mut threads) = (Vec::<OsString>::new(), None);
    let (mut roles, mut strict) = (Vec::new(), false);
    let (mut count, mut format, mut variable, mut beside) = (None, None, None, None);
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
            Long("count") => {
                let given = parser.value()?.parse().ok().filter(|count| (1..=MOST_DRAWS).contains(count));
                count = Some(given.ok_or(format!("--count must be a whole number from 1 to {MOST_DRAWS}."))?);
            }
            Long("format") => {
                format = Some(match parser.value()?.to_str() {
                    Some("jsonl") => Format::JsonLines,
                    Some("csv") => Format::Csv,
                    _ => return Err("--format must be jsonl or csv.".into()),
                });
            }
            Long("variable") => variable = Some(parser.value()?.string()?),
            Long("beside") => beside = Some(parser.value()?.string()?),
            Long("strict") => strict = true,
            Long(flag) if let Some(role) = Role::read(flag) => roles.push((parser.value()?.string()?, role)),
            Value(word) => words.push(word),
            other => return Err(other.unexpected()),
        }
    }
    let (name, rest) = words.split_first().ok_or("A command is needed.")?;
    let name = &*name.to_string_lossy();
    let owners: [(bool, &[&str]); 4] = [
        (strict || beside.is_some() || !roles.is_empty(), &["compare"]),
        (count.is_some(), &["vectors", "check"]),
        (format.is_some(), &["vectors"]),
        (variable.is_some(), &["check"]),
    ];
    let misplaced = owners.into_iter().find(|(is_given, commands)| *is_given && !commands.contains(&name));
    let count = count.unwrap_or(USUAL_DRAWS);
    match (name, rest) {
        ("help", _) => Ok(Command::Print(HELP.into())),
        _ if let Some((_, commands)) = misplaced => {
            Err(format!("That flag is for {}.", commands.join(" and ")).into())
        }
        ("vectors", [link]) => Ok(Command::Vectors {
            link: link.to_string_lossy().into(),
            count,
            format: format.unwrap_or(Format::JsonLines),
        }),
        ("vectors", _) => Err("vectors takes one link.".into()),
        ("check", [link, file]) => {
            Ok(Command::Check { link: link.to_string_lossy().into(), file: file.into(), count, variable })
        }
        ("check", _) => Err("check takes a link and a file.".into()),
        ("labs", []) => Ok(Command::Print(LABS.iter().map(|lab| format!("{}\n", lab.key)).collect())),
        ("simulate", [link]) => Ok(Command::Simulate { link: link.to_string_lossy().into(), threads }),
        ("simulate", _) => Err("simulate takes one link.".into()),
        ("compare", [link, file]) => Ok(Command::Compare(Comparison {
            link: link.to_string_lossy().into(),
            file: file.into(),
            threads,
            roles,
            strict,
            beside,
        })),
        ("compare", _) => Err("compare takes a link and a file.".into()),
        ("detect", [] | [_]) => {
            Ok(Command::Detect { file: rest.first().filter(|&file| file != "-").map(PathBuf::from), threads })
        }
        ("detect", _) => Err("detect takes at most one file.".into()),
        (other, _) => Err(format!("There is no command {}.", quoted(other)).into()),
    }
}
