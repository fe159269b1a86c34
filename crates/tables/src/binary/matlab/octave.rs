//! The text that Octave saves by default: each variable's numbers, under comments with its name and type.

use super::{DEEPEST, Record, Value, nested_too_deeply};
use crate::binary::{Contents, MOST_PARTS, damaged, too_many_parts};
use num_complex::Complex64;

fn fault(cause: &str) -> String {
    damaged("text from Octave", cause)
}

pub fn is_one(bytes: &[u8]) -> bool {
    let opening = String::from_utf8_lossy(&bytes[..bytes.len().min(500)]);
    let mut comments = opening.lines().take_while(|line| line.starts_with('#'));
    comments.any(|line| line.starts_with("# name: "))
        && comments.next().is_some_and(|line| line.starts_with("# type: "))
}

pub fn read(bytes: &[u8], contents: &mut Contents) -> Result<(), String> {
    let mut reader = Reader { rest: bytes, contents, variables: 0 };
    while let Some((name, value)) = reader.variable(0)? {
        super::add(reader.contents, &name, value);
    }
    Ok(())
}

struct Reader<'a> {
    /// Bytes, since the length of a string is given in them.
    rest: &'a [u8],
    contents: &'a mut Contents,
    variables: usize,
}

impl<'a> Reader<'a> {
    fn line(&mut self) -> &'a str {
        let end = self.rest.iter().position(|&byte| byte == b'\n').map_or(self.rest.len(), |end| end + 1);
        str::from_utf8(self.rest.split_off(..end).unwrap_or_default()).unwrap_or_default().trim()
    }

    /// What follows `# key:`, if the next line begins so.
    fn field(&mut self, key: &str) -> Option<&'a str> {
        self.rest = self.rest.strip_prefix(format!("# {key}:").as_bytes())?;
        Some(self.line())
    }

    fn size(&mut self, key: &str) -> Option<usize> {
        self.field(key)?.parse().ok()
    }

    /// The shape, and whether the numbers come column after column.
    fn shape(&mut self) -> (Vec<usize>, bool) {
        if self.size("ndims").is_some() {
            return (self.line().split_whitespace().flat_map(str::parse).take(DEEPEST).collect(), true);
        }
        (["rows", "columns"].map(|key| self.size(key).unwrap_or(1)).into(), false)
    }

    /// The numbers up to the next comment. One that Octave lacks is NaN.
    fn numbers(&mut self, most: usize) -> Vec<Complex64> {
        let real = |word: &str| word.parse().unwrap_or(f64::NAN);
        let number = |word: &str| match word.trim_matches(['(', ')']).split_once(',') {
            Some((re, im)) => Complex64::new(real(re), real(im)),
            None => real(word).into(),
        };
        let mut numbers = Vec::new();
        while self.rest.first().is_some_and(|&byte| byte != b'#') {
            numbers.extend(self.line().split_whitespace().take(most - numbers.len()).map(number));
        }
        numbers
    }

    fn variable(&mut self, depth: usize) -> Result<Option<(String, Value)>, String> {
        self.variables += 1;
        let name = loop {
            match self.field("name") {
                Some(name) => break name.chars().take(100).collect(),
                None if self.rest.is_empty() => return Ok(None),
                None => _ = self.line(),
            }
        };
        let kind = self.field("type").ok_or_else(|| fault("a variable has no type"))?;
        let value = match kind.trim_start_matches("global ") {
            _ if self.variables > MOST_PARTS => return Err(too_many_parts()),
            _ if depth > DEEPEST => return Err(nested_too_deeply()),
            "cell" => {
                let shape = self.shape().0;
                let members = self.members(shape.iter().copied().fold(1, usize::saturating_mul), depth)?;
                Value::Cells(rows(&shape), members.into_iter().map(|member| member.1).collect())
            }
            kind @ ("struct" | "scalar struct") => {
                let (rows, count) = (rows(&self.shape().0), self.size("length").unwrap_or(0));
                let fields = self.members(count, depth)?;
                Value::Records(rows, if kind == "struct" { records(fields) } else { vec![fields] })
            }
            kind if kind.ends_with("string") => self.text(),
            kind if kind.ends_with("range") => self.range()?,
            kind if ["sparse", "diagonal", "permutation"].iter().any(|form| kind.contains(form)) => {
                Value::OBJECT
            }
            kind if ["scalar", "matrix", "bool"].iter().any(|form| kind.ends_with(form)) => {
                self.matrix(kind.starts_with("float"))?
            }
            _ => self.object(depth)?,
        };
        Ok(Some((name, value)))
    }

    fn members(&mut self, count: usize, depth: usize) -> Result<Record, String> {
        (0..count)
            .map(|_| self.variable(depth + 1)?.ok_or_else(|| fault("a variable ends too soon")))
            .collect()
    }

    fn matrix(&mut self, is_single: bool) -> Result<Value, String> {
        let (shape, by_columns) = self.shape();
        let Some(count) = self.contents.admit(&shape) else { return Ok(Value::TOO_LARGE) };
        let mut stored = self.numbers(count + 1);
        if stored.len() != count {
            return Err(fault("a variable’s numbers do not fill its shape"));
        } else if !by_columns {
            stored = (0..count).map(|k| stored[k % shape[0] * shape[1] + k / shape[0]]).collect();
        }
        Ok(Value::array(&shape, stored, is_single))
    }

    fn range(&mut self) -> Result<Value, String> {
        self.line();
        let [from, to, step] = self.numbers(3)[..] else { return Err(fault("a range has no ends")) };
        let count = ((to.re - from.re) / step.re + 1e-9 + 1.0) as usize;
        let place = |k: usize| from + step * k as f64;
        Value::numbers(self.contents, &[1, count], false, |count| Ok((0..count).map(place).collect()))
    }

    /// One row is a text. A row may hold line breaks, so each is taken by its length.
    fn text(&mut self) -> Value {
        let mut rows = Vec::new();
        self.size("elements");
        while let Some(row) = self.size("length").and_then(|length| self.rest.split_off(..length)) {
            rows.push(row);
            self.line();
        }
        if let [row] = rows[..] { Value::text(String::from_utf8_lossy(row).chars()) } else { Value::Empty }
    }

    /// Such as a function, which may be followed by the variables that it holds.
    fn object(&mut self, depth: usize) -> Result<Value, String> {
        while !self.rest.is_empty() && !self.rest.starts_with(b"# name:") {
            match self.size("length") {
                Some(count) => return self.members(count, depth).map(|_| Value::OBJECT),
                None => _ = self.line(),
            }
        }
        Ok(Value::OBJECT)
    }
}

fn rows(shape: &[usize]) -> usize {
    shape.first().copied().unwrap_or(1)
}

/// Octave saves an array of structs as a cell array for each field.
fn records(fields: Record) -> Vec<Record> {
    let mut records = Vec::new();
    for (name, value) in fields {
        let Value::Cells(_, values) = value else { continue };
        records.resize_with(values.len(), Vec::new);
        records.iter_mut().zip(values).for_each(|(record, value)| record.push((name.clone(), value)));
    }
    records
}
