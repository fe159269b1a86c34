//! Lines of text from a stream of any length, in bounded memory.

use encoding_rs_io::DecodeReaderBytes;
use std::io::{self, BufRead, BufReader, Read};

/// The most bytes in a line.
const LONGEST_LINE: u64 = 1 << 20;

pub struct Lines(BufReader<Box<dyn Read>>);

impl Lines {
    /// A byte-order mark names the encoding, as in the UTF-16 that PowerShell writes.
    pub fn new(source: Box<dyn Read>) -> Self {
        Self(BufReader::with_capacity(1 << 18, Box::new(DecodeReaderBytes::new(source))))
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
