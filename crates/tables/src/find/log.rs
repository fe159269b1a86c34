//! A program's log, with a line such as `Eb/N0 = 4 dB, BER = 1.25e-2` for each point, or with a few lines.

use super::{Found, is_comment, unused_lines};
use crate::names::{Meaning, is_telling, meaning};
use crate::number::number;
use crate::table::{Cell, MOST_COLUMNS, Table};
use std::collections::{BTreeMap, BTreeSet};

type Record = Vec<(String, Cell)>;

pub fn find(text: &str) -> Found {
    let lines = (1..)
        .zip(text.lines())
        .filter(|(_, line)| line.len() < 1000 && !is_comment(line) && !line.contains('{'))
        .map(|(number, line)| (number, without_stamp(line)));
    let each: Vec<Record> = lines.clone().map(|(number, line)| record(line, number)).collect();
    let points =
        |any_name| each.iter().filter(|record| is_a_point(record, any_name)).cloned().collect::<Vec<_>>();
    let mut records = points(false);
    if records.is_empty() {
        records = stanzas(lines.filter_map(|(number, line)| sentence(line, number)));
    }
    // A line or two of settings may have an SNR and a fraction, but a log has more.
    if records.is_empty()
        && let loose = points(true)
        && loose.len() > 2
    {
        records = loose;
    }
    let used: BTreeSet<usize> = records.iter().flatten().map(|field| field.1.line).collect();
    let unused = unused_lines(text, |line| used.contains(&line));
    // A summary under a table is no log.
    let bare = |line: &str| {
        line.trim_start().starts_with(|c: char| c.is_ascii_digit() || c == '-') && !line.contains(['=', ':'])
    };
    if records.is_empty() || unused.iter().filter(|line| bare(line.1)).count() >= records.len() {
        return Ok(None);
    }
    Ok(Some(Table::of_records(records)?.leaving_out(&unused)))
}

/// A line without a time or a progress in front, such as `[12:05:31]` or `[3/9]`.
fn without_stamp(line: &str) -> &str {
    let stamped = line.trim_start().strip_prefix('[').and_then(|rest| rest.split_once(']'));
    stamped.filter(|(stamp, _)| !stamp.contains(char::is_alphabetic)).map_or(line, |(_, rest)| rest)
}

/// With `any_name`, its rate may be called anything.
fn is_a_point(record: &[(String, Cell)], any_name: bool) -> bool {
    let fields = || record.iter().filter(|(_, cell)| cell.value.is_some() || cell.is_missing());
    let is_rate = |(name, cell): &(String, Cell)| match meaning(name) {
        Meaning::Rate(_) | Meaning::Errors(_) => true,
        Meaning::Unknown => any_name && cell.value.is_some_and(|value| (0.0..1.0).contains(&value)),
        _ => false,
    };
    fields().any(|(name, _)| matches!(meaning(name), Meaning::Snr(_))) && fields().any(is_rate)
}

/// Each name with the word after its `=` or `:`. Words that stand before a name's own comma label the line.
fn record(line: &str, number: usize) -> Record {
    let mut pieces = line.split(['=', ':']);
    let (mut record, mut name) = (Vec::new(), pieces.next().unwrap_or_default());
    for piece in pieces {
        let piece = piece.trim_start();
        let end = piece.find([' ', '\t', ';', '|', ')']).unwrap_or(piece.len());
        let end = piece[..end]
            .find(',')
            .filter(|&comma| !piece[comma + 1..].starts_with(|c: char| c.is_ascii_digit()))
            .unwrap_or(end);
        let cell = Cell::new(piece[..end].trim_end_matches('.'), number);
        let (label, own) = name.rsplit_once([',', ';', '|', '\t']).unwrap_or(("", name));
        if record.is_empty() && !label.trim().is_empty() {
            record.push(("label".to_string(), Cell::new(label.trim(), number)));
        }
        if cell.value.is_none()
            && !cell.is_missing()
            && meaning(&cell.text) != Meaning::Unknown
            && record.is_empty()
        {
            // "QPSK: SNR = 4" begins with a label.
            record.push(("label".into(), Cell::new(own.trim(), number)));
            name = piece;
            continue;
        }
        record.push((own.trim_matches([' ', '(', '-', '>']).into(), cell));
        let rest = piece[end..].trim_start();
        name = rest.strip_prefix("dB").or(rest.strip_prefix("db")).unwrap_or(rest);
    }
    record
}

/// Each number of a line, named by the words before it; unless one has none, as in a list or a table.
fn sentence(line: &str, place: usize) -> Option<Record> {
    let (mut record, mut name) = (Record::new(), Vec::new());
    let words = line.split([' ', '\t', '=', ':']).map(|word| word.trim_end_matches([',', ';', '.']));
    for word in words.filter(|word| word.contains(char::is_alphanumeric)) {
        match record.last_mut() {
            _ if number(word).is_some() => {
                let name = Some(std::mem::take(&mut name).join(" ")).filter(|name| !name.is_empty())?;
                record.push((name, Cell::new(word, place)));
            }
            Some(last) if name.is_empty() && word.eq_ignore_ascii_case("db") => last.0 += " dB",
            _ => name.push(word),
        }
    }
    Some(record)
}

/// Joins lines into points. A point ends where a name comes again, so a name that never does is no part of
/// one.
fn stanzas(lines: impl Iterator<Item = Record>) -> Vec<Record> {
    let is_of_use =
        |(name, cell): &(String, Cell)| is_telling(name) || cell.value.is_some_and(|x| 0.0 < x && x < 1.0);
    let fields: Record = lines.flatten().filter(is_of_use).collect();
    let mut counts = BTreeMap::<String, usize>::new();
    fields.iter().for_each(|field| *counts.entry(field.0.clone()).or_default() += 1);
    let mut points = Vec::<Record>::new();
    for field in fields.into_iter().filter(|field| counts[&field.0] > 1) {
        match points.last_mut() {
            Some(point) if point.len() < MOST_COLUMNS && point.iter().all(|other| other.0 != field.0) => {
                point.push(field)
            }
            _ => points.push(vec![field]),
        }
    }
    points.retain(|point| is_a_point(point, false));
    points
}
