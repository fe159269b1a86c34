//! A paste as numbers, names and signs, each with the space before it.

use crate::text::quoted;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Kind {
    /// Without a sign.
    Number(f64),
    /// i, j, I, J or Julia's im.
    Unit,
    /// With its full stops, as in `np.array`.
    Name,
    /// `.'` or `.T`.
    Transpose,
    /// Any other one character. A line's end is one.
    Sign(char),
}

#[derive(Clone, Copy, Debug)]
pub struct Token<'a> {
    pub kind: Kind,
    pub text: &'a str,
    /// The spaces and tabs before it.
    pub gap: &'a str,
    pub line: usize,
    /// Where it begins in the paste.
    pub start: usize,
}

impl Token<'_> {
    pub fn is(&self, sign: char) -> bool {
        self.kind == Kind::Sign(sign)
    }

    pub fn is_number(&self) -> bool {
        matches!(self.kind, Kind::Number(_))
    }

    pub fn end(&self) -> usize {
        self.start + self.text.len()
    }
}

/// All the tokens but comments. With `decimal_commas`, a comma between digits is a decimal point.
pub fn tokens(text: &str, decimal_commas: bool) -> Result<Vec<Token<'_>>, String> {
    let (mut tokens, mut rest, mut line) = (Vec::<Token>::new(), text, 1);
    let mut continued = None;
    loop {
        let ahead = rest.trim_start_matches([' ', '\t']);
        let gap = continued.take().unwrap_or(&rest[..rest.len() - ahead.len()]);
        let Some(first) = ahead.chars().next() else { return Ok(tokens) };
        let before = tokens.last().filter(|token| !token.is('\n'));
        if begins_a_comment(ahead, gap, before) {
            rest = &ahead[rest_of_line(ahead).len()..];
        } else if let Some(after) = ahead.strip_prefix("...").filter(|_| before.is_some())
            && rest_of_line(after).trim().is_empty()
        {
            // MATLAB's row goes on in the next line.
            (rest, continued) = (after.split_once('\n').map_or("", |parts| parts.1), Some(" "));
            line += 1;
        } else if ahead.starts_with("...") || "…⋮⋯⋱".contains(first) {
            return Err(left_out());
        } else {
            let (kind, length) =
                next(ahead, first, decimal_commas).map_err(|cause| format!("Line {line}: {cause}"))?;
            tokens.push(Token { kind, text: &ahead[..length], gap, line, start: text.len() - ahead.len() });
            line += usize::from(first == '\n');
            rest = &ahead[length..];
        }
    }
}

pub fn left_out() -> String {
    "Some numbers were left out with “...”. Print them all, and paste again.".into()
}

fn rest_of_line(text: &str) -> &str {
    text.split('\n').next().unwrap_or_default()
}

/// Neither the sign of 50% nor a spreadsheet's #N/A does.
fn begins_a_comment(text: &str, gap: &str, before: Option<&Token>) -> bool {
    if let Some(after) = text.strip_prefix('%') {
        !(before.is_some_and(Token::is_number) && (gap.is_empty() || rest_of_line(after).trim().is_empty()))
    } else if let Some(after) = text.strip_prefix('#') {
        let capitals = after.len() - after.trim_start_matches(|c: char| c.is_ascii_uppercase()).len();
        capitals == 0 || !after[capitals..].starts_with(['/', '!', '?'])
    } else {
        text.starts_with("//")
    }
}

/// The token that `text` begins with, and its length.
fn next(text: &str, first: char, decimal_commas: bool) -> Result<(Kind, usize), String> {
    let is_letter = |c: char| c.is_alphabetic() || c == '_';
    if text.strip_prefix('.').unwrap_or(text).starts_with(|c: char| c.is_ascii_digit()) {
        let length = number_length(text, decimal_commas);
        let digits = text[..length].trim_end_matches('f').replace(',', ".").replace(['d', 'D', 'f'], "e");
        let value = digits.parse().ok().filter(|value: &f64| value.is_finite());
        let refusal = || format!("{} is too large a number.", quoted(&text[..length]));
        return Ok((Kind::Number(value.ok_or_else(refusal)?), length));
    }
    if text.starts_with(".'") || text.strip_prefix(".T").is_some_and(|after| !after.starts_with(is_letter)) {
        return Ok((Kind::Transpose, 2));
    }
    if !is_letter(first) {
        return Ok((Kind::Sign(first), first.len_utf8()));
    }
    let letters = text.len() - text.trim_start_matches(is_letter).len();
    if ["i", "j", "I", "J", "im"].contains(&&text[..letters]) {
        return Ok((Kind::Unit, letters));
    }
    let after = text.trim_start_matches(|c: char| c.is_alphanumeric() || "_.".contains(c));
    Ok((Kind::Name, text.len() - after.len()))
}

/// An exponent may have Fortran's d or Julia's f, and C's f may end the number.
fn number_length(text: &str, decimal_commas: bool) -> usize {
    let is_digit = |c: char| c.is_ascii_digit();
    let rest = text.trim_start_matches(is_digit);
    let fraction = rest
        .strip_prefix('.')
        .filter(|after| !after.starts_with(['\'', '.']))
        .or(rest.strip_prefix(',').filter(|after| decimal_commas && after.starts_with(is_digit)));
    let rest = fraction.map_or(rest, |fraction| fraction.trim_start_matches(is_digit));
    let exponent = rest
        .strip_prefix(['e', 'E', 'd', 'D', 'f'])
        .map(|after| after.strip_prefix(['+', '-']).unwrap_or(after))
        .filter(|digits| digits.starts_with(is_digit));
    let rest = exponent.map_or(rest, |digits| digits.trim_start_matches(is_digit));
    text.len() - rest.strip_prefix('f').unwrap_or(rest).len()
}
