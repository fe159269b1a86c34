//! One cell as a number.

/// A finite number as a person or a program writes it: `0,5`, `1.2E-3`, `1.2D-3`, `10 dB`, `3%`,
/// `1,000,000`, `7.86×10⁻²` or `$7.86 \times 10^{-2}$`.
pub fn number(cell: &str) -> Option<f64> {
    decimal(cell)?.parse().ok().filter(|value: &f64| value.is_finite())
}

/// The cell in the form that Rust parses, digit for digit.
fn decimal(cell: &str) -> Option<String> {
    let cell = cell.trim_start_matches(['\'', '=']).trim_matches(['"', '$', '*', '`', ' ']);
    let cell = cell.strip_prefix("\\num").unwrap_or(cell);
    if cell.len() > 80
        || !cell.trim_start_matches(['+', '-', '.', '{']).starts_with(|c: char| c.is_ascii_digit())
    {
        return None;
    }
    if cell.parse::<f64>().is_ok() {
        return Some(cell.to_ascii_lowercase());
    }
    let text = spelt_plainly(cell);
    let digits = text.trim_end_matches("db").trim_end_matches(['%', '\\', ' ']);
    let (mantissa, exponent) = match digits.split_once("10^") {
        Some(("", exponent)) => ("1", exponent),
        Some((factor, exponent)) => (factor.trim_end().strip_suffix(['x', '*'])?.trim_end(), exponent),
        None => digits.split_once(['e', 'd']).unwrap_or((digits, "0")),
    };
    // Shifting the exponent keeps 3% exactly 0.03.
    let exponent = exponent.trim_matches(['(', ')', ' ']).parse::<i16>().ok()?;
    let exponent = i32::from(exponent) - if text.ends_with('%') { 2 } else { 0 };
    let in_thousands =
        mantissa.matches(',').count() > 1 && mantissa.split(',').skip(1).all(|group| group.len() == 3);
    let mantissa = if in_thousands { mantissa.replace(',', "") } else { mantissa.replacen(',', ".", 1) };
    Some(if exponent == 0 { mantissa } else { format!("{mantissa}e{exponent}") })
}

/// Lower case, with superscripts and TeX as `x` and `^`.
fn spelt_plainly(cell: &str) -> String {
    let cell = cell.to_ascii_lowercase().replace("\\times", "x").replace("\\cdot", "x").replace("**", "^");
    let (mut text, mut raised) = (String::new(), false);
    for c in cell.chars().filter(|c| !matches!(c, '{' | '}' | '$')) {
        let low = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺".chars().zip("0123456789-+".chars()).find(|pair| pair.0 == c);
        text.extend((low.is_some() && !raised).then_some('^'));
        raised = low.is_some();
        text.push(low.map_or(if matches!(c, '×' | '·' | '⋅') { 'x' } else { c }, |pair| pair.1));
    }
    text
}

/// Whether a cell says that there is no value.
pub(crate) fn is_missing(cell: &str) -> bool {
    const WORDS: [&str; 15] = [
        "", "nan", "-nan", "np.nan", "na", "<na>", "n/a", "#n/a", "null", "none", "missing", "-", "--",
        "---", "?",
    ];
    WORDS.iter().any(|word| word.eq_ignore_ascii_case(cell))
}

/// How finely a column of numbers was printed.
#[derive(Clone, Copy)]
pub enum Precision {
    /// To so many places after the point.
    Decimals(i32),
    /// To so many significant digits.
    Digits(i32),
}

impl Precision {
    /// That of a column with these cells.
    pub fn of<'a>(cells: impl Iterator<Item = &'a str>) -> Self {
        let (mut places, mut most_digits) = (Vec::new(), 0);
        for text in cells.filter(|cell| number(cell).is_some_and(|value| value != 0.0)).filter_map(decimal) {
            let (mantissa, exponent) = text.split_once('e').unwrap_or((&text, "0"));
            let decimals = mantissa.split_once('.').map_or(0, |parts| parts.1.len()) as i32;
            places.push(decimals.saturating_sub(exponent.parse().unwrap_or(0)));
            let digits = mantissa.trim_start_matches(['0', '.', '+', '-']).replace('.', "");
            most_digits = most_digits.max(digits.len() as i32);
        }
        match places[..] {
            [first, _, ..] if places.iter().all(|&place| place == first) => Self::Decimals(first),
            _ => Self::Digits(most_digits.max(2)),
        }
    }

    /// The most by which printing moved `value`.
    pub fn rounding(self, value: f64) -> f64 {
        0.5 * match self {
            Self::Decimals(places) => libm::pow(10.0, -f64::from(places)),
            Self::Digits(_) if value == 0.0 => 0.0,
            Self::Digits(digits) => libm::pow(10.0, libm::log10(value).floor() + f64::from(1 - digits)),
        }
    }
}
