//! Lists and records, however they nest, as columns.

use super::any_telling;
use super::literal::Value;
use super::parts::{is_whole, joined, qualified};
use crate::names::{Meaning, is_snr, is_telling, meaning};
use crate::shapes::{could_be_rates, is_curve_of_rates};
use crate::table::{Cell, Column, MOST_COLUMNS, MOST_CURVES, Table, too_many_points};
use crate::text::quoted;

type Fields = Vec<(String, Value)>;

#[derive(Default)]
pub struct Gathered {
    pub columns: Vec<Column>,
    /// Numbers that belong to no list, each with its line.
    singles: Vec<(String, usize)>,
    /// Lists that are no column.
    asides: Vec<Column>,
}

fn cell(value: Value) -> Option<Cell> {
    if let Value::Cell(cell) = value { Some(cell) } else { None }
}

/// The cells of a record, with those of the records inside it; `None` if it holds a list that may be a curve.
fn flat(fields: &[(String, Value)]) -> Option<Vec<(String, Cell)>> {
    let is_a_point = fields.iter().any(|(name, value)| is_snr(name) && matches!(value, Value::Cell(_)))
        && fields.iter().all(|(name, value)| !is_snr(name) || matches!(value, Value::Cell(_)));
    let field = |(name, value): &(String, Value)| match value {
        Value::Cell(cell) => Some(vec![(name.clone(), cell.clone())]),
        Value::Map(inner) => flat(inner),
        Value::List(_) => (is_a_point && !is_telling(name)).then(Vec::new),
    };
    Some(fields.iter().map(field).collect::<Option<Vec<_>>>()?.concat())
}

/// Records whose keys are numbers, as a list. A key is the record's SNR, unless that has its own.
fn numbered_records(fields: &[(String, Value)]) -> Option<Vec<Value>> {
    let record = |(key, value): &(String, Value)| {
        let Value::Map(own) = value else { return None };
        let cells = flat(own).filter(|cells| cells.iter().any(|cell| is_telling(&cell.0)))?;
        let key = Some(Cell::new(key, cells[0].1.line)).filter(|key| key.value.is_some())?;
        let place = (!cells.iter().any(|cell| is_snr(&cell.0))).then(|| ("x".to_string(), key));
        Some(Value::Map(
            place.into_iter().chain(cells).map(|(name, cell)| (name, Value::Cell(cell))).collect(),
        ))
    };
    fields.iter().map(record).collect::<Option<Vec<_>>>().filter(|records| !records.is_empty())
}

/// What tells each record from the others: the plain fields in which they differ, or else a name.
fn labels(records: &[&Value]) -> Vec<String> {
    let plain = |record: &&Value| match record {
        Value::Map(fields) => {
            let cells = fields.iter().filter_map(|(key, value)| match value {
                Value::Cell(cell) if matches!(meaning(key), Meaning::Label | Meaning::Unknown) => {
                    Some((key.clone(), cell.clone()))
                }
                _ => None,
            });
            cells.take(20).collect()
        }
        _ => Vec::new(),
    };
    let all: Vec<Vec<(String, Cell)>> = records.iter().map(plain).collect();
    let label = |own: &Vec<(String, Cell)>| {
        let differs = |(key, cell): &&(String, Cell)| {
            all.iter().any(|other| !other.iter().any(|field| field.0 == *key && field.1.text == cell.text))
        };
        let is_name = |(key, cell): &&(String, Cell)| cell.value.is_none() && meaning(key) == Meaning::Label;
        let named = own.iter().filter(is_name).find(|field| all.len() == 1 || differs(field));
        let chosen: Vec<_> =
            named.map_or_else(|| own.iter().filter(differs).take(3).collect(), |name| vec![name]);
        let word = |(key, cell): &(String, Cell)| {
            if cell.value.is_some() { format!("{key} = {}", cell.text) } else { cell.text.clone() }
        };
        chosen.into_iter().map(word).collect::<Vec<_>>().join(", ")
    };
    all.iter().map(label).collect()
}

impl Gathered {
    pub fn add(&mut self, name: &str, value: Value) -> Result<(), String> {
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

    /// The table of all that was added.
    pub fn table(mut self) -> Result<Table, String> {
        self.set_aside_other_lists();
        let mut table = Table::of_columns(self.columns)?;
        let rates = self.asides.iter().filter(|list| is_curve_of_rates(list));
        table.unread.extend(rates.map(|list| quoted(&list.name)));
        let asides = self.asides.into_iter().map(|list| (list.name, list.cells[0].line)).collect();
        for (list, what) in [(self.singles, "a single number"), (asides, "a list of another length")] {
            let notice = |(name, line): &(String, usize)| {
                format!("Line {line}: {} is {what}, and is not used.", quoted(name))
            };
            table.notices.extend(list.iter().take(5).map(notice));
        }
        Ok(table)
    }

    /// A list such as a code's generators is neither named as data, nor as long as any that is.
    fn set_aside_other_lists(&mut self) {
        let named = || self.columns.iter().filter(|column| is_telling(&column.name));
        let lengths: Vec<usize> = named().map(|column| column.cells.len()).collect();
        let has_rates = named().any(|column| !is_snr(&column.name));
        let has_snr = is_whole(&self.columns);
        let is_other = |column: &mut Column| {
            has_snr && !lengths.contains(&column.cells.len()) && (has_rates || !could_be_rates(column))
        };
        let others = self.columns.extract_if(.., is_other).filter(|column| column.is_numeric());
        self.asides.extend(others);
    }

    /// Adds values that each have a label. Those that are tables of their own are joined by it.
    fn add_labelled(&mut self, outer: &str, values: Fields) -> Result<(), String> {
        let mut parts = Vec::new();
        for (label, value) in values {
            let is_nested = match &value {
                Value::Cell(_) => false,
                Value::List(items) => items.iter().any(|item| matches!(item, Value::Map(_))),
                Value::Map(_) => true,
            };
            if !is_nested || !has_own_snr(&value) {
                self.add(&qualified(outer, &label), value)?;
                continue;
            }
            let mut own = Self::default();
            own.add("", value)?;
            own.set_aside_other_lists();
            self.asides.append(&mut own.asides);
            let label = if ["data", "results", "points", "records", "rows"].contains(&&*label) {
                String::new()
            } else {
                label
            };
            if is_whole(&own.columns) {
                parts.push((format!("{outer} {label}").trim().into(), own.columns));
            } else {
                self.singles.append(&mut own.singles);
                let renamed = |column: Column| Column {
                    name: qualified(&qualified(outer, &label), &column.name),
                    ..column
                };
                self.columns.extend(own.columns.into_iter().map(renamed));
            }
            if parts.len() > MOST_CURVES {
                return Err(format!("Line 1: {}", too_many_points()));
            }
        }
        self.columns.extend(joined(parts));
        Ok(())
    }

    fn add_map(&mut self, name: &str, mut fields: Fields) -> Result<(), String> {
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
            let has_snr = is_snr(name) || self.columns.iter().any(|column| is_snr(&column.name));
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
        match numbered_records(&fields) {
            Some(records) => self.add_nested(name, records, &[]),
            None => self.add_labelled(name, fields),
        }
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
            if items.len() > MOST_COLUMNS {
                return Err(format!("Line 1: {}", too_many_points()));
            }
            let labels = labels(&items.iter().collect::<Vec<_>>());
            return self.add_labelled(name, labels.into_iter().zip(items).collect());
        };
        // Records of words alone, such as a schema, describe the data.
        if records.iter().flatten().all(|pair| pair.1.value.is_none()) {
            return Ok(());
        }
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
                && is_snr(&last.name)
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
                column.name = qualified(name, &column.name);
            }
        });
        self.columns.extend(columns);
        Ok(())
    }
}

/// Whether anything within a value is named as an SNR.
fn has_own_snr(value: &Value) -> bool {
    match value {
        Value::Cell(_) => false,
        Value::List(items) => items.iter().any(has_own_snr),
        Value::Map(fields) => fields.iter().any(|(key, value)| is_snr(key) || has_own_snr(value)),
    }
}
