//! A document as its file. Reading that gives the same document, but for space at the ends of lines.

use super::{CHAPTER, FOLDED, LESSON, NEW_LINE, SLIDE};
use crate::document::{Block, Document, Guess, Reply, Step, Views};
use crate::fields::{CODE_MARK, REPLY_MARK};
use voronoi_experiments::settings::write as number;
use voronoi_scenes::drawing::Layers;
use voronoi_scenes::labs::Pick;

pub fn write(document: &Document) -> String {
    field(if document.is_chapter { CHAPTER } else { LESSON }, &line(&document.title))
        + &document.blocks.iter().map(write_block).collect::<String>()
}

/// With the blank line before it.
pub fn write_block(block: &Block) -> String {
    let text = match block {
        Block::Heading(text) => format!("## {}\n", line(text)),
        Block::Prose(text) => markdown(text),
        Block::Slide { title, text } => markdown(&format!("{SLIDE} {}\n{text}", line(title))),
        Block::Formula(tex) => format!("$${}$$\n", line(tex)),
        Block::Folded { title, text } => {
            format!("{FOLDED} {}", line(title)).trim_end().to_string() + "\n" + &new_lines(text)
        }
        Block::Figure(figure) => step("[figure]", figure),
        Block::Question(question) => step("[question]", question),
        Block::Exercise(exercise) => step("[exercise]", exercise),
    };
    format!("\n{text}")
}

/// Text with a space for each character that would end its line or its file.
fn line(text: &str) -> String {
    text.replace(['\n', '\r', '\0', '\u{1a}', '\u{feff}'], " ")
}

fn markdown(text: &str) -> String {
    text.lines().map(|text| line(text).trim_end().to_string() + "\n").collect()
}

fn field(name: &str, value: &str) -> String {
    format!("{name}: {value}").trim_end().to_string() + "\n"
}

/// A field whose text keeps its lines.
fn running(name: &str, text: &str) -> String {
    let (first, rest) = text.trim().split_once('\n').unwrap_or((text.trim(), ""));
    field(name, &line(first)) + &new_lines(rest)
}

fn new_lines(text: &str) -> String {
    text.lines().map(|text| format!("{NEW_LINE} {}", line(text)).trim_end().to_string() + "\n").collect()
}

fn code(name: &str, text: &str) -> String {
    let marked = |text| format!("{CODE_MARK} {}", line(text)).trim_end().to_string() + "\n";
    if text.is_empty() {
        String::new()
    } else {
        field(name, "") + &text.lines().map(marked).collect::<String>()
    }
}

fn step(kind: &str, step: &Step) -> String {
    // Naming each field makes a new one fail to compile until it is written.
    let Step {
        title,
        scene,
        views: shown,
        controls,
        ask,
        guess: kind_of_guess,
        replies,
        hint,
        then,
        reveal,
        unlock,
        answer,
        starter,
        solution,
        checks,
        number,
        recipe,
    } = step;
    if !recipe.is_empty() {
        return format!("{kind} {}\n", recipe.join("\n"));
    }
    let given =
        |name: &str, text: &str| if text.trim().is_empty() { String::new() } else { running(name, text) };
    let then: Vec<String> = then.iter().map(|(key, value)| format!("{key}={value}")).collect();
    let mut guessing = [given("guess", &guess(*kind_of_guess)), replies.iter().map(reply).collect()];
    // The reader holds each reply to the guess above it.
    if !replies.iter().all(|reply| kind_of_guess.takes(&reply.to)) {
        guessing.reverse();
    }
    [
        format!("{kind} {}", line(title)).trim_end().to_string() + "\n",
        field("link", &scene.link()),
        shown.as_ref().map_or_else(String::new, |shown| field("show", &views(shown))),
        given("controls", &controls.join(" ")),
        given("ask", ask),
        guessing.concat(),
        given("hint", hint),
        given("then", &line(&then.join("&"))),
        if *reveal == Views::default() { String::new() } else { field("reveal", &views(reveal)) },
        given("unlock", &unlock.join(" ")),
        given("answer", answer),
        if *kind_of_guess == Guess::Code {
            code("starter", starter) + &code("solution", solution)
        } else {
            String::new()
        },
        checks.iter().map(|check| field("check", &line(check))).collect(),
        number.map_or_else(String::new, |number| field("number", &number.to_string())),
    ]
    .concat()
}

/// Empty for the default.
fn guess(guess: Guess) -> String {
    match guess {
        Guess::Choice => String::new(),
        Guess::Number => "number".into(),
        Guess::Search => "search".into(),
        Guess::Code => "code".into(),
        Guess::Slider(key) => format!("slider {key}"),
        Guess::Point(start) => format!("point from {}, {}", number(start.re), number(start.im)),
        Guess::Rate { x, lowest } => format!("rate at {} down to {}", number(x), number(lowest)),
    }
}

fn reply(Reply { right, to, text }: &Reply) -> String {
    let (name, to, text) = (if *right { "right" } else { "wrong" }, line(to), text.trim());
    let together = format!("{to}{REPLY_MARK}{text}");
    // A choice that is empty, or ends in a bar, would be parted from its reply at another place.
    match !text.is_empty() && together.trim_start().find(REPLY_MARK) == Some(to.len()) {
        true => running(name, &together),
        false => field(name, &to) + &new_lines(text),
    }
}

fn views(
    Views { pictures, layers: shown, chart, player, algorithm, stepper, result, rows }: &Views,
) -> String {
    let picture = |pick: &Pick| match *pick {
        Pick::Standing(view) => view.name(),
        Pick::Sketch(sketch) => sketch.0,
        Pick::Place(_) => unreachable!("no file names a picture by its place"),
    };
    let parts = [
        (*chart, "chart"),
        (*player, "player"),
        (*algorithm, "algorithm"),
        (*result && rows.is_empty(), "result"),
    ];
    let words = pictures
        .iter()
        .map(picture)
        .chain(shown.map(layers).unwrap_or_default())
        .chain(parts.into_iter().filter(|part| part.0).map(|part| part.1))
        .map(String::from)
        .chain(stepper.map(|last| format!("steps={last}")))
        .chain(rows.iter().map(|row| format!("result={}", row.replace(' ', "_"))));
    words.reduce(|all, word| format!("{all} {word}")).unwrap_or_else(|| "nothing".into())
}

fn layers(shown: Layers) -> Vec<&'static str> {
    let has_all = shown.and(Layers::USUAL) == shown;
    let implied = if has_all { Layers::USUAL.and(Layers::BARE) } else { Layers::BARE };
    let more = Layers::NAMED.iter().filter(|named| shown.has(named.1) && !implied.has(named.1));
    let start = if has_all { Some("all") } else { (shown == Layers::BARE).then_some("bare") };
    start.into_iter().chain(more.map(|named| named.0)).collect()
}
