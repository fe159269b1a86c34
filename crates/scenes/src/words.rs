//! Numbers as the page writes them.

use voronoi_detectors::{C64, Constellation, Symbol};
use voronoi_experiments::figures::Reading;

/// A number with a fixed count of decimals and a true minus sign.
pub fn fixed(value: f64, decimals: usize) -> String {
    let digits = format!("{:.decimals$}", value.abs());
    if value < 0.0 && digits.contains(|c| ('1'..='9').contains(&c)) { format!("−{digits}") } else { digits }
}

/// A number with up to `decimals` decimals, without trailing zeros.
pub fn short(value: f64, decimals: usize) -> String {
    without_trailing_zeros(&fixed(value, decimals)).into()
}

fn without_trailing_zeros(digits: &str) -> &str {
    if digits.contains('.') { digits.trim_end_matches('0').trim_end_matches('.') } else { digits }
}

/// A number to so many significant digits, with a power of ten if it is very large or small.
pub fn significant(value: f64, digits: usize) -> String {
    if !value.is_finite() {
        return "∞".into();
    }
    let scientific = format!("{:.*e}", digits - 1, value);
    let (mantissa, exponent) = scientific.split_once('e').unwrap_or((&scientific, "0"));
    match exponent.parse().unwrap_or(0) {
        _ if value == 0.0 => "0".into(),
        exponent @ -3..=5 => fixed(value, (digits as i32 - 1 - exponent).max(0) as usize),
        exponent => format!("{}×{}", mantissa.replace('-', "−"), power_of_ten(exponent)),
    }
}

fn restyled(number: impl ToString, digits: &str, minus: char) -> String {
    let glyph =
        |c: char| c.to_digit(10).and_then(|digit| digits.chars().nth(digit as usize)).unwrap_or(minus);
    number.to_string().chars().map(glyph).collect()
}

pub fn superscript(number: i64) -> String {
    restyled(number, "⁰¹²³⁴⁵⁶⁷⁸⁹", '⁻')
}

pub fn subscript(number: usize) -> String {
    restyled(number, "₀₁₂₃₄₅₆₇₈₉", '₋')
}

pub fn power_of_ten(exponent: i32) -> String {
    format!("10{}", superscript(exponent.into()))
}

/// A whole number with commas between the thousands.
pub fn count(number: u64) -> String {
    if number < 1000 { number.to_string() } else { format!("{},{:03}", count(number / 1000), number % 1000) }
}

/// `base` to the `exponent`, written out if it is short.
pub fn power(base: usize, exponent: usize) -> String {
    match (base as u64).checked_pow(exponent as u32).filter(|&total| total < 100_000_000) {
        Some(total) => count(total),
        None => format!("{base}{}", superscript(exponent as i64)),
    }
}

/// A complex number to three digits, such as −0.35 + 3.50i.
pub fn complex(z: C64) -> String {
    let size = z.re.abs().max(z.im.abs());
    let part =
        |value: f64| if (0.3..1000.0).contains(&size) { fixed(value, 2) } else { significant(value, 3) };
    format!("{} {} {}i", part(z.re), if z.im < 0.0 { '−' } else { '+' }, part(z.im.abs()))
}

/// A number to so many significant digits, without trailing zeros.
pub fn as_short(value: f64, digits: usize) -> String {
    let text = significant(value, digits);
    let (digits, power) = text.split_at(text.find('×').unwrap_or(text.len()));
    format!("{}{power}", without_trailing_zeros(digits))
}

/// A number that a user gave, to six digits at most: 0.8, −i or 1.7 + 2.4×10⁻⁵i.
pub fn as_read(z: C64) -> String {
    let part = |value: f64| as_short(value, 6);
    let imaginary = if z.im.abs() == 1.0 { "i".into() } else { part(z.im.abs()) + "i" };
    match (z.re == 0.0, z.im < 0.0) {
        _ if z.im == 0.0 => part(z.re),
        (true, negative) => format!("{}{imaginary}", if negative { "−" } else { "" }),
        (false, negative) => format!("{} {} {imaginary}", part(z.re), if negative { '−' } else { '+' }),
    }
}

/// A point of a constellation, as briefly as can be: 3, 1−i or 0.75+0.87i.
pub fn point(z: C64) -> String {
    let size = z.re.abs().max(z.im.abs());
    if size != 0.0 && !(0.05..1e5).contains(&size) {
        return complex(z);
    }
    let (re, im) = (short(z.re, 2), short(z.im.abs(), 2));
    let unit = if im == "1" { "i".into() } else { format!("{im}i") };
    match (re == "0", im == "0", z.im < 0.0) {
        (_, true, _) => re,
        (true, _, negative) => format!("{}{unit}", if negative { "−" } else { "" }),
        (false, _, negative) => format!("{re}{}{unit}", if negative { '−' } else { '+' }),
    }
}

/// A list with commas, cut short with an ellipsis where it would pass `room` characters.
pub fn list(items: impl IntoIterator<Item = String>, room: usize) -> String {
    let mut text = String::new();
    for item in items {
        if !text.is_empty() && text.chars().count() + item.chars().count() > room {
            return text + ", …";
        }
        text += &if text.is_empty() { item } else { format!(", {item}") };
    }
    text
}

/// Points with commas. A few are written whole, however long they are, so that short blocks that differ never
/// read the same.
pub fn points(points: impl IntoIterator<Item = C64>) -> String {
    const WHOLE: usize = 4;
    let names: Vec<String> = points.into_iter().map(point).collect();
    let room = names.iter().take(WHOLE - 1).map(|name| name.chars().count() + 2).sum::<usize>().max(21);
    if names.len() <= WHOLE { names.join(", ") } else { list(names, room) }
}

pub fn block(constellation: &Constellation, symbols: &[Symbol]) -> String {
    points(symbols.iter().map(|&symbol| constellation.point(symbol)))
}

pub fn bits(label: u8, width: u32) -> String {
    format!("{label:0width$b}", width = width as usize)
}

/// Bits in a row, with a space after each `group` of them.
pub fn grouped(bits: impl IntoIterator<Item = u8>, group: usize) -> String {
    let digits: Vec<String> = bits.into_iter().map(|bit| bit.to_string()).collect();
    digits.chunks(group).map(<[String]>::concat).collect::<Vec<_>>().join(" ")
}

/// A number read off the curves, down to the first digit that its `uncertainty` reaches.
pub fn reading(kind: Reading, value: f64, uncertainty: f64) -> String {
    earned(kind, value, uncertainty, 1.0)
}

/// The same, with up to `work_decimals` in a mean of work.
fn earned(kind: Reading, value: f64, uncertainty: f64, work_decimals: f64) -> String {
    let place = |number: f64| number.abs().log10().floor();
    let last = place(uncertainty.min(value.abs()));
    let most_decimals = match kind {
        Reading::Rate(..) => return significant(value, ((place(value) - last + 1.0) as usize).clamp(1, 3)),
        Reading::Work(..) => work_decimals,
        Reading::Flops(..) => 0.0,
        Reading::Gap(..) => return fixed(value, (-place(uncertainty)).clamp(0.0, 2.0) as usize),
    };
    let unit = 10f64.powf(last.max(0.0));
    let rounded = if last > 0.0 { (value / unit).round() * unit } else { value };
    fixed(rounded, (-last).clamp(0.0, most_decimals) as usize)
}

/// A reading with its uncertainty, such as 0.42 ± 0.05.
pub fn reading_with_uncertainty(kind: Reading, value: f64, uncertainty: f64) -> String {
    // A digit more than the papers print, so that a verdict can be checked by eye.
    let reading = |number| earned(kind, number, uncertainty, if uncertainty == 0.0 { 1.0 } else { 2.0 });
    let text = reading(value);
    match kind {
        _ if uncertainty == 0.0 => text,
        Reading::Rate(..) => format!("{text} ± {}", significant(uncertainty, 1)),
        _ if uncertainty.is_infinite() => text,
        // An uncertainty that rounds to nothing still reaches the last digit.
        _ => {
            let decimals = text.split_once('.').map_or(0, |parts| parts.1.len());
            format!("{text} ± {}", reading(uncertainty.max(10f64.powi(-(decimals as i32)))))
        }
    }
}

/// "1 bit", "2 bits".
pub fn plural(number: u64, noun: &str) -> String {
    format!("{} {noun}{}", count(number), if number == 1 { "" } else { "s" })
}

#[cfg(test)]
mod tests {
    use super::*;
    use voronoi_detectors::c64;

    #[test]
    fn a_reading_has_only_the_digits_that_it_has_earned() {
        let (rate, work, gap) = (Reading::Rate(1, 0.0), Reading::Work(1, 0.0), Reading::Gap(1, 2, 0.1));
        for (kind, value, uncertainty, text) in [
            (rate, 1.2345e-4, 7e-5, "1.2×10⁻⁴ ± 7×10⁻⁵"),
            (rate, 1.2345e-4, 3e-4, "1×10⁻⁴ ± 3×10⁻⁴"),
            (rate, 0.012345, 1e-6, "0.0123 ± 1×10⁻⁶"),
            (work, 1344.46, 62.0, "1340 ± 60"),
            (work, 1344.46, 0.004, "1344.46 ± 0.01"),
            (work, 1344.46, f64::INFINITY, "1000"),
            (work, 173.0, 0.0, "173.0"),
            (gap, 0.034, 0.21, "0.0 ± 0.2"),
            (gap, -0.424, 0.051, "−0.42 ± 0.05"),
        ] {
            assert_eq!(reading_with_uncertainty(kind, value, uncertainty), text);
        }
    }

    #[test]
    fn numbers_read_as_in_a_textbook() {
        assert_eq!(
            [2.194097, 0.0, -0.000012344, 999.996].map(|v| significant(v, 4)),
            ["2.194", "0", "−1.234×10⁻⁵", "1000"]
        );
        assert_eq!([c64(1.0, -1.0), c64(-3.0, 0.0), c64(-1e-17, -1.0)].map(point), ["1−i", "−3", "−i"]);
        assert_eq!(
            [c64(100.0, 0.0), c64(0.0, -1.0), c64(7.0 / 6.0, -2.4e-5)].map(as_read),
            ["100", "−i", "1.16667 − 2.4×10⁻⁵i"]
        );
        assert_eq!([power(16, 3), power(256, 100), count(1_002_003)], ["4,096", "256¹⁰⁰", "1,002,003"]);
    }
}
