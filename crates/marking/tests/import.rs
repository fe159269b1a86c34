//! Users' numbers and files, however they were printed or saved.

use voronoi_detectors::{C64, c64};
use voronoi_experiments::random::Stream;
use voronoi_experiments::simulation::Measure;
use voronoi_experiments::{Plan, Run, Settings};
use voronoi_marking::import::{Roles, Table, UserCurve, Wanted};
use voronoi_tables::{read_matrix, read_vector};

#[test]
fn samples_read_the_same_from_matlab_numpy_and_spreadsheets() {
    let forms = [
        "1.5+2i, -0.25-3i, 4",
        "[1.5 + 2i, -0.25 - 3i, 4]",
        "y = [1.5+2i; -.25-3*i; 4];",
        "y =\n\n   1.5000 + 2.0000i  -0.2500 - 3.0000i   4.0000 + 0.0000i\n",
        "ans =\r\n  Columns 1 through 2\r\n 1.5 + 2i -0.25 - 3i\r\n  Column 3\r\n 4 + 0i",
        "y =\n   1.0e+02 *\n\n 0.0150 + 0.0200i\n -0.0025 - 0.0300i\n 0.0400 + 0.0000i",
        "array([ 1.5 +2.j, -0.25-3.j,  4.  +0.j], dtype=complex64)",
        "[ 1.5 +2.j -0.25-3.j\n  4.  +0.j]",
        "[(1.5+2j), (-0.25-3j), (4+0j)]",
        "[np.complex128(1.5+2j), np.complex128(-0.25-3j), np.complex128(4+0j)]",
        "(1.5e+00+2.0e+00j)\n(-2.5e-01-3.0e+00j)\n(4.0e+00+0.0e+00j)",
        "1.5\t2\n−0.25\t−3\n4\t0\n",
        "re,im\n1.5,2\n-0.25,-3\n4,0",
        "1,5\t2\n-0,25\t-3\n4\t0",
        "1,5;2\n-0,25;-3\n4;0",
        "1,5 2\n-0,25 -3\n4 0",
        "1,5+2i\n−0,25−3i\n4",
        "[[ 1.5   2.  ]\n [-0.25 -3.  ]\n [ 4.    0.  ]]",
        "\u{feff}1.5\u{a0}+\u{a0}2i -0.25 – 3i 4",
    ];
    for form in forms {
        assert_eq!(
            read_vector(form, true),
            Ok(vec![c64(1.5, 2.0), c64(-0.25, -3.0), c64(4.0, 0.0)]),
            "{form}"
        );
    }
    assert_eq!(read_vector("i, -j, 1+i, 2i", true), Ok(vec![C64::I, -C64::I, c64(1.0, 1.0), c64(0.0, 2.0)]));
    for form in ["1,5\n-2,25", "1.5 -2.25", "1,5;-2,25", "[1.5,-2.25]", "1,5 -2,25"] {
        assert_eq!(read_vector(form, false), Ok(vec![1.5.into(), (-2.25).into()]), "{form}");
    }
}

#[test]
fn matrices_read_the_same_too() {
    let forms = [
        "[1 0.5; -2 3]",
        "H = [1, 0.5\n-2, 3];",
        "1 0.5; -2 3",
        "array([[ 1. ,  0.5],\n       [-2. ,\n 3. ]])",
        "1\t0,5\r\n-2\t3",
        "1;0,5\n-2;3",
        " Column 1\n1\n-2\n Column 2\n0.5\n3",
    ];
    for form in forms {
        assert_eq!(
            read_matrix(form, false),
            Ok(vec![vec![1.0.into(), 0.5.into()], vec![(-2.0).into(), 3.0.into()]]),
            "{form}"
        );
    }
}

#[test]
fn a_doubtful_paste_gets_its_cause() {
    let huge = "1 ".repeat(600_000);
    let bad = [
        ("1,5\n2,3", "Line 1: is the comma"),
        ("1 2\n3 x", "Line 2: “x”"),
        ("1 NaN", "NaN"),
        ("[1, 2, ..., 9]", "left out"),
        ("1+2", "sum"),
        ("1.0,,2", "missing"),
        ("", "no numbers"),
        ("1e999", "1e999"),
        ("1 2 3\n4 5 6", "2 rows"),
        (&huge, "limit"),
    ];
    for (text, cause) in bad {
        assert!(
            read_vector(text, true).is_err_and(|error| error.contains(cause)),
            "{:?}",
            read_vector(text, true)
        );
    }
    assert!(read_vector("1+2i", false).unwrap_err().contains("real"));
    assert!(read_matrix("1 2\n3", false).unwrap_err().contains("Row 2"));
}

/// A question, or a point with no rate, counts as a fault.
fn read_curves(bytes: &[u8], measure: Measure) -> Result<Vec<UserCurve>, String> {
    let table = Table::find(bytes)?;
    let roles = Roles::guess(&table, &Wanted { measure: Some(measure), per_bit: None });
    roles.question.map_or(Ok(()), Err)?;
    let (curves, left_out) = table.curves(&roles.each)?;
    left_out.into_iter().next().map_or(Ok(curves), Err)
}

fn points_of(curve: &UserCurve) -> impl Iterator<Item = (f64, f64)> {
    curve.points.iter().map(|point| (point.x, point.rate))
}

fn points(bytes: &[u8]) -> Result<Vec<(f64, f64)>, String> {
    read_curves(bytes, Measure::Bit).map(|curves| curves.iter().flat_map(points_of).collect())
}

#[test]
fn a_file_gives_the_same_points_however_it_was_saved() {
    let forms = [
        "snr_db,ber\n-2.5,0.125\n10,0.0003\n",
        "\u{feff}snr_db,ber\r\n-2.5,0.125\r\n\r\n10,3e-4",
        "My results, week 3\n\nEb/N0 (dB);Bit error rate\n−2,5;0,125\n;\n10;3,0E-04\n",
        "sep=;\nSNR;BER;\n-2,5;0,125;\n10;0,0003;",
        "-2.5\t0.125\r10\t0.0003",
        "Results of the second lab\n-2.5,0.125\n10,0.0003",
        "# snr ber\n  -2.5   0.125\n  10   0.0003",
        "\"SNR, dB\",\"P(error)\"\n\"-2,5\",\"0,125\"\n\"10\",\"0,0003\"",
        "BER,SNR\n0.125,-2.5 dB\n0.0003,10 dB",
        ",snr,errors,trials,SER,BER (%)\n0,-2.5,5,40,0.4,12.5\n1,10,3,10000,0.001,0.03",
        "x,y\n-2.5,12.5%\n10,0.03%",
        "Störabstand,Fehler\n-2.5,0.125\n10,0.0003",
    ];
    for form in forms {
        let utf16 = |order: fn(u16) -> [u8; 2], mark: &str| {
            format!("{mark}{form}").encode_utf16().flat_map(order).collect::<Vec<_>>()
        };
        for bytes in [
            form.as_bytes().to_vec(),
            utf16(u16::to_le_bytes, "\u{feff}"),
            utf16(u16::to_be_bytes, "\u{feff}"),
        ] {
            assert_eq!(points(&bytes), Ok(vec![(-2.5, 0.125), (10.0, 0.0003)]), "{form}");
        }
    }
    assert_eq!(points(b"St\xf6rabstand;Fehler\n1;0,5"), Ok(vec![(1.0, 0.5)]));
}

#[test]
fn a_doubtful_file_gets_its_line_and_cause() {
    let long = "1,0.1\n".repeat(300);
    let bad = [
        ("snr,ber\n1,0.1\n\n2,n/a", "Line 4: the error rate “n/a”"),
        ("snr,ber\n1,0.1\ntotal,0.1", "Line 3: the SNR"),
        ("snr,ber\nNaN,0.2\n2,0.1", "Line 2: the SNR “NaN”"),
        ("snr,ber\n1,\n2,0.1", "Line 2: the error rate"),
        ("snr,ber\n1 dB,oops\n2 dB,0.1", "Line 2: the error rate “oops”"),
        (",0.2\n2,0.1", "Line 1: the SNR"),
        ("snr,ber\n1,0.2\n#DIV/0!,0.1", "Line 3: the SNR"),
        ("snr,ber\n1,0,1", "Line 2: it has 3 cells"),
        ("1,0,1\n2,0,01", "Line 1: which"),
        ("snr,ber\n1,1.5", "from 0 to 1"),
        ("EbN0,EsN0,ber\n1,4,0.1", "both"),
        ("SNR,BER (x1e-3)\n6,0.9\n8,0.19", "names a scale"),
        ("SNR (linear),BER\n1,0.08\n2,0.02", "names a scale"),
        ("snr,ber", "No line"),
        ("PK\u{3}\u{4}\0\0", "archive is damaged"),
        ("\u{1}\u{2}\u{3}\0\u{4}", "not a text file"),
        (&long, "Line 202"),
    ];
    for (text, cause) in bad {
        assert!(
            points(text.as_bytes()).is_err_and(|error| error.contains(cause)),
            "{text}: {:?}",
            points(text.as_bytes())
        );
    }
    assert!(points(&vec![b'1'; 2_000_000]).unwrap_err().contains("limit"));
}

#[test]
fn our_own_exports_read_back() {
    for link in [
        "lab=plane&detectors=exact,exact@block:2&sweep=5,10&trials=300",
        "lab=cells&axis=ebn0&sweep=0:4:20&trials=1000",
        "lab=cells&sweep=10:4:26&estimator=importance",
    ] {
        let settings = Settings::from_link(link).unwrap();
        let mut run = Run::new(Plan::new(&settings));
        run.finish_on_this_thread();
        let curves = read_curves(run.csv(&settings, &[]).as_bytes(), Measure::Symbol).unwrap();
        assert!(
            curves
                .iter()
                .map(|curve| curve.name.clone())
                .eq(settings.curves().iter().map(|spec| spec.to_string()))
        );
        assert!(
            curves.iter().flat_map(points_of).eq(run.points().iter().map(|point| (point.x, point.rate())))
        );
    }
}

#[test]
fn a_header_with_fewer_cells_than_its_rows_is_refused() {
    assert!(points(b"ebn0n0 ebn\n1\x0b\t\n2\x0b\t0   \x04:").is_err());
}

#[test]
fn a_row_of_totals_is_no_curve() {
    let table = Table::find(b"scheme,snr,ber\nA,0,0.1\nA,4,0.01\nB,0,0.2\nB,4,0.05\nTotal,8,0.36\n").unwrap();
    let (curves, notices) = table.curves(&Roles::guess(&table, &Wanted::default()).each).unwrap();
    assert_eq!(curves.iter().map(|curve| &*curve.name).collect::<Vec<_>>(), ["A", "B"]);
    assert!(notices[0].starts_with("Line 6: the row “Total”"), "{notices:?}");
}

#[test]
fn no_jumble_of_pieces_upsets_a_reader() {
    let pieces = [
        "1", "0.5", ",", ";", "\t", " ", "\n", "-", "+", "i", "e", "[", "]", "(", ")", "\"", "#", "%", "=",
        "*", "snr", "ber", "Column", "−", "é", "x", "axis",
    ];
    for draw in 0..30_000 {
        let mut random = Stream::for_scene(1).draw(draw);
        let text: String = (0..draw % 24).map(|_| pieces[random.word() as usize % pieces.len()]).collect();
        assert!(read_vector(&text, true).iter().flatten().all(|z| z.is_finite()));
        assert!(read_matrix(&text, false).iter().flatten().all(|row| !row.is_empty()));
        assert!(points(text.as_bytes()).iter().flatten().all(|point| (0.0..=1.0).contains(&point.1)));
    }
}
