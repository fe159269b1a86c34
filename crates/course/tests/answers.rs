//! Students' answers, in their own notation.

use std::sync::Arc;
use voronoi_course::catalogue::Catalogue;
use voronoi_course::{Block, Guess, Step, format};
use voronoi_experiments::labs::LABS;

fn asking(ask: &str, replies: &str) -> Arc<Step> {
    let text = format!("lesson:\n\n[question]\nask: {ask}\nguess: number\n{replies}");
    format::read(LABS[0], text.as_bytes()).unwrap().questions().remove(0)
}

#[test]
fn a_number_is_read_as_students_write_it() {
    // Q(2.71) is from Python's math.erfc.
    for (text, number) in [
        ("3/16", 0.1875),
        ("0,125", 0.125),
        ("1,000", 1000.0),
        ("1.234,5", 1234.5),
        ("2.5 × 10^-1", 0.25),
        ("2.4×10⁻³", 0.0024),
        ("−3 dB", -3.0),
        ("12.2dB", 12.2),
        ("50%", 0.5),
        ("50 per cent", 0.5),
        ("2E-3", 0.002),
        ("1-2-3", -4.0),
        ("1 1/6", 7.0 / 6.0),
        ("8 times", 8.0),
        ("100x", 100.0),
        ("×100", 100.0),
        ("x100", 100.0),
        ("100 times fewer", 100.0),
        ("About 50.", 50.0),
        ("~50", 50.0),
        ("r=8", 8.0),
        ("Eb/N0 ≈ 12.2 dB", 12.2),
        ("7/6 = 1.167", 1.167),
        ("2Q(2.71)", 0.006_728_320_813_338_39),
        ("√64", 8.0),
        ("20-10*log10(6)", 12.218_487_496_163_563),
        ("14.04°", 14.04),
        ("6 bits", 6.0),
        ("3 flipped bits", 3.0),
        ("two bits flipped", 2.0),
        ("4 bit errors", 4.0),
        ("2 million wrong symbols", 2e6),
        ("factor 100", 100.0),
        ("by a factor of 8", 8.0),
        ("two", 2.0),
        ("3 billion bits", 3e9),
        ("3 thousand million", 3e9),
        ("20 dB - 7.8 dB", 12.2),
        ("2.4x10-3", 0.0024),
        ("2.4e^-3", 0.0024),
        ("2.4 e-3", 0.0024),
        ("44k", 44_000.0),
        ("1 in 400", 0.0025),
    ] {
        let read = Guess::number(text);
        assert!(read.is_some_and(|read| (read / number - 1.0).abs() < 1e-12), "{text}: {read:?}");
    }
}

#[test]
fn what_may_mean_something_else_is_not_a_number() {
    let deep = "(".repeat(100_000);
    for text in [
        "",
        "many",
        "1/0",
        "nan",
        "2 +",
        "2 3",
        "8 or 9",
        ">= 8",
        "r != 8",
        "2 squared",
        "2 thirds",
        "3 dB less",
        "5 m",
        "1,2,3",
        "1+3i",
        "2r",
        "x",
        &deep,
    ] {
        assert_eq!(Guess::number(text), None, "{text:.20}");
    }
    assert_eq!(asking("How many stairs?", "").numbers_in("37 stairs"), [37.0]);
}

#[test]
fn of_two_readings_a_right_one_wins() {
    for (text, right) in [
        ("1,167", "1.16 to 1.17"),
        ("1,167", "1167"),
        ("log(100)", "2"),
        ("log(100)", "4.6 to 4.61"),
        ("sin(pi/8)", "0.38 to 0.39"),
        ("sin(22.5)", "0.38 to 0.39"),
        ("1/2pi", "0.159 to 0.16"),
        ("1/2pi", "1.57 to 1.58"),
        ("2*10-3", "17"),
        ("0.1 + 0.2", "0.3"),
    ] {
        let step = asking("", &format!("right: {right}\nwrong: any"));
        assert!(step.reply_to(text).unwrap().right, "{text} for {right}");
    }
    assert!(asking("What percentage?", "right: 12 to 13").reply_to("12.5%").is_some());
    assert!(asking("What share?", "right: 0.12 to 0.13").reply_to("0.125%").is_none());
    let slip = asking("", "right: 1.16 to 1.17\nwrong: 0.85 to 0.86 | Es\nwrong: any");
    assert_eq!((slip.number_in("1,857"), &*slip.reply_to("0,857").unwrap().text), (Some(1.857), "Es"));
}

#[test]
fn a_right_number_with_too_few_digits_is_asked_for_more() {
    let ratio = asking("", "right: 1.16 to 1.17\nwrong: 1.17 to 100 | Too high.\nwrong: any");
    let rate = asking("", "right: 0.0022 to 0.0025\nwrong: any");
    let bound = asking("", "right: 1.89e-9 to 1.91e-9\nwrong: 2e-9 | That is the union bound.");
    for (step, rounded, others) in [
        (&ratio, &["1.2", "1,2", "about 1.2", "1"][..], &["1.17", "1.20", "1.3", "6/5", "2"][..]),
        (&rate, &["0.002", "2e-3", "2×10⁻³", "0.2%"], &["0", "0.003", "0.0020"]),
        (&bound, &[], &["2e-9"]),
    ] {
        assert!(rounded.iter().all(|text| step.wants_more_digits(text)), "{rounded:?}");
        assert!(!others.iter().any(|text| step.wants_more_digits(text)), "{others:?}");
    }
}

#[test]
fn a_tolerance_has_any_of_its_signs_and_a_number_outside_it_is_wrong() {
    for right in ["200 within 10", "200 ± 5%", "200+-10", "200 +/- 5 %"] {
        let step = asking("", &format!("right: {right}"));
        let verdicts = ["190", "210", "189", "211"].map(|guess| step.verdict(guess).unwrap().right);
        assert_eq!(verdicts, [true, true, false, false], "{right}");
    }
}

#[test]
fn what_may_be_a_range_is_sent_back_unless_it_is_right_as_a_difference() {
    assert!(asking("", "right: 190 to 260\nwrong: any").objection("200-250").unwrap().contains("range"));
    assert_eq!(asking("", "right: -2").objection("3-5"), None);
    assert_eq!(asking("", "right: -2").objection("5-3"), None);
}

#[test]
fn every_right_number_of_the_course_is_right_however_it_is_spelt() {
    let mut tried = 0;
    for chapter in Catalogue::built_in().chapters() {
        let file = std::fs::read(format!("../../{}", chapter.path())).unwrap();
        for step in format::read(chapter.lab(), &file).unwrap().blocks.iter().filter_map(Block::step) {
            let Some(value) = step.right_numbers().next().filter(|_| step.guess == Guess::Number) else {
                continue;
            };
            let scientific = format!("{value:.3e}");
            for text in [
                format!("about {value}"),
                format!("x = {scientific}"),
                scientific.replace('e', " × 10^"),
                scientific.replace('.', ","),
            ] {
                assert!(
                    step.reply_to(&text).unwrap().right && !step.wants_more_digits(&text),
                    "{}: {text}",
                    step.title
                );
                tried += 1;
            }
        }
    }
    assert!(tried > 100);
}
