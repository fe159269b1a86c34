//! MATLAB's, NumPy's and Excel's own files. Only numbers, names and cells are read; nothing is run.

mod archive;
mod blocks;
mod hidden;
mod matlab;
mod npy;
mod xlsx;

pub use archive::unzipped;
pub(crate) use blocks::{Block, merged, without_gaps};

use crate::array::Array;
use crate::table::Column;
use crate::text::quoted;
use matlab::{level4, level5, octave};

/// The most bytes in such a file, or in a file of decisions.
pub const MOST_FILE_BYTES: usize = 20_000_000;
/// The most that one may unpack to.
const MOST_UNPACKED: u64 = 64_000_000;
/// The most numbers that are taken from one array, and from all.
const MOST_IN_ARRAY: usize = 1_000_000;
const MOST_IN_ALL: usize = 4_000_000;
/// The most variables, entries of an archive, or blocks of cells.
const MOST_PARTS: usize = 5000;

/// The refusal of a file past [`MOST_FILE_BYTES`].
pub fn file_too_large() -> String {
    format!("That is larger than the limit of {} MB.", MOST_FILE_BYTES / 1_000_000)
}

fn unpacks_too_far(what: &str, limit: u64) -> String {
    format!("{what} unpacks to more than the limit of {} MB. Save only the results.", limit / 1_000_000)
}

fn too_many_parts() -> String {
    format!("The file has more than the limit of {MOST_PARTS} parts. Save only the results.")
}

fn damaged(kind: &str, cause: impl std::fmt::Display) -> String {
    let cause: String = crate::printable(&cause.to_string()).chars().take(100).collect();
    format!("The {kind} is damaged or cut short: {}.", cause.trim_end_matches(['.', ' ']))
}

const PICKLE: &str = "It holds a pickle, which can run code when it is opened, so it is not read. Save plain \
                      arrays of numbers.";

const TOO_LARGE: &str = "passes the limit of a million numbers, or four million in a file";
const HDF5: &str =
    "That is HDF5, which is not read. In MATLAB or Octave, save with -v7; in Python, use np.savez.";
const NOTEBOOK: &str = "That is a notebook, and nothing is run. Save its results as a file, with np.savetxt \
                        or to_csv, or paste what it printed.";

/// What a binary file holds.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Contents {
    /// Its variables, or the numbers in each block of its sheets.
    pub arrays: Vec<Array>,
    pub(crate) blocks: Vec<Block>,
    /// The variables that are whole tables, such as an array of structs or a figure, each with its name.
    pub(crate) tables: Vec<(String, Vec<Column>)>,
    /// Sentences on what was passed over.
    pub notices: Vec<String>,
    numbers: usize,
}

type Archive<'a> = zip::ZipArchive<std::io::Cursor<&'a [u8]>>;
type Reader = fn(&[u8], &mut Contents) -> Result<(), String>;

/// Files are known by how they begin, whatever they are called.
fn reader(bytes: &[u8]) -> Option<Reader> {
    Some(match bytes {
        [b'P', b'K', 3 | 5, ..] => archive::read,
        _ if bytes.starts_with(npy::MAGIC) => |bytes, contents| npy::read("", bytes, contents),
        _ if level5::is_one(bytes) => level5::read,
        _ if level4::is_one(bytes) => level4::read,
        _ if octave::is_one(bytes) => octave::read,
        _ if bytes.starts_with(b"Octave-1-") => {
            |_, _| Err("That is Octave’s own binary format, which is not read. Save with -v7.".into())
        }
        _ if is_notebook(bytes) => |_, _| Err(NOTEBOOK.into()),
        [0x80, 2..=5, ..] => |_, _| Err(PICKLE.into()),
        [0x89, b'H', b'D', b'F', ..] => |_, _| Err(HDF5.into()),
        [0x1F, 0x8B, ..] => {
            |_, _| Err("That is packed with gzip. Unpack it first; in Octave, save with -v7.".into())
        }
        [0xD0, 0xCF, 0x11, 0xE0, ..] => {
            |_, _| Err("That is an older workbook, or one with a password. Save it as a plain .xlsx.".into())
        }
        _ => return None,
    })
}

fn is_notebook(bytes: &[u8]) -> bool {
    const KEY: &[u8] = b"\"nbformat\":";
    bytes.trim_ascii_start().starts_with(b"{") && bytes.windows(KEY.len()).any(|word| word == KEY)
}

/// Whether a file is for [`Contents::read`].
pub fn is_binary(bytes: &[u8]) -> bool {
    reader(bytes).is_some()
}

impl Contents {
    /// What a `.mat`, `.fig`, `.npy`, `.npz` or `.xlsx` file holds, or a sentence on why it cannot be read.
    pub fn read(bytes: &[u8]) -> Result<Self, String> {
        if bytes.len() > MOST_FILE_BYTES {
            return Err(file_too_large());
        }
        let mut contents = Self::default();
        reader(bytes).ok_or("That is no .mat, .fig, .npy, .npz or .xlsx file.")?(bytes, &mut contents)?;
        if contents.arrays.is_empty() && contents.tables.is_empty() {
            return Err(format!(
                "The file holds no numbers that can be read. {}",
                contents.notices.join(" ")
            )
            .trim()
            .into());
        }
        Ok(contents)
    }

    /// Whether there is room for an array of this shape, and if so its count of numbers.
    fn admit(&mut self, shape: &[usize]) -> Option<usize> {
        let count = shape.iter().fold(1, |count: usize, &size| count.saturating_mul(size));
        if count > MOST_IN_ARRAY.min(MOST_IN_ALL - self.numbers) || self.arrays.len() >= MOST_PARTS {
            return None;
        }
        self.numbers += count;
        Some(count)
    }

    fn pass_over(&mut self, name: &str, why: &str) {
        let name = if name.is_empty() { "An array".into() } else { quoted(name) };
        self.note(format!("{name} {why}, and is left out."));
    }

    fn note(&mut self, notice: String) {
        if self.notices.len() < 5 {
            self.notices.push(notice);
        }
    }
}
