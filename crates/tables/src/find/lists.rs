//! Named lists and records: JSON, the lines of a script, and what a MATLAB, Python or R console prints.

use super::literal::{Reader, Value};
use super::{Found, any_telling, is_comment, unused_lines};
use crate::names::{Meaning, meaning};
use crate::table::{Cell, Column, MOST_COLUMNS, Table};
use crate::text::quoted;
use std::collections::BTreeSet;

pub fn find(text: &str) -> Found {
    let (mut reader, mut used) = (Reader::new(text), BTreeSet::new());
    let (mut statements, mut prompted, mut fault) = (Vec::new(), String::new(), None);
    while !reader.rest.is_empty() {
        let first = reader.line;
        match statement(&mut reader, &mut prompted) {
            Ok(Some(statement)) => {
                statements.push(statement);
                used.extend(first..=reader.line);
            }
            Ok(None) => {}
            Err(cause) => fault = fault.or(Some(cause)),
        }
        reader.take_while(|c| c != '\n' && c != ';');
        reader.take_while(|c| c == '\n' || c == ';');
    }
    let mut gathered = Gathered::default();
    let unnamed = statements.len() > 1 && statements.iter().all(|statement| statement.0.is_empty());
    match unnamed {
        true => {
            gathered.add("", Value::List(statements.into_iter().map(|statement| statement.1).collect()))?
        }
        false => statements.into_iter().try_for_each(|(name, value)| gathered.add(&name, value))?,
    }
    let unused = unused_lines(text, |line| used.contains(&line));
    let rows_of_numbers =
        unused.iter().filter(|line| line.1.trim_start().starts_with(|c: char| c.is_ascii_digit())).count();
    let longest = gathered.columns.iter().map(|column| column.cells.len()).max().unwrap_or(0);
    // A list in the preamble of a table is not the table.
    if gathered.columns.len() < 2 || rows_of_numbers >= longest {
        return fault.filter(|_| rows_of_numbers == 0).map_or(Ok(None), Err);
    }
    let mut table = Table::of_columns(gathered.columns)?.leaving_out(&unused);
    let singles = gathered.singles.iter().take(5);
    table.notices.extend(
        singles.map(|(name, line)| {
            format!("Line {line}: {} is a single number, and is not used.", quoted(name))
        }),
    );
    table.notices.extend(fault);
    Ok(Some(table))
}

/// The list or record that begins here, with its name. `prompted` is the name last typed at a console.
fn statement(reader: &mut Reader, prompted: &mut String) -> Result<Option<(String, Value)>, String> {
    reader.take_while(|c| c == ' ' || c == '\t');
    let head = &reader.rest[..reader.rest.floor_char_boundary(120)];
    let head = head.split(['\n', ';']).next().unwrap_or_default();
    let is_name = |c: char| c.is_alphanumeric() || "_./ ".contains(c);
    if is_comment(head) {
        reader.take_while(|c| c != '\n');
        return Ok(None);
    }
    let typed = [">>>", ">>", ">", "$"]
        .iter()
        .find_map(|prompt| head.strip_prefix(prompt))
        .or(head.strip_prefix("In [").and_then(|rest| Some(rest.split_once("]:")?.1)));
    if let Some(typed) = typed {
        reader.take(head.len() - typed.len());
        *prompted = typed.trim().trim_start_matches("print(").trim_end_matches(')').into();
        return if typed.contains(['=', '<']) { named(reader, typed, is_name) } else { Ok(None) };
    }
    if let Some((label, _)) = head.split_once("]:").filter(|_| head.starts_with("Out[")) {
        reader.take(label.len() + 2);
        return Ok(Some((std::mem::take(prompted), reader.value(0)?)));
    }
    if head.starts_with("[1] ") {
        return Ok(printed(reader).map(|value| (std::mem::take(prompted), value)));
    }
    let opens = ["[", "{", "(", "array(", "tensor(", "tf.Tensor(", "np.array("]
        .iter()
        .any(|start| head.starts_with(start));
    if opens {
        if head.starts_with('(') && head.matches('(').count() > 1 && !head.starts_with("((") {
            let mut pairs = Vec::new();
            while reader.rest.starts_with('(') {
                pairs.push(reader.value(0)?);
                reader.take_while(|c| c.is_whitespace() || c == ',');
            }
            return Ok(Some((String::new(), Value::List(pairs))));
        }
        return Ok(Some(reader.value(0)?)
            .filter(holds_numbers)
            .map(|value| (std::mem::take(prompted), value)));
    }
    named(reader, head, is_name)
}

fn named(
    reader: &mut Reader,
    head: &str,
    is_name: impl Fn(char) -> bool,
) -> Result<Option<(String, Value)>, String> {
    let Some(at) = head.find(['=', ':', '<']) else { return Ok(None) };
    let name = head[..at].trim();
    if !name.starts_with(char::is_alphabetic) || !name.chars().all(|c| is_name(c) || "()[]".contains(c)) {
        return Ok(None);
    }
    reader.take(at + 1);
    if head[at..].starts_with("<-") {
        reader.take(1);
    }
    let after = head[at + 1..].trim_start_matches('-').trim();
    let mut words = after.split([' ', '\t', ',']).filter(|word| !word.is_empty());
    let bare = words.clone().count() > 1
        && words.all(|word| Cell::new(word, 0).value.is_some() || head.len() > 110)
        && Cell::new(after.split([' ', ',']).next().unwrap_or_default(), 0).value.is_some();
    let value = match () {
        () if after.is_empty() || after.contains('×') => {
            reader.take_while(|c| c != '\n');
            printed(reader)
        }
        () if bare => Some(Value::List(
            row(reader.take_while(|c| c != '\n' && c != ';'), reader.line)
                .into_iter()
                .map(Value::Cell)
                .collect(),
        )),
        () => {
            let value = reader.value(0)?;
            let rest = reader
                .take_while(|c| c != '\n' && c != ';' && c != '%' && c != '#')
                .trim_matches([' ', '\'', '.', ',']);
            if let Value::Cell(cell) = &value
                && rest.starts_with('[')
                && cell.text.ends_with(['-', '*', '/', '^'])
            {
                return Err(format!(
                    "Line {}: {} comes before the list, and nothing is run.",
                    reader.line,
                    quoted(&cell.text)
                ));
            }
            if !rest.is_empty() && !matches!(value, Value::Cell(_)) {
                return Err(format!(
                    "Line {}: {} follows the list, and nothing is run.",
                    reader.line,
                    quoted(rest)
                ));
            }
            Some(value).filter(holds_numbers)
        }
    };
    Ok(value.map(|value| (name.into(), value)))
}

fn holds_numbers(value: &Value) -> bool {
    let is_number =
        |value: &Value| matches!(value, Value::Cell(cell) if cell.value.is_some()) || holds_numbers(value);
    match value {
        Value::Cell(_) => false,
        Value::List(items) => items.iter().any(is_number) || items.len() > 1,
        Value::Map(fields) => fields.iter().any(|field| is_number(&field.1)),
    }
}

fn row(text: &str, line: usize) -> Vec<Cell> {
    text.split([' ', '\t', ',']).filter(|word| !word.is_empty()).map(|word| Cell::new(word, line)).collect()
}

/// The lines of bare numbers that a console prints under a name.
fn printed(reader: &mut Reader) -> Option<Value> {
    let (mut rows, mut next, mut power) = (Vec::<Vec<Cell>>::new(), 0, None);
    loop {
        let ahead = reader.rest.trim_start();
        let text = ahead.split('\n').next().unwrap_or_default();
        let line = reader.line + reader.rest[..reader.rest.len() - ahead.len()].matches('\n').count();
        // R numbers the first item of each line.
        let indexed = text
            .strip_prefix('[')
            .and_then(|rest| rest.split_once("] "))
            .filter(|(index, _)| index.parse::<u32>().is_ok());
        let mut cells = row(indexed.map_or(text, |found| found.1), line);
        if text.starts_with("Column") {
            next = 0;
        } else if let Some(Ok(factor)) =
            text.trim().strip_suffix('*').map(|factor| factor.trim().parse::<f64>())
        {
            power = Some(libm::log10(factor).round());
        } else if cells.iter().any(|cell| cell.value.is_some())
            && cells.iter().all(|cell| cell.value.is_some() || cell.is_missing())
        {
            if let Some(power) = power {
                cells
                    .iter_mut()
                    .filter(|cell| cell.value.is_some())
                    .for_each(|cell| *cell = Cell::new(&format!("{}e{power}", cell.text), line));
            }
            next = if indexed.is_some() { 0 } else { next };
            rows.resize_with(rows.len().max(next + 1), Vec::new);
            rows[next].extend(cells);
            next += 1;
        } else {
            break;
        }
        reader.take(reader.rest.len() - ahead.len() + text.len());
    }
    let list = |cells: Vec<Cell>| Value::List(cells.into_iter().map(Value::Cell).collect());
    match rows.len() {
        0 => None,
        _ if rows.len() == 1 || rows.iter().all(|row| row.len() == 1) => Some(list(rows.concat())),
        _ => Some(Value::List(rows.into_iter().map(list).collect())),
    }
}

#[derive(Default)]
struct Gathered {
    columns: Vec<Column>,
    /// Numbers that belong to no list, each with its line.
    singles: Vec<(String, usize)>,
}

fn joined(outer: &str, inner: &str) -> String {
    format!("{outer} {inner}").trim().chars().take(100).collect()
}

fn cell(value: Value) -> Option<Cell> {
    if let Value::Cell(cell) = value { Some(cell) } else { None }
}

/// The cells of a record, with those of the records inside it; `None` if it holds a list.
fn flat(fields: &[(String, Value)]) -> Option<Vec<(String, Cell)>> {
    let field = |(name, value): &(String, Value)| match value {
        Value::Cell(cell) => Some(vec![(name.clone(), cell.clone())]),
        Value::Map(inner) => flat(inner),
        Value::List(_) => None,
    };
    Some(fields.iter().map(field).collect::<Option<Vec<_>>>()?.concat())
}

impl Gathered {
    fn add(&mut self, name: &str, value: Value) -> Result<(), String> {
        if self.columns.len() > MOST_COLUMNS {
            return Err(format!("The file passes the limit of {MOST_COLUMNS} lists."));
        }
        match value {
            Value::Cell(cell) => self.singles.extend(cell.value.map(|_| (name.into(), cell.line))),
            Value::Map(fields) => self.add_map(name, fields)?,
            Value::List(items) if items.iter().all(|item| matches!(item, Value::Cell(_))) => {
                self.columns
                    .push(Column { name: name.into(), cells: items.into_iter().filter_map(cell).collect() });
            }
            Value::List(items) => self.add_nested(name, items, &[])?,
        }
        Ok(())
    }

    fn add_map(&mut self, name: &str, mut fields: Vec<(String, Value)>) -> Result<(), String> {
        let place = |fields: &[(String, Value)], key: &str| fields.iter().position(|field| field.0 == key);
        // pandas writes {"columns": […], "data": [[…], …]}.
        if let (Some(heads), Some(_)) = (place(&fields, "columns"), place(&fields, "data"))
            && let Value::List(heads) = fields.remove(heads).1
            && let Some((_, Value::List(rows))) = place(&fields, "data").map(|data| fields.remove(data))
        {
            return self.add_nested(
                "",
                rows,
                &heads.into_iter().filter_map(cell).map(|cell| cell.text).collect::<Vec<_>>(),
            );
        }
        if let Some(cells) = flat(&fields).filter(|_| {
            fields
                .iter()
                .all(|field| Cell::new(&field.0, 0).value.is_some() && matches!(field.1, Value::Cell(_)))
        }) {
            // The keys are SNRs, unless they only number the rows of a named column.
            let numbered =
                !name.is_empty() && cells.iter().enumerate().all(|(row, pair)| pair.0 == row.to_string());
            let has_snr = matches!(meaning(name), Meaning::Snr(_))
                || self.columns.iter().any(|column| matches!(meaning(&column.name), Meaning::Snr(_)));
            if !(numbered && (has_snr || cells.iter().all(|pair| pair.1.value.is_none()))) {
                self.columns.push(Column {
                    name: "x".into(),
                    cells: cells.iter().map(|(key, cell)| Cell::new(key, cell.line)).collect(),
                });
            }
            self.columns
                .push(Column { name: name.into(), cells: cells.into_iter().map(|pair| pair.1).collect() });
            return Ok(());
        }
        let is_label = |field: &&(String, Value)| {
            matches!(&field.1, Value::Cell(cell) if cell.value.is_none())
                && meaning(&field.0) == Meaning::Label
        };
        let label = fields
            .iter()
            .find(is_label)
            .and_then(|field| flat(std::slice::from_ref(field)))
            .map(|cells| cells[0].1.text.clone());
        let name = label.unwrap_or(name.into());
        fields.into_iter().try_for_each(|(key, value)| self.add(&joined(&name, &key), value))
    }

    fn add_nested(&mut self, name: &str, items: Vec<Value>, heads: &[String]) -> Result<(), String> {
        let record =
            |item: &Value| match item {
                Value::Map(fields) => flat(fields),
                Value::List(cells) => {
                    let head = |place: usize| heads.get(place).cloned().unwrap_or_default();
                    cells
                        .iter()
                        .enumerate()
                        .map(|(place, value)| {
                            if let Value::Cell(cell) = value {
                                Some((head(place), cell.clone()))
                            } else {
                                None
                            }
                        })
                        .collect()
                }
                Value::Cell(_) => None,
            };
        let Some(mut records) = items.iter().map(record).collect::<Option<Vec<Vec<_>>>>() else {
            return items.into_iter().try_for_each(|item| self.add(name, item));
        };
        if records.len() > 1
            && records[0].iter().all(|pair| pair.0.is_empty() && pair.1.value.is_none())
            && any_telling(records[0].iter().map(|pair| &*pair.1.text))
        {
            let heads = records.remove(0);
            records.iter_mut().for_each(|record| {
                record.iter_mut().zip(&heads).for_each(|(pair, head)| pair.0.clone_from(&head.1.text))
            });
        }
        // Beside a list of SNRs, each row of a matrix as wide as that list is a curve.
        let along = self.columns.last().is_some_and(|last| {
            records
                .iter()
                .all(|record| record.len() == last.cells.len() && record.iter().all(|pair| pair.0.is_empty()))
                && !name.is_empty()
                && matches!(meaning(&last.name), Meaning::Snr(_))
        });
        if along {
            let curve = |record: Vec<(String, Cell)>| Column {
                name: name.into(),
                cells: record.into_iter().map(|pair| pair.1).collect(),
            };
            self.columns.extend(records.into_iter().map(curve));
            return Ok(());
        }
        let alone = self.columns.is_empty();
        let mut columns = Table::of_records(records)?.columns;
        columns.iter_mut().filter(|column| !alone || !column.name.is_empty()).for_each(|column| {
            if column.name.is_empty() || !["data", "results", "points", "records", "rows"].contains(&name) {
                column.name = joined(name, &column.name);
            }
        });
        self.columns.extend(columns);
        Ok(())
    }
}
