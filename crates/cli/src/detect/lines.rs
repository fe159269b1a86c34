//! Lines of text from a stream of any length, in bounded memory.

use std::io::{self, BufRead, BufReader, Read};
use voronoi_tables::{MOST_BYTES, decode};

/// The most bytes in a line.
const LONGEST_LINE: u64 = 1 << 20;

pub struct Lines(BufReader<Box<dyn Read>>);

impl Lines {
    /// UTF-16, which PowerShell writes, is read whole, within the limit on users' files.
    pub fn new(source: Box<dyn Read>) -> io::Result<Self> {
        let mut reader = BufReader::with_capacity(1 << 18, source);
        if !matches!(reader.fill_buf()?, [0xFF, 0xFE, ..] | [0xFE, 0xFF, ..]) {
            return Ok(Self(reader));
        }
        let mut bytes = Vec::new();
        reader.take(MOST_BYTES as u64 + 1).read_to_end(&mut bytes)?;
        let text = decode(&bytes).map_err(|cause| io::Error::other(format!("{cause} Save it as UTF-8")))?;
        Self::new(Box::new(io::Cursor::new(text)))
    }

    /// The next line and any others that have already arrived, so that a caller who sends one line and
    /// waits gets an answer. A line that cannot be read is the reason why. Blank lines are skipped,
    /// and the group is empty only at the end of the input.
    pub fn next_group(&mut self) -> io::Result<Vec<Result<String, String>>> {
        let mut group = Vec::new();
        while group.is_empty() || (group.len() < 256 && self.0.buffer().contains(&b'\n')) {
            let mut bytes = Vec::new();
            if self.0.by_ref().take(LONGEST_LINE + 1).read_until(b'\n', &mut bytes)? == 0 {
                break;
            }
            if bytes.len() as u64 > LONGEST_LINE && !bytes.ends_with(b"\n") {
                self.0.skip_until(b'\n')?;
                group.push(Err(format!("The line is longer than the limit of {LONGEST_LINE} bytes.")));
                continue;
            }
            // Only a note can hold other letters, so their encoding does not matter.
            match Some(String::from_utf8_lossy(&bytes)).filter(|line| !line.contains('\0')) {
                None => group.push(Err("The line is not UTF-8 text. Save the file as UTF-8.".into())),
                Some(line) => match line.trim_start_matches('\u{feff}').trim() {
                    "" => {}
                    line => group.push(Ok(line.into())),
                },
            }
        }
        Ok(group)
    }
}
