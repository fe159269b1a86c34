//! One student's answer to one exercise, for the lecturer.

use crate::bench::{Bench, BenchViews, Host, Html, OPEN_CODE};
use crate::pages::site::Site;
use leptos::prelude::*;
use voronoi_course::figure::{self, Markup};
use voronoi_course::homework::{Assignment, Cell, Entry, MarkedDraw, Run, Verdict};
use voronoi_course::text::Writer;
use voronoi_course::{Guess, Step, Views, pack};
use voronoi_experiments::Settings;
use voronoi_experiments::settings::common::CODE;
use voronoi_scenes::words;
use voronoi_tables::printable;

fn written(text: &str) -> AnyView {
    Html::written(Writer::without_terms().inline(text)).0
}

pub fn answer(site: Site, assignment: &Assignment, entry: &Entry, exercise: usize) -> AnyView {
    let (student, given) = (&entry.hand_in.student, &entry.hand_in.answers[exercise]);
    let (step, cell) = (assignment.step(exercise, student), Cell::of(assignment, entry, exercise));
    let work = match step.guess {
        _ if cell.verdict == Verdict::Blank => {
            view! { <p class="verdict">"There is no answer."</p> }.into_any()
        }
        Guess::Code => code(site, given, entry.runs.get(&exercise)),
        _ => guess(step, cell),
    };
    view! {
        <div class="student-answer">
            <h3>{format!("{}: {}. {}", student.name(), exercise + 1, step.title)}</h3>
            <p class="note">{printable(&entry.file)}</p>
            <p hidden=step.guess == Guess::Code>{written(&step.ask)}</p>
            {work}
        </div>
    }
    .into_any()
}

fn class(verdict: Verdict) -> &'static str {
    match verdict {
        Verdict::Right => "verdict agrees",
        Verdict::Wrong => "verdict differs",
        _ => "verdict unsettled",
    }
}

fn guess(step: &Step, Cell { verdict, words }: Cell) -> AnyView {
    let is_number = !matches!(step.guess, Guess::Choice | Guess::Point(_));
    let reading = is_number.then(|| match step.number_in(&words) {
        Some(number) => format!("It is read as {}.", words::as_read(number.into())),
        None => "It cannot be read as a number.".into(),
    });
    let slip = step.reply_to(&words).filter(|reply| !reply.right).map(|reply| written(&reply.text));
    view! {
        <div class=class(verdict)>
            <p class="headline">{format!("“{words}” is {}.", verdict.words())}</p>
            <p>{reading} " " {slip}</p>
        </div>
        <p>"The right answer: " {written(&step.right_in_words())}</p>
    }
    .into_any()
}

fn code(site: Site, source: &str, run: Option<&Run>) -> AnyView {
    let sentences = run.map_or(vec!["It is still to be run.".into()], |run| run.sentences.clone());
    let sentence = |(place, words): (usize, String)| view! { <p class:headline=place == 0>{words}</p> };
    view! {
        <div class=class(run.map_or(Verdict::Waiting, |run| run.verdict))>
            {sentences.into_iter().enumerate().map(sentence).collect_view()}
        </div>
        {run.and_then(|run| draw(site, source, run.draw.clone()?))}
        {figure::source::<Html>("", source).0}
    }
    .into_any()
}

fn draw(site: Site, source: &str, MarkedDraw { number, link, decisions }: MarkedDraw) -> Option<AnyView> {
    let settings = Settings::from_link(&link).ok()?;
    let address =
        format!("#{}", settings.but(CODE, pack::for_link(source).or(Some(OPEN_CODE.into()))).link());
    let bench = Bench::new(settings, Host::of_figure(site.notices, true.into(), false.into()));
    let decided = |[theirs, ours]: [String; 2]| {
        view! { <p class="yours">"Theirs " {theirs}</p> <p class="best">"Ours " {ours}</p> }
    };
    let title = format!("The first wrong draw: number {number}");
    let view = view! {
        <h3>{title.clone()}</h3>
        {decisions.map(decided)}
        <figure><BenchViews bench views=Views::main() description=title /></figure>
        <a href=address>"Open this draw in the lab, with their code"</a>
    };
    Some(view.into_any())
}
