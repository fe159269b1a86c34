//! Reads the list of chapters. docs/lessons.md describes it for lecturers.

use super::topic::Topic;
use super::{Chapter, MINE, SHARED};
use crate::document::Step;
use crate::fields;
use voronoi_experiments::Settings;
use voronoi_experiments::labs::LABS;
use voronoi_experiments::settings::common::LESSON_OF;
use voronoi_experiments::settings::quoted;

const MOST_CHAPTERS: usize = 99;
const START: &str = "[chapter]";
const ASSIGNMENT: &str = "[assignment]";
const FIELDS: [&str; 9] =
    ["file", "title", "short", "question", "needs", "minutes", "link", "show", "explains"];

pub fn chapters(bytes: &[u8]) -> Result<Vec<Chapter>, String> {
    let mut chapters = Vec::new();
    for (number, line) in (1..).zip(voronoi_tables::decode(bytes)?.lines().map(str::trim)) {
        if !line.is_empty() && !line.starts_with('#') {
            take(&mut chapters, line).map_err(|cause| format!("Line {number}: {cause}"))?;
        }
    }
    chapters.sort_by_key(|own| own.number == 0);
    if chapters.iter().any(|own| own.number > 0) { Ok(chapters) } else { Err("It lists no chapter.".into()) }
}

fn take(chapters: &mut Vec<Chapter>, line: &str) -> Result<(), String> {
    if let Some(name) = line.strip_prefix(START) {
        chapters.push(begin(name.trim(), chapters)?);
        return Ok(());
    } else if let Some(name) = line.strip_prefix(ASSIGNMENT) {
        chapters.push(Chapter { number: 0, ..begin(name.trim(), chapters)? });
        return Ok(());
    }
    match (chapters.last_mut(), fields::split(line, &FIELDS)) {
        (Some(chapter), Some((field, value))) => fill(chapter, field, value),
        (Some(_), None) => Err(format!("{} must begin with one of {}:.", quoted(line), FIELDS.join(":, "))),
        (None, _) => Err(format!("{} must come after {START} and a name.", quoted(line))),
    }
}

/// The chapter that follows the `earlier` ones, with each field at its default.
fn begin(name: &str, earlier: &[Chapter]) -> Result<Chapter, String> {
    let (scene, lower) = (Settings::new(LABS[0]), name.to_ascii_lowercase());
    if scene.clone().set(LESSON_OF.name(), name).is_err() {
        return Err(format!("{START} needs {}, not {}.", LESSON_OF.row().kind.describe(), quoted(name)));
    } else if [MINE, SHARED].contains(&&*lower) || earlier.iter().any(|chapter| chapter.name == lower) {
        return Err(format!("The name {} is taken.", quoted(name)));
    } else if earlier.len() == MOST_CHAPTERS {
        return Err(format!("The list holds up to {MOST_CHAPTERS} chapters."));
    }
    Ok(Chapter {
        name: lower,
        number: earlier.iter().filter(|own| own.number > 0).count() + 1,
        title: name.into(),
        short: name.into(),
        question: String::new(),
        minutes: None,
        file: format!("{name}.txt"),
        needs: Vec::new(),
        cover: Step::new("", scene),
        explains: Vec::new(),
    })
}

fn fill(chapter: &mut Chapter, field: &str, value: &str) -> Result<(), String> {
    match field {
        "file" => chapter.file = value.into(),
        "title" => chapter.title = value.into(),
        "short" => chapter.short = value.into(),
        "question" => chapter.question = value.into(),
        "needs" => chapter.needs = fields::words(value).map(String::from).collect(),
        "minutes" => chapter.minutes = Some(fields::whole(value)?),
        "explains" => chapter.explains.push(Topic::read(value)?),
        of_cover => fields::fill(&mut chapter.cover, of_cover, value, false)?,
    }
    Ok(())
}
