//! From bytes to plain text, however it was saved.

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};

/// The most bytes in a file or a paste.
pub const MOST_BYTES: usize = 1_000_000;

/// The refusal of anything past [`MOST_BYTES`].
pub fn too_large() -> String {
    format!("That is larger than the limit of {} MB.", MOST_BYTES / 1_000_000)
}

/// The text of a file, in the encoding that a browser would take it for, with `\n` ending each line.
pub fn decode(bytes: &[u8]) -> Result<String, String> {
    if bytes.len() > MOST_BYTES {
        return Err(too_large());
    }
    decode_any_length(bytes)
}

pub(crate) fn decode_any_length(bytes: &[u8]) -> Result<String, String> {
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    // It is slow past the first byte that is not ASCII, and a page from there is enough.
    let end = bytes.len().min(bytes.iter().take_while(|byte| byte.is_ascii()).count() + 4096);
    detector.feed(&bytes[..end], end == bytes.len());
    // The hint favours Western letters where a file has too few to tell by.
    let (text, ..) = detector.guess(Some(b"uk"), Utf8Detection::Allow).decode(bytes);
    let text = text.trim_end_matches(['\0', '\u{1a}']);
    if text.contains('\0') || text.starts_with("PK\u{3}\u{4}") {
        return Err(
            "That is not a text file, nor .mat, .fig, .npy, .npz or .xlsx. If it is text, save it as UTF-8."
                .into(),
        );
    }
    Ok(text.replace("\r\n", "\n").replace('\r', "\n").replace('\u{feff}', ""))
}

/// Text with the typographer's minus signs, spaces and wide digits made plain.
pub(crate) fn plain(text: &str) -> String {
    let replace = |c: char| match c {
        '−' | '–' | '—' | '‐' | '‑' | '－' => Some('-'),
        '\u{200b}' | '\u{200e}' | '\u{200f}' | '\u{feff}' => None,
        '０'..='９' | '．' | '＋' => char::from_u32(u32::from(c) + u32::from('0') - u32::from('０')),
        '\t' | '\n' => Some(c),
        _ if c.is_whitespace() => Some(' '),
        _ => Some(c),
    };
    text.chars().filter_map(replace).collect()
}

/// Text with the lines of any Markdown code fence left blank.
pub(crate) fn unfenced(text: &str) -> String {
    let is_fence = |line: &str| ["```", "~~~"].iter().any(|mark| line.trim_start().starts_with(mark));
    text.lines().flat_map(|line| [if is_fence(line) { "" } else { line }, "\n"]).collect()
}

/// A label's words, without the marks of TeX.
pub(crate) fn without_tex(tex: &str) -> String {
    let tex = ["\\text", "\\mathrm"].iter().fold(tex.to_string(), |tex, command| tex.replace(command, ""));
    tex.replace(['$', '{', '}', '\\'], "").trim().chars().take(100).collect()
}

/// A user's text with a space for each character that would steer a terminal, or the direction of writing.
pub fn printable(text: &str) -> String {
    let steers = |c: char| c.is_control() || matches!(c, '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}');
    text.chars().map(|c| if steers(c) { ' ' } else { c }).collect()
}

/// A user's text, cut short and stripped of control characters, to be named in a message.
pub fn quoted(text: &str) -> String {
    let shown = printable(&text.chars().take(40).collect::<String>());
    format!("“{shown}{}”", if text.chars().nth(40).is_some() { "…" } else { "" })
}
