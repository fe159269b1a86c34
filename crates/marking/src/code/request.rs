//! Many draws in one message.

use serde_json::{Map, Value, json};
use voronoi_experiments::simulation::{Draw, Field};
use voronoi_experiments::vectors::Arguments;

/// What the harness is asked to do.
pub struct Request {
    /// JSON that says where in `numbers` each argument is.
    pub header: String,
    /// All arrays, one after another and row after row. A complex number takes two.
    pub numbers: Vec<f64>,
}

impl Request {
    /// Runs a file, and finds its function.
    pub fn load(source: &str) -> Self {
        Self { header: json!({ "source": source }).to_string(), numbers: Vec::new() }
    }

    /// Decides draws of one shape in turn: the first, and then as many as are begun within `seconds`.
    pub fn decide(arguments: &Arguments, draws: Vec<Draw>, seconds: f64) -> Self {
        let (count, length) = (draws.len(), draws.first().map_or(0, |draw| draw.sent.len()));
        let own: Vec<_> = draws.into_iter().map(|draw| arguments.of(draw)).collect();
        let (mut numbers, mut arrays) = (Vec::new(), Map::new());
        let mut add = |name: &str, is_shared: bool, fields: Vec<&Field>| {
            let (start, (shape, dtype)) = (numbers.len(), fields[0].layout());
            fields.into_iter().for_each(|field| field.flatten(&mut numbers));
            let span = [start, numbers.len()];
            arrays.insert(
                name.into(),
                json!({ "span": span, "shape": shape, "dtype": dtype, "shared": is_shared }),
            );
        };
        for (name, field) in &arguments.shared {
            add(name, true, vec![field]);
        }
        for (place, (name, _)) in own.first().into_iter().flatten().enumerate() {
            add(name, false, own.iter().map(|given| &given[place].1).collect());
        }
        let words: Map<_, _> =
            arguments.words.iter().map(|(key, word)| (key.to_string(), Value::from(&**word))).collect();
        let header =
            json!({ "draws": count, "length": length, "seconds": seconds, "arrays": arrays, "words": words });
        Self { header: header.to_string(), numbers }
    }
}
