//! LaTeX as MathML, by math-core. That has no `\def`, so a formula cannot grow without bound.

use math_core::{LatexToMathML, MathCoreConfig, MathDisplay};
use regex_lite::Regex;
use std::collections::BTreeSet;
use std::sync::LazyLock;

/// math-core may recurse at each command and in each group, so these limits keep it within the stack.
const MOST_COMMANDS: usize = 150;
const DEEPEST_GROUP: usize = 24;
const LONGEST: usize = 4000;
/// The deepest markup that a browser is asked to lay out.
const DEEPEST_ELEMENT: usize = 80;
const TOO_DEEP: &str = "The formula is nested too deeply.";

const MACROS: [(&str, &str); 7] = [
    ("paren", r"\left(#1\right)"),
    ("matrix", r"\begin{bmatrix}#1\end{bmatrix}"),
    ("textcolor", r"{\color{#1}#2}"),
    ("widetilde", r"\tilde{#1}"),
    // Chromium sets the combining arrow to the left of its letter.
    ("vec", r"\overset{\scriptscriptstyle\to}{#1}"),
    // As engineers write them, and not in Fraktur.
    ("Re", r"\operatorname{Re}"),
    ("Im", r"\operatorname{Im}"),
];

const STARRED: [&str; 3] = ["operatorname", "hspace", "tag"];

const ELEMENTS: &str = "math|mi|mn|mo|mtext|mspace|mrow|mfrac|msqrt|mroot|msub|msup|msubsup|munder|mover|\
    munderover|mmultiscripts|mprescripts|mpadded|mphantom|mtable|mtr|mtd|b|i|u|em|code|span";
const ATTRIBUTES: &str = "accent|accentunder|class|depth|display|displaystyle|form|height|largeop|\
    linethickness|lspace|mathvariant|maxsize|minsize|movablelimits|rspace|scriptlevel|stretchy|style|\
    symmetric|width";

/// The markup of a formula, or a sentence on why there is none.
pub fn mathml(tex: &str, block: bool) -> Result<String, String> {
    static CONVERTER: LazyLock<LatexToMathML> = LazyLock::new(|| {
        let macros = MACROS.map(|(name, meaning)| (name.into(), meaning.into())).into();
        LatexToMathML::new(MathCoreConfig { macros, ..Default::default() }).expect("our macros are sound")
    });
    if tex.chars().count() > LONGEST || tex.matches('\\').count() > MOST_COMMANDS {
        return Err(format!(
            "A formula may have up to {LONGEST} characters and {MOST_COMMANDS} backslashes."
        ));
    }
    let display = if block { MathDisplay::Block } else { MathDisplay::Inline };
    let converted = CONVERTER.convert_with_local_state(&standard(tex)?, display);
    let markup = converted.map_err(|error| error.error_message())?.mathml;
    check(&markup)?;
    Ok(markup)
}

#[derive(Clone, Copy, PartialEq)]
enum Group {
    Plain,
    Matrix,
    Text,
}

/// Our dialect as LaTeX. In it `;` ends a row of `\matrix`, `%` and `#` are plain signs, and so is
/// all in `\text`.
fn standard(tex: &str) -> Result<String, String> {
    let (mut latex, mut groups, mut characters) = (String::new(), Vec::new(), tex.chars());
    while let Some(first) = characters.next() {
        let escaped = if first == '\\' { characters.next() } else { None };
        let group = groups.last().copied().unwrap_or(Group::Plain);
        match (escaped.unwrap_or(first), group) {
            // The empty group keeps the space after the sign.
            (sign @ ('%' | '#' | '&' | '_'), Group::Text) => latex += &format!(r"\{sign}{{}}"),
            _ if escaped.is_some() => latex.extend([first].into_iter().chain(escaped)),
            ('^', Group::Text) => latex += r"\textasciicircum{}",
            ('%' | '#', _) => latex.extend(['\\', first]),
            // math-core would take the star of \lambda*x for part of the name.
            ('*', _) if last_command(&latex).is_some_and(|name| !STARRED.contains(&name)) => latex += " *",
            (';', Group::Matrix) => latex += r"\\ ",
            ('{', _) if groups.len() == DEEPEST_GROUP => return Err(TOO_DEEP.into()),
            ('{', _) => {
                groups.push(match last_command(&latex) {
                    _ if group == Group::Text => Group::Text,
                    Some("text") => Group::Text,
                    Some("matrix") => Group::Matrix,
                    _ => Group::Plain,
                });
                latex.push(first);
            }
            ('}', _) => {
                groups.pop();
                latex.push(first);
            }
            _ => latex.push(first),
        }
    }
    Ok(latex)
}

/// The name of the command that `latex` ends with, if it ends with one.
fn last_command(latex: &str) -> Option<&str> {
    let text = latex.trim_end();
    let before = text.trim_end_matches(|c: char| c.is_ascii_alphabetic());
    before.ends_with('\\').then(|| &text[before.len()..])
}

/// Refuses all but plain MathML. math-core leaves `\operatorname{<img>}` unescaped, and makes links
/// of references.
fn check(markup: &str) -> Result<(), String> {
    static TAG: LazyLock<Regex> = LazyLock::new(|| {
        let pattern = format!(r#"^/?(?:{ELEMENTS})(?: +(?:{ATTRIBUTES})="[^"(]*")* */?$"#);
        Regex::new(&pattern).expect("the pattern is sound")
    });
    // Most tags come again and again, and the pattern is slow.
    let (mut depth, mut seen) = (0usize, BTreeSet::new());
    for rest in markup.split('<').skip(1) {
        let tag =
            rest.split_once('>').map(|(tag, _)| tag).filter(|tag| !seen.insert(*tag) || TAG.is_match(tag));
        match tag.ok_or("A formula cannot hold labels, references, struck-out terms or HTML.")? {
            tag if tag.starts_with('/') => depth = depth.saturating_sub(1),
            tag if tag.ends_with('/') => {}
            _ if depth == DEEPEST_ELEMENT => return Err(TOO_DEEP.into()),
            _ => depth += 1,
        }
    }
    Ok(())
}
