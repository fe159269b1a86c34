//! MAT-files of level 4: matrices one after another, each under five integers and a name.

use super::stored::Endian;
use super::{Value, fault};
use crate::binary::{Contents, MOST_PARTS, too_many_parts};

/// For each of its types, the code in level 5 and the size in bytes.
const TYPES: [(u32, usize); 6] = [(9, 8), (7, 4), (5, 4), (3, 2), (4, 2), (2, 1)];
const NUMERIC: usize = 0;
const TEXT: usize = 1;

struct Header<'a> {
    endian: Endian,
    stored_as: (u32, usize),
    class: usize,
    shape: [usize; 2],
    /// 2 where it is complex.
    parts: usize,
    name: &'a str,
    data: &'a [u8],
}

/// The digits of the first integer are the byte order, 0, the type and the class.
fn header(bytes: &[u8]) -> Option<Header<'_>> {
    let (integers, rest) = bytes.split_at_checked(20)?;
    [(Endian::Little, 0), (Endian::Big, 10)].into_iter().find_map(|(endian, hundreds)| {
        let integers: Vec<usize> = endian.integers(integers).map(|word| word as usize).collect();
        let [code, rows, columns, imaginary @ 0..=1, length @ 2..=256] = integers[..] else { return None };
        let (name, data) = rest.split_at_checked(length)?;
        let name = str::from_utf8(name.strip_suffix(&[0])?).ok()?;
        let stored_as = *TYPES.get(code / 10 % 10).filter(|_| code / 100 == hundreds)?;
        let (class, shape, parts) = (code % 10, [rows, columns], 1 + imaginary);
        Some(Header { endian, stored_as, class, shape, parts, name, data })
    })
}

pub fn is_one(bytes: &[u8]) -> bool {
    header(bytes).is_some()
}

pub fn read(mut bytes: &[u8], contents: &mut Contents) -> Result<(), String> {
    for _ in 0..MOST_PARTS {
        let Header { endian, stored_as: (kind, size), class, shape, parts, name, data } =
            header(bytes).ok_or_else(|| fault("something in it is no variable"))?;
        let length = shape[0].saturating_mul(shape[1]).saturating_mul(size * parts);
        let (data, rest) = data.split_at_checked(length).ok_or_else(|| fault("a variable ends too soon"))?;
        let parts: Vec<_> = data.chunks((length / parts).max(1)).map(|part| (kind, part)).collect();
        let value = match class {
            NUMERIC => Value::numbers(contents, &shape, size == 4, |count| endian.complex(&parts, count))?,
            TEXT => Value::Empty,
            _ => Value::OBJECT,
        };
        super::add(contents, name, value);
        bytes = rest;
        if bytes.is_empty() {
            return Ok(());
        }
    }
    Err(too_many_parts())
}
