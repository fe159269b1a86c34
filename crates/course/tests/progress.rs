//! A reader's answers, in the browser's store and in a file.

use voronoi_course::progress::{Answers, Course, Work, file, is_file, read_file};

/// As release 1356500 and later ones stored it.
const RELEASED: &str = "#done\t3\n#total\t4\n#tried Sum\t12\nSeen\t\nWhich?\tThe “same” one\n";

fn answered(guess: &str) -> Work {
    Work { settled: Some(guess.into()), attempt: Some(guess.into()) }
}

fn course(stored: &str) -> Course {
    [("line".to_string(), Answers::read(stored))].into()
}

#[test]
fn released_answers_are_those_of_the_first_numbers() {
    let mut answers = Answers::read(RELEASED);
    assert_eq!(answers.work("Which?", 0), answered("The “same” one"));
    assert_eq!(answers.work("Sum", 0), Work { settled: None, attempt: Some("12".into()) });
    assert_eq!(answers.summary().unwrap(), "2 of 4 seen: 1 answered, 1 skipped");
    for set in [1, 2] {
        assert_eq!(answers.work("Sum", set), Work::default());
        answers.note("Sum", set, &answered("7"), 4);
    }
    assert_eq!(answers.work("Sum", 0).attempt.unwrap(), "12");
    assert_eq!(Answers::read(&answers.stored()).summary().unwrap(), "3 of 4 seen: 2 answered, 1 skipped");
}

#[test]
fn a_file_comes_back_whole_however_it_was_saved() {
    let text = file(&course(RELEASED));
    let wide: Vec<u8> = format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect();
    for bytes in [text.clone().into_bytes(), text.replace('\n', "\r\n").into_bytes(), wide] {
        assert_eq!(read_file(&bytes), Ok(course(RELEASED)));
    }
    let first_version =
        r#"{"format": "voronoi-lab-progress", "version": 1, "chapters": {"line": {"A": "2"}}}"#;
    assert_eq!(read_file(first_version.as_bytes()), Ok(course("A\t2")));
}

#[test]
fn another_devices_answers_are_added_and_replace_only_a_skip() {
    let mut own = Answers::read(RELEASED);
    let theirs = Answers::read("#total\t4\n#tried Which?\tNo\nNew\t\nSeen\tYes\nSum\t13\nWhich?\tAnother\n");
    assert_eq!((own.absorb(&theirs), own.absorb(&theirs)), (3, 0));
    assert_eq!([own.work("Seen", 0), own.work("Which?", 0)], [answered("Yes"), answered("The “same” one")]);
    assert_eq!(own.work("Sum", 0), answered("13"));
    assert_eq!(own.summary().unwrap(), "4 of 4 seen: 3 answered, 1 skipped");
}

#[test]
fn a_damaged_or_oversized_file_is_refused_with_the_cause() {
    let text = file(&course(RELEASED));
    for end in (40..text.len() - 1).filter(|&end| text.is_char_boundary(end)) {
        assert!(read_file(&text.as_bytes()[..end]).unwrap_err().contains("cut short"), "{end}");
    }
    let line = 1 + text.lines().position(|line| line.contains("\"12\"")).unwrap();
    for (changed, cause) in [
        (text.replace("\"version\": 2", "\"version\": 3"), "later"),
        (text.replace("\"version\": 2,", ""), "no version"),
        (text.replace("\"12\"", "12"), "of the wrong kind"),
        (text.replace("\"12\"", "twelve"), &format!("line {line}")),
        (text.replace("\"12\"", r#""1\n2""#), "“line” cannot be read"),
        (text.replace("\"line\"", "\"../theme\""), "“../theme” cannot be read"),
        (text.clone() + &" ".repeat(1_000_000), "limit of 1 MB"),
    ] {
        assert!(
            is_file(changed.as_bytes()) && read_file(changed.as_bytes()).unwrap_err().contains(cause),
            "{cause}"
        );
    }
    assert!(read_file(b"{\"snr\": [1, 2]}").unwrap_err().contains("no file of progress"));
}

#[test]
fn an_answer_gives_way_only_to_another_answer() {
    let mut answers = Answers::default();
    answers.note("Sum", 3, &answered("7"), 1);
    let tried =
        |settled: Option<&str>| Work { settled: settled.map(String::from), attempt: Some("8".into()) };
    for later in [Work::default(), tried(None), tried(Some(""))] {
        answers.note("Sum", 3, &later, 1);
        assert_eq!(answers.work("Sum", 3), answered("7"));
    }
    answers.note("Sum", 12, &answered("9"), 1);
    answers.note("Sum", 4, &tried(Some("")), 1);
    answers.note("Sum 2", 5, &answered("9"), 1);
    assert_eq!(answers.solved_sets("Sum"), [3, 12]);
}

#[test]
fn a_solution_that_was_shown_does_not_finish_a_chapter() {
    let mut answers = Answers::default();
    answers.note("Sum", 0, &Work { settled: Some(String::new()), attempt: Some("8".into()) }, 1);
    assert_eq!(answers.summary().unwrap(), "1 of 1 seen: 0 answered, 1 skipped");
    answers.note("Sum", 1, &answered("7"), 1);
    assert_eq!(answers.summary().unwrap(), "✓ Finished");
}
