//! The paper on closest point search.

use super::Ours::Computed;
use super::preset::{chart, figure, flops};
use super::{Number, Paper};
use crate::theory::{gamma, lattice};

fn ordered_diagonal(place: usize) -> f64 {
    lattice::ordered_diagonal(16, 16, false)[place - 1]
}

macro_rules! table_one {
    ($($place:literal $printed:literal)*) => {
        &[$((concat!("i = ", $place), $printed, Computed(|| ordered_diagonal($place), 2))),*]
    };
}

const TABLE_ONE: &[Number] = table_one! {
    1 "9.8" 2 "10.5" 3 "10.6" 4 "10.5" 5 "10.2" 6 "9.8" 7 "9.2" 8 "8.7"
    9 "8.0" 10 "7.3" 11 "6.5" 12 "5.6" 13 "4.7" 14 "3.7" 15 "2.7" 16 "1.5"
};

/// The noise power of Example 2, with the paper's levels 1 apart.
fn example_noise() -> f64 {
    32.0 * 2.5 / libm::pow(10.0, 2.4)
}

fn example_threshold() -> f64 {
    (example_noise() + 1.0) * gamma::lower_quantile(32.0, 1e-6)
}

const FLOP_RULE: &str = "The paper does not give its rule for flops in full, nor define its SNR, so these \
                         need not agree. Ours is stated in the lab.";

pub const PAPER: Paper = Paper {
    key: "zhao",
    authors: "Zhao, Giannakis",
    title: "Reduced Complexity Closest Point Decoding Algorithms for Random Lattices",
    left_out: "The paper does not define its SNR; ours is that at one receiver. Its T_U is half of what \
               gives the stated P_U, so we double it.",
    figures: &[
        figure("Fig. 1", "The search tree.", "lab=sphere&constellation=pam2&tx=4&snr=4&ordering=none")
            .picture(0),
        figure(
            "Table I",
            "The mean of each r² with the columns ordered by norm, for 16×16. Without ordering it is 17 − i.",
            "lab=sphere&constellation=qam16&tx=16&snr=24&ordering=norm",
        )
        .picture(1)
        .numbers(TABLE_ONE),
        figure(
            "Fig. 2",
            "The chance that the noise moves a centre by u levels is an area under its bell. This is the \
             weakest dimension of one draw.",
            "lab=sphere&constellation=pam4&tx=2&snr=6&search=probabilistic&step=1",
        )
        .sketch("areas"),
        figure(
            "Fig. 3",
            "The metric of the sent point and of one that is a level wrong: 32×32, 16-QAM, 24 dB.",
            "lab=sphere&constellation=qam16&tx=32&snr=24&ordering=norm&search=layered&pm=6",
        )
        .picture(2)
        .numbers(&[
            ("Threshold, with levels 1 apart", "29.6099", Computed(example_threshold, 4)),
            (
                "Chance that the sent point is below it",
                "0.999971",
                Computed(|| gamma::tails(32.0, example_threshold() / example_noise()).0, 6),
            ),
        ])
        .remark(
            "We cannot get Example 2 from its stated setting. Its numbers nearly fit 64 real dimensions of \
             unit variance, so the paper’s SNR axis may be offset from ours. Our picture has levels 2 \
             apart, which makes each metric 4 times as large.",
        ),
        chart! {
            "Fig. 4", "Symbol error rate for 16×16 and 16-QAM.",
            link: "lab=sphere&constellation=qam16&tx=16&ordering=norm&tuning=table3&sweep=18:2:28&\
                   errors=300&trials=2e6&cap=2e7",
            curves: [
                "schnorr-euchner@ordering:sorted",
                "layered",
                "nulling",
            ],
        }
        .deeper("errors=2000&trials=1e7")
        .remark(
            "Ordering does not change an exact search’s decisions, so that curve uses the faster sorted QR. \
             The paper gives the layered search’s patterns no signs; ours try both.",
        ),
        chart! {
            "Fig. 5", "The complexity exponent of Schnorr–Euchner, with and without ordering.",
            link: "lab=sphere&constellation=qam16&tx=16&plot=exponent&sweep=22:2:32&trials=5e5&cap=2e7",
            curves: [
                Unordered = "schnorr-euchner@ordering:none",
                Ordered = "schnorr-euchner@ordering:norm",
            ],
            numbers: [
                ("Flops with ordering, 22 dB", "lower", flops(Ordered, 22.0)),
                ("none", "", flops(Unordered, 22.0)),
                ("At 32 dB", "lower", flops(Ordered, 32.0)),
                ("none", "", flops(Unordered, 32.0)),
            ],
        }
        .deeper("trials=3e6")
        .remark(
            "The paper does not give its rule for flops in full, nor define its SNR, so we compare only \
             which curve is the lower. Our rule is stated in the lab.",
        ),
        chart! {
            "Table II", "Flops for 32×32 and 4-QAM.",
            link: "lab=sphere&constellation=qam4&tx=32&ordering=norm&tuning=table2&plot=flops&\
                   sweep=18:3:27&trials=1e5",
            curves: [
                Layered = "layered",
                Nulling = "nulling",
            ],
            numbers: [
                ("Layered, 18 dB", "5177", flops(Layered, 18.0)),
                ("21 dB", "4532", flops(Layered, 21.0)),
                ("24 dB", "4488", flops(Layered, 24.0)),
                ("27 dB", "4483", flops(Layered, 27.0)),
                ("Nulling", "4495", flops(Nulling, 18.0)),
            ],
        }
        .remark(FLOP_RULE),
        chart! {
            "Fig. 6", "The layered search against ordered nulling, for 32×32 and 4-QAM.",
            link: "lab=sphere&constellation=qam4&tx=32&ordering=norm&tuning=table2&sweep=15:3:27&\
                   errors=300&trials=1e6",
            curves: [
                "layered",
                "nulling",
            ],
        }
        .deeper("errors=2000&trials=1e7"),
        chart! {
            "Table III", "Flops for 16×16 and 16-QAM.",
            link: "lab=sphere&constellation=qam16&tx=16&ordering=norm&tuning=table3&plot=flops&\
                   sweep=22:2:28&trials=2e5",
            curves: [
                Layered = "layered",
                Nulling = "nulling",
            ],
            numbers: [
                ("Layered, 22 dB", "5298", flops(Layered, 22.0)),
                ("24 dB", "1832", flops(Layered, 24.0)),
                ("26 dB", "1344", flops(Layered, 26.0)),
                ("28 dB", "1251", flops(Layered, 28.0)),
                ("Nulling", "1235", flops(Nulling, 22.0)),
            ],
        }
        .remark(FLOP_RULE),
    ],
};
