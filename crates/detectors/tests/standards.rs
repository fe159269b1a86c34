//! Convolutional codes as standards write them, against brute force and the published tables.

use rand::rngs::Xoshiro256PlusPlus;
use rand::{Rng, SeedableRng};
use voronoi_detectors::convolutional::{Code, Decoder, End};

fn pattern(bits: &str) -> Vec<bool> {
    bits.bytes().map(|bit| bit == b'1').collect()
}

/// What is sent, straight from the definitions. The message is a ring if the code is tail-biting.
fn sent(generators: &[usize], flips: u8, keep: &[bool], ring: bool, inputs: &[u8]) -> Vec<f64> {
    let (length, cells) = (inputs.len() as i64, generators.iter().max().unwrap().ilog2() + 1);
    let input = |t: i64| if ring || t >= 0 { inputs[t.rem_euclid(length) as usize] } else { 0 };
    let bit = |t: i64, output: usize| {
        let taps = (0..cells).filter(|age| generators[output] >> (cells - 1 - age) & 1 == 1);
        taps.fold(flips >> (generators.len() - 1 - output) & 1, |sum, age| sum ^ input(t - i64::from(age)))
    };
    let stream = (0..length).flat_map(|t| (0..generators.len()).map(move |output| bit(t, output)));
    stream
        .zip(keep.iter().cycle())
        .filter(|pair| *pair.1)
        .map(|(bit, _)| 1.0 - 2.0 * f64::from(bit))
        .collect()
}

#[test]
fn viterbi_finds_the_nearest_word_of_any_standard_form() {
    let mut random = Xoshiro256PlusPlus::seed_from_u64(5);
    let codes: [&[usize]; 4] = [&[3, 1], &[7, 5], &[0o171, 0o133], &[0o133, 0o171, 0o165]];
    for round in 0..400 {
        let (generators, ring, length) = (codes[round % 4], round / 4 % 2 == 1, 1 + round / 8 % 10);
        let keep = pattern(["1", "1110", "111001", "110", "10111"][random.next_u32() as usize % 5]);
        let flips = random.next_u32() as u8 % (1 << generators.len());
        let code = Code::new(generators).unwrap().inverted(flips).punctured(&keep).unwrap();
        let code = if ring { code.tailbiting() } else { code };
        let y: Vec<f64> =
            (0..code.sent_for(length)).map(|_| f64::from(random.next_u32() % 41) / 10.0 - 2.0).collect();
        let distance = |inputs: &[u8]| {
            let levels = sent(generators, flips, &keep, ring, inputs);
            assert_eq!(levels, code.puncture(code.modulate(inputs)).collect::<Vec<_>>());
            levels.iter().zip(&y).map(|(x, y)| (x - y).powi(2)).sum::<f64>()
        };
        let all =
            (0..1 << length).map(|n| (0..length).map(|place| (n >> place & 1) as u8).collect::<Vec<_>>());
        let least = all.map(|inputs| distance(&inputs)).fold(f64::MAX, f64::min);
        let found = distance(Decoder::new(&code).decode(&code.depuncture(&y, length), End::Best, &mut ()));
        assert!((found - least).abs() < 1e-9, "{code:?}");
    }
}

/// Haccoun and Bégin, "High-rate punctured convolutional codes for Viterbi and sequential decoding".
#[test]
fn punctured_distances_are_those_of_the_tables() {
    let mother = Code::new(&[0o133, 0o171]).unwrap().inverted(0b01);
    for (keep, inputs, free, wrong_bits) in
        [("1110", 2.0, 6, [3.0, 70.0, 285.0]), ("111001", 3.0, 5, [42.0, 201.0, 1492.0])]
    {
        let code = mother.clone().punctured(&pattern(keep)).unwrap();
        assert_eq!(code.lightest_detour().0 as usize, free);
        for (detours, expected) in code.spectrum(free + 2).unwrap()[free..].iter().zip(wrong_bits) {
            assert!((detours.wrong_bits * inputs - expected).abs() < 1e-9, "{keep}: {detours:?}");
        }
    }
}

#[test]
fn a_pattern_can_make_a_code_catastrophic_and_cannot_raise_its_rate_past_one() {
    let punctured = |keep| Code::new(&[7, 5]).unwrap().punctured(&pattern(keep));
    assert!(punctured("01").unwrap().is_catastrophic() && !punctured("1110").unwrap().is_catastrophic());
    assert!(punctured("100").is_err() && punctured("00").is_err() && punctured("").is_err());
}
