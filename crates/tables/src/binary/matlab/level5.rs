//! MAT-files of level 5, as MATLAB saves them up to `-v7` (MathWorks, "MAT-File Format").
//!
//! The crates for these unpack without a bound, and either refuse a workspace that has an `int32` or a
//! string in it, or panic on damage. The page survives neither.

use super::stored::Endian;
use super::{DEEPEST, Record, Value, fault, nested_too_deeply};
use crate::binary::{Contents, MOST_PARTS, MOST_UNPACKED, too_many_parts, unpacks_too_far};
use flate2::read::ZlibDecoder;
use std::io::Read;

const HEADER: usize = 128;

// The types of elements.
const MATRIX: u32 = 14;
const COMPRESSED: u32 = 15;
const UTF8: u32 = 16;
// The classes of matrices, and their flag for an imaginary part.
const CELL: u32 = 1;
const STRUCT: u32 = 2;
const CHAR: u32 = 4;
const DOUBLE: u32 = 6;
const SINGLE: u32 = 7;
const UINT64: u32 = 15;
const OPAQUE: u32 = 17;
const COMPLEX: u32 = 0x800;

pub fn is_one(bytes: &[u8]) -> bool {
    let opening = &bytes[..bytes.len().min(HEADER)];
    opening.starts_with(b"MATLAB ") && opening.windows(8).take(16).any(|word| word == b"MAT-file")
}

pub fn read(bytes: &[u8], contents: &mut Contents) -> Result<(), String> {
    let endian = match bytes.get(HEADER - 4..HEADER) {
        Some([0, 1, b'I', b'M']) => Endian::Little,
        Some([1, 0, b'M', b'I']) => Endian::Big,
        _ if bytes.starts_with(b"MATLAB 7.3") => {
            return Err(
                "That is a MAT-file of version 7.3, which is HDF5 and is not read. Save it with -v7.".into(),
            );
        }
        _ => return Err(fault("its header names no version")),
    };
    let mut reader = Reader { endian, contents, unpacked: 0, matrices: 0 };
    let mut rest = &bytes[HEADER..];
    while !rest.is_empty() {
        let (name, value) = if reader.integers(&rest[..rest.len().min(4)]) == [COMPRESSED] {
            let packed = reader.element(&mut rest)?.1;
            let unpacked = reader.unpack(packed)?;
            reader.variable(&mut &unpacked[..], 0)?
        } else {
            reader.variable(&mut rest, 0)?
        };
        // What has no name is MATLAB's own record of objects.
        if !name.is_empty() {
            super::add(reader.contents, &name, value);
        }
    }
    Ok(())
}

struct Reader<'a> {
    endian: Endian,
    contents: &'a mut Contents,
    unpacked: u64,
    matrices: usize,
}

impl Reader<'_> {
    fn integers(&self, bytes: &[u8]) -> Vec<u32> {
        self.endian.integers(bytes).collect()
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

    /// The matrix in a compressed element. Its tag comes first, and says how far it may unpack.
    fn unpack(&mut self, packed: &[u8]) -> Result<Vec<u8>, String> {
        let spoilt = || fault("a variable does not unpack");
        let (mut stream, mut matrix) = (ZlibDecoder::new(packed), vec![0; 8]);
        stream.read_exact(&mut matrix).map_err(|_| spoilt())?;
        let [MATRIX, size] = self.integers(&matrix)[..] else { return Err(spoilt()) };
        self.unpacked += u64::from(size);
        if self.unpacked > MOST_UNPACKED {
            return Err(unpacks_too_far("The file", MOST_UNPACKED));
        }
        // Reading on to the end checks the checksum.
        stream.take(u64::from(size) + 8).read_to_end(&mut matrix).map_err(|_| spoilt())?;
        Ok(matrix)
    }

    /// Takes one matrix off `rest`, and gives its name and its value.
    ///
    /// Octave declares a wrong size for some texts, and so for whatever holds them. So the parts say where
    /// a matrix ends, and the size serves only to skip one that is not read.
    fn variable(&mut self, rest: &mut &[u8], depth: usize) -> Result<(String, Value), String> {
        self.matrices += 1;
        let (tag, whole) = rest.split_at_checked(8).ok_or_else(|| fault("a variable ends too soon"))?;
        let [MATRIX, size] = self.integers(tag)[..] else {
            return Err(fault("something in it is no variable"));
        };
        *rest = whole;
        if self.matrices > MOST_PARTS {
            return Err(too_many_parts());
        } else if size == 0 {
            return Ok((String::new(), Value::Empty));
        }
        let flags = self.integers(self.element(rest)?.1).first().copied().unwrap_or(0);
        let class = flags & 0xFF;
        // An object such as a string has no shape before its name.
        let shape = if class == OPAQUE { &[] } else { self.element(rest)?.1 };
        let shape: Vec<usize> = self.endian.integers(shape).take(DEEPEST).map(|size| size as usize).collect();
        let count = shape.iter().fold(1, |count: usize, &size| count.saturating_mul(size));
        let name = String::from_utf8_lossy(self.element(rest)?.1).chars().take(100).collect();
        let after = whole.get(size as usize..);
        let mut skip = |value| {
            *rest = after.ok_or_else(|| fault("a variable ends too soon"))?;
            Ok::<_, String>(value)
        };
        let value = match class {
            _ if count == 0 => skip(Value::Empty)?,
            CELL | STRUCT if depth == DEEPEST => return Err(nested_too_deeply()),
            CELL => {
                let members = (0..count).map(|_| Ok(self.variable(rest, depth + 1)?.1));
                Value::Cells(shape.first().copied().unwrap_or(1), members.collect::<Result<_, String>>()?)
            }
            STRUCT => Value::Records(shape.first().copied().unwrap_or(1), self.records(rest, count, depth)?),
            DOUBLE..=UINT64 => {
                let parts = (0..if flags & COMPLEX == 0 { 1 } else { 2 }).map(|_| self.element(rest));
                let (parts, endian) = (parts.collect::<Result<Vec<_>, _>>()?, self.endian);
                Value::numbers(self.contents, &shape, class == SINGLE, |count| endian.complex(&parts, count))?
            }
            CHAR => {
                let (kind, data) = self.element(rest)?;
                if shape.first() == Some(&1) { self.text(kind, data) } else { Value::Empty }
            }
            _ => skip(Value::OBJECT)?,
        };
        Ok((name, value))
    }

    fn records(&mut self, rest: &mut &[u8], count: usize, depth: usize) -> Result<Vec<Record>, String> {
        let width = self.integers(self.element(rest)?.1).first().map_or(1, |&width| width.max(1));
        let fields = self.element(rest)?.1.chunks(width as usize).take(MOST_PARTS);
        let name = |field: &[u8]| {
            String::from_utf8_lossy(field).chars().take_while(|&c| c != '\0').take(100).collect()
        };
        let fields: Vec<String> = fields.map(name).collect();
        let record =
            |_| fields.iter().map(|field| Ok((field.clone(), self.variable(rest, depth + 1)?.1))).collect();
        (0..if fields.is_empty() { 0 } else { count }).map(record).collect()
    }

    fn text(&self, kind: u32, data: &[u8]) -> Value {
        if kind == UTF8 {
            return Value::text(String::from_utf8_lossy(data).chars());
        }
        let codes = self.endian.numbers(kind, data).into_iter().flatten();
        Value::text(codes.filter_map(|code| char::from_u32(code as u32)))
    }
}
