//! The lines and labels that a console or a spreadsheet prints round its numbers. Each is known by its whole
//! form, and anything else is left for the grammar to judge.

use super::array::{Array, side_by_side};
use crate::number::is_missing;
use crate::text::{quoted, unfenced};
use num_complex::Complex64;
use regex_lite::{Captures, Regex};

const REAL: &str = r"[-+]?(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?";

/// Something that a text must hold, a pattern, and what replaces it. Each keeps the number of lines.
const LABELS: [(&str, &str, &str); 14] = [
    // Prompts, and a name that was typed at one.
    (">", r"(?m)^ *(?:>>>|>>|julia>|octave:\d+>|>) *[A-Za-z_][\w.()]* *$", ""),
    (">", r"(?m)^ *(?:>>>|>>|julia>|octave:\d+>|>)", ""),
    ("]:", r"(?m)^ *(?:In \[\d+\]:.*$|Out\[\d+\]:)", ""),
    // Sizes and types: Julia, MATLAB, PyTorch and TensorFlow.
    ("}:", r"(?m)^ *(?:\d+-element|\d+[×x]\d+) .*\}:", ""),
    ("×", r"(?m)(^|=) *\d+×\d+(?: [a-z]+)* *$(\s+[-\d(]|\s+[A-Z])", "$1$2"),
    ("=", r"\b(?:shape|size)=\([\d, ]*\),?", ""),
    ("=", r#"\b(?:dtype|device|grad_fn|requires_grad|id)=(?:<[^>]*>|'[^']*'|"[^"]*"|[\w.]+),?"#, ""),
    ("<tf", r"<tf\.\w+:? *(?:'[^']*')? *numpy=([^>]*)>", "$1"),
    ("[", r"\b(?:Complex|Float)F?\d+\[", "["),
    // R's indices.
    ("[,", r"(?m)^ *\[,1\](?: +\[,\d+\])* *$", ""),
    ("[,", r"(?m)^(?: *\[,\d+\])+ *$", "Column 2"),
    (",]", r"(?m)^ *\[\d+,\]", ""),
    ("\"im", r#""re(?:al)?" *: *(REAL) *,(\s*)"im(?:ag)?" *: *(REAL)"#, "complex($1,$2$3)"),
    ("complex(", r"\{(\s*complex\([^()]*\)\s*)\}", "$1"),
];

/// Headings of two columns that are not a real and an imaginary part.
const OTHER_COLUMNS: &str =
    r"(?i)^\W*(?:im|imag\w*|q|n|k|t)\b|\b(?:mag\w*|abs|amplitude|phase|angle|index|time)\b";

fn pattern(text: &str) -> Regex {
    Regex::new(&text.replace("REAL", REAL)).expect("the patterns are tested")
}

pub struct Printout {
    /// The numbers, on the lines where they stood.
    pub body: String,
    /// The last line of words above them.
    heading: String,
    /// The factor that MATLAB takes out.
    scale: f64,
    /// In how many blocks, one under the other, a wide matrix was printed.
    blocks: usize,
}

impl Printout {
    pub fn new(text: &str) -> Result<Self, String> {
        let mut printout = Self { body: String::new(), heading: String::new(), scale: 1.0, blocks: 1 };
        let (mut begun, mut filled) = (false, false);
        for line in without_name(&without_labels(text))?.lines() {
            let factor = line.trim().strip_suffix('*').and_then(|factor| factor.trim().parse::<f64>().ok());
            if heads_a_block(line) {
                printout.blocks += usize::from(std::mem::take(&mut filled));
            } else if let Some(factor) = factor.filter(|_| !begun) {
                printout.scale *= factor;
            } else if !begun && is_heading(line) {
                printout.heading = line.trim().into();
            } else if begun || !line.trim_matches([',', ';', ' ', '\t']).is_empty() {
                filled |= !line.trim().is_empty() && !line.trim_start().starts_with(['#', '%']);
                begun |= filled;
                printout.body += line;
            }
            printout.body.push('\n');
        }
        if numbers_its_columns(&printout.body) {
            return Err("Is the first line a heading, as pandas writes it? If so, delete it, or save with \
                 header=False. If it holds values, write 0.0."
                .into());
        }
        if begun { Ok(printout) } else { Err("There are no numbers in that.".into()) }
    }

    /// The array that the body's one stands for.
    pub fn restore(&self, array: Array) -> Result<Array, String> {
        let mut array = array.map(|z| z * self.scale);
        if self.blocks > 1 {
            let height = (array.rows.len() / self.blocks).max(1);
            let blocks = array.rows.chunks(height).map(<[_]>::to_vec);
            let joined = side_by_side(blocks).filter(|_| height * self.blocks == array.rows.len());
            array.rows = joined.ok_or("The blocks of columns differ in height. Paste the whole matrix.")?;
        }
        // pandas and R number the rows, and give that column no heading. pandas numbers unnamed columns too.
        let names =
            self.heading.split([' ', '\t', ',', ';']).filter(|name| name.contains(char::is_alphabetic));
        let mut width = names.count() + 1;
        if let [first, second, ..] = &array.rows[..]
            && (second.len(), second[0]) == (first.len() + 1, Complex64::ZERO)
            && (0..).zip(first).all(|(k, &number)| number == f64::from(k).into())
        {
            width = array.rows.remove(0).len() + 1;
        }
        let counts_from = |first: u32| {
            (first..).zip(&array.rows).all(|(k, row)| row.len() == width && row[0] == f64::from(k).into())
        };
        if width > 1
            && (array.rows.len() > 1 || self.heading.is_empty())
            && (counts_from(0) || counts_from(1))
        {
            array.rows.iter_mut().for_each(|row| _ = row.remove(0));
        }
        if array.rows[0].len() == 2 && array.rows.len() > 1 && pattern(OTHER_COLUMNS).is_match(&self.heading)
        {
            return Err(format!(
                "The columns are headed {}. Paste the real parts, and beside them the imaginary ones.",
                quoted(&self.heading)
            ));
        }
        Ok(array)
    }
}

fn without_labels(text: &str) -> String {
    let mut text = unfenced(text);
    for (needle, found, by) in LABELS {
        if text.contains(needle) {
            text = pattern(found).replace_all(&text, by).into_owned();
        }
    }
    if text.contains("dtype:") {
        // A pandas series numbers its rows.
        text = pattern(r"(?m)^\d+ +|^(?:Name:.*)?dtype:.*$").replace_all(&text, "").into_owned();
    }
    if text.trim_start().starts_with("[1] ") {
        // R numbers the first item of each line of a vector.
        text = pattern(r"(?m)^ *\[\d+\] (.*)$").replace_all(&text, "$1 ...").into_owned();
    }
    text
}

/// As in “Columns 5 through 8”.
fn heads_a_block(line: &str) -> bool {
    let is_part = |word: &str| ["through", "and", "to"].contains(&word) || word.parse::<u32>().is_ok();
    let mut words = line.trim_end().trim_end_matches(':').split_whitespace();
    matches!(words.next(), Some("Column" | "Columns")) && words.all(is_part)
}

/// Whether a CSV begins 0, or 0,1,2, and goes on in decimals alone.
fn numbers_its_columns(body: &str) -> bool {
    let Some((first, rest)) = body.trim().split_once('\n') else { return false };
    first.split(',').enumerate().all(|(place, cell)| cell == place.to_string())
        && rest.split([',', '\n']).all(|cell| cell.contains(['.', 'e', 'j']))
}

/// Whether a line is words alone, of which none stands for a number or for the lack of one.
fn is_heading(line: &str) -> bool {
    let mut words = line.split(|c: char| !c.is_alphabetic()).filter(|word| !word.is_empty());
    let is_value = |word: &str| is_missing(word) || ["inf", "pi"].contains(&&*word.to_lowercase());
    let is_unit = |word: &str| ["i", "j", "I", "J"].contains(&word);
    !line.contains(|c: char| c.is_ascii_digit() || "#%{".contains(c))
        && !line.trim_end().ends_with(['(', '['])
        && !words.clone().any(is_value)
        && !words.all(is_unit)
}

/// Takes off `y =` or `"y":`. Two names would be two things.
fn without_name(text: &str) -> Result<String, String> {
    if !text.contains(['=', '<', ':']) {
        return Ok(text.into());
    }
    let line_at = |place: usize| format!("Line {}", 1 + text[..place].matches('\n').count());
    let name =
        pattern(r#"(?m)^([ \t{]*)(?:[A-Za-z_:][\w.:<>]* )*"?([A-Za-z_][\w.]*)"?(?:\[\d*\])* *(?:=|<-|:)"#);
    let names: Vec<Captures> = name.captures_iter(text).take(3).collect();
    if let Some(other) =
        names.iter().filter_map(|found| found.get(2)).find(|other| other.as_str() != &names[0][2])
    {
        let (line, other) = (line_at(other.start()), quoted(other.as_str()));
        return Err(format!("{line}: {other} is a second variable. Paste one at a time."));
    }
    // A console repeats the line that was typed as its answer.
    let Some(answer) = names.last().filter(|_| names.len() > 1).and_then(|last| last.get(0)) else {
        return Ok(name.replace(text, "$1").into_owned());
    };
    if !text[answer.end()..].trim_start_matches(' ').starts_with('\n') {
        return Err(format!("{}: it is set a second time. Paste one value.", line_at(answer.start())));
    }
    Ok("\n".repeat(text[..answer.start()].matches('\n').count()) + &text[answer.end()..])
}
