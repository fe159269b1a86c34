//! Binary files that are written here from their formats: sound ones, damaged ones, and ones that unpack too
//! far.

mod common;

use flate2::Compression;
use flate2::write::ZlibEncoder;
use std::io::{Cursor, Read, Write};
use std::process::Command;
use zip::write::SimpleFileOptions;
use zip::{ZipArchive, ZipWriter};

const LINK: &str = "constellation=qam4&measure=ber&axis=ebn0&trials=1e3";
const SNR: [f64; 3] = [0.0, 4.0, 8.0];
const QPSK: [f64; 3] = [0.0786, 0.0125, 0.000191];
const QAM16: [f64; 3] = [0.141, 0.0586, 0.00925];
const QAM64: [f64; 3] = [0.2, 0.119, 0.0523];

fn input(name: &str) -> Vec<u8> {
    std::fs::read(format!("../../reference/inputs/{name}")).unwrap()
}

fn zipped(parts: impl IntoIterator<Item = (String, Vec<u8>)>) -> Vec<u8> {
    let mut archive = ZipWriter::new(Cursor::new(Vec::new()));
    for (name, bytes) in parts {
        archive.start_file(name, SimpleFileOptions::default()).unwrap();
        archive.write_all(&bytes).unwrap();
    }
    archive.finish().unwrap().into_inner()
}

/// The reference workbook with other rows in its sheet.
fn workbook(rows: &str) -> Vec<u8> {
    with_sheet(&format!("<sheetData>{rows}</sheetData>"))
}

fn with_sheet(sheet: &str) -> Vec<u8> {
    let mut model = ZipArchive::new(Cursor::new(input("workbook.xlsx"))).unwrap();
    zipped((0..model.len()).map(|place| {
        let (mut part, mut bytes) = (model.by_index(place).unwrap(), Vec::new());
        part.read_to_end(&mut bytes).unwrap();
        let name = String::from_utf8(part.name_raw().into()).unwrap();
        let sheet = format!("<worksheet>{sheet}</worksheet>");
        (name.clone(), if name.ends_with("sheet1.xml") { sheet.into() } else { bytes })
    }))
}

/// A workbook with the cells of a text, whose commas part them.
fn sheet(text: &str) -> Vec<u8> {
    workbook(&rows(text))
}

fn rows(text: &str) -> String {
    let row = |(row, line): (usize, &str)| {
        let cell = |(column, text): (char, &str)| match text.parse::<f64>() {
            Ok(_) => format!(r#"<c r="{column}{row}"><v>{text}</v></c>"#),
            Err(_) => format!(r#"<c r="{column}{row}" t="inlineStr"><is><t>{text}</t></is></c>"#),
        };
        format!(r#"<row r="{row}">{}</row>"#, ('A'..).zip(line.split(',')).map(cell).collect::<String>())
    };
    (1..).zip(text.lines()).map(row).collect()
}

fn doubles(numbers: &[f64]) -> Vec<u8> {
    numbers.iter().flat_map(|number| number.to_le_bytes()).collect()
}

fn npy(kind: &str, shape: &str, data: &[u8]) -> Vec<u8> {
    let header = format!("{{'descr': '{kind}', 'fortran_order': False, 'shape': ({shape}), }}\n");
    [b"\x93NUMPY\x01\x00", &(header.len() as u16).to_le_bytes()[..], header.as_bytes(), data].concat()
}

fn element(kind: u32, data: &[u8]) -> Vec<u8> {
    let mut bytes = [&kind.to_le_bytes()[..], &(data.len() as u32).to_le_bytes(), data].concat();
    bytes.resize(bytes.len().next_multiple_of(8), 0);
    bytes
}

/// One variable of a MAT-file, of MATLAB's class number `class`.
fn variable(name: &str, class: u32, shape: [u32; 2], body: &[u8]) -> Vec<u8> {
    let pair = |words: [u32; 2]| words.map(u32::to_le_bytes).concat();
    let head = [element(6, &pair([class, 0])), element(5, &pair(shape)), element(1, name.as_bytes())];
    element(14, &[&head.concat(), body].concat())
}

fn matrix(name: &str, shape: [u32; 2], by_columns: &[f64]) -> Vec<u8> {
    variable(name, 6, shape, &element(9, &doubles(by_columns)))
}

fn compressed(variable: &[u8]) -> Vec<u8> {
    let mut packer = ZlibEncoder::new(Vec::new(), Compression::fast());
    packer.write_all(variable).unwrap();
    let packed = packer.finish().unwrap();
    element(15, &packed)[..8 + packed.len()].into()
}

fn mat(variables: &[Vec<u8>]) -> Vec<u8> {
    [format!("{:124}\0\x01IM", "MATLAB 5.0 MAT-file").into(), variables.concat()].concat()
}

/// The rates that `compare` reads, and what it says.
fn read(file: Vec<u8>) -> (Vec<f64>, String) {
    let output = common::run(&["compare", LINK, "-"], file);
    let rate = |line: &str| line.split(',').nth(1).unwrap().parse().unwrap();
    let rates = String::from_utf8(output.stdout).unwrap().lines().skip(1).map(rate).collect();
    (rates, String::from_utf8(output.stderr).unwrap())
}

#[test]
fn empty_rows_and_columns_lose_no_part_of_a_table() {
    for text in [
        "snr,qpsk,qam\n0,0.0786,0.141\n\n4,0.0125,0.0586\n8,0.000191,0.00925",
        "snr,qpsk,qam\n\n0,0.0786,0.141\n\n4,0.0125,0.0586\n\n8,0.000191,0.00925",
        "\n,snr,qpsk,,qam\n,0,0.0786,,0.141\n,4,0.0125,,0.0586\n,8,0.000191,,0.00925",
        "snr,ber,,snr,ber\n0,0.0786,,0,0.141\n4,0.0125,,4,0.0586\n8,0.000191,,8,0.00925",
        "snr,0,4,8\nqpsk,0.0786,0.0125,0.000191\nqam,0.141,0.0586,0.00925",
    ] {
        let (rates, said) = read(sheet(text));
        assert_eq!(rates, [QPSK, QAM16].concat(), "{text}\n{said}");
    }
    let (rates, said) = read(sheet("snr,ber\n0,0.0786\n4,0.0125\n\n\n\n\n8,0.000191"));
    assert!(rates == QPSK[..2] && said.contains("Not used: Results!A8"), "{said}");
}

#[test]
fn hidden_rows_and_columns_are_named_and_not_judged() {
    let rows = rows("snr,key,ber\n0,0.3,0.0786\n2,0.2,0.5\n4,0.1,0.0125\n8,0.01,0.000191");
    let rows = rows.replace(r#"<row r="3">"#, r#"<row r="3" hidden="1">"#);
    let (rates, said) = read(with_sheet(&format!(
        r#"<cols><col min="2" max="2" hidden="1"/></cols><sheetData>{rows}</sheetData>"#
    )));
    assert!(rates == QPSK && said.contains("hidden rows and columns"), "{said}");
}

#[test]
fn curves_are_found_in_a_struct_and_either_way_in_a_square_matrix() {
    let (snr, all) = (matrix("snr", [1, 3], &SNR), [QPSK, QAM16, QAM64].concat());
    let turned: Vec<f64> = (0..9).map(|k| all[k % 3 * 3 + k / 3]).collect();
    for stored in [&all, &turned] {
        assert_eq!(read(mat(&[snr.clone(), compressed(&matrix("ber", [3, 3], stored))])).0, all);
    }
    let names = [element(5, &4_u32.to_le_bytes()), element(1, b"snr\0ber\0")].concat();
    let fields = [names, matrix("", [3, 1], &SNR), matrix("", [3, 1], &QPSK)].concat();
    let note = variable("note", 4, [1, 2], &element(16, b"hi"));
    assert_eq!(read(mat(&[note, variable("results", 2, [1, 1], &fields)])).0, QPSK);
}

#[test]
fn decisions_are_told_from_samples_and_the_user_picks_among_rivals() {
    let link = "constellation=pam2&snr=0";
    let csv = common::printed(&["vectors", link, "--format", "csv"], "");
    let y: Vec<f64> =
        csv.lines().skip(1).map(|line| line.split(',').next().unwrap().parse().unwrap()).collect();
    let column =
        |name, each: fn(&f64) -> f64| matrix(name, [500, 1], &y.iter().map(each).collect::<Vec<_>>());
    let mut variables = vec![column("y", |y| *y), column("xhat", |y| y.signum())];
    assert!(common::printed(&["check", link, "-"], mat(&variables)).starts_with("500 of 500"));
    variables.push(column("ones", |_| 1.0));
    let asked = String::from_utf8(common::run(&["check", link, "-"], mat(&variables)).stderr).unwrap();
    assert!(asked.contains("“xhat”, “ones”") && asked.contains("--variable"), "{asked}");
    common::printed(&["check", link, "-", "--variable", "xhat"], mat(&variables));
}

#[test]
fn a_sheet_of_decisions_is_read_by_its_headings() {
    let link = "lab=line&block=2";
    let answers = common::printed(&["detect"], common::printed(&["vectors", link, "--count", "9"], ""));
    let row = |(draw, line): (usize, &str)| {
        let answer: serde_json::Value = serde_json::from_str(line).unwrap();
        format!(
            "{},{},{}\n{}",
            answer["x"][1],
            answer["x"][0],
            answer["metric"],
            if draw == 4 { "\n" } else { "" }
        )
    };
    let file = sheet(&format!("x2,x1,metric\n{}", answers.lines().enumerate().map(row).collect::<String>()));
    assert!(common::printed(&["check", link, "-", "--count", "9"], file).starts_with("9 of 9"));
}

#[test]
fn every_cut_and_every_changed_byte_is_read_or_refused() {
    let plain = mat(&[matrix("snr", [1, 3], &SNR), matrix("ber", [1, 3], &QPSK)]);
    let names = [
        "workbook.xlsx",
        "workspace.mat",
        "table.npy",
        "arrays.npz",
        "ordinary/struct-array.mat",
        "ordinary/version-4.mat",
    ];
    for file in names.map(input).into_iter().chain([plain]) {
        let mut refused = 0;
        for place in (0..file.len()).step_by(1 + file.len() / 2000) {
            let mut changed = file.clone();
            changed[place] ^= 0x81;
            refused += [&file[..place], &changed]
                .map(voronoi_tables::find)
                .iter()
                .filter(|read| read.is_err())
                .count();
        }
        assert!(refused > file.len() / 4, "{refused} of {}", file.len());
    }
}

/// The program, on Linux with less memory than the largest of the files below would unpack to.
fn capped() -> Command {
    let program = env!("CARGO_BIN_EXE_voronoi-lab");
    if !cfg!(target_os = "linux") {
        return Command::new(program);
    }
    let mut shell = Command::new("sh");
    shell.args(["-c", r#"ulimit -v 150000 && exec "$@""#, "sh", program]);
    shell
}

#[test]
fn a_file_that_is_too_large_or_damaged_or_a_pickle_is_refused_in_little_memory() {
    let zeros = vec![0; 200_000_000];
    let bomb = zipped([("z.npy".into(), npy("<f8", "25000000,", &zeros))]);
    // The same archive, with a size of 1,000 bytes in its list of parts.
    let mut liar = bomb.clone();
    let entry = liar.windows(4).rposition(|word| word == b"PK\x01\x02").unwrap();
    liar[entry + 24..entry + 28].copy_from_slice(&1000_u32.to_le_bytes());
    let nested = (0..1000).fold(Vec::new(), |inner, _| variable("c", 1, [1, 1], &inner));
    for (place, (file, cause)) in [
        (bomb, "unpacks to more than the limit of 64 MB"),
        (liar, "damaged"),
        (mat(&[compressed(&variable("z", 6, [25_000_000, 1], &element(9, &zeros)))]), "limit of 64 MB"),
        (mat(&[matrix("z", [u32::MAX, u32::MAX], &SNR)]), "limit of a million numbers"),
        (mat(&[matrix("z", [1000, 1000], &SNR)]), "damaged"),
        (mat(&[nested]), "nested too deeply"),
        (format!("{:124}\0\x02IM", "MATLAB 7.3 MAT-file").into(), "-v7"),
        (npy("<f8", "100000, 100000", &doubles(&SNR)), "damaged"),
        (npy("|O", "1,", b"\x80\x03cos\nsystem\n."), "pickle"),
        (zipped([("a.npy".into(), npy("|O", "", b"\x80\x03N."))]), "pickle"),
        (b"\x80\x04N.".into(), "pickle"),
        (workbook(&"<row><c><v>1</v></c></row>".repeat(600_000)), "limit of 500000 cells"),
        (workbook("<row><c r=\"A1\" t=\"s\"><v>7</v></c></row>"), "damaged"),
        (input("workbook.xlsx")[..3000].into(), "damaged"),
        (npy("|u1", "20000001,", &zeros[..20_000_001]), "limit of 20 MB"),
    ]
    .into_iter()
    .enumerate()
    {
        let path = format!("{}/refused-{place}", env!("CARGO_TARGET_TMPDIR"));
        std::fs::write(&path, file).unwrap();
        let output = capped().args(["compare", LINK, &path]).output().unwrap();
        let said = String::from_utf8_lossy(&output.stderr);
        assert!(output.status.code() == Some(1) && said.contains(cause), "{place}, {cause}: {said}");
    }
}
