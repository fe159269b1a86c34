//! Named lists and records: the lines of a script, and what a MATLAB, Python or R console prints.

use super::gather::Gathered;
use super::literal::{Reader, Value};
use super::{Found, is_comment, unused_lines};
use crate::table::Cell;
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
    let mut table = gathered.table()?.leaving_out(&unused);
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
