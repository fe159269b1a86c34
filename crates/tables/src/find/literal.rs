//! Data as JSON, Python, MATLAB and R write it. Only numbers, lists and names are read; nothing is run.

use crate::table::{Cell, MOST_ROWS};
use crate::text::quoted;

pub const DEEPEST: usize = 12;
/// Functions that only wrap a list or a number.
const WRAPPERS: [&str; 14] = [
    "array",
    "asarray",
    "tensor",
    "c",
    "list",
    "dict",
    "constant",
    "frame",
    "dataframe",
    "float",
    "float32",
    "float64",
    "int32",
    "int64",
];

#[derive(Clone, Debug)]
pub enum Value {
    Cell(Cell),
    List(Vec<Value>),
    Map(Vec<(String, Value)>),
}

pub struct Reader<'a> {
    pub rest: &'a str,
    pub line: usize,
    /// How many more numbers ranges may still make.
    room: usize,
}

impl<'a> Reader<'a> {
    pub fn new(text: &'a str) -> Self {
        Self { rest: text, line: 1, room: 2 * MOST_ROWS }
    }

    pub fn take(&mut self, bytes: usize) -> &'a str {
        let taken;
        (taken, self.rest) = self.rest.split_at(bytes);
        self.line += taken.matches('\n').count();
        taken
    }

    pub fn take_while(&mut self, wanted: impl Fn(char) -> bool) -> &'a str {
        self.take(self.rest.find(|c| !wanted(c)).unwrap_or(self.rest.len()))
    }

    pub fn eat(&mut self, start: &str) -> bool {
        let found = self.rest.starts_with(start);
        self.take(if found { start.len() } else { 0 });
        found
    }

    fn fault<T>(&self, what: &str, cause: &str) -> Result<T, String> {
        Err(format!("Line {}: {} {cause}", self.line, quoted(what)))
    }

    pub fn value(&mut self, depth: usize) -> Result<Value, String> {
        self.take_while(|c| c == ' ' || c == '\t');
        match self.rest.chars().next() {
            _ if depth > DEEPEST => self.fault(self.rest, "is nested too deeply."),
            Some('[' | '(' | '{') => self.group(depth),
            Some(quote @ ('"' | '\'')) => {
                self.take(1);
                let mut escaped = false;
                let end = self.rest.find(|c| {
                    let ends = (c == quote && !escaped) || c == '\n';
                    escaped = c == '\\' && !escaped;
                    ends
                });
                let text = self.take(end.unwrap_or(self.rest.len()));
                self.eat(&quote.to_string());
                Ok(Value::Cell(Cell::new(text, self.line)))
            }
            _ => self.word(depth),
        }
    }

    fn word(&mut self, depth: usize) -> Result<Value, String> {
        let mut length = self
            .rest
            .find(|c: char| c.is_whitespace() || ",;:=()[]{}#%'\"".contains(c))
            .unwrap_or(self.rest.len());
        // A colon between numbers makes a range.
        while self.rest[..length].ends_with(|c: char| c.is_ascii_digit())
            && !self.rest.starts_with(char::is_alphabetic)
            && length < 80
            && let Some(after) = self.rest[length..].strip_prefix(':')
            && after.starts_with(|c: char| c.is_ascii_digit() || c == '-' || c == '.')
        {
            length +=
                1 + after.find(|c: char| !c.is_ascii_digit() && !"+-.e".contains(c)).unwrap_or(after.len());
        }
        let word = self.take(length);
        if word.is_empty() {
            return self.fault(self.rest.lines().next().unwrap_or_default(), "is not a number.");
        }
        let bounds: Option<Vec<f64>> = word.split(':').map(|part| part.parse().ok()).collect();
        match bounds.as_deref() {
            Some(&[from, to]) => self.range(from, 1.0, (to - from + 1e-9).floor() + 1.0),
            Some(&[from, step, to]) => self.range(from, step, ((to - from) / step + 1e-9).floor() + 1.0),
            _ if self.rest.starts_with('(') => self.call(word, depth),
            _ => Ok(Value::Cell(Cell::new(word, self.line))),
        }
    }

    fn range(&mut self, from: f64, step: f64, count: f64) -> Result<Value, String> {
        if !(1.0..=self.room as f64).contains(&count) || !(from + step * count).is_finite() {
            return Err(format!("Line {}: that range is empty, or passes the limit on points.", self.line));
        }
        self.room -= count as usize;
        let cell = |k: usize| {
            let value = ((from + step * k as f64) * 1e9).round() / 1e9 + 0.0;
            Value::Cell(Cell::new(&value.to_string(), self.line))
        };
        Ok(Value::List((0..count as usize).map(cell).collect()))
    }

    fn call(&mut self, function: &str, depth: usize) -> Result<Value, String> {
        if !function.chars().all(|c| c.is_alphanumeric() || "_.".contains(c)) {
            return self
                .fault(function, "is arithmetic, and nothing is run. Print the numbers, and use those.");
        }
        let name = function.rsplit('.').next().unwrap_or_default().to_ascii_lowercase();
        let (mut plain, named) = self.items(depth)?;
        let counted = named.iter().any(|pair| pair.0.starts_with("length"));
        let arguments =
            plain.iter().flatten().chain(named.iter().filter(|pair| pair.0 != "dtype").map(|pair| &pair.1));
        let numbers: Option<Vec<f64>> =
            arguments.map(|value| if let Value::Cell(cell) = value { cell.value } else { None }).collect();
        match (&*name, numbers.as_deref()) {
            ("arange" | "range", Some(&[to])) => self.range(0.0, 1.0, to.ceil()),
            ("arange" | "range", Some(&[from, to])) => self.range(from, 1.0, (to - from).ceil()),
            ("arange" | "range", Some(&[from, to, step])) => {
                self.range(from, step, ((to - from) / step - 1e-9).ceil())
            }
            ("seq", Some(&[from, to, step])) if !counted => {
                self.range(from, step, ((to - from) / step + 1e-9).floor() + 1.0)
            }
            ("linspace" | "seq", Some(&[from, to, count])) => {
                self.range(from, (to - from) / (count - 1.0), count)
            }
            _ if !WRAPPERS.contains(&&*name) => {
                self.fault(function, "is a function, and nothing is run. Print the numbers, and use those.")
            }
            _ if plain.is_empty() => Ok(Value::Map(named)),
            _ if plain[0].len() == 1 && name != "c" => Ok(plain.swap_remove(0).swap_remove(0)),
            _ => Ok(Value::List(plain.into_iter().flatten().collect())),
        }
    }

    fn group(&mut self, depth: usize) -> Result<Value, String> {
        let (mut rows, named) = self.items(depth)?;
        Ok(match rows.len() {
            0 if !named.is_empty() => Value::Map(named),
            _ if !named.is_empty() => {
                return self.fault(&named[0].0, "is a name among values that have none.");
            }
            // Brackets round a range or a single list add nothing.
            1 if matches!(rows[0][..], [Value::List(_)]) => rows.swap_remove(0).swap_remove(0),
            _ if rows.len() <= 1 || rows.iter().all(|row| row.len() == 1) => {
                Value::List(rows.into_iter().flatten().collect())
            }
            _ => Value::List(rows.into_iter().map(Value::List).collect()),
        })
    }

    /// What stands between a pair of brackets: the rows of plain values, and the named ones.
    #[allow(clippy::type_complexity, reason = "two lists")]
    fn items(&mut self, depth: usize) -> Result<(Vec<Vec<Value>>, Vec<(String, Value)>), String> {
        let (opened, mut rows, mut named) = (self.line, vec![Vec::new()], Vec::new());
        let mut parted = false;
        self.take(1);
        loop {
            let gap = self.take_while(|c| c.is_whitespace() || c == ',' || c == ';');
            parted |= gap.contains(';');
            if gap.contains(';') || (gap.contains('\n') && !gap.contains(',')) {
                rows.push(Vec::new());
            }
            if self.rest.starts_with(['#', '%']) {
                self.take_while(|c| c != '\n');
            } else if self.rest.starts_with("...") {
                self.take(3);
                if !self.take_while(|c| c != '\n').trim().is_empty() {
                    return Err(format!(
                        "Line {}: some numbers were left out with “...”. Print them all.",
                        self.line
                    ));
                }
                self.eat("\n");
            } else if self.rest.is_empty() {
                return Err(format!("Line {opened}: this bracket is never closed."));
            } else if self.rest.starts_with([']', ')', '}']) {
                self.take(1);
                break;
            } else {
                let value = self.value(depth + 1)?;
                let after = self.rest.trim_start_matches(' ');
                match value {
                    Value::Cell(key) if after.starts_with([':', '=']) => {
                        self.take(self.rest.len() - after.len() + 1);
                        self.take_while(char::is_whitespace);
                        named.push((key.text, self.value(depth + 1)?));
                    }
                    value => rows.last_mut().expect("there is always a row").push(value),
                }
            }
        }
        rows.retain(|row| !row.is_empty());
        // NumPy wraps a long list anywhere, while in MATLAB a new line is a new row.
        let narrow = rows
            .iter()
            .all(|row| row.len() == rows[0].len() && row.len() <= 3 && matches!(row[0], Value::Cell(_)));
        if !parted && !narrow && rows.len() > 1 {
            rows = vec![rows.into_iter().flatten().collect()];
        }
        Ok((rows, named))
    }
}
