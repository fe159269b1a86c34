//! MAT-files of level 5, as MATLAB saves them up to `-v7` (MathWorks, "MAT-File Format").
//!
//! The crates for these unpack without a bound, and either refuse a workspace that has an `int32` or a
//! string in it, or panic on damage. The page survives neither.

use super::{Contents, MOST_PARTS, MOST_UNPACKED, damaged, too_many_parts, unpacks_too_far};
use crate::array::Array;
use flate2::read::ZlibDecoder;
use num_complex::Complex64;
use std::io::Read;

const HEADER: usize = 128;
const DEEPEST: usize = 32;

// The types of elements.
const MATRIX: u32 = 14;
const COMPRESSED: u32 = 15;
// The classes of matrices, and their flag for an imaginary part.
const CELL: u32 = 1;
const STRUCT: u32 = 2;
const CHAR: u32 = 4;
const DOUBLE: u32 = 6;
const SINGLE: u32 = 7;
const UINT64: u32 = 15;
const OPAQUE: u32 = 17;
const COMPLEX: u32 = 0x800;

fn fault(cause: &str) -> String {
    damaged("MAT-file", cause)
}

pub(super) fn is_one(bytes: &[u8]) -> bool {
    let opening = &bytes[..bytes.len().min(HEADER)];
    opening.starts_with(b"MATLAB ") && opening.windows(8).take(16).any(|word| word == b"MAT-file")
}

pub(super) fn read(bytes: &[u8], contents: &mut Contents) -> Result<(), String> {
    let is_big_endian = match bytes.get(HEADER - 4..HEADER) {
        Some([0, 1, b'I', b'M']) => false,
        Some([1, 0, b'M', b'I']) => true,
        _ if bytes.starts_with(b"MATLAB 7.3") => {
            return Err(
                "That is a MAT-file of version 7.3, which is HDF5 and is not read. Save it with -v7.".into(),
            );
        }
        _ => return Err(fault("its header names no version")),
    };
    let mut reader = Reader { is_big_endian, contents, unpacked: 0, matrices: 0 };
    let mut rest = &bytes[HEADER..];
    while !rest.is_empty() {
        match reader.element(&mut rest)? {
            (MATRIX, body) => reader.matrix(body, "", 0)?,
            (COMPRESSED, packed) => {
                let body = reader.unpack(packed)?;
                reader.matrix(&body, "", 0)?;
            }
            _ => return Err(fault("something in it is no variable")),
        }
    }
    Ok(())
}

struct Reader<'a> {
    is_big_endian: bool,
    contents: &'a mut Contents,
    unpacked: u64,
    matrices: usize,
}

impl Reader<'_> {
    /// Each group of `N` bytes, in little-endian order.
    fn words<const N: usize>(&self, bytes: &[u8]) -> impl Iterator<Item = [u8; N]> {
        let turned =
            |word: &[u8; N]| std::array::from_fn(|k| word[if self.is_big_endian { N - 1 - k } else { k }]);
        bytes.as_chunks().0.iter().map(turned)
    }

    fn integers(&self, bytes: &[u8]) -> Vec<u32> {
        self.words(bytes).map(u32::from_le_bytes).collect()
    }

    /// Takes one element off `rest`, and gives its type and its data.
    fn element<'b>(&self, rest: &mut &'b [u8]) -> Result<(u32, &'b [u8]), String> {
        let short = || fault("a variable ends too soon");
        let (tag, after) = rest.split_at_checked(8).ok_or_else(short)?;
        let [kind, size] = self.integers(tag)[..] else { return Err(short()) };
        // Up to four bytes of data lie in the tag itself.
        if kind >> 16 != 0 {
            *rest = after;
            return Ok((kind & 0xFFFF, tag[4..].get(..(kind >> 16) as usize).ok_or_else(short)?));
        }
        let data = after.get(..size as usize).ok_or_else(short)?;
        let padded = if kind == COMPRESSED { data.len() } else { data.len().next_multiple_of(8) };
        *rest = after.get(padded..).unwrap_or_default();
        Ok((kind, data))
    }

    /// The body of the matrix in a compressed element. Its tag comes first, and says how far it unpacks.
    fn unpack(&mut self, packed: &[u8]) -> Result<Vec<u8>, String> {
        let spoilt = || fault("a variable does not unpack");
        let (mut stream, mut tag, mut body) = (ZlibDecoder::new(packed), [0; 8], Vec::new());
        stream.read_exact(&mut tag).map_err(|_| spoilt())?;
        let [MATRIX, size] = self.integers(&tag)[..] else { return Err(spoilt()) };
        self.unpacked += u64::from(size);
        if self.unpacked > MOST_UNPACKED {
            return Err(unpacks_too_far("The file", MOST_UNPACKED));
        }
        // Reading on to the end checks the checksum.
        let length = stream.take(u64::from(size) + 8).read_to_end(&mut body).map_err(|_| spoilt())?;
        if length.div_ceil(8) == size.div_ceil(8) as usize { Ok(body) } else { Err(spoilt()) }
    }

    /// `path` names a matrix that lies in a struct or a cell array, and so has no name of its own.
    fn matrix(&mut self, mut body: &[u8], path: &str, depth: usize) -> Result<(), String> {
        self.matrices += 1;
        if self.matrices > MOST_PARTS {
            return Err(too_many_parts());
        } else if body.is_empty() {
            return Ok(());
        }
        let flags = self.integers(self.element(&mut body)?.1).first().copied().unwrap_or(0);
        let class = flags & 0xFF;
        // An object such as a string has no shape before its name.
        let shape = if class == OPAQUE { Vec::new() } else { self.integers(self.element(&mut body)?.1) };
        let shape: Vec<usize> = shape.into_iter().map(|size| size as usize).collect();
        let own = String::from_utf8_lossy(self.element(&mut body)?.1);
        let name: String = if own.is_empty() { path } else { &own }.chars().take(100).collect();
        match class {
            // What has no name is MATLAB's own record of objects.
            _ if name.is_empty() => Ok(()),
            _ if shape.len() > 32 => Err(fault("a variable has more than 32 dimensions")),
            CELL | STRUCT if depth == DEEPEST => Err(fault("a variable is nested too deeply")),
            CELL => self.members(body, depth, |place| format!("{name}{{{}}}", place + 1)),
            STRUCT => self.record(body, &name, shape.iter().all(|&size| size == 1), depth),
            DOUBLE..=UINT64 => self.numeric(body, &name, &shape, flags),
            CHAR => Ok(()),
            _ => {
                self.contents.pass_over(&name, "is a table, a string, a sparse matrix or some other object");
                Ok(())
            }
        }
    }

    fn members(
        &mut self,
        mut body: &[u8],
        depth: usize,
        name: impl Fn(usize) -> String,
    ) -> Result<(), String> {
        for place in 0.. {
            if body.is_empty() {
                break;
            }
            let member = self.element(&mut body)?.1;
            self.matrix(member, &name(place), depth + 1)?;
        }
        Ok(())
    }

    fn record(&mut self, mut body: &[u8], name: &str, is_alone: bool, depth: usize) -> Result<(), String> {
        let width = self.integers(self.element(&mut body)?.1).first().map_or(1, |&width| width.max(1));
        let fields = self.element(&mut body)?.1.chunks(width as usize).take(MOST_PARTS);
        let fields: Vec<_> = fields
            .map(|field| String::from_utf8_lossy(field.split(|&byte| byte == 0).next().unwrap_or_default()))
            .collect();
        if fields.is_empty() {
            return Ok(());
        }
        self.members(body, depth, |place| {
            let index = if is_alone { String::new() } else { format!("({})", place / fields.len() + 1) };
            format!("{name}{index}.{}", fields[place % fields.len()])
        })
    }

    fn numeric(&mut self, mut body: &[u8], name: &str, shape: &[usize], flags: u32) -> Result<(), String> {
        let Some(count) = self.contents.admit(name, shape) else { return Ok(()) };
        let mut stored = vec![Complex64::ZERO; count];
        self.part(&mut body, stored.iter_mut().map(|z| &mut z.re))?;
        if flags & COMPLEX != 0 {
            self.part(&mut body, stored.iter_mut().map(|z| &mut z.im))?;
        }
        let is_single = flags & 0xFF == SINGLE;
        self.contents
            .arrays
            .extend(Array::new(name, shape, stored, true).map(|array| Array { is_single, ..array }));
        Ok(())
    }

    /// Reads the real or the imaginary parts. MATLAB stores them in the smallest type that holds them.
    fn part<'b>(
        &self,
        body: &mut &[u8],
        parts: impl ExactSizeIterator<Item = &'b mut f64>,
    ) -> Result<(), String> {
        let (kind, data) = self.element(body)?;
        let values: Box<dyn Iterator<Item = f64>> = match kind {
            1 => Box::new(self.words(data).map(i8::from_le_bytes).map(f64::from)),
            2 => Box::new(self.words(data).map(u8::from_le_bytes).map(f64::from)),
            3 => Box::new(self.words(data).map(i16::from_le_bytes).map(f64::from)),
            4 => Box::new(self.words(data).map(u16::from_le_bytes).map(f64::from)),
            5 => Box::new(self.words(data).map(i32::from_le_bytes).map(f64::from)),
            6 => Box::new(self.words(data).map(u32::from_le_bytes).map(f64::from)),
            7 => Box::new(self.words(data).map(f32::from_le_bytes).map(f64::from)),
            9 => Box::new(self.words(data).map(f64::from_le_bytes)),
            12 => Box::new(self.words(data).map(|word| i64::from_le_bytes(word) as f64)),
            13 => Box::new(self.words(data).map(|word| u64::from_le_bytes(word) as f64)),
            _ => return Err(fault("a variable’s numbers are of no known type")),
        };
        let values: Vec<f64> = values.take(parts.len() + 1).collect();
        if values.len() != parts.len() {
            return Err(fault("a variable’s numbers do not fill its shape"));
        }
        parts.zip(values).for_each(|(part, value)| *part = value);
        Ok(())
    }
}
