//! What the two editors do to a lecturer's text and steps.

use voronoi_course::article::{self, Part};
use voronoi_course::catalogue::Catalogue;
use voronoi_course::draft::{self, Entry};
use voronoi_course::format::{self, editing};
use voronoi_course::quiz::{Target, Way};
use voronoi_course::{Block, Document, Reply, Step};
use voronoi_experiments::Settings;
use voronoi_experiments::labs::LABS;

fn step(link: &str) -> Step {
    Step::new("New", Settings::from_link(link).unwrap())
}

fn fault_lines(text: &str) -> Vec<usize> {
    editing::read(text).unwrap_err().iter().map(|fault| fault.line).collect()
}

#[test]
fn each_faulty_block_is_named_by_its_line() {
    let text = "\nchapter: A\n\n[figure]\nlink: lab=line&block=many\n\nFine.\n\n[figure]\nshow: pairs\n\n\
                [question]\nshow: wave\n\nask: Adrift";
    assert_eq!(fault_lines(text), [5, 13, 15]);
    assert_eq!(fault_lines("\n\nNo title"), [3]);
    assert_eq!(fault_lines(&format!("chapter: A\n\n{}", "word ".repeat(250_000))), [1]);
    assert_eq!(
        fault_lines(&format!("chapter: A{}", "\n\n[figure]\nlink: lab=line&snr=x".repeat(90))).len(),
        20
    );
    let blocks = [1, 2, 4, 6, 7, 10, 99].map(|line| editing::block_at(text, line));
    assert_eq!(blocks, [None, None, Some(0), Some(0), Some(1), Some(2), Some(4)]);
}

fn warnings(text: &str) -> Vec<String> {
    format::warnings(text, &editing::read(text).unwrap()).into_iter().map(String::from).collect()
}

#[test]
fn a_likely_slip_is_named_though_the_text_opens() {
    for (block, doubt) in [
        ("[exercise]\nright: 3 within 5%", "Line 3: Its answers show as buttons"),
        ("[question]\nwrong: A | No.\ncorrect: B | Yes.", "Line 5: “correct:” is no line"),
        ("[question]\nwrong: A\nwrong: B", "No answer is marked"),
        ("[question]\nright: $P(y | x)$ | Yes.", "\\mid"),
        ("[question]\nright: BPSK|Yes.", "a space on each side"),
        ("[Question] A\nask: Why?", "Line 3: This is read as prose"),
        ("Words.\n[question] A\nask: Why?", "Line 4: This is read as prose"),
        ("[question] A\nask: Why?\n[question] B", "Line 5: A blank line"),
        ("[question] A\nvary: a = 1 | 2\nask: @a", "Line 4: vary: is read as text"),
        ("[exercise] A\nvary: a = 1 | 2\nask: @a\nlet: b = 2", "Line 6: let: is read as text"),
        ("[exercise] A\nvary: a = 1 | 2\nask: @A", "An @"),
        ("[exercise] A\nvary: a = 1 | 2\nneed: @a < 2\nask: @a", "No other set"),
        ("[exercise] A\nvary: a = 1 | 2\nguess: number\nright: @a within 1\nwrong: 2", "pass as right"),
        ("[question]\nanswer: {Decison}", "“Decison” is no line"),
        ("[slide] A\n\n- b", "only its title"),
        ("So $\\nope$.", "cannot be set"),
    ] {
        let found = warnings(&format!("chapter: A\n\n{block}"));
        assert!(found.len() == 1 && found[0].contains(doubt), "{block}: {found:?}");
    }
    for chapter in Catalogue::built_in().chapters() {
        assert_eq!(warnings(&std::fs::read_to_string(format!("../../{}", chapter.path())).unwrap()), [""; 0]);
    }
}

#[test]
fn a_figure_of_any_lab_goes_in_at_any_line_and_changes_nothing_else() {
    let figure = step("lab=hex&block=4");
    let own = "chapter: A\n## One\nWords\n\n[figure] A\nlong caption\nshow: pairs\n\n[exercise] B\n\
               vary: a = 1 | 2\nask: @a\n\n[figure] C\nlink: https://example.org/#block=3\nshow: pairs";
    let ours =
        std::fs::read_to_string(format!("../../{}", Catalogue::built_in().chapters()[3].path())).unwrap();
    for text in [own, &ours] {
        let before = editing::read(text).unwrap();
        for line in (1..text.lines().count().min(45)).chain([usize::MAX]) {
            let (longer, first) = editing::with_figure(text, line, figure.clone());
            let mut after = editing::read(&longer).unwrap();
            let place = editing::block_at(text, line).map_or(0, |block| block + 1);
            assert_eq!(after.blocks.remove(place), Block::Figure(figure.clone().into()));
            assert_eq!((longer.lines().nth(first - 1), &after), (Some("[figure] New"), &before), "{line}");
        }
    }
}

#[test]
fn questions_with_one_title_keep_their_answers_apart() {
    let document = editing::read("chapter:\n\n[figure] A\n\n[question] A\n\n[exercise] A").unwrap();
    let name = |part| if let Part::Step(slot) = part { slot.name } else { String::new() };
    assert_eq!(article::parts(&document).into_iter().map(name).collect::<Vec<_>>(), ["A", "A", "A (2)"]);
}

fn through_a_file(step: Step) -> Step {
    let file = format::write(&Document::lesson("", vec![Block::Question(step.into())]));
    (*format::read(LABS[0], file.as_bytes()).unwrap().questions()[0]).clone()
}

fn aimed(value: &str, tolerance: &str) -> Result<Step, String> {
    let (mut step, praise) = (step("lab=line"), "Well | done\nindeed".into());
    step.aim_at(&Target {
        value: value.into(),
        tolerance: tolerance.into(),
        praise,
        otherwise: "No.".into(),
    })?;
    assert_eq!(through_a_file(step.clone()), step);
    Ok(step)
}

#[test]
fn a_number_is_right_within_its_tolerance() {
    for (value, tolerance, right, wrong) in [
        ("12.2", "0.1", ["12.1", "12.3"], ["12.09", "12.31"]),
        ("12,2 dB", "± 0,1", ["12.1", "12.3"], ["12.09", "12.31"]),
        ("12.2", "+-0.1", ["12.1", "12.3"], ["12.09", "12.31"]),
        ("-200", "5 %", ["-190", "-210"], ["-189", "200"]),
        ("3/16", "", ["0.1875", "3/16"], ["0.19", "0"]),
        ("2e-9", "+/-1e-10", ["1.9e-9", "2.1e-9"], ["0", "2.2e-9"]),
    ] {
        let step = aimed(value, tolerance).unwrap();
        assert!(right.iter().all(|guess| step.reply_to(guess).unwrap().right), "{value}");
        assert!(wrong.iter().all(|guess| step.reply_to(guess).unwrap().text == "No."), "{value}");
        let mut again = step.clone();
        assert_eq!((again.aim_at(&step.target()), &again), (Ok(()), &step));
    }
    assert_eq!(
        aimed("100 to 120", "").unwrap().said_of_right_numbers(),
        "Anything from 100 to 120 is right."
    );
    for (value, tolerance, cause) in [
        ("many", "", "must be a number"),
        ("1", "x%", "tolerance must"),
        ("1", "-1", "negative"),
        ("1,167", "", "may mean"),
        ("100-120", "", "may be a range"),
        ("120 to 100", "", "upwards"),
        ("100 to 120", "5", "not both"),
    ] {
        assert!(aimed(value, tolerance).unwrap_err().contains(cause), "{value} {tolerance}");
    }
}

#[test]
fn the_form_keeps_a_files_slips_and_shows_its_range() {
    let text = "lesson:\n\n[question]\nguess: number\nright: 1.1 to 1.3\nwrong: 2 | Twice.\nwrong: any";
    let mut step = (*editing::read(text).unwrap().questions()[0]).clone();
    let target = step.target();
    assert_eq!((&*target.value, &*target.tolerance), ("1.2", "0.1"));
    step.aim_at(&Target { value: "5".into(), ..target }).unwrap();
    assert_eq!(step.said_of_right_numbers(), "Anything from 4.9 to 5.1 is right.");
    assert_eq!(step.reply_to("2").unwrap().text, "Twice.");
}

#[test]
fn a_choice_may_have_any_words() {
    let mut step = step("lab=line");
    for (right, words) in [(false, "P(x | y)"), (true, "any"), (false, " |y| | "), (false, "wrong: 2")] {
        step.replies.push(Reply::choice(right, words, "Since a | b."));
    }
    assert_eq!((through_a_file(step.clone()), step.flaw_in_choices()), (step.clone(), None));
    step.replies.remove(1);
    assert_eq!(step.flaw_in_choices(), Some("Mark a choice as right."));
}

#[test]
fn replies_that_are_set_aside_come_back_after_a_reload() {
    let replies = vec![Reply::choice(true, "Up", "Yes."), Reply::choice(false, "Down", "")];
    let mut entries =
        [Entry::new(step("lab=cells")), Entry::new(Step { replies: replies.clone(), ..step("lab=line") })];
    entries[1].mark_by(Way::Number);
    entries[1].step.aim_at(&Target { value: "3".into(), ..Target::default() }).unwrap();
    entries[1].mark_by(Way::Unmarked);
    let mut reloaded = entries.clone().map(|entry| Entry::new(through_a_file(entry.step)));
    assert!(reloaded[1].step.replies.is_empty());
    draft::restore_aside(&mut reloaded, &draft::stored_aside(entries.iter()));
    reloaded[1].mark_by(Way::Choices);
    assert_eq!(reloaded[1].step.replies, replies);
    reloaded[1].mark_by(Way::Number);
    assert_eq!(reloaded[1].step.target().value, "3");
}

#[test]
fn the_formulas_of_a_whole_file_are_bounded() {
    let long = "x+".repeat(1999) + "x";
    for block in [
        format!("$$ {long} $$"),
        format!("So ${long}$."),
        format!("[question]\nask: Why?\nwrong: ${long}$"),
        "$x$ ".repeat(400),
    ] {
        let file = |count: usize| format!("chapter:\n\n{}", format!("{block}\n\n").repeat(count));
        assert!(editing::read(&file(9)).is_ok());
        assert!(editing::read(&file(11)).unwrap_err()[0].cause.contains("40000 characters of formulas"));
    }
}

#[test]
fn so_are_its_small_parts() {
    for (start, part) in [("", "- a\n"), ("", "{= 1} "), ("", "**a** "), ("[question]\n", "wrong: a\n")] {
        let file = |count: usize| format!("chapter:\n\n{start}{}", part.repeat(count));
        assert!(editing::read(&file(4000)).is_ok());
        assert!(editing::read(&file(20_001)).unwrap_err()[0].cause.contains("20000 items"));
    }
}

#[test]
fn the_search_for_other_numbers_is_shared_among_the_exercises() {
    let exercise =
        "[exercise]\nvary: n = 0 | 1 to 999\nneed: @n < 1\nask: What is @n?\nguess: number\nright: @n\n\n";
    let said = |count: usize| {
        let text = format!("chapter:\n\n{}", exercise.repeat(count));
        format::warnings(&text, &editing::read(&text).unwrap()).remove(0).cause
    };
    assert!(said(1).contains("so there is no other") && said(99).contains("among the next"));
}
