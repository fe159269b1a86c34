//! Rows of cells: CSV and its kin, ruled or framed tables, Markdown and TeX tables, and printed frames.

use super::row::{Row, Separator};
use super::{Found, NO_TABLE, any_telling, has_digits, header, is_comment};
use crate::number::number;
use crate::table::{Cell, MOST_COLUMNS, MOST_ROWS, Table, too_many_points};
use csv_core::{ReadFieldResult, ReaderBuilder};

/// A table whose first line names its separator, as Excel's `sep=;` does.
pub fn find_declared(text: &str) -> Found {
    let first = text.lines().find(|line| !line.is_empty()).unwrap_or_default();
    match first.trim_matches('"').as_bytes() {
        [b's' | b'S', b'e' | b'E', b'p' | b'P', b'=', mark] => {
            let table = parted_by(&text.replacen(first, "", 1), [Separator::Mark(*mark)])?;
            table.map(Some).ok_or(NO_TABLE.into())
        }
        _ => Ok(None),
    }
}

pub fn find(text: &str) -> Found {
    let text = text.replace(['│', '┃', '║', '┆'], "|");
    let marks = [b'\t', b';', b'|', b'&', b','].into_iter().filter(|&mark| text.contains(char::from(mark)));
    parted_by(&text, marks.map(Separator::Mark).chain([Separator::Spaces]))
}

/// The table under the first separator, unless a later one finds over twice the rows.
fn parted_by(text: &str, separators: impl IntoIterator<Item = Separator>) -> Found {
    let mut best: Option<(usize, Separator, Vec<Row>)> = None;
    for separator in separators {
        let rows = split(text, separator)?;
        let count = rows.iter().filter(|row| row.is_data(separator)).count();
        if count > best.as_ref().map_or(0, |best| 2 * best.0) {
            best = Some((count, separator, rows));
        }
    }
    best.map(|(_, separator, rows)| table(&rows, separator)).transpose()
}

/// Rows of data under one header or title.
struct Block<'a> {
    above: Vec<&'a Row<'a>>,
    rows: Vec<&'a Row<'a>>,
}

fn blocks<'a>(rows: &'a [Row], separator: Separator) -> (Vec<Block<'a>>, Vec<&'a Row<'a>>) {
    // The commonest kind of row is the model, since a preamble can hold a row of numbers too.
    let mut data: Vec<&Row> = rows.iter().filter(|row| row.is_data(separator)).collect();
    data.sort_by_key(|row| row.numbers());
    let model = data[data.len() / 2];
    let on_its_side = |row: &Row| row.numbers() + 1 == row.cells.len() && row.cells[0].value.is_none();
    let heads_numbers = |row: &Row| {
        row.cells[0].value.is_none() && model.cells[0].value.is_some() && any_telling([&*row.cells[0].text])
    };
    let (mut blocks, mut pending) = (Vec::<Block>::new(), Vec::<&Row>::new());
    for row in rows {
        let is_data = row.is_data(separator)
            && !heads_numbers(row)
            && (separator != Separator::Spaces
                || row.cells[0].value.is_some() == model.cells[0].value.is_some()
                || row.cells.len() == model.cells.len());
        let is_labelled = on_its_side(row) && on_its_side(model) && row.numbers() > 0;
        if !(is_data || is_labelled || row.is_like(model, separator)) {
            pending.push(row);
            continue;
        }
        // Between rows, a comment begins a new curve only if the SNR starts again.
        let restarts = blocks
            .last()
            .is_some_and(|block| row.cells[0].value <= block.rows[block.rows.len() - 1].cells[0].value);
        match blocks.last_mut() {
            Some(block) if pending.is_empty() || !restarts => block.rows.push(row),
            _ => blocks.push(Block { above: std::mem::take(&mut pending), rows: vec![row] }),
        }
        pending.clear();
    }
    let used = |row: &Row| {
        blocks.iter().any(|block| block.rows.binary_search_by_key(&row.line, |other| other.line).is_ok())
    };
    let stray = if blocks.len() > MOST_COLUMNS {
        Vec::new()
    } else {
        rows.iter().filter(|row| !row.is_comment && has_digits(row.text) && !used(row)).collect()
    };
    (blocks, stray)
}

/// The table in rows of which at least one is data.
pub fn table(rows: &[Row], separator: Separator) -> Result<Table, String> {
    let (blocks, mut stray) = blocks(rows, separator);
    if let Some(block) = blocks.get(MOST_COLUMNS) {
        return Err(format!("Line {}: {}", block.rows[0].line, too_many_points()));
    }
    let (mut records, mut names, mut header_lines) = (Vec::new(), Vec::new(), Vec::new());
    for (rank, block) in blocks.iter().enumerate() {
        let width = width(block, separator);
        let (own, taken) = header::names(&block.above, block.rows[0], width, separator);
        let (titles, headers) = block.above.split_at(block.above.len() - taken);
        header_lines.extend(headers.iter().map(|row| row.text.trim()));
        if taken > 0 || names.len() != width {
            names = own;
        }
        let title = titles.last().filter(|_| blocks.len() > 1);
        header_lines.extend(title.map(|row| row.text.trim()));
        let title = title.map_or(format!("table {}", rank + 1), |row| {
            row.text.trim_matches(['#', '%', '"', ' ', ':', ',', ';', '=', '-', '\t']).into()
        });
        for row in &block.rows {
            let mut cells = row.cells.clone();
            if cells.len() > width
                && (separator != Separator::Spaces || cells[width..].iter().any(|cell| cell.value.is_some()))
            {
                return Err(format!(
                    "Line {}: it has {} cells, not {width}. With decimal commas, put semicolons between the \
                     cells.",
                    row.line,
                    cells.len()
                ));
            }
            cells.resize(width, Cell::new("", row.line));
            let label = (blocks.len() > 1).then(|| ("curve".to_string(), Cell::label(&title, row.line)));
            records.push(label.into_iter().chain(names.iter().cloned().zip(cells)).collect());
        }
    }
    stray.retain(|row| !header_lines.contains(&row.text.trim()));
    Ok(Table::of_records(records)?
        .leaving_out(&stray.iter().map(|row| (row.line, row.text)).collect::<Vec<_>>()))
}

/// How many columns a block has. Between spaces, words after the last number are one remark.
fn width(block: &Block, separator: Separator) -> usize {
    let remark = |row: &Row| {
        row.cells.iter().rev().take_while(|cell| cell.value.is_none() && !cell.is_missing()).count()
    };
    let length = |row: &&Row| {
        row.cells.len() - if separator == Separator::Spaces { remark(row).saturating_sub(1) } else { 0 }
    };
    let header = block.above.last().filter(|row| {
        separator != Separator::Spaces
            && row.cells.len() > 1
            && any_telling(row.cells.iter().map(|cell| &*cell.text))
    });
    let first = length(&block.rows[0]);
    match header {
        // R leaves out the heading of its row names.
        Some(header)
            if header.cells.len() + 1 == first
                && (1..).zip(&block.rows).all(|(k, row)| row.text.starts_with(&format!("\"{k}\""))) =>
        {
            first
        }
        Some(header) if !header.is_comment => {
            block.rows.iter().map(length).max().unwrap_or(0).min(header.cells.len()).max(2)
        }
        _ if block.rows[0].cells[0].value.is_none() || block.above.len() > 1 => {
            block.rows.iter().map(length).max().unwrap_or(0)
        }
        _ => block.rows.iter().find(|row| row.is_data(separator)).map_or(first, length),
    }
}

/// The rows that are neither empty nor rules.
fn split(text: &str, separator: Separator) -> Result<Vec<Row<'_>>, String> {
    let mark = if let Separator::Mark(mark) = separator { mark } else { b' ' };
    let (mut reader, mut rows) = (ReaderBuilder::new().delimiter(mark).build(), Vec::new());
    for (line, text) in (1..).zip(text.lines()) {
        let is_comment = is_comment(text);
        let mut body =
            if is_comment { text.trim_start().trim_start_matches(['#', '%', '/']) } else { text }.to_string();
        match mark {
            b'|' => body = body.trim().trim_start_matches('|').replace("||", "|"),
            b'&' | b' ' => {
                body = ["\\\\", "\\hline", "\\midrule", "\\toprule", "\\bottomrule"]
                    .iter()
                    .fold(body.replace('\t', " "), |body, end| body.replace(end, ""))
            }
            _ => {}
        }
        // A tibble has a line of types.
        if !body.contains(char::is_alphanumeric) || body.contains("<dbl>") {
            continue;
        }
        let mut cells = fields(&mut reader, &body, separator);
        if cells.len() > MOST_COLUMNS
            && !is_comment
            && cells.iter().filter(|cell| number(cell).is_some()).count() > MOST_COLUMNS
            || rows.len() > 2 * MOST_ROWS
        {
            return Err(format!("Line {line}: {}", too_many_points()));
        }
        while cells.pop_if(|cell| cell.is_empty()).is_some() {}
        let cells: Vec<Cell> =
            cells.iter().take(MOST_COLUMNS + 1).map(|cell| Cell::new(cell, line)).collect();
        if !cells.is_empty() {
            rows.push(Row { line, text, is_comment, cells });
        }
    }
    Ok(rows)
}

fn fields(reader: &mut csv_core::Reader, line: &str, separator: Separator) -> Vec<String> {
    let (mut rest, mut field, mut filled, mut cells) =
        (line.as_bytes(), vec![0; line.len() + 1], 0, Vec::<String>::new());
    reader.reset();
    while cells.len() <= 2 * MOST_COLUMNS {
        let (result, read, written) = reader.read_field(rest, &mut field[filled..]);
        (rest, filled) = (&rest[read..], filled + written);
        match result {
            ReadFieldResult::End => break,
            ReadFieldResult::Field { .. } => {
                let cell = String::from_utf8_lossy(&field[..std::mem::take(&mut filled)]);
                let cell = cell.trim().trim_matches('"');
                // Columns lined up with spaces have any number between them, and a number may hold some.
                let continues = |last: &str| {
                    number(last).is_some()
                        && (cell.eq_ignore_ascii_case("db") || ["%", "x", "×"].contains(&cell))
                        || (last.ends_with([' ']) && cell.starts_with("10"))
                };
                match cells.last_mut() {
                    _ if separator != Separator::Spaces => cells.push(cell.into()),
                    _ if cell.is_empty() => {}
                    Some(last) if continues(last) => {
                        *last += &format!("{cell}{}", if ["x", "×"].contains(&cell) { " " } else { "" })
                    }
                    _ => cells.push(cell.into()),
                }
            }
            _ => {}
        }
    }
    cells
}
