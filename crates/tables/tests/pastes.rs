//! Pasted numbers are read as their language reads them, or refused.

use num_complex::Complex64;
use voronoi_tables::{find, read_matrix, read_vector};

/// Rows as `re,im` with spaces and semicolons between.
fn rows(text: &str) -> Vec<Vec<Complex64>> {
    let number = |word: &str| {
        let (re, im) = word.split_once(',').unwrap_or((word, "0"));
        Complex64::new(re.parse().unwrap(), im.parse().unwrap())
    };
    text.split(';').map(|row| row.split_whitespace().map(number).collect()).collect()
}

/// Each line of octave.txt is a random literal, and what Octave 10.3 made of it: the rows, the columns and
/// each entry's two parts, or an error.
#[test]
fn matlab_literals_are_read_as_octave_reads_them() {
    let cases = include_str!("octave.txt");
    let (mut valid, mut read) = (0, 0);
    for (literal, answer) in cases.lines().map(|line| line.split_once(" => ").unwrap()) {
        let numbers: Vec<f64> = answer.split(' ').filter_map(|word| word.parse().ok()).collect();
        let wanted = numbers.split_first_chunk().map(|(&[_, columns], parts)| {
            let entries: Vec<_> = parts.chunks(2).map(|z| Complex64::new(z[0], z[1])).collect();
            entries.chunks(columns as usize).map(<[_]>::to_vec).collect::<Vec<_>>()
        });
        let ours = read_matrix(&format!("H = {};", literal.replace("\\n", "\n")), true);
        assert!(ours.is_err() || ours.clone().ok() == wanted, "{literal}: {ours:?}");
        valid += usize::from(wanted.is_some());
        read += usize::from(ours.is_ok());
    }
    // The rest are sums of a row and a column, or mean something else in Python.
    assert!(valid > 200 && 100 * read > 95 * valid, "{read} of {valid}");
}

#[test]
fn a_matrix_keeps_its_shape_signs_and_transposes() {
    for (text, wanted) in [
        ("H = [1 -0.5i; 0.3 -1i]", "1 0,-0.5; 0.3 0,-1"),
        ("H = [1 -0.5j; 0.3 -1j]", "1 0,-0.5; 0.3 0,-1"),
        ("H = [1 0.8; 0.2 0.7].'", "1 0.2; 0.8 0.7"),
        ("[1 2i; 3 4]'", "1 3; 0,-2 4"),
        ("np.array([[1, 2j], [3, 4]]).T", "1 3; 0,2 4"),
        ("-np.array([[1, 2], [3, -4]])", "-1 -2; -3 4"),
        ("complex([1 2; 3 4],[5 6; 7 8])", "1,5 2,6; 3,7 4,8"),
        ("np.array([[1, 2], [3, 4]]) + 1j*np.array([[5, 6], [7, 8]])", "1,5 2,6; 3,7 4,8"),
        ("np.array([(1,2),(3,4)])", "1 2; 3 4"),
        ("np.matrix('1 2; 3 4')", "1 2; 3 4"),
        ("np.array([[1 -2j, 3], [4, 5 +6j]])", "1,-2 3; 4 5,6"),
        ("[[1. +2.j  3.5-1.5j]\n [0.5+0.j  1. +1.j ]]", "1,2 3.5,-1.5; 0.5 1,1"),
        ("[[(1,2),(3,4)],[(5,6),(7,8)]]", "1,2 3,4; 5,6 7,8"),
        ("(1,2) (3,4)\n(5,6) (7,8)", "1,2 3,4; 5,6 7,8"),
        ("tensor([[[1., 2.],\n         [3., 4.]]])", "1 2; 3 4"),
        ("     0    1\n0  1.0  2.0\n1  3.0  4.0", "1 2; 3 4"),
        ("[[1;2] [3;4]]", "1 3; 2 4"),
        ("H = [1 2 % first\n 3 ...\n 4];", "1 2; 3 4"),
        ("     [,1] [,2]\n[1,]    1    2\n[2,]    3    4\n     [,3]\n[1,]    5\n[2,]    6", "1 2 5; 3 4 6"),
        ("     a    b\n0  1.0  2.0\n1  3.0  4.0", "1 2; 3 4"),
        ("2×2 Matrix{ComplexF64}:\n 1.0+2.0im  3.0+0.0im\n 0.0-1.0im  4.0+1.0im", "1,2 3; 0,-1 4,1"),
    ] {
        assert_eq!(read_matrix(text, true), Ok(rows(wanted)), "{text}");
    }
}

#[test]
fn a_vector_keeps_every_sample() {
    for (text, wanted) in [
        ("y = [1 1i -1 -1i]", "1 0,1 -1 0,-1"),
        ("1 1i -1 -1i", "1 0,1 -1 0,-1"),
        ("[1 j -1 -j]", "1 0,1 -1 0,-1"),
        ("[1.5 -0.5j 0.3 -1.5j]", "1.5 0,-0.5 0.3 0,-1.5"),
        ("[  8.3-49.9j -22.6 -6.6j]", "8.3,-49.9 -22.6,-6.6"),
        ("[1.5 +12.5j 1.25 +1.5j]", "1.5,12.5 1.25,1.5"),
        ("y = 0.8 -2.1i", "0.8,-2.1"),
        ("My samples,\n,\nre,im\n1.5,2\n3,4", "1.5,2 3,4"),
        ("1+j 1-j -1+j", "1,1 1,-1 -1,1"),
        ("1 + j 2, 3 - j 4", "1,2 3,-4"),
        ("1 + 2 i, 3 - 4 i", "1,2 3,-4"),
        ("1.5 +2i, 3 -1i", "1.5,2 3,-1"),
        ("1.5 +2i\n3 -1i", "1.5,2 3,-1"),
        ("1\t-2i\t3", "1 0,-2 3"),
        ("{1.2 I, 3}", "0,1.2 3"),
        ("-[1 2 3]", "-1 -2 -3"),
        ("y = -np.array([1, 2, 3])", "-1 -2 -3"),
        ("[1+2i 3]'", "1,-2 3"),
        ("[1, 2,\n 3, 4]", "1 2 3 4"),
        ("[\"1+2j\", '3']", "1,2 3"),
        ("float y[] = {1.5f, -2.f}; // two", "1.5 -2"),
        ("     y\n0  1.5\n1  2.5", "1.5 2.5"),
        ("[np.int64(1), np.float32(2.5)]", "1 2.5"),
    ] {
        assert_eq!(read_vector(text, true), Ok(rows(wanted).concat()), "{text}");
    }
}

#[test]
fn what_is_outside_the_grammar_is_refused_with_its_cause() {
    for (text, cause) in [
        ("[1 2 3]/sqrt(2)", "nothing is run"),
        ("2*[1 2 3]", "product"),
        ("[1 2 3] + 1", "sum"),
        ("[1 - 2]", "sum"),
        ("[(1 -2) 3]", "sum"),
        ("[1 2 3](2)", "“(2)”"),
        ("[1 2 3] 4", "several things"),
        ("[1:3]", "nothing is run"),
        ("np.array([1, 2, 3, 4]).reshape(2, 2)", "reshape"),
        ("np.array([1j, 2]).conj()", "conj"),
        ("matrix(c(1, 2, 3, 4), 2, 2)", "does more"),
        ("int32([1.5 2])", "does more"),
        ("[1 2 3", "never closed"),
        ("1 2 3]", "closes nothing"),
        ("[1 2)", "closes nothing"),
        ("10% 20%", "“10%”"),
        ("1\n#N/A\n3", "Line 2: “#N/A”"),
        ("Inf\n1\n2", "“Inf”"),
        ("1\t\t3", "missing"),
        ("1;;3", "missing"),
        ("1.2.3", "“1.2.3”"),
        ("1 2×3", "“2×3”"),
        ("1 -2i 3 -4i", "a number of its own"),
        ("[1 -2j, 3]", "a number of its own"),
        ("1,234.5\n2,000.5", "thousands"),
        ("0,1\n1.5,2.5\n3.5,4.5", "header=False"),
        ("0\n(1.7+1.2j)\n(2-1.7j)\n", "header=False"),
        (&format!("[1 2]{}", "'".repeat(100_000)), "not a number"),
        ("1.5\n(0.25)", "as negative"),
        ("1,2;3,4", "is the comma"),
        ("1,5, 2,5", "is the comma"),
        ("magnitude,phase\n1.5,45\n2.5,90", "headed"),
        ("(1,1) 2.5\n(2,2) 3.5", "several things"),
        ("[[[1, 2], [3, 4]], [[5, 6], [7, 8]]]", "three dimensions"),
        ("[1.5+1.5j 2.5+1.5j 3.5+1.5j ...\n 4.5+1.5j 5.5+1.5j 6.5+1.5j]", "left out"),
        (&"[".repeat(100_000), "too deeply"),
    ] {
        for refusal in [read_vector(text, true).err(), read_matrix(text, true).err()] {
            assert!(
                refusal.as_ref().is_some_and(|refusal| refusal.contains(cause)),
                "{text:.40}: {refusal:?}"
            );
        }
    }
}

#[test]
fn a_factor_before_a_list_of_rates_is_not_dropped() {
    for start in ["-np.array(", "1e-3*np.array(", "10**np.array(", "1e-3*", "-", "10.^"] {
        let end = if start.ends_with('(') { ")" } else { "" };
        let text = format!("snr = [0, 4, 8]\nber = {start}[0.5, 0.2, 0.1]{end}");
        assert!(find(text.as_bytes()).unwrap_err().contains("nothing is run"), "{text}");
    }
}
