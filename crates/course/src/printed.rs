//! The numbers that a paper prints for one figure, each beside ours and with its verdict.

use voronoi_experiments::Run;
use voronoi_experiments::figures::{Figure, Number, Ours, Reading, Verdict};
use voronoi_scenes::words;

/// The rule of the verdicts, as the page states it.
pub const RULE: &str = "Each ± is a 95% interval. A number agrees if that reaches the printed one, allowing \
                        for its last digit, and is no wider than that digit or 3%. An exact number agrees if \
                        the paper’s is ours rounded or cut short. A loss that a paper calls negligible \
                        agrees if all of its interval is under 0.25 dB. “Lower” agrees if the first number \
                        is below the second by more than their joint interval, and differs if it is above \
                        by as much.";

#[derive(Clone, Debug, PartialEq)]
pub struct Row {
    pub what: String,
    pub printed: &'static str,
    pub ours: String,
    pub verdict: Verdict,
}

/// `run` is of the figure's longer run.
pub fn rows(figure: &Figure, run: &Run) -> Vec<Row> {
    let ours = |&(_, _, source): &Number| match source {
        Ours::Computed(compute, decimals) => {
            let value = compute();
            Some((format!("{} (exact)", words::fixed(value, decimals)), Some((value, 0.0))))
        }
        Ours::Read(reading) => {
            let reading = match (reading, figure.deeper_rate) {
                (Reading::Gap(worse, better, _), Some(rate)) => Reading::Gap(worse, better, rate),
                _ => reading,
            };
            let (value, uncertainty) = reading.with_uncertainty(run).filter(|read| read.0 != 0.0)?;
            // A verdict that was looked at again and again would be wrong more often than its interval says.
            Some((
                words::reading_with_uncertainty(reading, value, uncertainty),
                run.is_finished().then_some((value, uncertainty)),
            ))
        }
    };
    let row = |numbers: &[Number]| {
        let found: Option<(Vec<String>, Vec<_>)> = numbers.iter().map(ours).collect();
        let unread = if run.is_finished() { "needs a longer run" } else { "…" };
        let (texts, values) = found.unwrap_or_else(|| (vec![unread.into()], Vec::new()));
        let verdict = match values[..] {
            [Some(only)] => Verdict::of(numbers[0].1, only),
            [Some(lower), Some(higher)] => Some(Verdict::of_order(lower, higher)),
            _ => None,
        };
        Row {
            what: numbers.iter().map(|number| number.0).collect::<Vec<_>>().join(", against "),
            printed: numbers[0].1,
            ours: texts.join(" against "),
            verdict: verdict.unwrap_or(Verdict::Unsettled),
        }
    };
    figure.numbers.chunk_by(|_, next| next.1.is_empty()).map(row).collect()
}
