//! One array as NumPy saves it. Each field of an array of records is an array of its own.

use super::{Contents, PICKLE, TOO_LARGE, damaged};
use crate::array::Array;
use npyz::half::f16;
use npyz::{DType, Deserialize, NpyHeader, Order, TypeChar, TypeRead};
use num_complex::{Complex32, Complex64};

pub(super) const MAGIC: &[u8] = b"\x93NUMPY";
/// NumPy's own limit.
const LONGEST_HEADER: usize = 10_000;

fn fault(cause: impl std::fmt::Display) -> String {
    damaged("array", cause)
}

/// The parser of headers trusts their length and their shape, and backtracks in nested brackets.
fn is_tame(bytes: &[u8]) -> Option<bool> {
    let (length, rest) = match bytes.strip_prefix(MAGIC)? {
        [1, _, a, b, rest @ ..] => (u32::from_le_bytes([*a, *b, 0, 0]), rest),
        [_, _, a, b, c, d, rest @ ..] => (u32::from_le_bytes([*a, *b, *c, *d]), rest),
        _ => return None,
    };
    let header = String::from_utf8_lossy(rest.get(..length as usize)?);
    let mut depths = header.chars().scan(0, |depth, c| {
        *depth += i32::from("([{".contains(c)) - i32::from(")]}".contains(c));
        Some(*depth)
    });
    let shape = header.rsplit_once("'shape':")?.1.split(')').next()?;
    Some(
        header.len() <= LONGEST_HEADER
            && depths.all(|depth| (0..=4).contains(&depth))
            && shape.chars().filter(char::is_ascii_alphanumeric).count() <= 15,
    )
}

pub(super) fn read(name: &str, mut bytes: &[u8], contents: &mut Contents) -> Result<(), String> {
    if !is_tame(bytes).ok_or_else(|| fault("its header is not one that NumPy writes"))? {
        return Err("The array’s type or shape passes the limits of what is read. Save plain arrays.".into());
    }
    let header = NpyHeader::from_reader(&mut bytes).map_err(fault)?;
    if header.uses_pickled_array() {
        return Err(PICKLE.into());
    }
    let stride = header.dtype().num_bytes().unwrap_or(usize::MAX);
    if (bytes.len() as u64) < header.len().saturating_mul(stride as u64) {
        return Err(fault("it has fewer numbers than its shape says"));
    }
    let shape: Vec<usize> = header.shape().iter().map(|&size| size as usize).collect();
    let fields = match header.dtype() {
        DType::Record(fields) => fields.into_iter().map(|field| (field.name, field.dtype)).collect(),
        plain => vec![(name.to_string(), plain)],
    };
    let mut offset = 0;
    for (name, dtype) in fields.into_iter().filter(|_| stride > 0 && header.len() > 0) {
        if let Some(count) = contents.admit(&shape) {
            let items = bytes.chunks_exact(stride).take(count).map(|record| &record[offset..]);
            let is_single = float_bytes(&dtype).is_some_and(|bytes| bytes <= 4);
            match numbers(&dtype, items) {
                Some(stored) => {
                    let array = Array::new(&name, &shape, stored, header.order() == Order::Fortran);
                    contents.arrays.extend(array.map(|array| Array { is_single, ..array }));
                }
                None if float_bytes(&dtype).is_some() => {
                    contents.pass_over(&name, "has more than double precision")
                }
                None => {}
            }
        } else {
            contents.pass_over(&name, TOO_LARGE);
        }
        offset += dtype.num_bytes().unwrap_or(0);
    }
    Ok(())
}

/// The size of a real floating-point type.
fn float_bytes(dtype: &DType) -> Option<u64> {
    let DType::Plain(kind) = dtype else { return None };
    (kind.type_char() == TypeChar::Float).then(|| kind.size_field())
}

/// The number at the start of each item, if the type is a number's.
fn numbers<'a>(dtype: &DType, items: impl Iterator<Item = &'a [u8]>) -> Option<Vec<Complex64>> {
    fn each<'a, T: Deserialize>(
        dtype: &DType,
        items: impl Iterator<Item = &'a [u8]>,
        widen: fn(T) -> Complex64,
    ) -> Option<Vec<Complex64>> {
        let reader = T::reader(dtype).ok()?;
        items.map(|item| reader.read_one(item).ok().map(widen)).collect()
    }
    fn real(value: impl Into<f64>) -> Complex64 {
        value.into().into()
    }
    let DType::Plain(kind) = dtype else { return None };
    match (kind.type_char(), kind.size_field()) {
        (TypeChar::Bool, _) => each::<bool>(dtype, items, real),
        (TypeChar::Int, 1) => each::<i8>(dtype, items, real),
        (TypeChar::Int, 2) => each::<i16>(dtype, items, real),
        (TypeChar::Int, 4) => each::<i32>(dtype, items, real),
        (TypeChar::Int, _) => each::<i64>(dtype, items, |value| real(value as f64)),
        (TypeChar::Uint, 1) => each::<u8>(dtype, items, real),
        (TypeChar::Uint, 2) => each::<u16>(dtype, items, real),
        (TypeChar::Uint, 4) => each::<u32>(dtype, items, real),
        (TypeChar::Uint, _) => each::<u64>(dtype, items, |value| real(value as f64)),
        (TypeChar::Float, 2) => each::<f16>(dtype, items, real),
        (TypeChar::Float, 4) => each::<f32>(dtype, items, real),
        (TypeChar::Float, _) => each::<f64>(dtype, items, real),
        (TypeChar::Complex, 8) => {
            each::<Complex32>(dtype, items, |z| Complex64::new(z.re.into(), z.im.into()))
        }
        (TypeChar::Complex, _) => each::<Complex64>(dtype, items, |z| z),
        _ => None,
    }
}
