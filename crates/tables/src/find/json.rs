//! JSON, as one document or one on each line. Numbers keep their digits as written, and cells their lines.

use super::Found;
use super::gather::Gathered;
use super::literal::{DEEPEST, Value};
use crate::table::Cell;
use serde::de::{Deserializer as _, IgnoredAny, MapAccess, Visitor};
use serde_json::Deserializer;
use serde_json::value::RawValue;

pub fn find(text: &str) -> Found {
    let Some(value) = read(text) else { return Ok(None) };
    let mut gathered = Gathered::default();
    gathered.add("", value)?;
    gathered.table().map(Some)
}

/// The value of the text, if it is JSON. Several documents are a list of them.
fn read(text: &str) -> Option<Value> {
    let documents: Vec<&RawValue> =
        Deserializer::from_str(text).into_iter().collect::<Result<_, _>>().ok()?;
    let source = Source {
        start: text.as_ptr().addr(),
        breaks: text.match_indices('\n').map(|found| found.0).collect(),
    };
    let mut values = documents.into_iter().map(|raw| source.value(raw, 0)).collect::<Option<Vec<_>>>()?;
    match values[..] {
        _ if values.iter().any(|value| matches!(value, Value::Cell(_))) => None,
        [_] => values.pop(),
        _ => Some(Value::List(values)),
    }
}

/// Where a text that opens as JSON does stops being JSON.
pub fn fault(text: &str) -> Option<String> {
    let opening: String = text.chars().filter(|c| !c.is_whitespace() && *c != '[').take(2).collect();
    let error = Deserializer::from_str(text).into_iter::<IgnoredAny>().find_map(Result::err)?;
    let what = if error.is_eof() { "is cut short" } else { "is damaged here" };
    (opening == "{\"").then(|| format!("Line {}: the JSON {what}.", error.line().min(text.lines().count())))
}

struct Source {
    start: usize,
    /// Where each line ends.
    breaks: Vec<usize>,
}

impl Source {
    fn value(&self, raw: &RawValue, depth: usize) -> Option<Value> {
        let (text, inner) = (raw.get(), |raw| self.value(raw, depth + 1));
        let line = 1 + self.breaks.partition_point(|&end| end < text.as_ptr().addr() - self.start);
        Some(match text.as_bytes()[0] {
            _ if depth > DEEPEST => return None,
            b'[' => {
                let items: Vec<&RawValue> = serde_json::from_str(text).ok()?;
                Value::List(items.into_iter().map(inner).collect::<Option<_>>()?)
            }
            b'{' => {
                let fields = Deserializer::from_str(text).deserialize_map(InOrder).ok()?;
                Value::Map(
                    fields.into_iter().map(|(key, raw)| Some((key, inner(raw)?))).collect::<Option<_>>()?,
                )
            }
            b'"' => Value::Cell(Cell::new(&serde_json::from_str::<String>(text).ok()?, line)),
            _ => Value::Cell(Cell::new(text, line)),
        })
    }
}

/// Reads an object's fields in the file's order, which says which SNR a rate belongs with.
struct InOrder;

impl<'a> Visitor<'a> for InOrder {
    type Value = Vec<(String, &'a RawValue)>;

    fn expecting(&self, out: &mut std::fmt::Formatter) -> std::fmt::Result {
        out.write_str("an object")
    }

    fn visit_map<Fields: MapAccess<'a>>(self, mut fields: Fields) -> Result<Self::Value, Fields::Error> {
        std::iter::from_fn(|| fields.next_entry().transpose()).collect()
    }
}
