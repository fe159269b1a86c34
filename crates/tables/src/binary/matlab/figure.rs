//! The lines of a saved figure. It is a tree of structs, each with a `type`, `properties` and `children`.

use super::{Record, Value};
use crate::table::{Cell, Column, MOST_ROWS, Table};
use crate::text::without_tex;

/// MATLAB and Octave differ in case.
fn field<'a>(record: &'a Record, name: &str) -> Option<&'a Value> {
    record.iter().find(|field| field.0.eq_ignore_ascii_case(name)).map(|field| &field.1)
}

fn records(value: Option<&Value>) -> &[Record] {
    if let Some(Value::Records(_, records)) = value { records } else { &[] }
}

fn property<'a>(object: &'a Record, name: &str) -> Option<&'a Value> {
    field(records(field(object, "properties")).first()?, name)
}

fn words<'a>(object: &'a Record, name: &str) -> &'a str {
    field(object, name).or(property(object, name)).and_then(Value::as_text).unwrap_or_default()
}

/// A row for each point that shows, with the name of its line; if the value is a figure.
pub fn lines(value: &Value) -> Option<Vec<Column>> {
    let figure = records(Some(value)).first().filter(|figure| words(figure, "type") == "figure")?;
    let mut lines = Vec::new();
    collect(figure, &["x".into(), "y".into()], &mut lines);
    let mut rows = Vec::new();
    for (number, (name, [x, y])) in (1..).zip(&lines) {
        let is_shared = lines.iter().filter(|other| other.0 == *name).count() > 1;
        let name = match name.as_str() {
            "" => format!("line {number}"),
            _ if is_shared => format!("{name} (line {number})"),
            _ => name.clone(),
        };
        for point in x.cells.iter().zip(&y.cells) {
            let label = ("curve".into(), Cell::label(&name, point.0.line));
            rows.push(vec![label, (x.name.clone(), point.0.clone()), (y.name.clone(), point.1.clone())]);
        }
    }
    // Axes with other labels still give one table.
    let headings: Vec<String> = rows.first()?.iter().map(|cell| cell.0.clone()).collect();
    rows.iter_mut()
        .flat_map(|row| row.iter_mut().zip(&headings))
        .for_each(|(cell, name)| cell.0.clone_from(name));
    Some(Table::of_records(rows).ok()?.columns)
}

fn collect(object: &Record, labels: &[String; 2], lines: &mut Vec<(String, [Column; 2])>) {
    if ["type", "tag"].iter().any(|name| words(object, name).contains("legend")) {
        return;
    }
    let data = |name: &str, label: &String| match property(object, name)? {
        Value::Numbers(list) if list.numbers.len() <= MOST_ROWS => {
            let column = list.columns_of_length(list.numbers.len(), false).pop()?;
            Some(Column { name: label.clone(), ..column })
        }
        _ => None,
    };
    let room = MOST_ROWS >= lines.iter().map(|line| line.1[0].cells.len()).sum();
    if let (Some(x), Some(y)) = (data("XData", &labels[0]), data("YData", &labels[1]))
        && words(object, "Visible") != "off"
        && room
    {
        lines.push((without_tex(words(object, "DisplayName")), [x, y]));
    }
    // `special` has the places among the children of the title, and of each axis's label.
    let (children, special) =
        (records(field(object, "children")), field(object, "special").map(Value::cells));
    let label = |axis: usize| {
        let place = special.as_ref()?.get(axis + 1)?.value? as usize;
        Some(without_tex(words(children.get(place.checked_sub(1)?)?, "String")))
            .filter(|label| !label.is_empty())
    };
    let labels = [0, 1].map(|axis| label(axis).unwrap_or_else(|| labels[axis].clone()));
    children.iter().for_each(|child| collect(child, &labels, lines));
}
