//! Simulators of BPSK whose errors are not independent, or whose points rest on different trials.

use voronoi_experiments::Settings;
use voronoi_experiments::random::{Random, Stream};
use voronoi_experiments::theory::q;
use voronoi_marking::diagnosis::{Finding, Judge, Outcome};
use voronoi_marking::import::{Roles, Table, Wanted};

#[derive(Clone, Copy, Debug)]
enum Style {
    /// So many frames, each of so many bits that share a fade.
    SharedFades(u32, u32),
    /// Errors that come so many together, on average.
    Bursts(f64),
    /// Whole frames of so many bits, until there are 100 errors or 20 frames.
    Frames(u32),
}

/// Events of chance `rate` among so many trials, by the gaps between them.
fn events(random: &mut Random, trials: f64, rate: f64) -> f64 {
    let gaps = std::iter::repeat_with(|| (random.uniform().ln() / (-rate).ln_1p()).ceil());
    gaps.scan(0.0, |at, gap| Some(*at + gap).inspect(|&next| *at = next).filter(|&at| at <= trials)).count()
        as f64
}

impl Style {
    /// The errors and the bits at an Eb/N0.
    fn point(self, ebn0: f64, random: &mut Random) -> (f64, f64) {
        let rate = |gain: f64| q((2.0 * gain * ebn0).sqrt()).max(1e-300);
        match self {
            Self::SharedFades(frames, bits) => {
                let frame = |_| {
                    let gain = random.complex_normal().norm_sqr();
                    events(random, bits.into(), rate(gain))
                };
                ((0..frames).map(frame).sum(), f64::from(frames * bits))
            }
            Self::Bursts(length) => {
                let bursts = events(random, 2e5, rate(1.0) / length) as u32;
                ((0..bursts).map(|_| (random.uniform().ln() / (1.0 - 1.0 / length).ln()).ceil()).sum(), 2e5)
            }
            Self::Frames(bits) => {
                let (mut errors, mut frames) = (0.0, 0.0);
                while errors < 100.0 && frames < 20.0 {
                    (errors, frames) = (errors + events(random, bits.into(), rate(1.0)), frames + 1.0);
                }
                (errors, frames * f64::from(bits))
            }
        }
    }

    fn verdict(self, seed: u64, loss_db: f64) -> Finding {
        let (channel, top) =
            if matches!(self, Self::SharedFades(..)) { ("rayleigh", 30.0) } else { ("awgn", 9.0) };
        let (points, has_counts) = ([5, 7, 11][seed as usize % 3], seed.is_multiple_of(2));
        let row = |k: u32| {
            let db = (top * f64::from(k) / f64::from(points - 1) * 4.0).round() / 4.0;
            let (errors, bits) =
                self.point(10f64.powf((db - loss_db) / 10.0), &mut Stream::for_point(seed, db).draw(0));
            if has_counts { format!("{db},{errors},{bits}\n") } else { format!("{db},{}\n", errors / bits) }
        };
        let file = format!(
            "ebn0,{}\n{}",
            if has_counts { "errors,bits" } else { "ber" },
            (0..points).map(row).collect::<String>()
        );
        let settings =
            Settings::from_link(&format!("constellation=psk2&measure=ber&axis=ebn0&channel={channel}"))
                .unwrap();
        let table = Table::find(file.as_bytes()).unwrap();
        let curves = table.curves(&Roles::guess(&table, &Wanted::of(&settings)).each).unwrap().0;
        Judge::new(&settings).find(&curves[0], None).expect("Cells has a closed form")
    }
}

const STYLES: [Style; 7] = [
    Style::SharedFades(1000, 200),
    Style::SharedFades(2000, 20),
    Style::SharedFades(300, 1000),
    Style::Bursts(4.0),
    Style::Bursts(30.0),
    Style::Frames(1000),
    Style::Frames(50_000),
];

#[test]
fn at_most_one_correct_curve_in_twenty_differs() {
    let differing = |style: Style| {
        let all = (0..120)
            .map(|seed| (seed, style.verdict(seed, 0.0)))
            .filter(|found| found.1.outcome == Outcome::Differs);
        all.inspect(|(seed, found)| println!("{style:?}, seed {seed}: {}", found.headline)).count()
    };
    let counts = STYLES.map(differing);
    assert!(counts.iter().all(|&count| count <= 6), "{counts:?}");
}

#[test]
fn doubled_noise_stands_out_from_the_scatter() {
    for style in STYLES {
        let outcomes: Vec<Outcome> = (0..30).map(|seed| style.verdict(seed, 3.0103).outcome).collect();
        let differing = outcomes.iter().filter(|&&outcome| outcome == Outcome::Differs).count();
        assert!(!outcomes.contains(&Outcome::Agrees) && differing >= 24, "{style:?}: {outcomes:?}");
    }
}
