//! Holds the course, and the lessons of the first format, to the computation.

use regex_lite::Regex;
use std::sync::{Arc, LazyLock};
use voronoi_course::catalogue::{Catalogue, Chapter};
use voronoi_course::counts::BUILT_IN;
use voronoi_course::text::{Writer, fill};
use voronoi_course::{Block, Document, Guess, Kind, Step, arithmetic, format, glossary, values};
use voronoi_experiments::figures::Reading;
use voronoi_experiments::labs::LABS;
use voronoi_experiments::settings::common::SWEEP;
use voronoi_experiments::settings::write_list;
use voronoi_experiments::{Plan, Run, Settings};
use voronoi_scenes::drawing::{Pen, Shape, Size};
use voronoi_scenes::labs::{LabUi, Look};

static COURSE: LazyLock<Catalogue> = LazyLock::new(Catalogue::built_in);

fn file(chapter: &Chapter) -> String {
    std::fs::read_to_string(format!("../../{}", chapter.path())).unwrap()
}

fn chapter(chapter: &Chapter) -> Document {
    format::read(chapter.lab(), file(chapter).as_bytes())
        .unwrap_or_else(|cause| panic!("{}: {cause}", chapter.path()))
}

fn first_format() -> impl Iterator<Item = (&'static Chapter, Document)> {
    LABS.iter().filter_map(|lab| {
        let bytes = std::fs::read(format!("tests/first-format/{}.txt", lab.key)).ok()?;
        Some((COURSE.of_lab(lab).unwrap(), format::read(lab, &bytes).unwrap()))
    })
}

/// The words of a step that are shown once it is answered.
fn answers(step: &Step) -> String {
    step.replies.iter().fold(step.answer.clone(), |all, reply| all + " " + &reply.text)
}

/// The stored counts, which are what the reader sees, or else new ones.
fn run_for(settings: &Settings, text: &str) -> Run {
    let stored = BUILT_IN.run(Plan::new(settings));
    assert_eq!(stored.plan().refusals, [""; 0]);
    if stored.is_finished() {
        return stored;
    }
    // A point's counts do not depend on the other points, so those that a step does not read are left out.
    let mut sweep = settings.sweep();
    sweep.retain(|x| text.contains("{gap") || text.contains(&format!(" {x}}}")));
    let mut run = Run::new(Plan::new(&settings.but(SWEEP, write_list(sweep))));
    if values::reads_curves(text) {
        run.finish_on_this_thread();
    }
    run
}

fn broken_claims(step: &Step) -> Vec<String> {
    let settings = step.answered(step.scene.clone());
    let result = LabUi::finished_scene(&settings).result();
    let run = run_for(&settings, &format!("{} {}", answers(step), step.checks.join(" ")));
    let value = |name: &str| {
        match Reading::parse(name) {
            Some(reading) => reading.of(&run).map(|value| format!("{value:.4e}")),
            None => values::of_result(name, &result),
        }
        .unwrap_or(format!("MISSING {name}"))
    };
    let first_number =
        |name: &str| format!("({})", value(name).split([' ', '°']).next().unwrap().replace(',', ""));
    let number = |side: &str| arithmetic::value(&fill(side, first_number));
    let holds = |check: &str| {
        let sides =
            |sign: &str| check.split_once(sign).and_then(|(left, right)| number(left).zip(number(right)));
        match (check.strip_prefix("right "), check.split_once(" = ")) {
            (Some(guess), _) => Some(step.reply_to(&number(guess)?.to_string())?.right),
            (_, Some((left, right))) => Some(fill(left, value) == right),
            _ => sides(" < ")
                .map(|(a, b)| a < b)
                .or_else(|| sides(" ~ ").map(|(a, b)| (a / b - 1.0).abs() < 0.15)),
        }
    };
    let said = fill(&answers(step), value);
    println!("{}: {}", step.title, fill(&step.answer, value));
    let broken =
        step.checks.iter().filter(|check| holds(check) != Some(true)).map(|check| fill(check, value));
    broken
        .chain(said.contains("MISSING").then_some(said))
        .map(|fault| format!("{}: {fault}", step.title))
        .collect()
}

fn assert_claims_hold(documents: Vec<Document>) {
    let faults: Vec<String> = std::thread::scope(|scope| {
        let check = |document: &Document| {
            document
                .blocks
                .iter()
                .filter_map(Block::step)
                .flat_map(|step| broken_claims(step))
                .collect::<Vec<_>>()
        };
        let threads: Vec<_> = documents.iter().map(|document| scope.spawn(move || check(document))).collect();
        threads.into_iter().flat_map(|thread| thread.join().unwrap()).collect()
    });
    assert!(faults.is_empty(), "{faults:#?}");
}

#[test]
fn every_claim_of_every_chapter_holds() {
    assert_claims_hold(COURSE.chapters().iter().chain(COURSE.assignments()).map(chapter).collect());
}

/// Claims on error rates are left out: each would need a long run, and misses its range now and then by
/// chance.
#[test]
fn every_claim_of_an_exercise_holds_on_a_hundred_other_sets_of_numbers() {
    let others = |exercise: &Arc<Step>| {
        let next = |(set, _): &(u32, Step)| format::on_numbers(exercise, set + 1);
        let sets = std::iter::successors(format::on_numbers(exercise, 1), next).take(100);
        let mut different: Vec<Step> = sets.map(|set| set.1).collect();
        different.sort_by(|a, b| a.ask.cmp(&b.ask));
        different.dedup_by(|a, b| a.ask == b.ask);
        for step in &mut different {
            step.checks.retain(|check| !check.contains("{rate "));
            step.answer = fill(&step.answer, |name| match Reading::parse(name) {
                Some(_) => String::new(),
                None => format!("{{{name}}}"),
            });
        }
        different.into_iter().map(|step| Block::Exercise(step.into()))
    };
    let varied = |own: &Chapter| {
        let blocks = chapter(own).blocks.iter().filter_map(Block::step).flat_map(others).collect();
        Document { blocks, ..Document::default() }
    };
    assert_claims_hold(COURSE.chapters().iter().chain(COURSE.assignments()).map(varied).collect());
}

#[test]
fn lessons_of_the_first_format_still_load_and_hold() {
    assert_claims_hold(first_format().map(|pair| pair.1).collect());
}

/// Titles that gave the answer away, or no longer fit, and what stands for each.
const RETITLED: [(&str, &str); 9] = [
    ("A gain that nobody measured", "Twice as strong"),
    ("Nearest wins", "Be the receiver"),
    ("One fade can wipe out an axis", "Losing an axis"),
    ("One bit too few", "One bit fewer"),
    ("Long blocks learn the gain", "Longer blocks"),
    ("Parity wins on blocks", "Counting blocks"),
    ("But not on bits", "Counting bits"),
    ("Too long a memory", "Memory and jitter"),
    ("The same search decodes a code", "Code and phase together"),
];

#[test]
fn each_released_step_number_names_the_same_idea() {
    for (own, released) in first_format() {
        let steps = chapter(own).questions();
        for old in released.questions() {
            let new = steps.iter().find(|step| step.number == old.number).unwrap();
            assert!(
                new.scene.lab().key == old.scene.lab().key
                    && (new.title == old.title || RETITLED.contains(&(&old.title, &new.title))),
                "{}",
                old.title
            );
        }
    }
}

fn prose(block: &Block) -> String {
    match block {
        Block::Heading(text) | Block::Prose(text) => text.clone(),
        Block::Folded { title, text } | Block::Slide { title, text } => format!("{title} {text}"),
        Block::Formula(tex) => format!("${}$", tex.trim()),
        Block::Figure(step) | Block::Question(step) | Block::Exercise(step) => {
            let choices =
                step.replies.iter().filter(|_| step.guess == Guess::Choice).map(|reply| reply.to.as_str());
            [&step.title, &step.ask, &step.hint, &answers(step)]
                .map(String::as_str)
                .into_iter()
                .chain(choices)
                .collect::<Vec<_>>()
                .join(" ")
        }
    }
}

/// Formulas that were not typeset, marks that were not taken, and links that do not open.
fn faults_of_marks(text: &str) -> Vec<String> {
    let html = Writer::without_terms().with_values(text, |_| Some(String::new()));
    let pattern = |pattern| Regex::new(pattern).unwrap();
    let words = pattern("<math.*?</math>|<code>.*?</code>").replace_all(&html, "").into_owned();
    let unread = html.contains("untypeset") || words.contains(['$', '\\', '[']) || words.contains("**");
    let link = pattern(r#"href="(#[^"]*lab=[^"]*)""#);
    let broken = link
        .captures_iter(&html)
        .filter_map(|link| Settings::from_link(&link[1].replace("&amp;", "&")).err());
    broken.chain(unread.then(|| html.clone())).collect()
}

#[test]
fn the_maths_of_every_lab_is_typeset() {
    for lab in LABS {
        let blocks = format::read_blocks(lab, LabUi::of(lab).maths).unwrap();
        assert!(blocks.iter().any(|block| matches!(block, Block::Formula(_))), "{}", lab.key);
        assert_eq!(
            blocks.iter().flat_map(|block| faults_of_marks(&prose(block))).collect::<Vec<_>>(),
            [""; 0]
        );
    }
}

#[test]
fn every_chapter_is_whole() {
    let mut faults = Vec::new();
    for own in COURSE.chapters() {
        let document = chapter(own);
        let (mut words, mut figures, mut exercises, mut titles) =
            (0, 0, 0, std::collections::BTreeSet::new());
        for block in &document.blocks {
            let text = prose(block);
            words += if matches!(block, Block::Slide { .. }) { 0 } else { text.split([' ', '\n']).count() };
            exercises += usize::from(matches!(block, Block::Exercise(_)));
            // Only a step has a bench to take values from, and a question must not need its own answer.
            let early = block.step().map_or(text.clone(), |step| format!("{} {}", step.ask, step.hint));
            fill(&early, |name| {
                faults.push(format!("no value {name}"));
                String::new()
            });
            faults.extend(faults_of_marks(&text));
            let Some(step) = block.step() else { continue };
            figures += usize::from(!matches!(block, Block::Exercise(_)));
            let asks = !matches!(block, Block::Figure(_));
            // The browser's tests run the code.
            let is_marked = match step.guess {
                Guess::Code => ![&step.starter, &step.solution, &step.hint].contains(&&String::new()),
                _ => !step.checks.is_empty() && step.replies.iter().any(|reply| reply.right),
            };
            if !titles.insert(&step.title) || (asks && (step.answer.is_empty() || !is_marked)) {
                faults.push(format!("{} is not whole", step.title));
            }
        }
        let steps: Vec<_> = document.blocks.iter().map(Block::step).collect();
        let is_listing =
            |step: Option<&Arc<Step>>| step.is_some_and(|own| own.shown(Kind::Figure, false).algorithm);
        let is_code = |step: Option<&Arc<Step>>| step.is_some_and(|own| own.guess == Guess::Code);
        let in_code = steps.windows(2).filter(|pair| is_listing(pair[0]) && is_code(pair[1])).count();
        if in_code != usize::from(own.name != "simulation") {
            faults.push(format!("{}: {in_code} exercises in code", own.name));
        }
        // 180 words a minute, a minute for a figure, three for an exercise, and fifteen more for code.
        let minutes = (words / 180 + figures + 3 * exercises + 15 * in_code).next_multiple_of(5);
        if own.minutes != Some(minutes) || exercises < 3 || figures < 6 || document.title != own.title {
            faults.push(format!("{}: {minutes} minutes, {figures} figures, {exercises} exercises", own.name));
        }
    }
    assert!(faults.is_empty(), "{faults:#?}");
}

#[test]
fn every_figure_draws_something_and_its_result_explains_itself() {
    let covers = COURSE.chapters().iter().map(Chapter::cover);
    let steps: Vec<_> = COURSE
        .chapters()
        .iter()
        .flat_map(|own| chapter(own).blocks)
        .filter_map(|block| block.step().cloned())
        .collect();
    let states = steps.iter().flat_map(|step| {
        [
            (step.scene.clone(), step.views_when(false)),
            (step.answered(step.scene.clone()), step.views_when(true).or(Some(step.reveal.clone()))),
        ]
    });
    for (settings, views) in states.filter_map(|(settings, views)| Some((settings, views?))).chain(covers) {
        let scene = (LabUi::of(settings.lab()).scene)(&settings);
        scene
            .result()
            .iter()
            .for_each(|row| assert!(glossary::of_result(row.label).is_some(), "{}", row.label));
        assert!(
            views.rows.iter().all(|label| scene.result().iter().any(|row| row.label == label)),
            "{:?}",
            views.rows
        );
        for pick in views.pictures {
            let mut pen = Pen::new(Size::new(340.0, 300.0)).showing(views.layers.unwrap_or_default());
            pick.draw(&*scene, Look::new(&settings, &*scene), &mut pen);
            assert!(
                pen.finish().shapes.iter().filter(|shape| !matches!(shape, Shape::Clip(_))).count() > 3,
                "{}",
                settings.link()
            );
        }
    }
}
