//! Arithmetic in a chapter's text and in a student's answer, such as `2*Q(sqrt(5))`.

use voronoi_detectors::c64;
use voronoi_detectors::complex::{arg, cis};
use voronoi_experiments::theory::q;
use winnow::ascii::{alpha0, digit0, digit1, space0};
use winnow::combinator::Infix::{Left, Right};
use winnow::combinator::{Prefix, alt, delimited, dispatch, expression, fail, not, opt, repeat};
use winnow::token::{any, one_of, take_while};
use winnow::{Parser, Result};

/// A text this short cannot nest deeply enough to exhaust the stack.
const LONGEST: usize = 240;

/// How tightly each operator binds. A sign binds less than a power, so that −2^2 is −4.
const SUM: i64 = 1;
const PRODUCT: i64 = 3;
const SIGN: i64 = 5;
const POWER: i64 = 7;

/// The value of `text`, if all of it is arithmetic and that is finite.
pub fn value(text: &str) -> Option<f64> {
    let text = (text.len() <= LONGEST).then(|| text.replace('−', "-"))?;
    sum.parse(&text).ok().filter(|value| value.is_finite())
}

fn sum(input: &mut &str) -> Result<f64> {
    let symbol = || delimited(space0, any, space0);
    let sign = dispatch! {symbol();
        '+' => Prefix(SIGN, |_, a: f64| Ok(a)),
        '-' => Prefix(SIGN, |_, a: f64| Ok(-a)),
        _ => fail,
    };
    let operator = dispatch! {symbol();
        '+' => Left(SUM, |_, a: f64, b| Ok(a + b)),
        '-' => Left(SUM, |_, a: f64, b| Ok(a - b)),
        '*' | '×' | '·' | 'x' => Left(PRODUCT, |_, a: f64, b| Ok(a * b)),
        '/' => Left(PRODUCT, |_, a: f64, b| Ok(a / b)),
        '^' => Right(POWER, |_, a: f64, b| Ok(a.powf(b))),
        _ => fail,
    };
    let operand = alt((number, "pi".value(std::f64::consts::PI), call));
    expression(delimited(space0, operand, space0)).prefix(sign).infix(operator).parse_next(input)
}

/// Such as 12, .5, 3e-3 or 1 000 000.
fn number(input: &mut &str) -> Result<f64> {
    let thousands = repeat::<_, _, (), _, _>(0.., (' ', take_while(3, '0'..='9'), not(digit1)));
    let digits = alt(((digit1, thousands, opt(('.', digit0))).void(), ('.', digit1).void()));
    let exponent = (one_of(['e', 'E']), opt(one_of(['+', '-'])), digit1);
    (digits, opt(exponent))
        .take()
        .verify_map(|text: &str| text.replace(' ', "").parse().ok())
        .parse_next(input)
}

/// A sum in brackets, with or without a function before it.
fn call(input: &mut &str) -> Result<f64> {
    let function = alpha0.verify_map(function).parse_next(input)?;
    delimited((space0, '('), sum, ')').map(function).parse_next(input)
}

/// `dB` turns a ratio into decibels, and angles are in degrees.
fn function(name: &str) -> Option<fn(f64) -> f64> {
    Some(match name {
        "" => |value| value,
        "sqrt" => f64::sqrt,
        "exp" => f64::exp,
        "ln" => f64::ln,
        "log" => f64::log10,
        "dB" => |ratio| 10.0 * ratio.log10(),
        "Q" => q,
        "sin" => |degrees| cis(degrees.to_radians()).im,
        "atan" => |ratio| arg(c64(1.0, ratio)).to_degrees(),
        _ => return None,
    })
}
