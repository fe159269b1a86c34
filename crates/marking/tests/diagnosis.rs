//! A student's simulator of square QAM, with each usual bug put in on purpose.

use voronoi_experiments::Settings;
use voronoi_experiments::random::Stream;
use voronoi_marking::diagnosis::{Finding, Judge, Outcome};
use voronoi_marking::import::{Roles, Table, Wanted};

#[derive(Clone, Copy, PartialEq, Debug)]
enum Bug {
    None,
    DoubleNoise,
    HalfNoise,
    PerSymbol,
    Unscaled,
    CountsSymbols,
    NaturalLabels,
    Loss(f64),
}

#[derive(Clone, Copy)]
struct Student {
    levels: u8,
    bug: Bug,
    errors: u64,
    symbols: u64,
    counts: bool,
    digits: usize,
}

const CAREFUL: Student =
    Student { levels: 4, bug: Bug::None, errors: 300, symbols: 100_000, counts: false, digits: 3 };

impl Student {
    fn file(self, sweep: &[f64], seed: u64) -> String {
        let (side, bits) = (f64::from(self.levels), 2 * u64::from(self.levels.ilog2()));
        let energy = if self.bug == Bug::Unscaled { 1.0 } else { 2.0 * (side * side - 1.0) / 3.0 };
        let label = |level: u8| if self.bug == Bug::NaturalLabels { level } else { level ^ (level >> 1) };
        let mut file = format!("ebn0,{}\n", if self.counts { "errors,bits" } else { "ber" });
        for &ebn0_db in sweep {
            let per_symbol =
                10f64.powf(ebn0_db / 10.0) * if self.bug == Bug::PerSymbol { 1.0 } else { bits as f64 };
            let factor = match self.bug {
                Bug::DoubleNoise => 2.0,
                Bug::HalfNoise => 0.5,
                Bug::Loss(db) => 10f64.powf(db / 10.0),
                _ => 1.0,
            };
            let (deviation, mut random) =
                ((factor * energy / per_symbol / 2.0).sqrt(), Stream::for_point(seed, ebn0_db).draw(7));
            let (mut errors, mut symbols) = (0, 0);
            while errors < self.errors && symbols < self.symbols {
                let wrong: u32 = [0, 1]
                    .map(|_| {
                        let sent = random.bits(self.levels.ilog2());
                        let decided = (f64::from(sent) + deviation * random.normal() / 2.0)
                            .round()
                            .clamp(0.0, side - 1.0);
                        (label(sent) ^ label(decided as u8)).count_ones()
                    })
                    .iter()
                    .sum();
                errors += u64::from(if self.bug == Bug::CountsSymbols { wrong.min(1) } else { wrong });
                symbols += 1;
            }
            let trials = symbols * if self.bug == Bug::CountsSymbols { 1 } else { bits };
            file += &match self.counts {
                true => format!("{ebn0_db},{errors},{trials}\n"),
                false => format!("{ebn0_db},{:.*e}\n", self.digits - 1, errors as f64 / trials as f64),
            };
        }
        file
    }

    fn verdict(self, sweep: &[f64], seed: u64) -> Finding {
        let settings =
            Settings::from_link(&format!("constellation=qam{}&measure=ber&axis=ebn0", self.levels.pow(2)))
                .unwrap();
        let table = Table::find(self.file(sweep, seed).as_bytes()).unwrap();
        let curves = table.curves(&Roles::guess(&table, &Wanted::of(&settings)).each).unwrap().0;
        Judge::new(&settings).find(&curves[0], None).expect("Cells has a closed form")
    }
}

const SWEEP: [f64; 6] = [-2.0, 0.0, 2.0, 4.0, 6.0, 8.0];

#[test]
fn each_bug_is_named_and_no_other() {
    for (bug, cause) in [
        (Bug::DoubleNoise, "noise-doubled"),
        (Bug::HalfNoise, "noise-halved"),
        (Bug::PerSymbol, "es-for-eb"),
        // Ten samples in a symbol give the same curve.
        (Bug::Unscaled, "energy oversampling"),
        (Bug::CountsSymbols, "measure"),
        (Bug::NaturalLabels, "labels"),
    ] {
        let verdicts: Vec<_> = (0..20)
            .map(|seed| Student { bug, counts: seed % 2 == 0, ..CAREFUL }.verdict(&SWEEP, seed))
            .collect();
        let named = verdicts
            .iter()
            .filter(|verdict| verdict.outcome != Outcome::Agrees && verdict.causes.join(" ") == cause)
            .count();
        assert!(named >= 19, "{bug:?}: {named} of 20: {verdicts:?}");
    }
}

#[test]
fn for_qpsk_two_causes_give_one_curve_and_both_are_named() {
    let verdict = Student { levels: 2, bug: Bug::DoubleNoise, ..CAREFUL }.verdict(&SWEEP, 1);
    assert_eq!(verdict.causes, ["noise-doubled", "es-for-eb"]);
}

#[test]
fn a_gap_that_no_cause_fits_is_given_in_decibels() {
    let verdict = Student { levels: 2, bug: Bug::Loss(1.5), errors: 5000, symbols: 2_000_000, ..CAREFUL }
        .verdict(&SWEEP, 1);
    assert!(verdict.causes.is_empty() && verdict.headline.contains("1.5 dB worse"), "{verdict:?}");
}

#[test]
fn too_few_errors_at_the_last_points_are_named() {
    for seed in 0..20 {
        let student = Student {
            levels: 2,
            errors: u64::MAX,
            symbols: 5000,
            counts: seed % 2 == 0,
            digits: 3 + seed as usize % 3,
            ..CAREFUL
        };
        let verdict = student.verdict(&[0.0, 2.0, 4.0, 6.0, 8.0, 10.0], seed);
        let advises = verdict.advice.iter().any(|advice| advice.starts_with("Too few errors"));
        assert!(
            verdict.causes == ["few-errors"] || verdict.causes.is_empty() && advises,
            "{seed}: {verdict:?}"
        );
    }
}

#[test]
fn at_most_one_correct_simulator_in_twenty_is_accused() {
    for (errors, symbols) in [(30, 100_000), (100, 100_000), (1000, 50_000), (u64::MAX, 3000)] {
        for (levels, counts, digits) in [(2, true, 3), (2, false, 3), (4, false, 17), (4, true, 3)] {
            let student = Student { levels, errors, symbols, counts, digits, ..CAREFUL };
            let accused =
                (0..100).filter(|&seed| student.verdict(&SWEEP, seed).outcome != Outcome::Agrees).count();
            println!("{errors} errors, {levels} levels, counts {counts}: {accused} of 100");
            assert!(accused <= 5, "{errors} errors, {levels} levels, counts {counts}: {accused} of 100");
        }
    }
}
