//! Steps that ask for code, and the reader's code in their progress.

use voronoi_course::article::{self, Part};
use voronoi_course::format::{self, editing};
use voronoi_course::progress::{self, Answers, Course, Work};
use voronoi_course::script::{MOST_EARLIER, Script};
use voronoi_course::{Guess, figure};

const CHAPTER: &str = "chapter: Code

[exercise] In code
link: lab=line&block=20
ask: Write it.
guess: code
hint: First.
+: Second.
starter:
| def detect(y):
|
|     return y  # ask: <b>
solution:
|\tanswer: 1

[exercise] By hand
ask: How?
Solution: by a sum.
starter:
";

#[test]
fn code_keeps_its_lines_and_is_text_in_any_other_step() {
    let document = editing::read(CHAPTER).unwrap();
    let [code, other] = [0, 1].map(|place| document.blocks[place].step().unwrap());
    assert_eq!(code.starter, "def detect(y):\n\n    return y  # ask: <b>\n");
    assert_eq!(code.solution, "\tanswer: 1\n");
    assert_eq!(figure::hints::<String>(code).len(), 2);
    assert!(figure::source::<String>("", &code.starter).contains("&lt;b&gt;"));
    assert_eq!(other.ask, "How? Solution: by a sum. starter:");
    assert!(other.first_code().contains("def detect(y, points):"));
    let warnings = format::warnings(CHAPTER, &document);
    assert_eq!(
        warnings.into_iter().map(String::from).collect::<Vec<_>>(),
        ["Line 19: starter: is read as text here. Put guess: code before it."]
    );
    let fault = &editing::read(&CHAPTER.replace("| def", "def")).unwrap_err()[0];
    assert!(fault.line == 10 && fault.cause.ends_with("must begin with |, as each line of code does."));
}

#[test]
fn only_a_full_mark_solves_it_and_other_exercises_keep_their_numbers() {
    let slot = |part| if let Part::Step(slot) = part { Some(slot) } else { None };
    let slots: Vec<_> =
        article::parts(&editing::read(CHAPTER).unwrap()).into_iter().filter_map(slot).collect();
    assert_eq!([slots[0].label(), slots[1].label()], ["Your code", "Exercise 1"]);
    assert_eq!(slots[0].number, 2);
    assert!(slots[0].step.is_solved_by(&Guess::mark(500, 500)));
    assert!(!slots[0].step.is_solved_by(&Guess::mark(499, 500)));
}

fn script(text: &str) -> Script {
    Script { text: Some(text.into()), earlier: Vec::new() }
}

#[test]
fn a_text_that_is_replaced_is_kept() {
    let mut own = script("a");
    own.replace(Some("b".into()));
    own.replace(None);
    assert_eq!(own, Script { text: None, earlier: vec!["b".into(), "a".into()] });
    own.replace(Some("a".into()));
    assert_eq!(own, Script { text: Some("a".into()), earlier: vec!["b".into()] });
    (0..30).for_each(|number| own.replace(Some(number.to_string())));
    assert!(own.earlier.len() == MOST_EARLIER && own.earlier[0] == "28");
    assert_eq!(Script::read(&own.stored()), own);
    assert_eq!(Script::read("{ cut sho"), script("{ cut sho"));
}

#[test]
fn progress_carries_code_and_its_mark_and_loses_neither_devices() {
    let text = "def detect(y):\r\n\treturn 'é\u{2028}'\n";
    let (mut there, mut here) = (Answers::default(), Answers::default());
    there.set_script("In code", &script(text));
    there.note("In code", 0, &Work { settled: None, attempt: Some(Guess::mark(412, 500)) }, 2);
    assert_eq!(there.summary(), None);
    let file = progress::file(&Course::from([("line".into(), there)]));
    let there = &progress::read_file(file.as_bytes()).unwrap()["line"];
    assert_eq!(there.script("In code"), script(text));

    here.set_script("In code", &script("mine"));
    assert_eq!([here.absorb(there), here.absorb(there)], [2, 0]);
    assert_eq!(here.script("In code"), Script { earlier: vec![text.into()], ..script("mine") });
    assert_eq!(here.work("In code", 0).attempt.as_deref(), Some("412 of 500"));
}
