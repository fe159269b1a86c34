//! Writing a lesson and reading it gives the same lesson.

use std::sync::Arc;
use voronoi_course::catalogue::Catalogue;
use voronoi_course::draft::{self, Entry};
use voronoi_course::text::Writer;
use voronoi_course::{Block, Document, Guess, Reply, Step, Views, format};
use voronoi_detectors::c64;
use voronoi_experiments::labs::LABS;
use voronoi_experiments::random::{Random, Stream};
use voronoi_experiments::settings::common::{Large, SNR};
use voronoi_experiments::{Lab, Settings};
use voronoi_scenes::drawing::Layers;
use voronoi_scenes::labs::{LabUi, Pick};

/// Words that look like the format's own.
const WORDS: [&str; 20] = [
    "link:",
    "ask: a",
    "+:",
    "|",
    "||",
    "[question]",
    "#",
    "##",
    "-",
    "$$",
    "$x$",
    "h*x*y",
    "\\",
    "é",
    "<b>",
    "a  b",
    "{Decision}",
    "lesson:",
    "any",
    "a\tb",
];

struct Maker(Random);

impl Maker {
    fn below(&mut self, count: usize) -> usize {
        self.0.word() as usize % count
    }

    fn flip(&mut self) -> bool {
        self.below(2) == 0
    }

    fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.below(choices.len())]
    }

    fn some<T>(&mut self, most: usize, mut make: impl FnMut(&mut Self) -> T) -> Vec<T> {
        (0..self.below(most + 1)).map(|_| make(self)).collect()
    }

    fn line(&mut self) -> String {
        self.some(4, |maker| maker.pick(&WORDS)).join(" ")
    }

    fn text(&mut self) -> String {
        let indented = |maker: &mut Self| format!("{}{}", maker.pick(&["", "", "  "]), maker.line());
        self.some(4, |maker| indented(maker).trim_end().to_string()).join("\n").trim().into()
    }

    fn code(&mut self, guess: Guess) -> String {
        let line = |maker: &mut Self| {
            format!("{}{}", maker.pick(&["", "    ", "\t", "| "]), maker.line()).trim_end().to_string() + "\n"
        };
        if guess == Guess::Code { self.some(5, line).concat() } else { String::new() }
    }

    fn views(&mut self, lab: &'static Lab) -> Views {
        let standing = [Large::Main, Large::Side, Large::Under].map(Pick::Standing);
        let pictures: Vec<Pick> =
            LabUi::of(lab).sketches.iter().copied().map(Pick::Sketch).chain(standing).collect();
        let start = self.pick(&[Layers::BARE, Layers::BARE.and(Layers::USUAL)]);
        let layers = self.some(3, |maker| maker.pick(Layers::NAMED).1).into_iter().fold(start, Layers::with);
        let rows = self.some(2, |maker| maker.pick(&["Decision", "Mean energy"]).into());
        Views {
            pictures: self.some(2, |maker| maker.pick(&pictures)),
            layers: self.flip().then_some(layers),
            chart: self.flip(),
            player: self.flip(),
            algorithm: self.flip(),
            stepper: self.flip().then_some(3),
            result: self.flip() || !rows.is_empty(),
            rows,
        }
    }

    fn reply(&mut self, guess: Guess) -> Reply {
        let to = match guess {
            Guess::Choice => self.pick(&["", "Yes", "|x|", "a |", "| a", "ask: 2"]),
            Guess::Code => "any",
            Guess::Point(_) => self.pick(&["1, 3 within 0.5", "any"]),
            _ => self.pick(&["2 to 3", "1e-3", "any"]),
        };
        Reply { right: self.flip(), to: to.into(), text: self.text() }
    }

    fn step(&mut self) -> Arc<Step> {
        let lab = self.pick(LABS);
        let keys: Vec<_> = lab
            .params()
            .map(|row| row.key)
            .chain(LabUi::of(lab).actions.iter().map(|action| action.key))
            .collect();
        let (x, lowest) = (self.0.normal(), self.0.uniform().powi(9));
        let guess = self.pick(&[
            Guess::Choice,
            Guess::Number,
            Guess::Search,
            Guess::Code,
            Guess::Slider(SNR.name()),
            Guess::Point(c64(x, lowest)),
            Guess::Rate { x, lowest },
        ]);
        Arc::new(Step {
            title: self.line(),
            scene: Settings::new(lab).but(SNR, x),
            views: self.flip().then(|| self.views(lab)),
            controls: self.some(3, |maker| maker.pick(&keys)),
            ask: self.text(),
            guess,
            replies: self.some(3, |maker| maker.reply(guess)),
            hint: self.text(),
            then: self.some(2, |maker| (maker.pick(&["snr", "seed"]), maker.pick(&["", "3", "1e+1"]).into())),
            reveal: if self.flip() { self.views(lab) } else { Views::default() },
            unlock: self.some(3, |maker| maker.pick(&keys)),
            answer: self.text(),
            starter: self.code(guess),
            solution: self.code(guess),
            checks: self.some(2, Self::line),
            number: self.flip().then(|| self.below(99)),
            recipe: Vec::new(),
        })
    }

    fn block(&mut self) -> Block {
        let prose = |maker: &mut Self| format!("So {} on", maker.line());
        match self.below(9) {
            0 => Block::Heading(self.line()),
            1 => Block::Prose(format!("{}\n```\n  {}\n\n[question]\n```", prose(self), prose(self))),
            2 => Block::Slide { title: self.line(), text: format!("- {}\n  - {}", prose(self), prose(self)) },
            3 => Block::Formula(prose(self)),
            4 => Block::Figure(self.step()),
            5 => Block::Exercise(self.step()),
            6 => Block::Folded { title: self.line(), text: [prose(self), prose(self)].join("\n") },
            _ => Block::Question(self.step()),
        }
    }
}

/// Through a file, through the editor's entries, and through the browser's store.
fn assert_comes_back(document: &Document) {
    let file = format::write(document);
    assert_eq!(format::read(LABS[0], file.as_bytes()).as_ref(), Ok(document), "{file}");
    let entries = Entry::all_of(document.blocks.clone());
    assert_eq!(entries.iter().flat_map(Entry::blocks).collect::<Vec<_>>(), document.blocks);
    let lesson = Document { is_chapter: false, ..document.clone() };
    assert_eq!(draft::salvage(&draft::stored(&lesson, &[])), (lesson, Vec::new()));
}

#[test]
fn a_random_lesson_comes_back_with_every_field() {
    for round in 0..1500 {
        let mut maker = Maker(Stream::for_scene(1).draw(round));
        let mut blocks = maker.some(4, Maker::block);
        blocks.insert(blocks.len() / 2, Block::Question(maker.step()));
        assert_comes_back(&Document { title: maker.line(), is_chapter: maker.flip(), blocks });
    }
}

#[test]
fn every_chapter_and_every_lesson_of_the_first_format_comes_back() {
    let catalogue = Catalogue::built_in();
    let chapters =
        catalogue.chapters().iter().map(|chapter| (chapter.lab(), format!("../../{}", chapter.path())));
    let first_format = LABS.iter().map(|&lab| (lab, format!("tests/first-format/{}.txt", lab.key)));
    for (lab, path) in chapters.chain(first_format) {
        assert_comes_back(&format::read(lab, &std::fs::read(path).unwrap()).unwrap());
    }
}

#[test]
fn a_line_break_is_shown_and_a_wrapped_line_is_not() {
    let text = "lesson:\n\n[question]\nask: One\ntwo\n+:\n+: **three** $a\n+: b$";
    let html = Writer::default().inline(&format::read(LABS[0], text.as_bytes()).unwrap().questions()[0].ask);
    assert!(html.starts_with("One two<br><br><b>three</b> <span class=\"formula\">"), "{html}");
}

#[test]
fn a_bad_step_of_a_draft_costs_only_itself_and_keeps_its_text() {
    let bad = "[question] Two\nlink: lab=line&block=many\nask: Well?";
    let text = format!(
        "lesson: Week 1\n\n[question] One\nlink: lab=hex\n\n{bad}\n\n[question] Three\nlink: lab=line\n"
    );
    let (document, unread) = draft::salvage(&text);
    let titles: Vec<_> = document.questions().iter().map(|step| step.title.clone()).collect();
    assert_eq!((&*document.title, titles), ("Week 1", vec!["One".to_string(), "Three".into()]));
    assert!(
        unread.len() == 1 && unread[0].text == bad && unread[0].cause.starts_with("block must be"),
        "{unread:?}"
    );
    assert_eq!(draft::salvage(&draft::stored(&document, &unread)), (document, unread));
    assert_eq!(draft::salvage("lesson: Only a title\n").0.title, "Only a title");
}

#[test]
fn a_draft_past_a_limit_keeps_all_that_fits_in_a_file() {
    for (count, length, kept) in [(12, 100_000, 9), (120, 1, 99)] {
        let step = format!("\n[question] A\nlink: lab=line\nask: {}\n", "a".repeat(length));
        let (mut document, unread) = draft::salvage(&format!("lesson: Long\n{}", step.repeat(count)));
        assert_eq!((document.blocks.len(), unread.len()), (kept, count - kept));
        assert_eq!(draft::check(&document), Ok(()));
        assert_comes_back(&document);
        document.blocks.push(document.blocks[0].clone());
        assert_eq!(draft::check(&document), Err(unread[0].cause.clone()));
    }
}
