//! A class's marks, as a table and as CSV. Each exercise is worth one point.

use super::assignment::Assignment;
use super::class::{Class, Entry, Verdict};
use super::student::Student;
use crate::document::Guess;
use crate::text;
use voronoi_experiments::csv;
use voronoi_tables::printable;

/// The characters of an answer that are read as a number.
const LONGEST_ANSWER: usize = 200;

#[derive(Clone, Debug, PartialEq)]
pub struct Cell {
    pub verdict: Verdict,
    /// The answer, or what came of the code.
    pub words: String,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Row {
    /// Its entry's.
    pub id: usize,
    pub file: String,
    pub student: Student,
    pub saved: String,
    pub cells: Vec<Cell>,
    /// Whether other work has come under the same name. Only the lecturer can say which counts.
    pub is_duplicate: bool,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Sheet {
    pub titles: Vec<String>,
    /// By name.
    pub rows: Vec<Row>,
    /// Each file that has no row, with the cause.
    pub unmarked: Vec<(String, String)>,
}

impl Verdict {
    pub fn words(self) -> &'static str {
        match self {
            Self::Right => "right",
            Self::Wrong => "wrong",
            Self::Blank => "no answer",
            Self::Error => "error",
            Self::TimeLimit => "time limit",
            Self::Waiting => "not yet run",
        }
    }
}

impl Cell {
    pub fn of(assignment: &Assignment, entry: &Entry, exercise: usize) -> Self {
        let (step, answer) =
            (assignment.step(exercise, &entry.hand_in.student), &entry.hand_in.answers[exercise]);
        let is_right = || {
            (step.guess == Guess::Choice || answer.len() <= LONGEST_ANSWER)
                && step.is_right_in_homework(answer)
        };
        let start = || answer.chars().take(LONGEST_ANSWER).collect::<String>();
        let (verdict, words) = match (step.guess, entry.runs.get(&exercise)) {
            _ if answer.trim().is_empty() => (Verdict::Blank, None),
            (Guess::Code, None) => (Verdict::Waiting, None),
            (Guess::Code, Some(run)) => {
                (run.verdict, run.score.map(|(right, count)| Guess::mark(right, count)))
            }
            (guess, _) => {
                let words = if guess == Guess::Choice { text::plain(&start()) } else { start() };
                (if is_right() { Verdict::Right } else { Verdict::Wrong }, Some(words))
            }
        };
        Self { verdict, words: printable(&words.unwrap_or(verdict.words().into())) }
    }
}

impl Row {
    /// There is none while any code waits.
    pub fn total(&self) -> Option<usize> {
        let count = |verdict| self.cells.iter().filter(|cell| cell.verdict == verdict).count();
        (count(Verdict::Waiting) == 0).then(|| count(Verdict::Right))
    }
}

/// A cell that a spreadsheet takes for text and never for a formula, even where it parts cells at semicolons.
fn as_text(words: &str) -> String {
    let guarded = |part: &str| {
        let is_formula = part.trim_start_matches([' ', '"']).starts_with(['=', '+', '-', '@']);
        if is_formula { format!("'{part}") } else { part.into() }
    };
    printable(words).split(';').map(guarded).collect::<Vec<_>>().join(";")
}

impl Sheet {
    pub fn new(assignment: &Assignment, class: &Class) -> Self {
        let titles: Vec<String> = assignment.exercises().map(|(step, _)| step.title.clone()).collect();
        let (mut rows, mut unmarked) = (Vec::new(), class.refused.clone());
        for entry in &class.entries {
            match entry.misfit(assignment) {
                Some(cause) => unmarked.push((entry.file.clone(), cause)),
                None => rows.push(Row {
                    id: entry.id,
                    file: entry.file.clone(),
                    student: entry.hand_in.student.clone(),
                    saved: entry.hand_in.saved.clone(),
                    cells: (0..titles.len()).map(|exercise| Cell::of(assignment, entry, exercise)).collect(),
                    is_duplicate: false,
                }),
            }
        }
        let mut named: Vec<(String, Row)> =
            rows.into_iter().map(|row| (row.student.identity(), row)).collect();
        named.sort_by(|a, b| a.0.cmp(&b.0));
        for same in named.chunk_by_mut(|a, b| a.0 == b.0).filter(|same| same.len() > 1) {
            same.iter_mut().for_each(|own| own.1.is_duplicate = true);
        }
        Self { titles, rows: named.into_iter().map(|own| own.1).collect(), unmarked }
    }

    /// It begins with a byte-order mark, without which Excel garbles names.
    pub fn csv(&self) -> String {
        let numbered = |after: &'static str| {
            (1..).zip(&self.titles).map(move |(number, title)| as_text(&format!("{number}. {title}{after}")))
        };
        let header = ["Student", "Total", "Out of"].map(as_text).into_iter().chain(numbered(""));
        let header = header.chain(numbered(" (result)")).chain(["File", "Note"].map(as_text));
        let line = |row: &Row| {
            let total = row.total().map(|total| total.to_string()).unwrap_or_default();
            let point = |cell: &Cell| match cell.verdict {
                Verdict::Waiting => String::new(),
                verdict => u8::from(verdict == Verdict::Right).to_string(),
            };
            let note = if row.is_duplicate { "duplicate name" } else { "" };
            let cells = [as_text(row.student.name()), total, row.cells.len().to_string()].into_iter();
            let results = row.cells.iter().map(|cell| cell.verdict.words()).chain([&*row.file, note]);
            cells.chain(row.cells.iter().map(point)).chain(results.map(as_text)).collect::<Vec<_>>()
        };
        let lines = [header.collect()].into_iter().chain(self.rows.iter().map(line));
        format!("\u{feff}{}", csv::text(lines))
    }
}
