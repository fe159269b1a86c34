//! The files and printouts of other programs.

use voronoi_detectors::c64;
use voronoi_experiments::Settings;
use voronoi_marking::import::{Roles, Table, UserCurve, Wanted};
use voronoi_tables::{read_matrix, read_vector};

const QPSK: [(f64, f64); 3] = [(0.0, 0.0786), (4.0, 0.0125), (8.0, 0.000191)];
const QAM16: [(f64, f64); 3] = [(0.0, 0.141), (4.0, 0.0586), (8.0, 0.00925)];

fn read_for(link: &str, text: &[u8]) -> Result<(Vec<UserCurve>, Vec<String>), String> {
    let table = Table::find(text)?;
    let roles = Roles::guess(&table, &Wanted::of(&Settings::from_link(link).unwrap()));
    roles.question.map_or(Ok(()), Err)?;
    let (curves, left_out) = table.curves(&roles.each)?;
    Ok((curves, [table.notices, left_out].concat()))
}

fn read(text: &str) -> Result<(Vec<UserCurve>, Vec<String>), String> {
    read_for("measure=ber&axis=ebn0", text.as_bytes())
}

fn points(text: &str) -> Result<Vec<Vec<(f64, f64)>>, String> {
    Ok(read(text)?
        .0
        .iter()
        .map(|curve| curve.points.iter().map(|point| (point.x, point.rate)).collect())
        .collect())
}

fn assert_all_read<'a>(forms: impl IntoIterator<Item = &'a str>, wanted: &[[(f64, f64); 3]]) {
    let wrong = forms.into_iter().filter(|form| !points(form).is_ok_and(|curves| curves == wanted));
    let wrong: Vec<String> = wrong.map(|form| format!("{form}\n=> {:?}\n", points(form))).collect();
    assert!(wrong.is_empty(), "{}", wrong.join("\n"));
}

fn input(name: &str) -> String {
    std::fs::read_to_string(format!("../../reference/inputs/{name}")).unwrap()
}

#[test]
fn the_reference_files_hold_their_curves() {
    let names = std::fs::read_dir("../../reference/inputs")
        .unwrap()
        .map(|entry| entry.unwrap().file_name().into_string().unwrap());
    let names: Vec<String> = names.filter(|name| name != "pastes.json" && name != "ordinary").collect();
    assert_eq!(names.len(), 25);
    for name in names {
        let bytes = std::fs::read(format!("../../reference/inputs/{name}")).unwrap();
        let curves =
            read_for("measure=ber&axis=ebn0", &bytes).unwrap_or_else(|cause| panic!("{name}: {cause}")).0;
        let wanted = match &*name {
            "twenty-curves.csv" => vec![QPSK; 20],
            "records-of-lists.json" => vec![QPSK; 2],
            _ if name.starts_with("two") => vec![QPSK, QAM16],
            _ => vec![QPSK],
        };
        let sampled = |curve: &UserCurve| {
            let points = curve.points.iter().map(|point| (point.x, point.rate));
            points
                .filter(|point| curve.points.len() != 12 || [0.0, 4.0, 8.0].contains(&point.0))
                .collect::<Vec<_>>()
        };
        assert_eq!(curves.iter().map(sampled).collect::<Vec<_>>(), wanted, "{name}");
    }
}

#[test]
fn the_strings_of_json_name_curves_and_never_columns() {
    let names = |text: &str| read(text).unwrap().0.into_iter().map(|curve| curve.name).collect::<Vec<_>>();
    assert_eq!(names(&input("records-of-lists.json")), ["float", "fixed"]);
    let rates = "[0.0786, 0.0125, 0.000191]";
    let forms = [
        format!(r#"{{"title": "SNR = 3, BER = 4", "taps": [0.3, 0.9], "EbN0": [0, 4, 8], "BER": {rates}}}"#),
        format!(r#"{{"BER against SNR": {{"x": [0, 4, 8], "y": {rates}}}}}"#),
        format!(r#"{{"plain BER": {{"ebn0": [0, 4, 8], "p": {rates}}}, "config": {{"G": [7, 5]}}}}"#),
        format!(r#"[{{"name": "SNR sweep \u00e9", "snr": [0, 4, 8], "ber": {rates}, "tags": ["a", "b"]}}]"#),
        QPSK.map(|(x, rate)| format!(r#"{{"G": [7, 5], "snr": {x}, "ber": {rate}, "note": "low BER"}}"#))
            .join("\n"),
    ];
    assert_all_read(forms.iter().map(String::as_str), &[QPSK]);
}

#[test]
fn records_may_be_keyed_by_number_or_follow_a_schema_and_a_cut_is_named() {
    let joined = |each: fn(usize, f64, f64) -> String| {
        QPSK.iter().enumerate().map(|(k, &(x, rate))| each(k, x, rate)).collect::<Vec<_>>().join(",")
    };
    let schema = r#"{"fields": [{"name": "index"}, {"name": "snr"}, {"name": "ber"}]}"#;
    let records = joined(|k, x, rate| format!(r#"{{"index": {k}, "snr": {x}, "ber": {rate}}}"#));
    let forms = [
        format!("{{{}}}", joined(|_, x, rate| format!(r#""{x}": {{"ber": {rate}}}"#))),
        format!("{{{}}}", joined(|k, x, rate| format!(r#""{k}": {{"snr": {x}, "ber": {rate}}}"#))),
        format!(r#"{{"schema": {schema}, "data": [{records}]}}"#),
    ];
    assert_all_read(forms.iter().map(String::as_str), &[QPSK]);
    assert!(read("{\n\"snr\": [0,\n4],\n\"ber\": [0.1,").unwrap_err().contains("Line 4"));
}

#[test]
fn a_declared_separator_holds_in_a_fence() {
    assert_all_read([&*format!("```\n{}```", input("separator-line.csv"))], &[QPSK]);
}

#[test]
fn a_detectors_name_heads_a_curve_and_a_count_may_have_a_comma() {
    let curves =
        read("snr,mmse_ber,ML,Sphere decoder,N0\n0,0.3,0.2,0.21,1\n10,0.1,0.02,0.021,0.1").unwrap().0;
    assert!(curves.iter().map(|curve| &curve.name).eq(["mmse_ber", "ML", "Sphere decoder"]));
    let point = read("snr;errors;bits\n0;1,000;12,500\n4;10;12,500").unwrap().0[0].points[0];
    assert_eq!((point.rate, point.trials), (0.08, Some(12_500.0)));
}

#[test]
fn what_a_file_says_beside_its_rates_is_used() {
    for name in ["framed-trace.txt", "spaced-names.dat"] {
        let curve = read_for("measure=ber", input(name).as_bytes()).unwrap().0.remove(0);
        assert!((curve.points[1].x - 7.01).abs() < 1e-3 && curve.per_bit == Some(false), "{name}");
    }
    for (name, trials) in
        [("counts.csv", 1e4), ("framed-trace.txt", 5e5), ("ruled-table.txt", 1e6), ("spaced-names.dat", 1e6)]
    {
        assert_eq!(read(&input(name)).unwrap().0[0].points[0].trials.map(f64::round), Some(trials), "{name}");
    }
    for name in ["two-curves-long.csv", "two-curves-digitized.csv"] {
        assert!(
            read(&input(name)).unwrap().0.iter().map(|curve| &curve.name).eq(["QPSK", "16QAM"]),
            "{name}"
        );
    }
    let notices = |name| read(&input(name)).unwrap().1.concat();
    assert!(notices("unfinished.csv").contains("Line 5") && notices("unfinished.csv").contains("Line 6"));
    assert!(notices("ruled-table.txt").contains("Line 7"));
    let (per_bit, cells) =
        (read(&input("lists.json")).unwrap().0.remove(0), Settings::from_link("snr=3").unwrap());
    assert_eq!(per_bit.matching(&cells).unwrap().link(), "lab=cells&snr=3&measure=ber&axis=ebn0");
}

#[test]
fn their_neighbours_read_the_same() {
    let forms = include_str!("files/one-curve.txt").split("\n=====\n");
    assert_all_read(forms, &[QPSK]);
    assert_all_read(include_str!("files/two-curves.txt").split("\n=====\n"), &[QPSK, QAM16]);
}

#[test]
fn the_snr_is_told_from_the_rate_by_its_shape() {
    for form in
        ["0.0786,0\n0.0671,0.5\n0.0563,1", "0,0.0786\n0.5,0.0671\n1,0.0563", "0,0.5,1\n0.0786,0.0671,0.0563"]
    {
        assert_all_read([form], &[[(0.0, 0.0786), (0.5, 0.0671), (1.0, 0.0563)]]);
    }
}

#[test]
fn no_number_is_dropped_in_silence() {
    for (text, cause) in [
        ("snr = [0 4]\nber = [0.1 0.01 0.001]", "Line 2"),
        ("snr = [0 4 8]\nber = [0.1 0.01]", "left out"),
        ("snr = [0 4 8]\nber = exp([1 2 3])", "Line 2: “exp”"),
        ("snr = [0 4 8]\nber = [1 2 3] / 10", "Line 2"),
        ("snr = [0 4 8]\nber = [0.1, ..., 0.01]", "Line 2"),
        ("snr = 0:1e-9:8\nber = [0.1 0.01]", "limit"),
        ("snr,ber\n0,0.1\n4,0.01\nrun 2 of 3 failed here\n8,0.001", "Line 4"),
        ("snr ber\n0 0.1\n4 0.01 7\n8 0.001", "Line 3"),
        ("SNR = 0, BER = 0.1\nSNR = 4\nSNR = 8, BER = 0.001", "Line 2"),
        ("\\addplot coordinates {\n(0,0.1)\n(4,0.01,3)};", "Line 3"),
    ] {
        let said = read(text).map_or_else(|fault| fault, |read| read.1.concat());
        assert!(said.contains(cause), "{text}: {said}");
    }
}

#[test]
fn printouts_are_the_same_three_samples() {
    let reference: serde_json::Map<_, _> = serde_json::from_str(&input("pastes.json")).unwrap();
    let forms = reference
        .values()
        .map(|text| text.as_str().unwrap())
        .chain(include_str!("files/samples.txt").split("\n=====\n"));
    let wanted = Ok(vec![c64(1.7, 1.2), c64(2.0, -1.7), c64(-1.1, -1.2)]);
    let wrong: Vec<_> =
        forms.map(|form| (form, read_vector(form, true))).filter(|read| read.1 != wanted).collect();
    assert!(wrong.is_empty(), "{wrong:#?}");
    for form in [
        "2×2 Matrix{Float64}:\n 1 0.5\n -2 3",
        "     [,1] [,2]\n[1,]    1  0.5\n[2,]   -2  3.0",
        "(1,0) (0.5,0)\n(-2,0) (3,0)",
        "[(1, 0.5), (-2, 3)]",
        "{{1, 0.5}, {-2, 3}}",
        "tensor([[ 1.0000,  0.5000],\n        [-2.0000,  3.0000]], device='cuda:0')",
    ] {
        assert_eq!(
            read_matrix(form, true),
            Ok(vec![vec![1.0.into(), 0.5.into()], vec![(-2.0).into(), 3.0.into()]]),
            "{form}"
        );
    }
    for (text, cause) in [
        ("[sqrt(2), 1]", "“sqrt”"),
        ("a = [1 2]\nb = [3 4]", "Line 2"),
        ("1 2 x=3", "x=3"),
        ("[1+2i 3]!", "!"),
    ] {
        assert!(
            read_vector(text, true).is_err_and(|fault| fault.contains(cause)),
            "{text}: {:?}",
            read_vector(text, true)
        );
    }
}

#[test]
fn block_errors_are_not_taken_for_misses() {
    let link = "lab=plane&measure=miss";
    let settings = Settings::from_link(link).unwrap();
    let curve = read_for(link, b"snr,cer\n10,0.8\n20,0.3\n").unwrap().0.remove(0);
    assert!(curve.mismatch(&settings).unwrap().contains("our measure is miss"));
    assert_eq!(curve.matching(&settings).unwrap().link(), "lab=plane&measure=cer");
}
