//! One line of pasted text as complex numbers.

use crate::text::quoted;
use num_complex::Complex64;

/// The numbers of a line, and whether anything but a comma stood between two of them.
pub(super) fn numbers(line: &str) -> Result<(Vec<Complex64>, bool), String> {
    let (mut found, mut spaced) = (Vec::<Complex64>::new(), false);
    let cells = line.trim_end_matches([',', ' ', '\t']).split(',').count();
    for (place, cell) in line.split(',').enumerate() {
        let before = found.len();
        for part in cell.split(['\t', ';']) {
            read_terms(part, &mut found)?;
        }
        spaced |= found.len() > before + 1;
        if found.len() == before && place > 0 && place < cells {
            return Err("a number is missing between two commas.".into());
        }
    }
    Ok((found, spaced))
}

/// Numbers with only spaces between them. A signed imaginary term joins the real one before it.
fn read_terms(text: &str, found: &mut Vec<Complex64>) -> Result<(), String> {
    let (mut rest, mut open) = (text.trim_start(), false);
    let refusal =
        |rest: &str| format!("{} is not a number.", quoted(rest.split_whitespace().next().unwrap_or(text)));
    let mut touching = false;
    while !rest.is_empty() {
        let unsigned = rest.strip_prefix(['+', '-']);
        let body = unsigned.unwrap_or(rest).trim_start();
        let (digits, after) = body.split_at(number_length(body));
        let unit = after.strip_prefix('*').unwrap_or(after).strip_prefix(['i', 'j', 'I', 'J']);
        let size = if digits.is_empty() { unit.map(|_| 1.0) } else { digits.parse().ok() };
        let size: f64 = size.filter(|size: &f64| size.is_finite()).ok_or_else(|| refusal(rest))?;
        let value = if rest.starts_with('-') { -size } else { size };
        let (after, loose_sign) =
            (unit.unwrap_or(after), unsigned.is_some_and(|unsigned| unsigned.starts_with(' ')));
        match found.last_mut() {
            _ if after.starts_with(|c: char| !matches!(c, ' ' | '+' | '-')) => return Err(refusal(rest)),
            Some(last) if open && unit.is_some() && unsigned.is_some() => last.im = value,
            _ if touching || (loose_sign && open) => {
                return Err(format!("{} is a sum, not a number.", quoted(text.trim())));
            }
            _ => found.push(if unit.is_some() { Complex64::new(0.0, value) } else { value.into() }),
        }
        (open, touching, rest) = (unit.is_none(), !after.starts_with(' '), after.trim_start());
    }
    Ok(())
}

/// The length of the unsigned number that `text` starts with.
fn number_length(text: &str) -> usize {
    let mantissa = text.len() - text.trim_start_matches(|c: char| c.is_ascii_digit() || c == '.').len();
    let exponent =
        text[mantissa..].strip_prefix(['e', 'E']).map(|rest| rest.strip_prefix(['+', '-']).unwrap_or(rest));
    exponent.map_or(mantissa, |rest| text.len() - rest.trim_start_matches(|c: char| c.is_ascii_digit()).len())
}
