//! A small part of LaTeX, as MathML. A formula may come from a stranger's link, so there are no macros, the
//! depth is limited, and every character that is not markup of our own is escaped.

use std::iter::Peekable;
use std::str::Chars;
use voronoi_scenes::drawing::svg::escape;

const DEEPEST: usize = 24;
const LETTERS: [(&str, &str); 16] = [
    ("alpha", "α"),
    ("beta", "β"),
    ("gamma", "γ"),
    ("theta", "θ"),
    ("lambda", "λ"),
    ("pi", "π"),
    ("rho", "ρ"),
    ("sigma", "σ"),
    ("phi", "φ"),
    ("omega", "ω"),
    ("infty", "∞"),
    ("dots", "…"),
    ("|", "‖"),
    ("{", "{"),
    ("}", "}"),
    ("%", "%"),
];
const OPERATORS: [(&str, &str); 11] = [
    ("times", "×"),
    ("cdot", "·"),
    ("le", "≤"),
    ("ge", "≥"),
    ("ne", "≠"),
    ("approx", "≈"),
    ("pm", "±"),
    ("to", "→"),
    ("oplus", "⊕"),
    ("propto", "∝"),
    ("sum", "∑"),
];
const FUNCTIONS: [&str; 10] = ["sin", "cos", "tan", "ln", "log", "exp", "max", "min", "Re", "Im"];

/// The markup of a formula. What cannot be read shows as it was typed, in an `merror`.
pub fn mathml(tex: &str, block: bool) -> String {
    let body = Reader(tex.chars().peekable()).rows(0).filter(|(_, end)| end.is_none()).map(|(body, _)| body);
    let body = body.unwrap_or_else(|| format!("<merror><mtext>{}</mtext></merror>", escape(tex)));
    format!("<math{}>{body}</math>", if block { " display=\"block\"" } else { "" })
}

fn element(name: &str, inside: &str) -> String {
    format!("<{name}>{inside}</{name}>")
}

struct Reader<'a>(Peekable<Chars<'a>>);

impl Reader<'_> {
    /// Reads to the end, or past a `}`, `&` or `;`, and says which that was.
    fn rows(&mut self, depth: usize) -> Option<(String, Option<char>)> {
        let mut row = String::new();
        loop {
            self.skip_spaces();
            if self.0.peek().is_none_or(|next| "}&;".contains(*next)) {
                return Some((element("mrow", &row), self.0.next()));
            }
            let base = self.atom(depth, true)?;
            let mut script = |mark: char| {
                if self.0.next_if_eq(&mark).is_some() {
                    self.atom(depth, false).map(Some)
                } else {
                    Some(None)
                }
            };
            let under = base.contains('∑') || base.contains(">max<") || base.contains(">min<");
            row += &match (script('_')?, script('^')?) {
                (Some(low), Some(high)) => {
                    element(if under { "munderover" } else { "msubsup" }, &(base + &low + &high))
                }
                (Some(low), None) => element(if under { "munder" } else { "msub" }, &(base + &low)),
                (None, Some(high)) => element("msup", &(base + &high)),
                (None, None) => base,
            };
        }
    }

    fn skip_spaces(&mut self) {
        while self.0.next_if_eq(&' ').is_some() {}
    }

    fn run(&mut self, belongs: impl Fn(&char) -> bool) -> String {
        std::iter::from_fn(|| self.0.next_if(&belongs)).collect()
    }

    /// One element. A number that is not `whole` ends at its first digit, as a script does.
    fn atom(&mut self, depth: usize, whole: bool) -> Option<String> {
        self.skip_spaces();
        Some(match self.0.next().filter(|_| depth < DEEPEST)? {
            '{' => self.rows(depth + 1).filter(|(_, end)| *end == Some('}'))?.0,
            '\\' => self.command(depth + 1)?,
            digit @ '0'..='9' => {
                element("mn", &format!("{digit}{}", self.run(|c| whole && (c.is_ascii_digit() || *c == '.'))))
            }
            '|' => element("mi", "|"),
            letter if letter.is_alphabetic() => element("mi", &letter.to_string()),
            '/' => "<mo lspace=\"0\" rspace=\"0\">/</mo>".into(),
            other => format!(
                "<mo stretchy=\"false\">{}</mo>",
                escape(&other.to_string().replace('-', "−").replace('*', "∗").replace('\'', "′"))
            ),
        })
    }

    fn command(&mut self, depth: usize) -> Option<String> {
        let name = Some(self.run(char::is_ascii_alphabetic))
            .filter(|name| !name.is_empty())
            .or_else(|| self.0.next().map(String::from))?;
        let known =
            |list: &[(&str, &'static str)]| list.iter().find(|pair| pair.0 == name).map(|pair| pair.1);
        Some(match name.as_str() {
            "," => "<mspace width=\"0.2em\"></mspace>".into(),
            "quad" => "<mspace width=\"1.2em\"></mspace>".into(),
            "frac" => element("mfrac", &(self.atom(depth, false)? + &self.atom(depth, false)?)),
            "sqrt" => element("msqrt", &self.atom(depth, false)?),
            "hat" => format!(
                "<mover accent=\"true\">{}<mo stretchy=\"false\">ˆ</mo></mover>",
                self.atom(depth, false)?
            ),
            "paren" => format!("<mrow><mo>(</mo>{}<mo>)</mo></mrow>", self.atom(depth, false)?),
            "matrix" => self.matrix(depth)?,
            "text" => {
                self.0.next_if_eq(&'{')?;
                let words = self.run(|c| *c != '}');
                self.0.next().map(|_| element("mtext", &escape(&words).replace(' ', "\u{a0}")))?
            }
            name if FUNCTIONS.contains(&name) => {
                format!("<mo lspace=\"0.15em\" rspace=\"0.1em\">{name}</mo>")
            }
            _ => known(&LETTERS)
                .map(|letter| element("mi", letter))
                .or(known(&OPERATORS).map(|sign| element("mo", sign)))?,
        })
    }

    /// `{a & b; c & d}`, between brackets.
    fn matrix(&mut self, depth: usize) -> Option<String> {
        self.0.next_if_eq(&'{')?;
        let (mut table, mut row) = (String::new(), String::new());
        loop {
            let (cell, end) = self.rows(depth)?;
            row += &element("mtd", &cell);
            if end? != '&' {
                table += &element("mtr", &std::mem::take(&mut row));
            }
            if end == Some('}') {
                return Some(format!("<mrow><mo>[</mo><mtable>{table}</mtable><mo>]</mo></mrow>"));
            }
        }
    }
}
