//! `voronoi-lab`: the experiments of Voronoi Lab, from a terminal.

mod arguments;
mod compare;
mod detect;
mod input;
mod simulate;
mod vectors;

use arguments::{Arguments, Command};
use clap::Parser;
use std::ffi::OsString;
use std::io::{self, ErrorKind, Write};
use voronoi_experiments::labs::LABS;

/// Why a command failed.
enum Failure {
    /// The arguments or the link are wrong.
    Usage(String),
    /// An input is wrong or cannot be read.
    Input(String),
    Output(io::Error),
    /// A decision is wrong; or with `--strict`, a curve is not known to agree with ours.
    Disagreement,
}

impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Self {
        Self::Output(error)
    }
}

fn run(Arguments { command, threads }: Arguments) -> Result<(), Failure> {
    let threads = threads.map(usize::from);
    match command {
        Command::Simulate { link } => simulate::command(&link, threads),
        Command::Detect { file } => detect::command(file.as_deref().filter(|&file| file != "-"), threads),
        Command::Vectors { draws, format, sent } => vectors::print(&draws, format, sent),
        Command::Check { draws, file, variable } => vectors::check(&draws, &file, variable.as_deref()),
        Command::Compare(comparison) => compare::command(&comparison, threads),
        Command::Labs => Ok(LABS.iter().try_for_each(|lab| writeln!(io::stdout(), "{}", lab.key))?),
    }
}

/// Runs a command line, whose first word is the program's name, and gives its exit status.
pub fn command(words: impl IntoIterator<Item = OsString>) -> u8 {
    let outcome = match Arguments::try_parse_from(words) {
        Ok(arguments) => run(arguments),
        Err(help) if !help.use_stderr() => help.print().map_err(Failure::Output),
        Err(error) => {
            error.to_string().lines().for_each(|line| eprintln!("{}", voronoi_tables::printable(line)));
            return 2;
        }
    };
    let (status, cause) = match outcome {
        Ok(()) => return 0,
        // The reader, such as `head`, has all that it wants.
        Err(Failure::Output(error)) if error.kind() == ErrorKind::BrokenPipe => return 0,
        Err(Failure::Output(error)) => (1, format!("Cannot write the output: {error}.")),
        Err(Failure::Disagreement) => return 3,
        Err(Failure::Input(cause)) => (1, cause),
        Err(Failure::Usage(cause)) => (2, cause),
    };
    say(&cause);
    status
}

/// Says something on standard error. A file's name or its text cannot steer the terminal.
fn say(sentence: &str) {
    let _ = writeln!(io::stderr(), "voronoi-lab: {}", voronoi_tables::printable(sentence));
}
