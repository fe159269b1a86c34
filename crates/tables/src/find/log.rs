//! A program's log, with a line such as `Eb/N0 = 4 dB, BER = 1.25e-2` for each point.

use super::{Found, is_comment, unused_lines};
use crate::names::{Meaning, meaning};
use crate::table::{Cell, Table};
use std::collections::BTreeSet;

pub fn find(text: &str) -> Found {
    let lines = (1..)
        .zip(text.lines())
        .filter(|(_, line)| line.len() < 1000 && !is_comment(line) && !line.contains('{'));
    let records: Vec<_> =
        lines.map(|(number, line)| record(line, number)).filter(|record| is_a_point(record)).collect();
    let used: BTreeSet<usize> = records.iter().map(|record| record[0].1.line).collect();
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

fn is_a_point(record: &[(String, Cell)]) -> bool {
    let any = |wanted: fn(Meaning) -> bool| {
        record.iter().any(|(name, cell)| (cell.value.is_some() || cell.is_missing()) && wanted(meaning(name)))
    };
    record.len() > 1
        && any(|meaning| matches!(meaning, Meaning::Snr(_)))
        && any(|meaning| matches!(meaning, Meaning::Rate(_) | Meaning::Errors(_)))
}

/// Each name with the word after its `=` or `:`. Words that stand before a name's own comma label the line.
fn record(line: &str, number: usize) -> Vec<(String, Cell)> {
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
