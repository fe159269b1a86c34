//! A figure or a question before the program has come. It takes the room that the live one will, so that
//! nothing jumps; a browser test holds the two to that.

use super::gallery::Gallery;
use super::moment::Moment;
use super::{controls, panels};
use crate::article::Slot;
use crate::document::{Guess, Kind, Reply, Step};
use crate::text::{self, Writer, escaped};
use voronoi_experiments::settings::common::STEP;
use voronoi_scenes::drawing::Layer;
use voronoi_scenes::labs::{Move, Turn};

fn written(text: &str, moment: &Moment) -> String {
    format!(
        r#"<span class="written">{}</span>"#,
        Writer::default().with_values(text, |name| moment.value(name))
    )
}

pub fn step(gallery: &mut Gallery, id: &str, slot: &Slot) -> String {
    let (step, mut moment) = (&*slot.step, Moment::new(slot.step.scene.clone()));
    let turn =
        (step.guess == Guess::Search).then(|| moment.scene.turn(step.scene.get(STEP).unwrap_or(0))).flatten();
    if let Some(turn) = &turn {
        moment.settings = step.scene.but(STEP, Some(turn.step));
    }
    let (figure, paired) = (figure(gallery, slot, &moment), if step.is_paired() { " paired" } else { "" });
    if slot.kind == Kind::Figure {
        return format!(r#"<div id="{id}" class="live{paired}">{figure}</div>"#);
    }
    let hint = match Writer::default().inline(&step.hint) {
        none if none.is_empty() => none,
        hint => format!(r#"<details class="hint"><summary>Hint</summary><p>{hint}</p></details>"#),
    };
    format!(
        "<div id=\"{id}\" class=\"live question{paired}\" role=\"group\" aria-label=\"{title}\">\
         <h3><span>{}</span> {title}</h3><p class=\"ask\">{}</p>{figure}{}{hint}\
         <details class=\"turns\"><summary class=\"quiet\">{}</summary>{}</details></div>",
        slot.label(),
        written(&step.ask, &moment),
        turn.map_or_else(|| input(step), |turn| by_hand(&turn)),
        slot.skip(),
        answer(gallery, slot),
        title = escaped(&step.title),
    )
}

fn figure(gallery: &mut Gallery, Slot { kind, step, .. }: &Slot, moment: &Moment) -> String {
    let mut views = step.shown(*kind, false);
    if views.is_empty() {
        return String::new();
    } else if step.guess == Guess::Search {
        views.layers = Some(views.layers.unwrap_or_default().with(Layer::Moves));
    }
    let is_figure = *kind == Kind::Figure;
    let description = text::plain(if is_figure { &step.title } else { &step.ask });
    let parts = [
        Some(gallery.views(moment, step, &views, false, &description)),
        views.player.then(|| panels::player(moment)),
        views.algorithm.then(|| panels::listing(moment)),
        views.stepper.map(|last| panels::stepper(moment, last)),
        controls::chosen(&moment.settings, &step.controls_when(false)),
        views.result.then(|| panels::result(moment, &views.rows)),
    ];
    format!(
        "<figure>{}<figcaption><span>{}</span><button class=\"quiet unseen\" disabled>Reset</button><a \
         class=\"to-lab\" href=\"#{}\">Open in the lab</a></figcaption></figure>",
        parts.into_iter().flatten().collect::<String>(),
        if is_figure { written(&step.title, moment) } else { String::new() },
        escaped(&views.in_the_lab(&moment.settings).link()),
    )
}

fn choice(reply: &Reply) -> String {
    Writer::without_terms().inline(&reply.to)
}

fn input(step: &Step) -> String {
    const CHECK: &str = r#"<button class="primary" disabled>Check</button>"#;
    match step.guess {
        _ if step.replies.is_empty() => String::new(),
        Guess::Choice => {
            let button = |reply| format!("<button disabled>{}</button>", choice(reply));
            let buttons: String = step.replies.iter().map(button).collect();
            format!(r#"<div class="options" role="group" aria-label="Your answer">{buttons}</div>"#)
        }
        Guess::Number | Guess::Rate { .. } => format!(
            "<form class=\"buttons\">\
             <input type=\"text\" aria-label=\"Your answer\" placeholder=\"Your answer\" disabled>\
             {CHECK}<output class=\"note\"></output></form>"
        ),
        Guess::Point(start) => {
            format!(
                r#"<div class="buttons">{CHECK}<span class="note">{}</span></div>"#,
                Guess::said_of(start)
            )
        }
        Guess::Slider(_) | Guess::Search => format!(r#"<div class="buttons">{CHECK}</div>"#),
    }
}

fn by_hand(turn: &Turn) -> String {
    let button = |(place, own): (usize, &Move)| {
        format!("<button disabled><b>{}</b> {}</button>", Move::letter(place), escaped(&own.name))
    };
    format!(
        r#"<div class="by-hand"><p class="turn">{}</p><div class="options moves">{}</div></div>"#,
        Writer::default().inline(&turn.question),
        turn.moves.iter().enumerate().map(button).collect::<String>()
    )
}

/// What is folded away: the answer's pictures, the reply to each choice, and the answer.
fn answer(gallery: &mut Gallery, Slot { kind, step, .. }: &Slot) -> String {
    let (moment, views) = (Moment::new(step.answered(step.scene.clone())), step.shown(*kind, true));
    let is_new = !views.is_empty() && (views != step.shown(*kind, false) || !step.then.is_empty());
    let pictures = is_new.then(|| gallery.views(&moment, step, &views, true, "The answer"));
    let reply = |reply: &Reply| {
        let (class, mark) = if reply.right { ("reply correct", '✓') } else { ("reply", '✗') };
        format!(r#"<p class="{class}">{mark} <b>{}</b> {}</p>"#, choice(reply), written(&reply.text, &moment))
    };
    let replies = step.replies.iter().filter(|_| step.guess == Guess::Choice).map(reply);
    let lead = if *kind == Kind::Exercise { "<b>Solution. </b>" } else { "" };
    let words = (!step.answer.is_empty())
        .then(|| format!(r#"<p class="answer">{lead}{}</p>"#, written(&step.answer, &moment)));
    pictures.into_iter().chain(replies).chain(words).collect()
}
