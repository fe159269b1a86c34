//! `voronoi-lab`.

use std::process::ExitCode;

fn main() -> ExitCode {
    voronoi_lab::command(std::env::args_os()).into()
}
