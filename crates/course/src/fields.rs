//! The lines that describe one step, each of the form `name: value`.

use crate::document::{Guess, Reply, Step, Views};
use voronoi_experiments::settings::common::Large;
use voronoi_experiments::settings::{Kind, Setting, pairs, quoted};
use voronoi_experiments::{Lab, Settings};
use voronoi_scenes::drawing::Layers;
use voronoi_scenes::labs::{LabUi, Pick};

/// The names, those of the first format first.
pub const NAMES: [&str; 14] = [
    "link", "controls", "ask", "then", "answer", "check", "show", "guess", "right", "wrong", "hint",
    "reveal", "unlock", "number",
];
/// The fields whose text may run on over more lines.
pub const RUNNING: [&str; 5] = ["ask", "answer", "hint", "right", "wrong"];

/// The fields of a step with `guess: code`, from that line on. In any other they are running text.
pub const CODE: [&str; 2] = ["starter", "solution"];
/// What begins each of their lines, and so keeps its indentation.
pub const CODE_MARK: char = '|';

/// What parts a guess from the reply to it.
pub const REPLY_MARK: &str = " | ";

/// The name and value of a line, if its name is one of `names`.
pub fn split<'a>(line: &'a str, names: &[&'static str]) -> Option<(&'static str, &'a str)> {
    let (start, rest) = line.split_once(':')?;
    Some((names.iter().find(|name| start.trim().eq_ignore_ascii_case(name))?, rest.trim()))
}

pub fn whole(value: &str) -> Result<usize, String> {
    value.parse().map_err(|_| format!("{} is no whole number.", quoted(value)))
}

pub fn words(value: &str) -> impl Iterator<Item = &str> {
    value.split([',', ' ']).filter(|word| !word.is_empty())
}

pub fn key(lab: &'static Lab, name: &str) -> Result<&'static str, String> {
    lab.param(name).map(|param| param.key).ok_or_else(|| format!("The lab has no setting {}.", quoted(name)))
}

fn controls(lab: &'static Lab, value: &str) -> Result<Vec<&'static str>, String> {
    let action = |name: &str| LabUi::of(lab).actions.iter().map(|action| action.key).find(|key| *key == name);
    words(value).map(|name| action(name).map_or_else(|| key(lab, name), Ok)).collect()
}

fn views(lab: &'static Lab, value: &str) -> Result<Views, String> {
    let mut views = Views::default();
    for word in words(value) {
        let layer =
            Layers::NAMED.iter().find(|named| named.0 == word).map(|named| Layers::BARE.with(named.1));
        let layers =
            layer.or((word == "all").then_some(Layers::USUAL)).or((word == "bare").then_some(Layers::BARE));
        let sketch = LabUi::of(lab).sketch(word);
        match (word, layers, sketch.or(Large::read(word).map(Pick::Standing))) {
            ("nothing", ..) => {}
            ("chart", ..) => views.chart = true,
            ("player", ..) => views.player = true,
            ("algorithm", ..) => views.algorithm = true,
            ("result", ..) => views.result = true,
            _ if word.starts_with("result=") => {
                views.result = true;
                views.rows.push(word["result=".len()..].replace('_', " "));
            }
            (_, _, Some(picture)) if views.pictures.len() < 4 => views.pictures.push(picture),
            (_, Some(layers), _) => views.layers = Some(views.layers.unwrap_or(Layers::BARE).and(layers)),
            _ => {
                let last = word.strip_prefix("steps=").and_then(|last| last.parse().ok());
                views.stepper =
                    Some(last.ok_or_else(|| {
                        format!("{} is no view, layer or sketch of this lab.", quoted(word))
                    })?);
            }
        }
    }
    Ok(views)
}

fn guess(lab: &Lab, value: &str) -> Option<Guess> {
    Some(match value.split_whitespace().collect::<Vec<_>>()[..] {
        ["choice"] => Guess::Choice,
        ["number"] => Guess::Number,
        ["search"] => Guess::Search,
        ["code"] => Guess::Code,
        ["slider", key] => Guess::Slider(
            lab.param(key).filter(|row| matches!(row.kind, Kind::Real { .. } | Kind::Whole(..)))?.key,
        ),
        ["point", "from", ..] => Guess::Point(Guess::point(value.split_once("from")?.1)?),
        ["rate", "at", x, "down", "to", lowest] => Guess::Rate {
            x: Guess::number(x)?,
            lowest: Guess::number(lowest).filter(|lowest| (1e-30..1.0).contains(lowest))?,
        },
        _ => return None,
    })
}

fn reply(step: &Step, right: bool, value: &str) -> Result<Reply, String> {
    let (to, text) = value.split_once(REPLY_MARK).map_or((value, ""), |(to, text)| (to.trim(), text.trim()));
    let reply = Reply { right, to: to.into(), text: text.into() };
    step.guess.takes(to).then_some(reply).ok_or_else(|| {
        format!(
            "{} must be like “2 to 3” or “2.5 within 0.1”, or for a point “1, 3 within 0.5”, or “any”.",
            quoted(to)
        )
    })
}

/// A link copied from the page may stand as it is. Without a lab of its own, it is of `lab`.
fn scene(lab: &'static Lab, link: &str, fixed_lab: bool) -> Result<Settings, String> {
    let mut own = pairs(link);
    own.retain(|(key, _)| !(["lesson", "of", "pack"].contains(&key.as_str()) || (fixed_lab && key == "lab")));
    let start =
        if own.iter().any(|pair| pair.0 == "lab") { String::new() } else { format!("lab={}", lab.key) };
    Settings::from_link(&own.into_iter().fold(start, |link, (key, value)| format!("{link}&{key}={value}")))
}

/// A step's lines, its title first, with `lab` in its link unless that names one.
pub fn with_lab_named(lines: &[&str], lab: &Lab) -> Vec<String> {
    let mut named: Vec<String> = lines.iter().map(|line| line.to_string()).collect();
    let link = |(place, line): (usize, &&str)| Some((place, split(line, &["link"])?.1.to_string()));
    match lines.iter().enumerate().skip(1).find_map(link) {
        Some((_, link)) if pairs(&link).iter().any(|pair| pair.0 == "lab") => {}
        Some((place, link)) => {
            let keys = link.split_once('#').map_or(&*link, |(_, keys)| keys);
            named[place] = format!("link: lab={}&{keys}", lab.key).trim_end_matches('&').into();
        }
        None => {
            let caption = lines.iter().skip(1).take_while(|line| split(line, &NAMES).is_none()).count();
            named.insert(1 + caption, format!("link: lab={}", lab.key));
        }
    }
    named
}

/// Takes one line's value. With `fixed_lab`, a link cannot change the lab.
pub fn fill(step: &mut Step, field: &str, value: &str, fixed_lab: bool) -> Result<(), String> {
    let lab = step.scene.lab();
    match field {
        "link" => {
            step.scene = scene(lab, value, fixed_lab)?;
            let others = !(step.then.is_empty()
                && step.controls.is_empty()
                && step.unlock.is_empty()
                && step.views.is_none()
                && !matches!(step.guess, Guess::Slider(_)));
            if step.scene.lab().key != lab.key && others {
                return Err("link: must come first, since it names the lab.".into());
            }
        }
        "controls" => step.controls = controls(lab, value)?,
        "unlock" => step.unlock = controls(lab, value)?,
        "show" => step.views = Some(views(lab, value)?),
        "reveal" => step.reveal = views(lab, value)?,
        "then" => {
            for (name, value) in pairs(value) {
                if !value.is_empty() {
                    step.scene.clone().set(&name, &value)?;
                }
                step.then.push((key(lab, &name)?, value));
            }
        }
        "guess" => {
            step.guess = guess(lab, value).ok_or(
                "guess: must be choice, number, search, code, “slider” and a slider’s key, “point from 0, 0” \
                 or “rate at 18 down to 1e-6”.",
            )?
        }
        "right" | "wrong" => step.replies.push(reply(step, field == "right", value)?),
        "number" => step.number = Some(whole(value)?),
        "check" => step.checks.push(value.into()),
        _ if CODE.contains(&field) && !value.is_empty() => {
            return Err(format!("{field}: stands alone, and each line of its code begins with {CODE_MARK}."));
        }
        _ if CODE.contains(&field) => {}
        _ => run_on(step, field, " ", value),
    }
    Ok(())
}

/// Adds words to one of the [`RUNNING`] fields, after a `gap` if it has some.
pub fn run_on(step: &mut Step, field: &str, gap: &str, words: &str) {
    let text = match (field, step.replies.last_mut()) {
        ("right" | "wrong", Some(reply)) => &mut reply.text,
        ("ask", _) => &mut step.ask,
        ("hint", _) => &mut step.hint,
        _ => &mut step.answer,
    };
    text.extend([if text.is_empty() { "" } else { gap }, words]);
}

/// Adds a line to one of the [`CODE`] fields.
pub fn add_code(step: &mut Step, field: &str, line: &str) -> Result<(), String> {
    let unmarked = || format!("{} must begin with {CODE_MARK}, as each line of code does.", quoted(line));
    let line = line.strip_prefix(CODE_MARK).ok_or_else(unmarked)?;
    let code = if field == CODE[0] { &mut step.starter } else { &mut step.solution };
    code.extend([line.strip_prefix(' ').unwrap_or(line), "\n"]);
    Ok(())
}
