//! What each column of a user's file holds, going by its name.

use super::table::{Row, number};
use crate::settings::quoted;

/// The names that a column of each measure goes by.
const MEASURES: [(&str, &[&str]); 3] = [
    ("ber", &["ber", "pb", "bit"]),
    ("ser", &["ser", "ps", "symbol"]),
    ("cer", &["cer", "fer", "wer", "per", "bler", "block", "frame", "codeword"]),
];

/// What each column is for.
pub(super) struct Columns {
    pub names: Vec<String>,
    pub x: usize,
    pub rates: Vec<usize>,
    pub group: Option<usize>,
}

fn words(name: &str) -> Vec<String> {
    name.to_ascii_lowercase()
        .split(|c: char| !c.is_ascii_alphanumeric())
        .filter(|word| !word.is_empty())
        .map(String::from)
        .collect()
}

pub(super) fn measure_of(name: &str) -> Option<&'static str> {
    let (words, joined) = (words(name), words(name).concat());
    let named = |alias: &&str| {
        words.iter().any(|word| word == alias)
            || joined == *alias
            || joined.starts_with(&format!("{alias}error"))
    };
    MEASURES.iter().find(|measure| measure.1.iter().any(named)).map(|measure| measure.0)
}

pub(super) fn is_snr(name: &str) -> bool {
    let joined = words(name).concat();
    ["snr", "ebn", "esn", "signaltonoise"].iter().any(|part| joined.contains(part))
        || words(name).last().is_some_and(|word| word == "db")
}

pub(super) fn is_rate(name: &str) -> bool {
    let joined = words(name).concat();
    let counts = ["errors", "count", "trials"].iter().any(|part| joined.contains(part));
    !counts
        && (measure_of(name).is_some()
            || joined == "pe"
            || ["rate", "prob"].iter().any(|part| joined.contains(part)))
}

impl Columns {
    pub fn new(header: Option<&Row>, first: &Row, measure: &str) -> Result<Self, String> {
        let mut names = header.map_or(Vec::new(), |row| row.cells.clone());
        // NumPy writes its header as a comment.
        if names.first().is_some_and(|name| name == "#" || name == "%") {
            names.remove(0);
        }
        let numeric: Vec<usize> =
            (0..first.cells.len()).filter(|&k| number(&first.cells[k]).is_some()).collect();
        // A line that names no column is a title, and so is one that names too many.
        let names_any = names.iter().any(|name| is_snr(name) || is_rate(name));
        if (!names_any && names.len() != first.cells.len())
            || (first.cells.len() == 2 && names.len() > 2 && !names.iter().skip(2).all(|name| is_rate(name)))
        {
            names.clear();
        }
        if names.is_empty() {
            names.resize(first.cells.len(), String::new());
        }
        let find = |wanted: &[&str]| names.iter().position(|name| wanted.contains(&&*words(name).concat()));
        let ours = find(&["axis"]).and(find(&["x"]));
        let of_numbers =
            |k: &usize| first.cells.get(*k).is_none_or(|cell| cell.is_empty() || numeric.contains(k));
        let snrs: Vec<usize> = (0..names.len()).filter(of_numbers).filter(|&k| is_snr(&names[k])).collect();
        let line = header.unwrap_or(first).line;
        let x = match (ours, &snrs[..], &numeric[..]) {
            (Some(x), ..) | (_, &[x], _) => x,
            (_, [], &[a, b]) => {
                if names.get(a).is_some_and(|name| is_rate(name)) {
                    b
                } else {
                    a
                }
            }
            (_, [], _) => {
                return Err(format!(
                    "Line {line}: which of these columns is the SNR? Add a header such as snr_db,ber. With decimal commas, put semicolons between the cells."
                ));
            }
            (_, &[a, b, ..], _) => {
                return Err(format!(
                    "Line {line}: both {} and {} could be the SNR. Remove one.",
                    quoted(&names[a]),
                    quoted(&names[b])
                ));
            }
        };
        let others = || (0..names.len()).filter(|&k| k != x);
        let mut rates: Vec<usize> = others().filter(|&k| is_rate(&names[k])).collect();
        if rates.iter().any(|&k| measure_of(&names[k]) == Some(measure)) {
            rates.retain(|&k| measure_of(&names[k]) == Some(measure));
        }
        if rates.is_empty() {
            rates = others().filter(|k| numeric.contains(k)).collect();
        }
        Ok(Self {
            x,
            rates,
            group: find(&["detector", "curve", "name", "label", "method", "receiver"]),
            names,
        })
    }

    pub fn name(&self, column: usize, group: Option<&str>) -> String {
        let heading = Some(&*self.names[column]).filter(|_| group.is_none() || self.rates.len() > 1);
        let name = group.into_iter().chain(heading).collect::<Vec<_>>().join(" ");
        let twin = self.rates.iter().any(|&other| other < column && self.names[other] == self.names[column]);
        let name: String = name
            .chars()
            .filter(|&c| !c.is_control() && !matches!(c, '\u{fffe}' | '\u{ffff}'))
            .take(100)
            .collect();
        if twin { format!("{name} (column {})", column + 1) } else { name }
    }

    pub fn per_bit(&self) -> Option<bool> {
        let name = words(self.names.get(self.x)?).concat();
        (name.contains("ebn") || name.contains("esn")).then(|| name.contains("ebn"))
    }
}
