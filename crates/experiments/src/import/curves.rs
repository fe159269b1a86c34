//! A user's own error rates, from CSV.

use super::table::{self, Row, number};
use super::text::decode;
use crate::Settings;
use crate::settings::{MOST_CURVES, MOST_POINTS, quoted};

/// The names that a column of each measure goes by.
const MEASURES: [(&str, &[&str]); 3] = [
    ("ber", &["ber", "pb", "bit"]),
    ("ser", &["ser", "ps", "symbol"]),
    ("cer", &["cer", "fer", "wer", "per", "bler", "block", "frame", "codeword"]),
];

/// One curve of a file.
#[derive(Clone, Debug, PartialEq)]
pub struct Curve {
    /// Its detector or its column's name, as plain text; empty without a header.
    pub name: String,
    /// The value of `measure` that its column's name suggests.
    pub measure: Option<&'static str>,
    /// Whether the header says that the SNR is per bit, or that it is not.
    pub per_bit: Option<bool>,
    /// Each place on the axis with its rate, in the file's order.
    pub points: Vec<(f64, f64)>,
}

impl Curve {
    /// A warning, if its header names another SNR or another measure than the settings have.
    pub fn mismatch(&self, settings: &Settings) -> Option<String> {
        let per_bit = settings.text("axis") == "ebn0" || settings.lab().snr().label == "Eb/N0";
        let (ours, name) = (settings.text("measure"), |per_bit| if per_bit { "Eb/N0" } else { "Es/N0" });
        match (self.per_bit, self.measure) {
            (Some(theirs), _) if theirs != per_bit => Some(format!(
                "The file says {}, but our axis is not that. Nothing was converted.",
                name(theirs)
            )),
            (_, Some(theirs)) if theirs != ours => {
                Some(format!("The file’s rates look like {theirs}, but our measure is {ours}."))
            }
            _ => None,
        }
    }
}

/// What each column is for.
struct Columns {
    names: Vec<String>,
    x: usize,
    rates: Vec<usize>,
    group: Option<usize>,
}

/// The curves of a file, or a sentence on what is wrong and where. Where some columns are named for
/// `measure`, only those are read.
pub fn read_curves(bytes: &[u8], measure: &str) -> Result<Vec<Curve>, String> {
    let rows = table::rows(&decode(bytes)?).ok_or("No line has two numbers, an SNR and an error rate.")?;
    let first = rows.iter().position(Row::is_data).unwrap_or_default();
    let header = rows[..first].last().filter(|row| row.cells.len() >= 2);
    let columns = Columns::new(header, &rows[first], measure)?;
    let mut curves: Vec<Curve> = Vec::new();
    let is_header = |row: &Row| header.is_some_and(|header| header.cells == row.cells);
    for row in rows[first..].iter().filter(|row| !row.is_comment() && !is_header(row)) {
        let fault = |cause: String| format!("Line {}: {cause}", row.line);
        if row.cells.len() > columns.names.len() {
            let (found, wanted) = (row.cells.len(), columns.names.len());
            return Err(fault(format!(
                "it has {found} cells, not {wanted}. With decimal commas, put semicolons between the cells."
            )));
        }
        let cell = |column: usize| row.cells.get(column).map_or("", String::as_str);
        let x = number(cell(columns.x))
            .ok_or_else(|| fault(format!("the SNR {} is not a number.", quoted(cell(columns.x)))))?;
        for &column in
            columns.rates.iter().filter(|&&column| columns.rates.len() == 1 || !cell(column).is_empty())
        {
            let (heading, text) = (&columns.names[column], cell(column));
            let rate = number(&if heading.contains('%') && !text.ends_with('%') {
                format!("{text}%")
            } else {
                text.into()
            });
            let rate = rate.filter(|rate| (0.0..=1.0).contains(rate));
            let rate = rate.ok_or_else(|| {
                fault(format!("the error rate {} is not a number from 0 to 1.", quoted(text)))
            })?;
            let name = columns.name(column, columns.group.map(cell));
            let place = curves.iter().position(|curve| curve.name == name).unwrap_or_else(|| {
                curves.push(Curve {
                    name,
                    measure: measure_of(heading),
                    per_bit: columns.per_bit(),
                    points: Vec::new(),
                });
                curves.len() - 1
            });
            curves[place].points.push((x, rate));
            if curves.len() > MOST_CURVES || curves[place].points.len() > MOST_POINTS {
                return Err(fault(format!(
                    "the file passes the limit of {MOST_CURVES} curves with {MOST_POINTS} points each."
                )));
            }
        }
    }
    if curves.is_empty() { Err("The columns of error rates are empty.".into()) } else { Ok(curves) }
}

fn words(name: &str) -> Vec<String> {
    name.to_ascii_lowercase()
        .split(|c: char| !c.is_ascii_alphanumeric())
        .filter(|word| !word.is_empty())
        .map(String::from)
        .collect()
}

fn measure_of(name: &str) -> Option<&'static str> {
    let (words, joined) = (words(name), words(name).concat());
    let named = |alias: &&str| {
        words.iter().any(|word| word == alias)
            || joined == *alias
            || joined.starts_with(&format!("{alias}error"))
    };
    MEASURES.iter().find(|measure| measure.1.iter().any(named)).map(|measure| measure.0)
}

fn is_snr(name: &str) -> bool {
    let joined = words(name).concat();
    ["snr", "ebn", "esn", "signaltonoise"].iter().any(|part| joined.contains(part))
        || words(name).last().is_some_and(|word| word == "db")
}

fn is_rate(name: &str) -> bool {
    let joined = words(name).concat();
    let counts = ["errors", "count", "trials"].iter().any(|part| joined.contains(part));
    !counts
        && (measure_of(name).is_some()
            || joined == "pe"
            || ["rate", "prob"].iter().any(|part| joined.contains(part)))
}

impl Columns {
    fn new(header: Option<&Row>, first: &Row, measure: &str) -> Result<Self, String> {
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

    fn name(&self, column: usize, group: Option<&str>) -> String {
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

    fn per_bit(&self) -> Option<bool> {
        let name = words(self.names.get(self.x)?).concat();
        (name.contains("ebn") || name.contains("esn")).then(|| name.contains("ebn"))
    }
}
