//! Typesets each lab's mathematics, so that no parser ships.

use pulldown_cmark::{Event, Options, Parser};
use pulldown_latex::config::DisplayMode;
use pulldown_latex::{RenderConfig, Storage};
use std::path::{Path, PathBuf};
use std::{env, fs, io};

fn main() -> io::Result<()> {
    let out = PathBuf::from(env::var_os("OUT_DIR").expect("cargo sets OUT_DIR"));
    for lab in entries(Path::new("src/labs"))? {
        let source = lab.join("maths.md");
        if let (true, Some(name)) = (source.exists(), lab.file_name()) {
            fs::write(out.join(name).with_extension("html"), typeset(&fs::read_to_string(&source)?))?;
        }
    }
    println!("cargo::rerun-if-changed=src/labs");
    Ok(())
}

fn entries(folder: &Path) -> io::Result<Vec<PathBuf>> {
    let mut paths = fs::read_dir(folder)?.map(|entry| Ok(entry?.path())).collect::<io::Result<Vec<_>>>()?;
    paths.sort();
    Ok(paths)
}

/// Markdown with LaTeX between dollar signs, as HTML with MathML.
fn typeset(markdown: &str) -> String {
    let events = Parser::new_ext(markdown, Options::ENABLE_MATH).map(|event| match event {
        Event::InlineMath(latex) => Event::InlineHtml(mathml(&latex, DisplayMode::Inline).into()),
        Event::DisplayMath(latex) => Event::InlineHtml(mathml(&latex, DisplayMode::Block).into()),
        other => other,
    });
    let mut html = String::new();
    pulldown_cmark::html::push_html(&mut html, events);
    html
}

fn mathml(latex: &str, display_mode: DisplayMode) -> String {
    let (storage, mut markup) = (Storage::new(), String::new());
    let config = RenderConfig { display_mode, ..RenderConfig::default() };
    pulldown_latex::push_mathml(&mut markup, pulldown_latex::Parser::new(latex, &storage), config)
        .expect("a string takes any text");
    assert!(!markup.contains("<merror"), "cannot typeset {latex}");
    // Left to stretch, the first bar of a norm grows as tall as the whole formula, and the second does not.
    markup.replace(r#"<mo symmetric="true" stretchy="true">‖</mo>"#, "<mi>‖</mi>")
}
