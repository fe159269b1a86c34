//! The two papers on block detection.

use super::Ours::Computed;
use super::Paper;
use super::preset::{chart, figure, rate, work};
use crate::labs::block::floor;
use crate::settings::alphabet::Named;

fn hex_floor() -> f64 {
    floor(Named::Hex16.constellation(), 3)
}

pub const RYAN: Paper = Paper {
    key: "ryan",
    authors: "Ryan, Collings, Clarkson",
    title: "GLRT-Optimal Noncoherent Lattice Decoding",
    left_out: "Tables III to V are pseudo-code. The paper does not define its SNR; ours is Es/N0.",
    figures: &[
        figure(
            "Fig. 1",
            "8-PAM with T = 2: the cells that the line through y crosses.",
            "lab=line&constellation=pam8&block=2",
        )
        .picture(0),
        figure(
            "Fig. 2",
            "The partition of the plane for the paper’s three samples of 16-QAM.",
            "lab=plane&search=polygons",
        )
        .picture(0)
        .remark(
            "As printed, Table IV leaves out the boundary 0 and the negative ones, and then misses the best \
             block in about 6% of draws (16-QAM, T = 3, 10 dB). Our search includes them.",
        ),
        chart! {
            "Fig. 3", "Block error rate of 8-PAM in Rayleigh fading.",
            link: "lab=plane&constellation=pam8&block=3&sweep=10:5:50",
            curves: [
                "exact",
                "lines",
                "grid",
                "qbr",
                "exact@block:7",
                "lines@block:7",
                "grid@block:7",
                "qbr@block:7",
            ],
        }
        .remark(
            "Curves without a T have T = 3. Their floor is the share of blocks that are multiples of \
             smaller ones.",
        ),
        chart! {
            "Fig. 4", "Block error rate of 16-QAM in Rayleigh fading.",
            link: "lab=plane&constellation=qam16&block=3&sweep=10:5:45",
            curves: [
                "exact",
                "lines",
                "grid",
                "qbr",
                "exact@block:7",
                "lines@block:7",
                "grid@block:7",
                "qbr@block:7",
            ],
        }
        .remark("Curves without a T have T = 3."),
        chart! {
            "Table I", "The mean number of blocks that each search examines.",
            link: "lab=plane&snr=10&axis=block&sweep=3,7&plot=work&trials=5000",
            curves: [
                PamPlane = "polygons@constellation:pam8",
                PamLine = "lines@constellation:pam8",
                QamPlane = "polygons@constellation:qam16",
                QamLines = "lines@constellation:qam16",
            ],
            numbers: [
                ("8-PAM, T = 3, plane", "132.3", work(PamPlane, 3.0)),
                ("8-PAM, T = 7, plane", "772.6", work(PamPlane, 7.0)),
                ("8-PAM, T = 3, line", "7.3", work(PamLine, 3.0)),
                ("8-PAM, T = 7, line", "16.4", work(PamLine, 7.0)),
                ("16-QAM, T = 3, plane", "52.6", work(QamPlane, 3.0)),
                ("16-QAM, T = 7, plane", "311.8", work(QamPlane, 7.0)),
                ("16-QAM, T = 3, lines", "22.9", work(QamLines, 3.0)),
                ("16-QAM, T = 7, lines", "52.9", work(QamLines, 7.0)),
            ],
        }
        .remark(
            "Ours differ by a few per cent. The table gives no SNR, and we use 10 dB. Its counts fit only \
             if a block that is met twice counts twice.",
        ),
        figure("Table II", "How two parity bits choose the first symbol.", "lab=pilots&block=3").picture(0),
        chart! {
            "Fig. 5", "Bit error rate of 16-QAM with parity and with a plain pilot.",
            link: "lab=pilots&measure=ber&sweep=8:2:22",
            curves: [
                Parity3 = "parity@block:3",
                Parity5 = "parity@block:5",
                Parity7 = "parity@block:7",
                Pilot = "pilot",
            ],
            numbers: [
                ("Parity at T = 3, 16 dB", "below the pilot", rate(Parity3, 16.0)),
                ("Pilot, 16 dB", "", rate(Pilot, 16.0)),
            ],
        }
        .remark(
            "The paper finds parity better at each length. We find it worse in bits at T = 3, where a wrong \
             block spoils many of them, about level at T = 5, and better at T = 7.",
        ),
        chart! {
            "Fig. 6", "Block error rate for the same two schemes.",
            link: "lab=pilots&measure=cer&sweep=8:2:22",
            curves: [
                "parity@block:3",
                "parity@block:5",
                "parity@block:7",
                "pilot@block:3",
                "pilot@block:5",
                "pilot@block:7",
            ],
        },
    ],
};

pub const MCKILLIAM: Paper = Paper {
    key: "mckilliam",
    authors: "McKilliam, Ryan, Clarkson, Collings",
    title: "Block Noncoherent Detection of Hexagonal QAM",
    left_out: "The paper writes N for our T. Its fading has twice our power, so its Eb/N0 axis may lie 3 dB \
               below ours. Blocks of 100 are slow, so their later points come only with the longer run.",
    figures: &[
        figure("Fig. 1", "The lattice A₂, its cell and its relevant vectors.", "lab=hex&picture=code&step=1")
            .picture(0),
        figure("Fig. 2", "The code of 16 points.", "lab=hex&picture=code&constellation=hex16")
            .picture(0)
            .remark(
                "The captions translate by −t and eq. 1 by +t. We follow the equation; one code is the \
                 negative of the other.",
            ),
        figure("Fig. 3", "The code of 64 points.", "lab=hex&picture=code&constellation=hex64").picture(0),
        figure(
            "Fig. 4",
            "Samples walking through the hexagons, one relevant vector at a time.",
            "lab=hex&constellation=hex64&block=2&search=rays&rays=7&step=8",
        )
        .picture(1),
        chart! {
            "Fig. 5", "Symbol error rate of the 16-point code.",
            link: "lab=hex&constellation=hex16&axis=ebn0&sweep=5:10:55",
            curves: [
                Rays3 = "rays@block:3",
                Brute3 = "brute@block:3",
                Rays7 = "rays@block:7",
                Rays100 = "rays@block:100",
                Coherent = "coherent",
            ],
            numbers: [
                ("Floor at T = 3, by formula", "0.003662", Computed(hex_floor, 6)),
                ("Floor at T = 3, on the plot", "0.015", rate(Brute3, 55.0)),
            ],
        }
        .remark(
            "Lemmas 1 and 2 miss some ambiguous blocks: (−7/4, 5/4 − ω) is a multiple of (1/4 + ω, −3/4). \
             Counting them all gives 63/4096, which is the floor that the paper’s own plot shows.",
        ),
        chart! {
            "Fig. 6", "Symbol error rate of the 64-point code.",
            link: "lab=hex&constellation=hex64&axis=ebn0&sweep=5:10:55",
            curves: [
                "rays@block:3",
                "exact@block:3",
                "rays@block:7",
                "rays@block:100",
                "coherent",
            ],
        }
        .remark(
            "The exact sweep stands in for brute force, with the same decisions. At T = 3 the rays miss \
             some blocks even without noise, which gives them a floor of their own.",
        ),
    ],
};
