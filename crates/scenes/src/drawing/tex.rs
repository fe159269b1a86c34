//! What the TikZ and pgfplots back ends share: text, lengths and styles as pdfLaTeX takes them.

use super::style::Stroke;

/// The millimetres of one pixel on paper, which makes the usual type 7.4 pt.
pub const PIXEL_MM: f64 = 0.2;

const SUPERSCRIPTS: [&str; 2] = ["⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺ᴴᵀ", "0123456789−+HT"];
const SUBSCRIPTS: [&str; 2] = ["₀₁₂₃₄₅₆₇₈₉₋", "0123456789−"];
const GREEK: &str = "αalpha βbeta γgamma δdelta εvarepsilon ζzeta ηeta θtheta ιiota κkappa λlambda μmu νnu \
                     ξxi πpi ρrho σsigma τtau υupsilon φvarphi χchi ψpsi ωomega ΓGamma ΔDelta ΘTheta ΛLambda \
                     ΞXi ΠPi ΣSigma ΦPhi ΨPsi ΩOmega";
const SIGNS: &str = "×times ✗times ±pm ·cdot ≈approx ≤leq ≥geq ≠neq ∞infty →rightarrow ←leftarrow ↑uparrow \
                     ↓downarrow √surd ✓surd ⊕oplus ‖Vert ▼bigtriangledown";
/// The accented letters that LaTeX's default fonts lack.
const UNSET_LETTERS: &str = "ÐðÞþĄąĐđĘęĦħĮįĸĿŀŉŊŋŦŧŲųſ÷";

fn character(c: char) -> String {
    let named =
        [GREEK, SIGNS].into_iter().flat_map(|list| list.split(' ')).find_map(|entry| entry.strip_prefix(c));
    match (c, named) {
        (_, Some(name)) => format!("$\\{name}$"),
        ('#' | '$' | '%' | '&' | '_' | '{' | '}', _) => format!("\\{c}"),
        ('<' | '>' | '|', _) => format!("${c}$"),
        // In braces, these neither join into other signs nor end an option.
        ('-' | '[' | ']' | '`' | '\'', _) => format!("{{{c}}}"),
        ('\\', _) => r"$\backslash$".into(),
        ('^', _) => r"\textasciicircum{}".into(),
        ('~', _) => r"\textasciitilde{}".into(),
        ('"', _) => r#"\texttt{"}"#.into(),
        ('−', _) => "$-$".into(),
        ('°', _) => r"$^\circ$".into(),
        ('′', _) => "$'$".into(),
        ('½', _) => "1/2".into(),
        _ if c.is_whitespace() || c.is_control() => " ".into(),
        ('!'..='~' | 'À'..='ſ' | '–' | '—' | '‘' | '’' | '“' | '”' | '…', _)
            if !UNSET_LETTERS.contains(c) =>
        {
            c.into()
        }
        // pdfLaTeX would stop at it.
        _ => format!("{{[U+{:04X}]}}", u32::from(c)),
    }
}

/// Text that TeX sets as it reads, and never obeys.
pub fn escape(text: &str) -> String {
    let plain =
        |[raised, level]: [&str; 2], c: char| level.chars().nth(raised.chars().position(|one| one == c)?);
    let kind = |c: char| (plain(SUPERSCRIPTS, c).is_some(), plain(SUBSCRIPTS, c).is_some());
    let run = |run: &[char]| {
        let moved = |table| run.iter().filter_map(|&c| plain(table, c)).map(character).collect::<String>();
        match kind(run[0]) {
            (true, _) => format!("\\textsuperscript{{{}}}", moved(SUPERSCRIPTS)),
            (_, true) => format!("\\textsubscript{{{}}}", moved(SUBSCRIPTS)),
            _ => run.iter().copied().map(character).collect(),
        }
    };
    text.chars().collect::<Vec<_>>().chunk_by(|&a, &b| kind(a) == kind(b)).map(run).collect()
}

/// A length of so many pixels, each `pixel_mm` long.
pub fn length(pixels: f64, pixel_mm: f64) -> String {
    format!("{}mm", crate::words::short(pixels * pixel_mm, 3))
}

/// TikZ's options for a stroke, but for its colour.
pub fn line_style(stroke: Stroke, pixel_mm: f64) -> String {
    let mut options = format!("line width={}", length(stroke.width, pixel_mm));
    if stroke.colour.alpha < 1.0 {
        options += &format!(", draw opacity={:.2}", stroke.colour.alpha);
    }
    if !stroke.dash.is_empty() {
        let parts = stroke.dash.iter().zip(["on", "off"].into_iter().cycle());
        let parts: Vec<String> =
            parts.map(|(&part, how)| format!("{how} {}", length(part, pixel_mm))).collect();
        options += &format!(", dash pattern={}", parts.join(" "));
    }
    options
}

/// A document of one page that holds `picture`, which is `size_mm` across and down.
pub fn page(preamble: &str, [across, down]: [f64; 2], picture: &str) -> String {
    format!(
        "% Compile this as it is, or copy the tikzpicture into a document of your own.\n\
         \\documentclass{{article}}\n{preamble}\n\
         \\usepackage[papersize={{{:.0}mm,{:.0}mm}}, margin=1mm]{{geometry}}\n\
         \\pagestyle{{empty}}\n\\begin{{document}}\n\\noindent\n{picture}\\end{{document}}\n",
        across + 4.0,
        down + 4.0
    )
}
