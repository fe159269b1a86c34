//! Feeds the same bytes to the readers of links, pasted numbers, result files, decisions, lessons and
//! progress. Built without cargo-fuzz, it replays the files that it is given.
#![cfg_attr(fuzzing, no_main)]

mod binary;

use voronoi_course::catalogue::Catalogue;
use voronoi_course::format::editing;
use voronoi_course::homework::{Assignment, HandIn, Handout, Student};
use voronoi_course::text::{Writer, mathml};
use voronoi_course::{Block, Guess, Step, draft, format, lecture, progress};
use voronoi_experiments::Settings;
use voronoi_experiments::labs::LABS;
use voronoi_experiments::vectors::Vectors;
use voronoi_marking::decisions::Marking;
use voronoi_marking::diagnosis::Judge;
use voronoi_marking::import::{Roles, Table, Wanted};
use voronoi_tables::{read_matrix, read_vector};

fn assert_harmless(html: &str) {
    let is_own =
        |image: &str| [" src=\"./", " src=\"data:image/"].iter().any(|start| image.starts_with(start));
    assert!(!html.contains("<script") && html.split("<img").skip(1).all(is_own), "{html}");
}

fn read_homework(bytes: &[u8]) {
    let student = Student::try_from("A".to_string()).expect("it is a name");
    _ = Handout::read(bytes).and_then(|handout| handout.article(&student));
    _ = HandIn::read(bytes).and_then(|hand_in| hand_in.restore(&mut Default::default()));
    // What a lecturer can hand out, a student can open.
    if let Ok(assignment) = format::read(LABS[0], bytes).and_then(|chapter| Assignment::new(&chapter)) {
        assignment.handout.article(&student).expect("it opens");
    }
}

fn read_lesson(bytes: &[u8]) {
    let Ok(document) = format::read(LABS[0], bytes) else { return };
    lecture::slides(&document).iter().for_each(|slide| assert_harmless(&(slide.html() + &slide.notes())));
    for step in document.questions() {
        step.reply_to(&step.title);
        step.objection(&step.title);
    }
    for step in document.blocks.iter().filter_map(Block::step).take(3) {
        assert!(format::on_numbers(step, 1).is_none_or(|(set, _)| set >= 1));
    }
    // What the editor saves must open again, with nothing left out.
    let saved = format::write(&document);
    assert_eq!(format::read(LABS[0], saved.as_bytes()).map(|read| format::write(&read)), Ok(saved));
}

fn mark(bytes: &[u8]) {
    let settings = Settings::from_link("lab=plane&block=2").expect("the link is good");
    let vectors = Vectors::new(&settings, 4).expect("the lab has vectors");
    let Ok(mut marking) = Marking::new(vectors, bytes, None) else { return };
    while marking.advance() {}
    let report = marking.report();
    assert!(report.right + report.wrong.len() as u64 <= report.count);
    assert!(report.wrong.iter().all(|wrong| Settings::from_link(&wrong.shown.link()).is_ok()));
}

fn read_rates(bytes: &[u8]) {
    let Ok(table) = Table::find(bytes) else { return };
    let settings = Settings::from_link("measure=ber&axis=ebn0").expect("the link is good");
    let Ok(table) = table.along(&settings) else { return };
    let (curves, _) = table.curves(&Roles::guess(&table, &Wanted::of(&settings)).each).unwrap_or_default();
    let mut points = curves.iter().flat_map(|curve| &curve.points);
    assert!(points.all(|point| point.x.is_finite() && (0.0..=1.0).contains(&point.rate)));
    if let Some(curve) = curves.first().filter(|curve| curve.points.len() < 8) {
        let finding = Judge::new(&settings).find(curve, None).expect("Cells has closed forms");
        assert!(finding.advice.iter().chain([&finding.headline]).all(|words| !words.contains("NaN")));
    }
}

fn read(bytes: &[u8]) {
    read_lesson(bytes);
    read_homework(bytes);
    assert!(Catalogue::read(bytes).iter().all(|course| !course.chapters().is_empty()));
    if let Ok(course) = progress::read_file(bytes) {
        assert_eq!(progress::read_file(progress::file(&course).as_bytes()), Ok(course));
    }
    for file in [Some(bytes), binary::wrapped(bytes).as_deref()].into_iter().flatten() {
        read_rates(file);
        mark(file);
    }
    let Ok(text) = str::from_utf8(bytes) else { return };
    for html in [Writer::default().inline(text), mathml(text, true).unwrap_or_default()] {
        assert_harmless(&html);
    }
    assert!(editing::read(text).iter().all(|document| format::warnings(text, document).len() <= 20));
    let figure = Step::new("New", Settings::new(LABS[1]));
    let (longer, line) = editing::with_figure(text, text.len() % 9, figure);
    assert!(
        longer.lines().nth(line - 1).is_some() && editing::read(text).err().is_none_or(|all| !all.is_empty())
    );
    assert!(Guess::number(text).is_none_or(f64::is_finite));
    assert_eq!(draft::check(&draft::salvage(text).0), Ok(()));
    assert!(read_vector(text, true).iter().flatten().all(|number| number.is_finite()));
    assert!(read_matrix(text, false).iter().flatten().all(|row| !row.is_empty()));

    // Whatever a link falls back to must be a good link.
    let (settings, _) = Settings::from_link_leniently(text);
    assert_eq!(Settings::from_link(&settings.link()), Ok(settings));
}

#[cfg(fuzzing)]
libfuzzer_sys::fuzz_target!(|bytes: &[u8]| read(bytes));

#[cfg(not(fuzzing))]
fn main() -> std::io::Result<()> {
    std::env::args_os().skip(1).try_for_each(|file| std::fs::read(file).map(|bytes| read(&bytes)))
}
