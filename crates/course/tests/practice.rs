//! Exercises on fresh numbers, each solved here again from the words of its question.

use regex_lite::Regex;
use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;
use voronoi_course::catalogue::Catalogue;
use voronoi_course::text::fill;
use voronoi_course::{Block, Document, Guess, Step, arithmetic, format};
use voronoi_detectors::{C64, c64};
use voronoi_experiments::labs::LABS;
use voronoi_experiments::theory::q;

fn chapters() -> Vec<Document> {
    let read = |own: &voronoi_course::catalogue::Chapter| {
        format::read(own.lab(), &std::fs::read(format!("../../{}", own.path())).unwrap()).unwrap()
    };
    Catalogue::built_in().chapters().iter().map(read).collect()
}

fn varying(document: &Document) -> Vec<Arc<Step>> {
    document.blocks.iter().filter_map(Block::step).filter(|step| step.varies()).cloned().collect()
}

/// The first numbers, and the hundred that “Another like it” gives after them.
fn sets(exercise: &Step) -> Vec<Step> {
    let next = |(set, _): &(u32, Step)| format::on_numbers(exercise, set + 1);
    let sets: Vec<_> = std::iter::successors(format::on_numbers(exercise, 0), next).take(101).collect();
    assert_eq!(sets.len(), 101, "{}", exercise.title);
    sets.into_iter().map(|set| set.1).collect()
}

fn found(pattern: &str, text: &str) -> Vec<String> {
    let text = text.replace('−', "-");
    Regex::new(pattern).unwrap().find_iter(&text).map(|part| part.as_str().into()).collect()
}

fn complex(text: &str) -> C64 {
    let term = |term: &String| match term.strip_suffix('i') {
        Some(size) => c64(0.0, size.parse().unwrap_or(if size == "-" { -1.0 } else { 1.0 })),
        None => c64(term.parse().unwrap(), 0.0),
    };
    found(r"[-+]?(\d+i?|i)", &text.replace(' ', "")).iter().map(term).sum()
}

fn between<'a>(text: &'a str, start: &str, end: &str) -> &'a str {
    text.split_once(start).unwrap().1.split_once(end).unwrap().0
}

/// The best of some scores, which no other comes near.
fn clear_winner(scores: impl IntoIterator<Item = f64>) -> f64 {
    let mut scores: Vec<f64> = scores.into_iter().collect();
    scores.sort_by(|a, b| b.total_cmp(a));
    assert!(scores[0] - scores[1] > 1e-6, "a tie in {scores:?}");
    scores[0]
}

fn encoded(taps: [u32; 2], message: impl Iterator<Item = u32>) -> Vec<[u32; 2]> {
    let (top, mut register) = (taps[0].max(taps[1]).ilog2(), 0);
    let shift = |bit: u32| {
        register = register >> 1 | bit << top;
        taps.map(|taps| (register & taps).count_ones() % 2)
    };
    message.map(shift).collect()
}

/// What a student would type or press.
fn solved(title: &str, ask: &str) -> String {
    let n: Vec<f64> = found(r"-?\d+(\.\d+)?", ask).iter().map(|number| number.parse().unwrap()).collect();
    let (ratio, db) = (|db: f64| 10f64.powf(db / 10.0), |ratio: f64| 10.0 * ratio.log10());
    let bits = |text: &str| text.chars().filter_map(|c| c.to_digit(2)).collect::<Vec<_>>();
    let number = match title {
        "Two points" => q(1.0 / (0.5 / ratio(n[3])).sqrt()),
        "Energy for one bit" => db(ratio(n[2]) / n[0].log2()),
        "On and off" => db((n[0] * n[0] + n[1] * n[1]) / (n[2] * n[2] + n[3] * n[3])),
        "A union bound" => [2.0, 2.0, 8f64.sqrt()].map(|d| q(d / 2.0 / (n[3] / 2.0).sqrt())).iter().sum(),
        "From a soft bit to a chance" => {
            let likelihood = |x: f64| (-(n[6] - x).powi(2) / n[5]).exp();
            likelihood(-1.0) / (likelihood(-1.0) + likelihood(1.0))
        }
        "Ten more decibels" => 1.0 / (4.0 * ratio(n[n.len() - 1])),
        "Bits for 64-QAM" => n[0].log2(),
        "Score a block" => {
            let directions = [(1.0, 1.0), (1.0, 3.0), (3.0, 1.0), (1.0, -1.0), (1.0, -3.0), (3.0, -1.0)];
            clear_winner(directions.map(|(a, b)| (a * n[1] + b * n[2]).powi(2) / (a * a + b * b)))
        }
        "The first wall" => 2.0 / clear_winner(n[1..4].iter().copied()),
        "A complex metric" => {
            let (first, second) = between(ask, "y = (", ").").split_once(", ").unwrap();
            (c64(1.0, 1.0).conj() * complex(first) + c64(1.0, -1.0).conj() * complex(second)).norm_sqr() / 4.0
        }
        "Twice as long" => n[0] * (n[2] / n[1]).powi(2),
        "Use a pilot" => {
            (complex(between(ask, "sample is ", ".")) / complex(between(ask, "multiplied by ", ","))).re
        }
        "Make the parity symbol" => {
            let part = |ones: u32| if ones.is_multiple_of(2) { "3" } else { "1" };
            let (all, even) = (bits(ask).iter().sum(), bits(ask).iter().skip(1).step_by(2).sum());
            return format!("{} + {}i", part(all), part(even)).replace("1i", "i");
        }
        "A flower" => {
            let petal =
                |k: u8| n[0] + voronoi_detectors::complex::cis((60.0 * f64::from(k)).to_radians()) * n[1];
            7.0 * n[1] * n[1] / (0..6).map(petal).chain([n[0].into()]).map(|z| z.norm_sqr()).sum::<f64>()
        }
        "Without the twins" => ratio(n[2]) / ratio(n[1]),
        "Zero forcing by hand" => (n[1] * n[2] - n[0] * n[3]) / n[1],
        "Cut off or not?" => (n[3] - n[1] * n[4]).powi(2),
        "Encode" => {
            let pairs = encoded([0o7, 0o5], bits(ask).into_iter());
            return pairs.iter().map(|[a, b]| format!("{a}{b}")).collect::<Vec<_>>().join(" ");
        }
        "A stronger code" => {
            let taps = [n[0], n[1]].map(|octal| u32::from_str_radix(&octal.to_string(), 8).unwrap());
            let weight =
                |start: u32| encoded(taps, (0..20).map(|k| start >> k & 1)).concat().iter().sum::<u32>();
            let free = (1..256).step_by(2).map(weight).min().unwrap();
            assert_eq!((f64::from(taps[0].ilog2() + 1), f64::from(free)), (n[2], n[3]), "{ask}");
            f64::from((0..free).rfind(|flips| 2 * flips < free).unwrap())
        }
        "Read a turn" => {
            let fit = |input: f64| (n[1] - n[0] - 90.0 * input).to_radians().cos();
            let inputs = [0.0, 1.0, 2.0, 3.0];
            inputs.into_iter().find(|&input| fit(input) == clear_winner(inputs.map(fit))).unwrap()
        }
        "A reference that lags" => {
            let angles = (1..n[1] as u8).map(|age| std::f64::consts::TAU * n[0] * f64::from(age));
            let (sines, cosines): (f64, f64) =
                (angles.clone().map(f64::sin).sum(), angles.map(f64::cos).sum());
            sines.atan2(cosines).to_degrees()
        }
        "Read a count" => {
            let many = between(ask, "errors in ", " bits").replace("a ", "1 ").replace("two", "2");
            (n[0] + 1.96 * n[0].sqrt()) / Guess::number(&many).unwrap()
        }
        "Weigh it back" => {
            let (one, two) = (n[n.len() - 2], n[n.len() - 1]);
            arithmetic::value(between(ask, "U = ", ". Of")).unwrap() * (one + two / 2.0) / (one + two)
        }
        _ => panic!("“{title}” has no solver"),
    };
    format!("{number:.3e}")
}

#[test]
fn over_a_hundred_sets_the_right_answer_is_right_and_each_slip_gets_its_own_reply() {
    for chapter in chapters() {
        assert!(varying(&chapter).len() >= 2, "{}", chapter.title);
        for exercise in varying(&chapter) {
            let sets = sets(&exercise);
            for step in &sets {
                let ask = fill(&step.ask, |name| panic!("{name}"));
                let answer = solved(&exercise.title, &ask);
                assert!(step.reply_to(&answer).is_some_and(|reply| reply.right), "{answer} for {ask}");
                for slip in step.replies.iter().filter(|reply| !reply.right && reply.to != "any") {
                    let guess = slip.to.split(" within ").next().unwrap();
                    assert!(step.reply_to(guess).is_some_and(|reply| !reply.right), "{guess} for {ask}");
                }
                assert!(step.texts().chain([&step.hint]).all(|text| !text.contains('@')), "{ask}");
            }
            assert!(sets.windows(2).all(|pair| pair[0].ask != pair[1].ask), "{}", exercise.title);
            let different = sets.iter().map(|step| &step.ask).collect::<BTreeSet<_>>().len();
            println!("{}: {different}", exercise.title);
            assert!(different >= 4, "{}", exercise.title);
        }
    }
}

#[test]
fn answers_that_a_release_took_as_right_still_are() {
    let released = BTreeMap::from([
        ("Two points", ["0.0022", "0.0025"]),
        ("Energy for one bit", ["12.1", "12.3"]),
        ("On and off", ["2.9", "3.1"]),
        ("A union bound", ["0.047", "0.0485"]),
        ("From a soft bit to a chance", ["0.87", "0.89"]),
        ("Ten more decibels", ["2.2e-4", "2.8e-4"]),
        ("Bits for 64-QAM", ["6"; 2]),
        ("Score a block", ["3.83", "3.86"]),
        ("The first wall", ["1.24", "1.26"]),
        ("A complex metric", ["8"; 2]),
        ("Twice as long", ["850", "1150"]),
        ("Use a pilot", ["3"; 2]),
        ("Make the parity symbol", ["3 + 3i"; 2]),
        ("A flower", ["1.16", "1.17"]),
        ("Without the twins", ["70", "140"]),
        ("Zero forcing by hand", ["-0.61", "-0.58"]),
        ("Cut off or not?", ["1.31", "1.33"]),
        ("Encode", ["11 01 01 11"; 2]),
        ("A stronger code", ["3"; 2]),
        ("Read a turn", ["3"; 2]),
        ("A reference that lags", ["10.5", "11"]),
        ("Read a count", ["3.4e-5", "3.8e-5"]),
        ("Weigh it back", ["1.89e-9", "1.91e-9"]),
    ]);
    for exercise in chapters().iter().flat_map(varying) {
        for guess in released[&*exercise.title] {
            assert!(exercise.reply_to(guess).unwrap().right, "{}: {guess}", exercise.title);
        }
    }
}

#[test]
fn no_place_among_the_choices_is_right_much_more_often_than_by_chance() {
    let steps: Vec<_> = chapters().into_iter().flat_map(|chapter| chapter.blocks).collect();
    let (mut right, mut chance) = ([0.0; 4], [0.0; 4]);
    for step in steps.iter().filter_map(Block::step).filter(|step| step.guess == Guess::Choice) {
        for (place, reply) in step.replies.iter().enumerate() {
            right[place] += f64::from(reply.right);
            chance[place] += 1.0 / step.replies.len() as f64;
        }
    }
    assert!(chance[0] > 10.0 && right.iter().zip(chance).all(|(a, b)| (a - b).abs() < 3.0), "{right:?}");
}

fn exercise(lines: &str) -> Result<Arc<Step>, String> {
    let document = format::read(LABS[0], format!("lesson:\n\n[exercise] Sum\n{lines}").as_bytes())?;
    assert_eq!(format::read(LABS[1], format::write(&document).as_bytes()).as_ref(), Ok(&document));
    Ok(document.blocks[0].step().unwrap().clone())
}

#[test]
fn a_value_is_written_as_its_place_needs() {
    let lines = "vary: a; word = -2; two | 3; three\nlet: z = complex(@a; -1)\nlet: a1 = 1000*@a^2\n\
                 link: snr=@a&y=@z\nask: @a, @a1, @a2, {= @a^2}, {rate 1 @a}, $x^{@a}$, @z, @word, me@home\n\
                 guess: number\nright: @a^2 within 10% | Not @a.";
    let step = exercise(lines).unwrap();
    assert_eq!(step.ask, "−2, 4,000, −22, {= (-2)^2}, {rate 1 -2}, $x^{−2}$, −2 − i, two, me@home");
    assert_eq!(step.scene.link(), "lab=cells&snr=-2&y=-2,-1");
    let marks = ["3.6", "4.4", "4.5"].map(|guess| step.reply_to(guess).map(|reply| &*reply.text));
    assert_eq!(marks, [Some("Not −2."), Some("Not −2."), None]);
}

#[test]
fn a_link_names_the_same_numbers_for_good_and_none_repeats_before_all_are_seen() {
    let step = exercise("vary: a = 1 | 1 to 3\nvary: b = 0 | -0.2 to 0.2 by 0.1\nask: @a @b").unwrap();
    let asks: Vec<String> = sets(&step).into_iter().map(|step| step.ask).collect();
    assert_eq!(asks[..4], ["1 0", "3 0.1", "2 −0.1", "1 −0.2"]);
    assert_eq!((asks[..15].iter().collect::<BTreeSet<_>>().len(), &asks[15]), (15, &asks[0]));
}

#[test]
fn a_set_is_passed_over_if_a_slip_would_be_right_or_it_cannot_be_worked_out() {
    let lines = "vary: a = 3 | -1 to 4\nlet: r = sqrt(@a)\nneed: @a < 4\nask: @a\nguess: number\n\
                 right: @a^2\nwrong: 2*@a";
    let seen: BTreeSet<_> = sets(&exercise(lines).unwrap()).into_iter().map(|step| step.ask).collect();
    assert_eq!(seen, ["1", "3"].map(String::from).into());
    let never = exercise("vary: a = 1 | 2\nright: @a\nwrong: @a").unwrap();
    assert_eq!(format::on_numbers(&never, 1), None);
    assert!(format::on_numbers(&exercise("vary: a = 1 | 2").unwrap(), u32::MAX).is_some());
}

#[test]
fn a_fault_in_the_numbers_is_named_with_its_line() {
    for (lines, cause) in [
        ("vary: 3", "Line 4: vary: must be like"),
        ("vary: a = 1 to 3", "Line 4: vary: must be like"),
        ("vary: a = 1 | 3 to 1", "upwards"),
        ("vary: a = 1 | 0 to 1 by 0", "upwards"),
        ("vary: a = 1 | 0 to 1e9", "up to 1000 values"),
        ("vary: a; b = 1; 2 | 3", "one value for each name"),
        ("vary: a = 1 | 2, 3, 4", "“2, 3, 4” is no number or range"),
        ("vary: a = 1 | 2..9", "is no number or range"),
        ("vary: a b = 1 | 2", "is no name"),
        ("vary: a = 1 | 2\nvary: a = 1 | 2", "Line 5: The name “a” is taken"),
        ("vary: a = 0 | 2\nlet: b = 1/@a", "Line 5: “1/0” cannot be worked out"),
        ("vary: a = 1 | 2\nlet: b = @c", "followed by no name"),
        ("vary: a = 1 | 2\nlet: b = 2*a", "a needs an @"),
        ("vary: a = 1 | 2\nlet: b = (@a", "brackets"),
        ("vary: a = 4-12", "Line 4: vary: must be like"),
        ("vary: a = 1 | 2\nneed: 1 < @a", "Line 5: The first numbers do not meet"),
        ("vary: a = x | 2\nlink: snr=@a", "Line 5: snr must be"),
        ("link: snr=3\nlet: a = 1", "must begin with one of"),
    ] {
        let fault = exercise(lines).unwrap_err();
        assert!(fault.contains(cause), "{lines}: {fault}");
    }
}

#[test]
fn running_text_of_an_earlier_file_stays_text() {
    let step = exercise("ask: Things that\nvary: a = 1 | 2, so\nlet: @a be").unwrap();
    assert_eq!((&*step.ask, step.varies()), ("Things that vary: a = 1 | 2, so let: @a be", false));
}
