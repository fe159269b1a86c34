//! Arithmetic, against Rust's own.

use voronoi_course::arithmetic::value;
use voronoi_experiments::random::{Random, Stream};

#[test]
fn operators_bind_as_in_mathematics() {
    for (text, wanted) in [
        ("-2^2", -4.0),
        ("(-2)^2", 4.0),
        ("2^3^2", 512.0),
        ("2^-1*4", 2.0),
        ("2^-1^2", 0.5),
        ("8/2/2", 2.0),
        ("8 / 2 * 2", 8.0),
        ("1 - 2 - 3", -4.0),
        ("1 + 2 * 3^2", 19.0),
        ("3 * -2", -6.0),
        ("- - 2", 2.0),
        ("2 · 3 × 4", 24.0),
        ("2.5x10^2", 250.0),
        ("1 000 000 / 1e3", 1000.0),
        ("25E−2 + .5 + 1.", 1.75),
        ("exp(-2^2 / 2)", (-2f64).exp()),
        (" sqrt ( 9 ) + dB(100) + log(1000) + ln(1) ", 26.0),
        ("atan(1) + sin(90) + Q(0)", 46.5),
        ("2(3 + 4)(1 + 1)", 28.0),
        ("3√4 + √(9)", 9.0),
        ("1/2√4", 1.0),
        ("2⁻² + 3²", 9.25),
        ("2**3 ÷ 4", 2.0),
        ("20 - 10log10(100) + log₂(8) + log 100", 5.0),
        ("-1 1/4", -1.25),
        ("1½", 1.5),
        ("1,234.5", 1234.5),
        ("e^0 + erfc(0) + cos(0°)", 3.0),
        ("10^{-2}", 0.01),
        ("pi", std::f64::consts::PI),
    ] {
        assert_eq!(value(text), Some(wanted), "{text}");
    }
}

#[test]
fn what_is_outside_the_grammar_has_no_value() {
    for text in [
        "", "2 +", "2 3", "1 2345", "(1", "1)", "1..2", "1e", "1/0", "inf", "1/inf", "cot(1)", "sqrt(-1)",
        "1,5", "1 7/6", "2e", "(2)3", "sin 2pi", "log 10^3",
    ] {
        assert_eq!(value(text), None, "{text}");
    }
    assert_eq!(value(&format!("{}1{}", "(".repeat(50_000), ")".repeat(50_000))), None);
}

/// A random expression with no more brackets than it needs: its text, its value, and how tightly it binds.
fn expression(random: &mut Random, depth: u32) -> (String, f64, u8) {
    let choice = if depth == 0 { 6 } else { random.word() % 7 };
    let mut operand = |tightness: u8| {
        let (text, value, own) = expression(random, depth - 1);
        (if own < tightness { format!("({text})") } else { text }, value)
    };
    let mut binary = |sign: char, [own, left, right]: [u8; 3], apply: fn(f64, f64) -> f64| {
        let ((left, a), (right, b)) = (operand(left), operand(right));
        (format!("{left}{sign}{right}"), apply(a, b), own)
    };
    match choice {
        0 => binary('+', [0, 0, 1], |a, b| a + b),
        1 => binary('-', [0, 0, 1], |a, b| a - b),
        2 => binary('*', [1, 1, 2], |a, b| a * b),
        3 => binary('/', [1, 1, 2], |a, b| a / b),
        4 => binary('^', [3, 4, 2], f64::powf),
        5 => {
            let (text, value) = operand(2);
            (format!("-{text}"), -value, 2)
        }
        _ => {
            let number = (1 + random.word() % 12) as f64 / 4.0;
            (number.to_string(), number, 4)
        }
    }
}

#[test]
fn a_random_expression_has_the_value_of_the_tree_that_it_was_written_from() {
    for round in 0..3000 {
        let (text, wanted, _) = expression(&mut Stream::for_scene(1).draw(round), 4);
        assert_eq!(value(&text), Some(wanted).filter(|wanted| wanted.is_finite()), "{text}");
    }
}
