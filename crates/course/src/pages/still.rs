//! A figure or a question before the program has come. It leaves out the controls and keeps their room, so
//! that nothing jumps; a browser test holds it to that.

use super::gallery::Gallery;
use super::still_bench::StillBench;
use crate::article::Slot;
use crate::document::{Guess, Kind, Reply, Step};
use crate::figure::panels::{self, Panel};
use crate::figure::{self, Markup};
use crate::text::{self, Writer, escaped};
use voronoi_experiments::settings::common::{DRAW, SEED, STEP};
use voronoi_scenes::drawing::Layer;
use voronoi_scenes::labs::{Challenge, Control, LabUi, Move};

/// Unseen, these are as high as a row of buttons and as a slider.
const BUTTON: &str = r#"<button class="unseen">…</button>"#;
const SLIDER: &str = r#"<div class="reading"></div><input type="range" class="unseen">"#;

fn written(text: &str, bench: &StillBench) -> String {
    String::written(Writer::default().with_values(text, |name| bench.value(name)))
}

fn div(class: &str, content: &str) -> String {
    String::boxed("div", class, [content.into()])
}

pub fn step(gallery: &mut Gallery, id: &str, slot: &Slot) -> String {
    let (step, mut bench) = (&*slot.step, StillBench::new(slot.step.scene.clone()));
    let challenge = (step.guess == Guess::Search)
        .then(|| bench.scene.challenge(step.scene.get(STEP).unwrap_or(0)))
        .flatten();
    if let Some(challenge) = &challenge {
        bench.settings = step.scene.but(STEP, Some(challenge.step));
    }
    let mut parts = vec![views(gallery, slot, &bench)];
    if slot.kind != Kind::Figure {
        parts.insert(0, figure::ask(written(&step.ask, &bench)));
        parts.push(challenge.map_or_else(|| input(step), |challenge| by_hand(&challenge)));
        parts.extend(figure::hints(step));
        let fold = [String::words("summary", "quiet", slot.skip()), answer(gallery, slot)];
        parts.push(String::boxed("details", "turns", fold));
    }
    figure::block(slot, [id, ""], parts)
}

fn views(gallery: &mut Gallery, Slot { kind, step, .. }: &Slot, bench: &StillBench) -> String {
    let mut views = step.shown(*kind, false);
    if views.is_empty() {
        return String::new();
    } else if step.guess == Guess::Search {
        views.layers = Some(views.layers.unwrap_or_default().with(Layer::Moves));
    }
    let is_figure = *kind == Kind::Figure;
    let description = text::plain(if is_figure { &step.title } else { &step.ask });
    let panels = Panel::all(&views, step.controls_when(false)).into_iter().map(|own| panel(&own, bench));
    figure::captioned(
        gallery.views(bench, step, &views, false, &description) + &String::from_iter(panels),
        is_figure.then(|| written(&step.title, bench)),
        [String::words("button", "quiet unseen", "Reset"), figure::link_to_lab(&views, &bench.settings)],
    )
}

fn panel(panel: &Panel, bench: &StillBench) -> String {
    let (scene, look) = (&*bench.scene, bench.look());
    let content = match panel {
        Panel::Player => {
            let sentence = String::written(Writer::default().inline(&scene.sentence(look)));
            String::boxed("p", "sentence", [sentence]) + &div("player buttons", BUTTON)
        }
        Panel::Listing => {
            let listing = scene.listing();
            panels::algorithm("", &listing, BUTTON.into(), panels::procedure(&listing, &scene.snapshot(look)))
        }
        Panel::Stepper(_) => BUTTON.into(),
        Panel::Controls(keys) => controls(LabUi::of(bench.settings.lab()), keys),
        Panel::Result(labels) => panels::result("", scene, labels),
    };
    div(panel.class(), &content)
}

fn controls(ui: &LabUi, keys: &[&str]) -> String {
    let row =
        |row| div("control", if matches!(Control::of(row), Control::Slider(_)) { SLIDER } else { BUTTON });
    let has_actions = ui.actions.iter().any(|action| keys.contains(&action.key));
    let has_draws = keys.contains(&DRAW.name()) || keys.contains(&SEED.name());
    let buttons = div("buttons draws", BUTTON).repeat(usize::from(has_actions) + usize::from(has_draws));
    Control::rows(ui.lab, keys).map(row).chain([buttons]).collect()
}

fn choice(reply: &Reply) -> String {
    Writer::without_terms().inline(&reply.to)
}

fn input(step: &Step) -> String {
    match step.guess {
        Guess::Code => {
            div("task", &(figure::source::<String>("", step.first_code()) + &div("buttons", BUTTON)))
        }
        _ if step.replies.is_empty() => String::new(),
        Guess::Choice => figure::options(
            step.replies.iter().map(|own| format!("<button disabled>{}</button>", choice(own))),
        ),
        Guess::Point(start) => {
            div("buttons", &format!(r#"{BUTTON}<span class="note unseen">{}</span>"#, Guess::said_of(start)))
        }
        _ => div("buttons", BUTTON),
    }
}

fn by_hand(challenge: &Challenge) -> String {
    let button = |(place, own): (usize, &Move)| {
        format!("<button disabled><b>{}</b> {}</button>", Move::letter(place), escaped(&own.name))
    };
    format!(
        r#"<div class="by-hand"><p class="turn">{}</p><div class="options moves">{}</div></div>"#,
        Writer::default().inline(&challenge.question),
        challenge.moves.iter().enumerate().map(button).collect::<String>()
    )
}

/// What is folded away: the answer's pictures, the reply to each choice, and the answer.
fn answer(gallery: &mut Gallery, Slot { kind, step, .. }: &Slot) -> String {
    let (bench, views) = (StillBench::new(step.answered(step.scene.clone())), step.shown(*kind, true));
    let is_new = !views.is_empty() && (views != step.shown(*kind, false) || !step.then.is_empty());
    let pictures = is_new.then(|| gallery.views(&bench, step, &views, true, "The answer"));
    let reply = |own: &Reply| {
        figure::reply(own.right, [format!("<b>{}</b> ", choice(own)), written(&own.text, &bench)])
    };
    let replies = step.replies.iter().filter(|_| step.guess == Guess::Choice).map(reply);
    let words = Some(step.answer_in_words()).filter(|words| !words.is_empty());
    let words = words.map(|words| figure::answer(*kind, written(&words, &bench)));
    pictures.into_iter().chain(replies).chain(words).chain(figure::solution(step)).collect()
}
