//! A user's file, read whole.

use crate::Failure;
use std::io::{self, Read};
use std::path::Path;
use voronoi_tables::MOST_FILE_BYTES;

/// The file, or standard input for `-`, up to one byte past the limit.
pub fn read(file: &Path) -> Result<Vec<u8>, Failure> {
    let unreadable = |error: io::Error| fault(file, &format!("{error}."));
    let source: Box<dyn Read> = match file == Path::new("-") {
        true => Box::new(io::stdin()),
        false => Box::new(std::fs::File::open(file).map_err(unreadable)?),
    };
    let mut bytes = Vec::new();
    source.take(MOST_FILE_BYTES as u64 + 1).read_to_end(&mut bytes).map_err(unreadable)?;
    Ok(bytes)
}

pub fn fault(file: &Path, cause: &str) -> Failure {
    Failure::Input(format!("{}: {cause}", file.display()))
}
