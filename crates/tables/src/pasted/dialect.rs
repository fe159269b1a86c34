//! The signs that mean one thing in one language, and another in the next: the comma of `1,5`, and the space
//! of `1 -2i`.

use super::array::{Array, Form};
use super::grammar::{Gap, Parsed, parse};
use super::group::Separator;
use super::tokens::{Kind, Token, left_out, tokens};

/// The one reading of `text` that is likely and that `fit` accepts. Between two, the user is asked.
pub fn read<T: PartialEq>(
    text: &str,
    complex: bool,
    fit: impl Fn(Array) -> Result<T, String>,
) -> Result<T, String> {
    let attempt = |decimal_commas| read_tokens(text, &tokens(text, decimal_commas)?, complex, &fit);
    if let Some(line) = comma_of_thousands(text) {
        return Err(format!(
            "Line {line}: does the comma part thousands, or two numbers? Leave it out, or put a space \
             after it."
        ));
    }
    let listed = attempt(false);
    let Some(line) = ambiguous_comma(text) else { return listed.map(|reading| reading.0) };
    // One who parts numbers by spaces, tabs or a spreadsheet's semicolons has no need of commas for that.
    let needs_no_commas = |separators: &[Separator]| {
        text.trim().contains('\t')
            || separators.contains(&Separator::Space)
            || (separators.contains(&Separator::Semicolon) && separators.contains(&Separator::Line))
    };
    match (listed, attempt(true)) {
        (Ok((listed, separators)), Ok((decimal, _)))
            if listed != decimal && !needs_no_commas(&separators) =>
        {
            Err(format!(
                "Line {line}: is the comma a decimal point, or does it stand between two numbers? Write a \
                 full stop, or a space after it."
            ))
        }
        (_, Ok(reading)) | (Ok(reading), _) => Ok(reading.0),
        (Err(cause), _) => Err(cause),
    }
}

/// The line of a comma as in 1,234.5, if there are no brackets and every comma may be such a one.
fn comma_of_thousands(text: &str) -> Option<usize> {
    let is_digit = |c: char| c.is_ascii_digit();
    let parts_thousands = |(at, _)| {
        let before = text[..at].trim_end_matches(is_digit);
        let after = text[at + 1..].trim_start_matches(is_digit);
        (1..=3).contains(&(at - before.len())) && !before.ends_with('.') && text.len() - after.len() == at + 4
    };
    let first = text.find(',').filter(|_| text.contains('.') && !text.contains(['[', '(', '{']))?;
    text.match_indices(',').all(parts_thousands).then(|| 1 + text[..first].matches('\n').count())
}

/// The line of a comma that may be a decimal point. No program's source has one.
fn ambiguous_comma(text: &str) -> Option<usize> {
    let tokens = tokens(text, true).ok()?;
    let is_source = |token: &Token| {
        matches!(token.kind, Kind::Sign('[' | '{' | '(')) || (token.is_number() && token.text.contains('.'))
    };
    let runs_on = |pair: &[Token]| pair[0].is(',') && pair[1].is_number() && pair[1].gap.is_empty();
    let comma = tokens.iter().find(|token| token.is_number() && token.text.contains(','))?;
    (!tokens.iter().any(is_source) && !tokens.windows(2).any(runs_on)).then_some(comma.line)
}

fn read_tokens<T: PartialEq>(
    text: &str,
    tokens: &[Token],
    complex: bool,
    fit: impl Fn(Array) -> Result<T, String>,
) -> Result<(T, Vec<Separator>), String> {
    let fitted = |parsed: Result<Parsed, String>| {
        parsed.and_then(|Parsed { array, separators }| Ok((fit(array)?, separators)))
    };
    let read = |gap| parse(text, tokens, gap, complex);
    let Some(unit) = tokens.iter().find(|token| token.kind == Kind::Unit) else {
        return fitted(read(Gap::Parts));
    };
    if is_printed_by_numpy(tokens) {
        return if text.contains("...") { Err(left_out()) } else { fitted(read(Gap::Joins)) };
    }
    let Ok(joined) = read(Gap::Joins) else { return fitted(read(Gap::Parts)) };
    match likely_gap(tokens, &joined) {
        Some(Gap::Joins) => fitted(Ok(joined)),
        Some(Gap::Parts) => fitted(read(Gap::Parts)),
        None => match (fitted(read(Gap::Parts)), fitted(Ok(joined))) {
            (Ok(parted), Ok(joined)) if parted.0 != joined.0 => Err(format!(
                "Line {}: is an imaginary part after a space a number of its own? For one number write \
                 1-2{1} or 1 - 2{1}, and for two write 1, -2{1}.",
                unit.line, unit.text
            )),
            (Err(_), Ok(reading)) | (Ok(reading), _) => Ok(reading),
            (Err(cause), _) => Err(cause),
        },
    }
}

/// `None` where it could be either. `joined` is the reading in which spaces join.
fn likely_gap(tokens: &[Token], joined: &Parsed) -> Option<Gap> {
    let met = |separator| joined.separators.contains(&separator);
    let is_bare = !tokens.iter().any(|token| token.is('['));
    let is_matlab_call = |name: &str| ["complex", "single", "double"].contains(&name);
    let is_python = tokens.iter().any(|token| token.kind == Kind::Name && !is_matlab_call(token.text));
    let may_be_python = tokens.iter().all(|token| token.kind != Kind::Unit || token.text == "j");
    let has_commas = met(Separator::Comma) || met(Separator::CommaAndLine);
    let only_pairs = joined.array.form == Form::Complex
        && joined.array.rows.iter().flatten().all(|z| z.re != 0.0 && z.im != 0.0);
    let is_transposed = tokens.windows(2).any(|pair| pair[0].is(']') && pair[1].text.ends_with('\''));
    let is_one_number = joined.separators.is_empty();
    match () {
        () if !is_bare && (is_transposed || met(Separator::Semicolon) || met(Separator::Line)) => {
            Some(Gap::Parts)
        }
        () if !met(Separator::Space) && (is_python || (is_bare && (has_commas || is_one_number))) => {
            Some(Gap::Joins)
        }
        () if !met(Separator::Space) && (is_bare || (has_commas && may_be_python)) => None,
        () if is_bare && only_pairs => None,
        () => Some(Gap::Parts),
    }
}

/// NumPy prints both parts of every number with a point, and with spaces before the sign that line the
/// points up.
fn is_printed_by_numpy(tokens: &[Token]) -> bool {
    // What stands between the two points: digits, spaces, and after the sign more digits.
    let between_points = |parts: &[Token]| match parts {
        [re, sign, im, unit] if (sign.is('+') || sign.is('-')) && unit.text == "j" => {
            Some([re.text.split_once('.')?.1.len(), sign.gap.len(), im.text.find('.')?])
        }
        _ => None,
    };
    let numbers: Vec<usize> = (0..tokens.len()).filter(|&place| tokens[place].is_number()).collect();
    let pairs = numbers.iter().step_by(2).map(|&place| between_points(tokens.get(place..place + 4)?));
    let Some(pairs) = pairs.collect::<Option<Vec<_>>>() else { return false };
    let longest = |part: usize| pairs.iter().map(|pair| pair[part]).max().unwrap_or(0);
    let width = longest(0) + longest(2);
    pairs.iter().all(|pair| pair.iter().sum::<usize>() == width)
        || numbers.iter().any(|&place| tokens[place].text.ends_with('.'))
}
