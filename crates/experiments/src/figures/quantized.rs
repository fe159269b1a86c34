//! The paper on the quantized receiver.

use super::Ours::Computed;
use super::Paper;
use super::preset::{chart, figure, gap, rate};
use voronoi_detectors::constellation::Axis;
use voronoi_detectors::quantized::{Quantizer, Rotated, angles, ratios};

fn admissible_end_deg(levels: u8, end: usize) -> f64 {
    let axis = Axis { levels };
    libm::atan(angles::admissible_tangents(axis, Quantizer { bits: 2 * axis.bits() })[0][end]).to_degrees()
}

/// The gap between two projections of 4-QAM at 15°.
fn spacing(first: usize, second: usize) -> f64 {
    let code = Rotated::new(Axis { levels: 2 }, 15.0);
    code.points()[second].re - code.points()[first].re
}

pub const PAPER: Paper = Paper {
    key: "mohammed",
    authors: "Mohammed, Viterbo, Hong, Chockalingam",
    title: "Modulation Diversity in Fading Channels with Quantized Receiver",
    left_out: "Figs. 1 and 2 are diagrams. As printed, eq. 6 saturates one cell early on the negative \
               side; we use the symmetric quantizer. The paper names no bit labels; ours are Gray.",
    figures: &[
        figure(
            "Fig. 3",
            "4-QAM at 20° in the boxes of two bits.",
            "lab=quantized&constellation=qam4&angle=20",
        )
        .picture(0)
        .numbers(&[
            ("16-QAM is admissible from (°)", "11.3", Computed(|| admissible_end_deg(4, 0), 2)),
            ("to", "16.9", Computed(|| admissible_end_deg(4, 1), 2)),
            ("256-QAM from", "3.47", Computed(|| admissible_end_deg(16, 0), 2)),
            ("to", "3.68", Computed(|| admissible_end_deg(16, 1), 2)),
        ])
        .remark(
            "The paper’s interval for 256-QAM lies inside the exact one, whose tangents run from 29/481 to \
             31/479.",
        ),
        figure(
            "Fig. 4",
            "How likely each ρ is, and the intervals that three trainings tell apart.",
            "lab=quantized&constellation=qam4&picture=training&ratio=optimal",
        )
        .sketch("trainings")
        .numbers(&[
            (
                "Ratios in Q⁺, 4-QAM",
                "29",
                Computed(|| ratios::candidates(Axis { levels: 2 }).len() as f64, 0),
            ),
            ("16-QAM", "3939", Computed(|| ratios::candidates(Axis { levels: 4 }).len() as f64, 0)),
        ])
        .remark(
            "The printed 3939 is what leaving out the distance 0 gives, but that would make the first count \
             7.",
        ),
        chart! {
            "Fig. 5", "16-QAM through four bits at three angles, through three bits, and unquantized.",
            link: "lab=quantized&guides=none&sweep=15:5:45&errors=500&trials=1e8",
            curves: [
                Matched = "quantized",
                At16Degrees = "quantized@angle:16",
                Algebraic = "quantized@angle:31.7175",
                ThreeBits = "quantized@bits:3",
                Unquantized = "unquantized@angle:31.7175",
            ],
            numbers: [
                ("Loss to the quantizer at 10⁻⁴ (dB)", "1", gap(Matched, Unquantized, 1e-4)),
            ],
        }
        .deeper("estimator=importance&trials=2e7")
        .remark(
            "For the algebraic angle the paper reports a shallower slope. We find that it ends in a floor, \
             near 4×10⁻⁵.",
        ),
        chart! {
            "Fig. 6", "The matched quantized receiver against the unquantized one at the algebraic angle.",
            link: "lab=quantized&guides=none&sweep=20:3:41&errors=3000&trials=4e7",
            curves: [
                Quantized4 = "quantized@constellation:qam4",
                Quantized16 = "quantized@constellation:qam16",
                Quantized64 = "quantized@constellation:qam64",
                Unquantized4 = "unquantized@constellation:qam4@angle:31.7175",
                Unquantized16 = "unquantized@constellation:qam16@angle:31.7175",
                Unquantized64 = "unquantized@constellation:qam64@angle:31.7175",
            ],
            numbers: [
                ("Quantized, 4 to 16 points (dB)", "7.7", gap(Quantized16, Quantized4, 2e-4)),
                ("16 to 64", "7.8", gap(Quantized64, Quantized16, 2e-4)),
                ("Unquantized, 4 to 16", "7.7", gap(Unquantized16, Unquantized4, 2e-4)),
                ("16 to 64", "6.3", gap(Unquantized64, Unquantized16, 2e-4)),
            ],
        }
        .deeper("estimator=importance&sweep=20:1:41&trials=4e7")
        .remark(
            "All are at a rate of 2×10⁻⁴. A separate simulator agrees with our last step. Other \
             readings of the paper do not explain its 6.3: natural labels give 6.8, errors of levels 7.3, \
             the matched angle 8.1, Eb/N0 4.8, and rates of 10⁻³ or 10⁻⁴ give 6.5 or 6.7. On these slopes \
             0.3 dB is 14% of the rate, which is the usual scatter between two points of 100 errors each. \
             The paper does not give its counts.",
        ),
        chart! {
            "Fig. 7", "4-QAM with ρ known, taken as 1, or trained.",
            link: "lab=quantized&constellation=qam4&guides=none&sweep=10:5:35",
            curves: [
                "quantized@ratio:known",
                "quantized@ratio:one",
                "quantized@ratio:optimal",
                "quantized@ratio:trained",
                "quantized@ratio:subset1",
                "quantized@ratio:subset2",
            ],
        }
        .deeper("estimator=importance&trials=2e7")
        .remark(
            "Eq. 39 aims at values of ρ² as if they were values of ρ. Theorem 5.3 holds all the same, \
             because the four ratios at which a decision changes are in the set either way.",
        ),
        chart! {
            "Fig. 8", "16-QAM with ρ known, taken as 1, or trained.",
            link: "lab=quantized&guides=none&sweep=15:5:40",
            curves: [
                "quantized@ratio:known",
                "quantized@ratio:one",
                "quantized@ratio:trained",
                "quantized@ratio:optimal",
            ],
        }
        .deeper("estimator=importance&trials=2e7")
        .remark(
            "The paper has no optimal training for 16-QAM, which it expects to need thousands of symbols. \
             Few of those ratios change a decision, and ours has one symbol for each that does.",
        ),
        figure(
            "Fig. 9",
            "Why the diversity is two. Keep only the sent point, one rival, and the two thresholds between \
             them that are nearest the sent point.",
            "lab=quantized&picture=link&h1=0.4&h2=1",
        )
        .sketch("rectangle")
        .remark(
            "The four boxes then have their outputs at the corners of a rectangle. The decoder follows the \
             axis on which the faded rectangle is longer, so it errs only if noise crosses that axis’s \
             threshold. That takes two deep fades.",
        ),
        figure(
            "Fig. 10",
            "4-QAM at 15°, where the projections are uneven.",
            "lab=quantized&constellation=qam4&angle=15",
        )
        .picture(0)
        .numbers(&[
            ("Outer gaps", "0.423", Computed(|| spacing(0, 1), 4)),
            ("Middle gap", "1.154", Computed(|| spacing(1, 2), 4)),
        ]),
        chart! {
            "Fig. 11", "Bit error rate against the angle, for 16-QAM at 30 dB.",
            link: "lab=quantized&snr=30&axis=angle&sweep=11.4,12,13,14.0362,14.55,15.1,16,16.9&errors=10000",
            curves: [
                Quantized = "quantized",
            ],
            numbers: [
                ("At the matched angle", "lower", rate(Quantized, 14.0362)),
                ("14.55°", "", rate(Quantized, 14.55)),
            ],
        }
        .deeper("estimator=importance&trials=4e8")
        .remark(
            "The paper finds the least rate at the matched angle. With Gray labels it lies near 14.55°, but \
             so little below that the paper’s advice stands.",
        ),
    ],
};
