//! The command line. Its doc comments are the help.

use clap::{Args, Parser, Subcommand, ValueEnum, value_parser};
use std::path::PathBuf;
use voronoi_experiments::vectors::MOST_DRAWS;
use voronoi_marking::import::Role;

const LINKS: &str = "\
LINK is a whole URL or the part after #. Quote it, as it holds &:
  voronoi-lab simulate 'lab=plane&block=3&sweep=0:5:40&errors=10000'
figure=NAME stands for the link of one of the papers' figures:
  voronoi-lab simulate 'figure=ryan-fig4&errors=10000'
FILE may be - for standard input.";

/// The experiments of Voronoi Lab, from a terminal.
#[derive(Parser)]
#[command(version, propagate_version = true, after_help = LINKS)]
#[command(args_override_self = true, arg_required_else_help = false)]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Command,
    /// By default one for each core. The counts do not depend on it
    #[arg(long, global = true, value_name = "N", value_parser = value_parser!(u16).range(1..=256))]
    pub threads: Option<u16>,
}

#[derive(Subcommand)]
pub enum Command {
    /// Print the link's error rates as CSV
    Simulate { link: String },
    /// Answer each JSON line of FILE, or of standard input
    Detect { file: Option<PathBuf> },
    /// Print the link's first draws
    Vectors {
        #[command(flatten)]
        draws: Draws,
        /// detect reads the JSON lines
        #[arg(long, default_value = "jsonl")]
        format: Format,
        /// End each draw with what was sent
        #[arg(long)]
        sent: bool,
    },
    /// Mark FILE's decisions on those draws; exit with 3 unless all are right
    Check {
        #[command(flatten)]
        draws: Draws,
        file: PathBuf,
        /// Which variable of a .mat, .npz or .xlsx file to read
        #[arg(long, value_name = "NAME")]
        variable: Option<String>,
    },
    /// Set a file's error rates beside the link's, and say on standard error why any curve differs
    Compare(Box<Comparison>),
    /// List the values of lab in a link
    Labs,
}

#[derive(Args)]
pub struct Draws {
    pub link: String,
    /// The number of draws, in place of the link's count
    #[arg(long, value_name = "N", value_parser = value_parser!(u64).range(1..=MOST_DRAWS))]
    pub count: Option<u64>,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum Format {
    Jsonl,
    Csv,
}

#[derive(Args)]
pub struct Comparison {
    pub link: String,
    pub file: PathBuf,
    /// Exit with 3 unless every curve agrees
    #[arg(long)]
    pub strict: bool,
    /// Judge against this curve alone, such as mmse
    #[arg(long, value_name = "CURVE")]
    pub beside: Option<String>,
    #[command(flatten, next_help_heading = "Each of these gives a column, by name or number, its role")]
    pub columns: Columns,
}

#[derive(Args)]
pub struct Columns {
    #[arg(long, value_name = "COLUMN", allow_hyphen_values = true)]
    snr: Vec<String>,
    #[arg(long, value_name = "COLUMN", allow_hyphen_values = true)]
    rate: Vec<String>,
    #[arg(long, value_name = "COLUMN", allow_hyphen_values = true)]
    errors: Vec<String>,
    #[arg(long, value_name = "COLUMN", allow_hyphen_values = true)]
    trials: Vec<String>,
    #[arg(long, value_name = "COLUMN", allow_hyphen_values = true)]
    low: Vec<String>,
    #[arg(long, value_name = "COLUMN", allow_hyphen_values = true)]
    high: Vec<String>,
    #[arg(long, value_name = "COLUMN", allow_hyphen_values = true)]
    curve: Vec<String>,
    #[arg(long, value_name = "COLUMN", allow_hyphen_values = true)]
    ignore: Vec<String>,
}

impl Columns {
    pub fn roles(&self) -> impl Iterator<Item = (&str, Role)> {
        use Role::*;
        let Self { snr, rate, errors, trials, low, high, curve, ignore } = self;
        let flags = [snr, rate, errors, trials, low, high, curve, ignore];
        let roles = flags.into_iter().zip([Snr, Rate, Errors, Trials, Low, High, Curve, Unused]);
        roles.flat_map(|(columns, role)| columns.iter().map(move |column| (column.as_str(), role)))
    }
}
