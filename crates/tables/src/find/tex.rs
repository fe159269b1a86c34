//! The plots of a pgfplots figure, typed or from matlab2tikz.

use super::Found;
use crate::table::{Cell, MOST_ROWS, Table};
use crate::text::{quoted, without_tex};

pub fn find(text: &str) -> Found {
    let uncommented = |line: &str| {
        let start = line.match_indices('%').find(|&(at, _)| !line[..at].ends_with('\\'));
        format!("{}\n", &line[..start.map_or(line.len(), |found| found.0)])
    };
    if !text.contains("\\addplot") {
        return Ok(None);
    }
    let text: String = text.lines().map(uncommented).collect();
    let mut plots = text.split("\\addplot");
    let preamble = plots.next().unwrap_or_default();
    let axes = ["xlabel", "ylabel"].map(|key| option(preamble, key));
    let legend = text.split_once("\\legend").and_then(|(_, rest)| braced(rest)).map_or("", |found| found.1);
    let (mut names, mut line) = (legend.split(','), 1 + breaks(preamble));
    let (mut records, mut skipped) = (Vec::new(), Vec::new());
    for (number, plot) in (1..).zip(plots) {
        let entry =
            plot.split_once("\\addlegendentry").and_then(|(_, rest)| braced(rest)).map(|found| found.1);
        let name = entry
            .or(names.next())
            .map(without_tex)
            .filter(|name| !name.is_empty())
            .unwrap_or(format!("plot {number}"));
        let points = points(plot, line)?;
        if points.is_empty() {
            skipped.push((line, plot.lines().next().unwrap_or_default()));
        }
        for [x, y] in points.into_iter().take((MOST_ROWS + 1).saturating_sub(records.len())) {
            let label = ("curve".to_string(), Cell { text: name.clone(), value: None, line: x.line });
            records.push(vec![
                label,
                (axes[0].clone().unwrap_or("x".into()), x),
                (axes[1].clone().unwrap_or("y".into()), y),
            ]);
        }
        line += breaks(plot);
    }
    Ok(Some(Table::of_records(records)?.leaving_out(&skipped)))
}

fn breaks(text: &str) -> usize {
    text.matches('\n').count()
}

/// Where the first group in braces outside any square brackets begins, and what it holds.
fn braced(text: &str) -> Option<(usize, &str)> {
    let (mut squares, mut braces, mut start) = (0, 0, 0);
    for (at, c) in text.char_indices() {
        match c {
            '[' if braces == 0 => squares += 1,
            ']' if braces == 0 => squares -= 1,
            '{' if squares == 0 => (start, braces) = (if braces == 0 { at + 1 } else { start }, braces + 1),
            '}' if squares == 0 && braces == 1 => return Some((start, &text[start..at])),
            '}' if squares == 0 && braces > 1 => braces -= 1,
            _ => {}
        }
    }
    None
}

fn option(preamble: &str, key: &str) -> Option<String> {
    let value =
        preamble.split(key).skip(1).find_map(|rest| rest.trim_start().strip_prefix('='))?.trim_start();
    Some(without_tex(if value.starts_with('{') {
        braced(value)?.1
    } else {
        value.split([',', '\n', ']']).next()?
    }))
}

fn points(plot: &str, first_line: usize) -> Result<Vec<[Cell; 2]>, String> {
    let Some((start, body)) = braced(plot) else { return Ok(Vec::new()) };
    let (head, mut points) = (&plot[..start], Vec::new());
    let inline_table = head.contains("table") && body.trim().contains([' ', '\t', '\n']);
    if !head.contains("coordinates") && !inline_table {
        return Ok(points);
    }
    // Unless its options pick others, a table's first two columns are x and y.
    let compact = head.replace(' ', "");
    let picks = ["x=", "y=", "xindex", "yindex", "xexpr", "yexpr"];
    let is_picked = picks
        .iter()
        .any(|pick| compact.contains(&format!("[{pick}")) || compact.contains(&format!(",{pick}")));
    let width = if inline_table && !is_picked { 2 } else { usize::MAX };
    for (line, text) in (first_line + breaks(head)..).zip(body.lines()) {
        // What follows +- is an error bar.
        for row in text
            .split(')')
            .flat_map(|row| row.split("\\\\"))
            .map(str::trim)
            .filter(|row| !row.is_empty() && !row.starts_with("+-"))
        {
            let cells: Vec<Cell> = row
                .split(['(', ',', ' ', '\t'])
                .filter(|cell| !cell.is_empty())
                .take(width)
                .map(|cell| Cell::new(cell, line))
                .collect();
            match <[Cell; 2]>::try_from(cells) {
                Ok(header) if points.is_empty() && header.iter().all(|cell| cell.value.is_none()) => {}
                Ok(point) => points.push(point),
                Err(_) => return Err(format!("Line {line}: {} is not a pair of numbers.", quoted(row))),
            }
        }
    }
    Ok(points)
}
