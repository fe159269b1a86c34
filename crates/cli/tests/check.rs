//! `vectors` and `check`, with students' detectors that are written here from the definitions.

mod common;

use serde_json::Value;
use voronoi_detectors::{C64, c64};

const PLANE: &str = "lab=plane&constellation=qam16&block=2&snr=14";

/// The status and the report.
fn check(link: &str, file: impl Into<Vec<u8>>, flags: &[&str]) -> (i32, String) {
    let output = common::run(&[&["check", link, "-"], flags].concat(), file);
    (output.status.code().unwrap(), String::from_utf8([output.stdout, output.stderr].concat()).unwrap())
}

/// The GLRT by brute force on the CSV. It keeps the last of the blocks that tie.
fn glrt() -> Vec<[C64; 2]> {
    let levels = [-3.0, -1.0, 1.0, 3.0];
    let points = || levels.into_iter().flat_map(move |re| levels.map(|im| c64(re, im)));
    let decide = |line: &str| {
        let y: Vec<f64> = line.split(',').map(|cell| cell.parse().unwrap()).collect();
        assert_eq!(y.len(), 4, "a row is the samples alone");
        let metric = |[a, b]: &[C64; 2]| {
            (a.conj() * c64(y[0], y[1]) + b.conj() * c64(y[2], y[3])).norm_sqr()
                / (a.norm_sqr() + b.norm_sqr())
        };
        points()
            .flat_map(|a| points().map(move |b| [a, b]))
            .max_by(|a, b| metric(a).total_cmp(&metric(b)))
            .unwrap()
    };
    common::printed(&["vectors", PLANE, "--format", "csv"], "").lines().skip(1).map(decide).collect()
}

fn written(blocks: &[[C64; 2]], row: impl Fn(usize, C64, C64) -> String) -> String {
    blocks.iter().enumerate().map(|(k, &[a, b])| row(k, a, b) + "\n").collect()
}

fn pairs(blocks: &[[C64; 2]], change: impl Fn([C64; 2]) -> [C64; 2]) -> String {
    let changed: Vec<_> = blocks.iter().copied().map(change).collect();
    written(&changed, |_, a, b| format!("{:.4},{:.4},{:.4},{:.4}", a.re, a.im, b.re, b.im))
}

#[test]
fn a_right_glrt_is_right_in_any_turn_and_any_table() {
    let x = glrt();
    for file in [
        pairs(&x, |block| block),
        pairs(&x, |block| block.map(|z| z * C64::I)),
        written(&x, |_, a, b| format!(r#"{{"x": [[{}, {}], [{}, {}]], "time": 3}}"#, a.re, a.im, b.re, b.im)),
        written(&x, |_, a, b| format!("{a},{b}")),
        written(&x, |_, a, b| format!(" ({:e}{:+e}j)  ({:e}{:+e}j)", a.re, a.im, b.re, b.im)),
        written(&x, |_, a, b| format!("{:.1};{:.1};{:.1};{:.1}\r", a.re, b.re, a.im, b.im).replace('.', ",")),
        format!(",0,1\n{}", written(&x, |k, a, b| format!("{k},{a},{b}"))),
        format!("My GLRT\ndraw,x1,x2,metric\n{}", written(&x, |k, a, b| format!("{k},{a},{b},0.5"))),
        format!("Homework 3\n2024,12\nx2,x1\n-,-\n{}", written(&x, |_, a, b| format!("{b},{a}"))),
        format!("x = [{}];", written(&x, |_, a, b| format!("{a} {b};"))),
        [0, 1].map(|t| x.iter().map(|block| block[t].to_string()).collect::<Vec<_>>().join(",")).join("\n"),
    ] {
        let (status, said) = check(PLANE, file.clone(), &[]);
        assert!(status == 0 && said.starts_with("500 of 500"), "{said}\n{}", &file[..100]);
    }
}

#[test]
fn a_pattern_is_named() {
    let x = glrt();
    let index = |z: C64| (z.re + 3.0) * 2.0 + (z.im + 3.0) / 2.0;
    for (file, pattern) in [
        (pairs(&x, |block| block.map(|z| z / 10f64.sqrt())), "unit mean energy"),
        (pairs(&x, |block| block.map(|z| z.conj())), "conjugated"),
        (pairs(&x, |block| block.map(|z| z.conj() / 2.0)), "0.5 times ours"),
        (pairs(&x, |[a, b]| [b, a]), "reversed order"),
        (written(&x, |_, a, b| format!("{} {}", index(a), index(b))), "indices"),
        (pairs(&x[1..], |block| block), "one draw ahead"),
    ] {
        let (status, said) = check(PLANE, file, &[]);
        assert!(status == 3 && said.contains(pattern), "{pattern}: {said}");
    }
}

#[test]
fn missing_and_unreadable_rows_are_not_right() {
    let (x, file) = (glrt(), |blocks: &[_]| pairs(blocks, |block| block));
    let (status, said) = check(PLANE, file(&x[..499]), &[]);
    assert!(status == 3 && said.starts_with("499 of 500") && said.contains("missing"), "{said}");
    assert_eq!(check(PLANE, file(&x[..499]), &["--count", "499"]).0, 0);
    let (status, said) = check(PLANE, file(&x[..7]) + "NaN,NaN,NaN,NaN\n" + &file(&x[8..]), &[]);
    assert!(status == 3 && said.starts_with("499 of 500") && said.contains("Draw 7"), "{said}");
    for first in [",1,1,1", "#DIV/0!,1,1,1"] {
        let said = check(PLANE, format!("{first}\n{}", file(&x[1..])), &[]).1;
        assert!(said.starts_with("499 of 500") && said.contains("Draw 0"), "{said}");
    }
    assert_eq!([check(PLANE, "", &[]).0, check(PLANE, "1,2,3\n", &[]).0], [3, 1]);
}

fn ours(link: &str) -> String {
    common::printed(&["detect"], common::printed(&["vectors", link, "--count", "200"], ""))
}

#[test]
fn a_search_that_is_not_exact_is_caught_with_both_metrics_and_a_link() {
    let link = |detector: &str| format!("https://example.org/#lab=sphere&tx=3&detectors={detector}");
    let (status, said) = check(&link("schnorr-euchner"), ours(&link("nulling")), &["--count", "200"]);
    assert!(status == 3 && said.contains("overlooks") && said.matches(", metric ").count() == 10, "{said}");
    assert!(said.contains("https://example.org/#lab=sphere&tx=3") && said.contains("&yours="), "{said}");
    assert!(check(&link("nulling"), ours(&link("brute")), &["--count", "200"]).1.contains("a better search"));
}

#[test]
fn a_turn_is_wrong_where_the_receiver_knows_the_gain() {
    let link = "lab=line&detectors=coherent";
    let negated = |line: &str| {
        let answer: Value = serde_json::from_str(line).unwrap();
        format!("{} {}\n", -answer["x"][0].as_i64().unwrap(), -answer["x"][1].as_i64().unwrap())
    };
    let (status, said) =
        check(link, ours(link).lines().map(negated).collect::<String>(), &["--count", "200"]);
    assert!(status == 3 && said.starts_with("0 of 200") && said.contains("negated"), "{said}");
}

#[test]
fn headings_and_the_draw_column_are_obeyed() {
    let file = |name| std::fs::read(format!("../../reference/inputs/ordinary/decisions-{name}.csv")).unwrap();
    assert_eq!(check("lab=plane&snr=15&count=12", file("sorted-headings"), &[]).0, 0);
    let (status, said) = check("lab=plane&snr=15", file("one-missing"), &["--count", "12"]);
    assert!(status == 3 && said.starts_with("11 of 12") && said.contains("Draw 3 is missing"), "{said}");
    let x = glrt();
    let backwards = |file: String| file.lines().rev().map(|line| format!("{line}\n")).collect::<String>();
    let parts = |a: C64, b: C64| format!("{},{},{},{}", a.im, b.im, a.re, b.re);
    for file in [
        format!("Im(x1),Im(x2),Re(x1),Re(x2)\n{}", written(&x, |_, a, b| parts(a, b))),
        format!(
            "q1,q2,i1,i2,Draw\n{}",
            backwards(written(&x, |k, a, b| format!("{},{}", parts(a, b), k + 1)))
        ),
        format!("draw,first,second\n{}", backwards(written(&x, |k, a, b| format!("{k},{a},{b}")))),
        backwards(written(&x, |k, a, b| format!("{k} {a} {b}"))),
        backwards(written(&x, |k, a, b| format!(r#"{{"draw": {k}, "x": ["{a}", "{b}"]}}"#))),
    ] {
        let (status, said) = check(PLANE, file.clone(), &[]);
        assert!(status == 0, "{said}\n{}", &file[..100]);
    }
    let twice = format!("draw,x1,x2\n{}7,1+1i,1+3i\n", written(&x, |k, a, b| format!("{k},{a},{b}")));
    assert!(check(PLANE, twice, &[]).1.starts_with("499 of 500"));
    let gap = pairs(&[&x[..30], &x[31..]].concat(), |block| block);
    assert!(check(PLANE, gap, &[]).1.contains("From draw 30 on"));
}

#[test]
fn rows_past_the_count_are_marked_too() {
    let (x, link) = (glrt(), format!("{PLANE}&count=100"));
    assert!(check(&link, pairs(&x[..100], |block| block), &[]).1.starts_with("100 of 100"));
    assert_eq!(check(&link, pairs(&x, |block| block) + "All done\n", &[]).0, 0);
    assert_eq!(check(&link, pairs(&[&x[..100], &x[..100]].concat(), |block| block), &[]).0, 3);
}

#[test]
fn other_settings_are_blamed_only_where_they_fit() {
    let said = check(&format!("{PLANE}&count=200"), ours(&format!("{PLANE}&seed=2")), &[]).1;
    assert!(said.contains("right with seed=2"), "{said}");
    let said = check(PLANE, "1,1,3,1\n".repeat(500), &[]).1;
    assert!(!said.contains("right with") && !said.contains("settings"), "{said}");
}

fn lines(link: &str) -> Vec<Value> {
    common::printed(&["vectors", link], "").lines().map(|line| serde_json::from_str(line).unwrap()).collect()
}

#[test]
fn the_mark_is_for_the_detector_in_the_picture() {
    assert_eq!(lines("lab=sequence&scheme=convolutional")[0]["detector"], "hard");
    assert_eq!(lines("priors=9,1,1,1&constellation=qam4")[0]["detector"], "map");
}

#[test]
fn the_listings_mmse_passes_from_the_csv_alone() {
    let link = "lab=sphere&search=mmse";
    let decide = |line: &str| {
        let numbers: Vec<f64> = line.split(',').map(|cell| cell.parse().unwrap()).collect();
        let [a, b, c, d, y1, y2, n0] = numbers[..] else { panic!("{line}") };
        let r = n0 / 2.0 / 5.0;
        let (first, cross, second) = (a * a + c * c + r, a * b + c * d, b * b + d * d + r);
        let (matched, determinant) = ([a * y1 + c * y2, b * y1 + d * y2], first * second - cross * cross);
        let level = |own: usize, diagonal: f64| {
            let estimate =
                (diagonal * matched[own] - cross * matched[1 - own]) / (determinant - r * diagonal);
            (2.0 * (estimate / 2.0).floor() + 1.0).clamp(-3.0, 3.0)
        };
        format!("{} {}\n", level(0, second), level(1, first))
    };
    let file: String =
        common::printed(&["vectors", link, "--format", "csv"], "").lines().skip(1).map(decide).collect();
    assert!(check(link, file, &[]).1.starts_with("500 of 500"));
}

#[test]
fn n0_stands_in_for_the_snr() {
    for link in [
        "lab=sphere&search=mmse&constellation=qam16",
        "priors=9,1,1,1&constellation=qam4&channel=rayleigh&snr=3",
    ] {
        let without_snr = |mut line: Value| {
            line.as_object_mut().unwrap().remove("snr");
            format!("{line}\n")
        };
        let answers =
            common::printed(&["detect"], lines(link).into_iter().map(without_snr).collect::<String>());
        assert_eq!(check(link, answers, &[]).0, 0, "{link}");
    }
}

#[test]
fn the_quantizers_listing_passes_with_the_rho_of_its_vectors() {
    for ratio in ["known", "one", "trained&l=3", "optimal"] {
        let link = format!("lab=quantized&ratio={ratio}&snr=18");
        let decide = |line: Value| {
            let number = |value: &Value| value.as_f64().unwrap();
            let r =
                [0, 1].map(|k| (2.0 * (number(&line["s"][k]) * 7.5).floor().clamp(-8.0, 7.0) + 1.0) / 15.0);
            let (sin, cos) = number(&line["angle"]).to_radians().sin_cos();
            let metric = |&[a, b]: &[f64; 2]| {
                let x = [a * cos + b * sin, b * cos - a * sin].map(|x| x / (3.0 * (cos + sin)));
                (r[0] - x[0]).powi(2) + (number(&line["rho"]) * (r[1] - x[1])).powi(2)
            };
            let pairs = (0..16).map(|k| [k / 4, k % 4].map(|level| f64::from(2 * level - 3)));
            let [a, b] = pairs.min_by(|a, b| metric(a).total_cmp(&metric(b))).unwrap();
            format!("{a} {b}\n")
        };
        let (status, said) = check(&link, lines(&link).into_iter().map(decide).collect::<String>(), &[]);
        assert_eq!(status, 0, "{link}: {said}");
    }
}

#[test]
fn decisions_are_never_said_to_suit_a_link_with_another_length() {
    for (link, row) in [("lab=sphere&tx=3", "3,3,3\n"), ("lab=line&block=5", "3,3,3,3,3\n")] {
        let (status, report) = check(link, row.repeat(500), &[]);
        assert!(status == 3 && !report.contains("are right with"), "{report}");
    }
}
