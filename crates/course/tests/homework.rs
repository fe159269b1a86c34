//! A chapter is handed out, answered, handed in and marked.

use std::collections::BTreeSet;
use voronoi_course::catalogue::Catalogue;
use voronoi_course::format::{self, editing};
use voronoi_course::homework::{Assignment, Class, HandIn, Handout, Sheet, Student, Verdict};
use voronoi_course::progress::{Answers, Work};
use voronoi_course::script::Script;
use voronoi_course::{Block, Guess, Step, pack};
use voronoi_experiments::settings::common::SEED;

const CHAPTER: &str = "chapter: Week 1

Read this.

[question] Warm up
answer: SECRET

[folded] Solution
+: SECRET

[exercise] Product
vary: a = 2 | 3 to 40
vary: b = 3 | 2 to 9
let: secret = @a*@b
link: lab=line&snr=@secret
ask: What is @a × @b ?
hint: It is more than {= @a + 0.5}.
guess: number
right: @secret | SECRET
wrong: @a + @b | SECRET
answer: SECRET @secret
check: SECRET

[exercise] Pick
ask: Which?
wrong: Red | SECRET
right: Green

[exercise] By hand
guess: search

[exercise] Code
link: lab=cells
guess: code
solution:
| SECRET
";

fn assignment(text: &str) -> Assignment {
    Assignment::new(&editing::read(text).unwrap()).unwrap()
}

fn student(name: &str) -> Student {
    name.to_string().try_into().unwrap()
}

fn asked(handout: &Handout, student: &Student) -> Vec<Step> {
    let exercise = |block| if let Block::Exercise(step) = block { Some(Step::clone(&step)) } else { None };
    handout.article(student).unwrap().blocks.into_iter().filter_map(exercise).collect()
}

/// The student works the product out from the words that they see, and adds `slip`.
fn hand_in(handout: &Handout, name: &str, slip: u32, code: &str) -> HandIn {
    let ask = asked(handout, &student(name)).remove(0).ask;
    let product: u32 = ask.split(' ').filter_map(|word| word.parse::<u32>().ok()).product();
    let mut work = Answers::default();
    for (exercise, answer) in [("1", (product + slip).to_string()), ("2", "Green".into())] {
        work.note(exercise, 0, &Work { settled: None, attempt: Some(answer) }, 3);
    }
    work.set_script("3", &Script { text: Some(code.into()), earlier: Vec::new() });
    HandIn::new(handout, student(name), &work, "").unwrap()
}

fn bytes(hand_in: &HandIn) -> Result<Vec<u8>, String> {
    Ok(hand_in.file()?.1.into_bytes())
}

#[test]
fn a_handout_has_no_answer_and_a_name_picks_its_numbers_and_draws() {
    let own = assignment(CHAPTER);
    let file = own.handout.file();
    for secret in ["secret", "right:", "wrong:", "answer:", "snr=", "{=", "vary"] {
        assert!(!file.to_lowercase().contains(secret), "{secret}");
    }
    assert!(own.left_out.len() == 1 && own.left_out[0].starts_with("“By hand” is left out"));
    let handout = Handout::read(file.as_bytes()).unwrap();
    assert_eq!(asked(&handout, &student(" ada  LOVELACE")), asked(&handout, &student("Ada Lovelace")));
    let all: Vec<_> = (0..80).map(|number| asked(&handout, &student(&format!("s{number}")))).collect();
    assert!(all.iter().map(|steps| &steps[0].ask).collect::<BTreeSet<_>>().len() > 45);
    assert_eq!(all.iter().map(|steps| steps[2].scene.get(SEED)).collect::<BTreeSet<_>>().len(), 80);
    assert!(all.iter().flatten().flat_map(|step| &step.replies).all(|reply| !reply.right));
}

#[test]
fn a_class_is_marked_from_its_answers_and_each_other_file_is_named() {
    let (own, mut class) = (assignment(CHAPTER), Class::default());
    let honest = hand_in(&own.handout, "Ada", 0, "");
    let mut copied = honest.clone();
    copied.student = student("Copier");
    let whole = bytes(&honest).unwrap();
    let forged = String::from_utf8(bytes(&hand_in(&own.handout, "Bo", 1, "")).unwrap()).unwrap();
    for (file, content) in [
        ("ada", Ok(whole.clone())),
        ("ada", Ok(whole.clone())),
        ("ada (1)", Ok(whole.clone())),
        ("copier", bytes(&copied)),
        ("forged", Ok(forged.replacen('{', r#"{"total": 3, "runs": {"2": "Right"},"#, 1).into_bytes())),
        ("bo again", bytes(&hand_in(&own.handout, "BO", 0, "pass"))),
        ("cut", Ok(whole[..whole.len() / 2].to_vec())),
        (
            "short",
            bytes(
                &HandIn::new(&own.handout, student("Cy"), &Answers::default(), "")
                    .map(|mut own| {
                        own.answers.pop();
                        own
                    })
                    .unwrap(),
            ),
        ),
        ("week 2", bytes(&hand_in(&assignment(&CHAPTER.replace("Week 1", "Week 2")).handout, "Di", 0, ""))),
        ("essay", Ok(b"%PDF".to_vec())),
    ] {
        class.add(file, content);
    }
    let sheet = Sheet::new(&own, &Class::read(&class.stored()));
    let rows: Vec<_> = sheet.rows.iter().map(|row| (&*row.file, row.total(), row.is_duplicate)).collect();
    let wanted = [
        ("ada", Some(2), false),
        ("forged", Some(1), true),
        ("bo again", None, true),
        ("copier", Some(1), false),
    ];
    assert_eq!(rows, wanted);
    assert_eq!(
        sheet.rows[1].cells.iter().map(|cell| cell.verdict).collect::<Vec<_>>(),
        [Verdict::Wrong, Verdict::Right, Verdict::Blank]
    );
    let causes =
        ["duplicate of ada", "cut short", "no hand-in", "number of answers", "another assignment, “Week 2”"];
    assert_eq!(sheet.unmarked.len(), causes.len());
    assert!(
        sheet.unmarked.iter().zip(causes).all(|(file, cause)| file.1.contains(cause)),
        "{:?}",
        sheet.unmarked
    );
}

#[test]
fn a_name_is_text_in_the_csv() {
    let (own, mut class) = (assignment(CHAPTER), Class::default());
    for name in ["=1+1", "007", "a;@b", "Ünal, \"É\""] {
        class.add("-f", bytes(&hand_in(&own.handout, name, 0, "")));
    }
    let csv = Sheet::new(&own, &class).csv();
    let lines: Vec<&str> = csv.lines().collect();
    assert!(
        lines[0].starts_with("\u{feff}Student,Total,Out of,1. Product,2. Pick,3. Code,1. Product (result)")
    );
    let wanted = ["007", "'=1+1", "a;'@b", "\"Ünal, \"\"É\"\"\""]
        .map(|name| format!("{name},2,3,1,1,0,right,right,no answer,'-f,"));
    assert_eq!(lines[1..], wanted);
}

#[test]
fn a_mended_hint_or_tolerance_is_the_same_assignment_and_another_question_is_not() {
    let id = |from, to| assignment(&CHAPTER.replace(from, to)).handout.id;
    assert_eq!(
        [id("more than", "over"), id("Read this.", "A\n\nB"), id("right: Green", "right: Green | Yes")],
        [id("", ""), id("", ""), id("", "")]
    );
    assert_ne!(id("Which?", "Which one?"), id("", ""));
}

#[test]
fn a_hand_in_alone_gives_the_work_back() {
    let handout = assignment(CHAPTER).handout;
    let given = hand_in(&handout, "Ada", 0, "def detect(y):\n\treturn 'é'\n");
    let (read, mut work) = (HandIn::read(&bytes(&given).unwrap()).unwrap(), Answers::default());
    assert_eq!([read.restore(&mut work), read.restore(&mut work)], [Ok(false), Ok(false)]);
    assert_eq!(HandIn::new(&read.handout().unwrap(), read.student, &work, ""), Ok(given));
    assert_eq!(hand_in(&handout, "Ada", 0, "pass").restore(&mut work), Ok(true));
    assert_eq!(work.script("3").earlier.len(), 1);
}

/// A class's files must still be marked after an upgrade, so a chapter keeps its id and a name its numbers.
#[test]
fn a_hand_in_of_the_first_version_is_marked_by_its_chapter() {
    let (file, mut class) = (std::fs::read("tests/homework/hand-in.json").unwrap(), Class::default());
    assert!(HandIn::read(&file).unwrap().restore(&mut Answers::default()).is_ok());
    class.add("old", Ok(file));
    assert_eq!(Sheet::new(&assignment(CHAPTER), &class).rows[0].total(), Some(2));
}

#[test]
fn each_of_our_chapters_is_an_assignment_whose_students_are_marked_on_what_they_saw() {
    let catalogue = Catalogue::built_in();
    assert_eq!(catalogue.assignments().len(), 2);
    for chapter in catalogue.chapters().iter().chain(catalogue.assignments()) {
        let document =
            format::read(chapter.lab(), &std::fs::read(format!("../../{}", chapter.path())).unwrap())
                .unwrap();
        let own = Assignment::new(&document).unwrap();
        assert!(own.left_out.is_empty() && document.title == chapter.title, "{}", chapter.name);
        assert!(pack::for_link(&own.handout.file()).is_some());
        // The marking copy is the chapter as it is written again.
        assert_eq!(assignment(&format::write(&document)).handout, own.handout);
        for student in (0..12).map(|number| student(&number.to_string())) {
            for (place, seen) in asked(&own.handout, &student).iter().enumerate() {
                let step = own.step(place, &student);
                assert_eq!(seen.ask, voronoi_course::text::fill(&step.ask, str::to_string));
                let choices =
                    |step: &Step| step.replies.iter().map(|reply| reply.to.clone()).collect::<Vec<_>>();
                assert!(step.guess != Guess::Choice || choices(seen) == choices(step));
                let rounded = step.right_numbers().map(|number| format!("{number:.2e}"));
                assert!(
                    rounded
                        .take(1)
                        .all(|typed| step.guess != Guess::Number || step.is_right_in_homework(&typed)),
                    "{}",
                    step.ask
                );
                assert!(seen.solution.is_empty() && seen.answer.is_empty());
            }
        }
    }
}

#[test]
fn three_digits_do_for_a_number_with_no_tolerance_and_for_no_other() {
    for (right, typed, is_right) in [
        ("Q(3)", "1.35e-3", true),
        ("Q(3)", "0.0013", false),
        ("Q(3)", "1.34e-3", false),
        ("1234", "1235", false),
        ("1234", "1230", false),
        ("pi within 0.0001", "3.14", false),
    ] {
        let own = assignment(&format!("chapter: A\n\n[exercise] B\nguess: number\nright: {right}"));
        assert_eq!(own.step(0, &student("A")).is_right_in_homework(typed), is_right, "{right} {typed}");
    }
}
