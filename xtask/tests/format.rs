//! Where one part of a statement cannot fit, rustfmt leaves all of it as it is, and `--check` passes.

use proc_macro2::Span;
use std::collections::BTreeSet;
use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use syn::visit::Visit;

/// That of rustfmt.toml.
const MAX_WIDTH: usize = 110;

fn sources(path: &Path) -> Vec<PathBuf> {
    match path.read_dir() {
        Ok(entries) => entries.flat_map(|entry| sources(&entry.unwrap().path())).collect(),
        Err(_) if path.extension().is_some_and(|ending| ending == "rs") => vec![path.into()],
        Err(_) => Vec::new(),
    }
}

fn rustfmt(code: &str) -> String {
    let mut command = Command::new("rustfmt");
    command.args(["--edition", "2024", "--config-path", ".."]).stdin(Stdio::piped()).stdout(Stdio::piped());
    let mut child = command.spawn().unwrap();
    child.stdin.take().unwrap().write_all(code.as_bytes()).unwrap();
    String::from_utf8(child.wait_with_output().unwrap().stdout).unwrap()
}

/// The lines that begin within a macro or a literal, which are not rustfmt's to lay out.
#[derive(Default)]
struct Verbatim(BTreeSet<usize>);

impl Verbatim {
    fn add(&mut self, span: Span) {
        self.0.extend(span.start().line + 1..=span.end().line);
    }
}

impl Visit<'_> for Verbatim {
    fn visit_macro(&mut self, call: &syn::Macro) {
        self.add(call.delimiter.span().join());
    }

    fn visit_lit(&mut self, literal: &syn::Lit) {
        self.add(literal.span());
    }
}

/// The first line that rustfmt does not put back, once all of `code` has been moved to the right.
fn first_abandoned(code: &str) -> Option<usize> {
    let mut verbatim = Verbatim::default();
    verbatim.visit_file(&syn::parse_file(code).unwrap());
    let lines = || (1..).zip(code.lines());
    let is_free = |number: &usize| !verbatim.0.contains(number);
    let moved: String = lines()
        .map(|(number, line)| format!("{}{line}\n", if is_free(&number) { " " } else { "" }))
        .collect();
    let restored = rustfmt(&moved);
    let mut restored = restored.lines();
    lines().find(|(number, line)| restored.next() != Some(line) && is_free(number)).map(|(number, _)| number)
}

#[test]
fn rustfmt_has_given_up_on_nothing() {
    let mut faults = Vec::new();
    for path in
        ["src", "crates", "fuzz", "xtask"].iter().flat_map(|folder| sources(&Path::new("..").join(folder)))
    {
        let code = std::fs::read_to_string(&path).unwrap();
        let too_long = (1..).zip(code.lines()).filter(|(_, line)| line.chars().count() > MAX_WIDTH);
        let lines = too_long.map(|(number, _)| number).chain(first_abandoned(&code));
        faults.extend(lines.map(|number| format!("{}:{number}", path.display())));
    }
    assert!(faults.is_empty(), "shorten a line or a string at {faults:#?}");
}

#[test]
fn a_statement_that_rustfmt_passes_is_still_found() {
    let code = |length: usize| {
        rustfmt(&format!("fn f() {{\n    g(match 1 {{\n_ => \"{}\".into(),\n}});\n}}\n", "x".repeat(length)))
    };
    assert_eq!([first_abandoned(&code(10)), first_abandoned(&code(102))], [None, Some(3)]);
}
