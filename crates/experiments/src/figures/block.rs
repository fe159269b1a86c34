//! The two papers on block detection.

use super::Ours::Computed;
use super::Paper;
use super::preset::{chart, figure, rate, work};
use crate::labs::block::floor;
use crate::settings::constellations::Named;

fn hex_floor() -> f64 {
    floor(Named::Hex16.constellation(), 3)
}

pub const RYAN: Paper = Paper {
    key: "ryan",
    authors: "Ryan, Collings, Clarkson",
    title: "GLRT-Optimal Noncoherent Lattice Decoding",
    left_out: "Tables III to V are pseudo-code: press Algorithm under a lab’s picture. The paper does not \
               define its SNR; ours is Es/N0.",
    figures: &[
        figure(
            "Fig. 1",
            "8-PAM with T = 2: the cells that the line through y crosses.",
            "lab=line&constellation=pam8&block=2",
        )
        .picture(0),
        figure(
            "Fig. 2",
            "The partition of the plane for the paper’s three samples of 16-QAM, with the whole square that \
             is searched.",
            "lab=plane&search=polygons&view=1.35,-0.24,-0.63",
        )
        .picture(0),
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
        .deeper("trials=1e5")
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
        .deeper("trials=1e5")
        .remark(
            "Curves without a T have T = 3. All meet the same draws. Where the lines and the exact search \
             cannot be told apart, the card for Table V counts the draws on which they differ.",
        ),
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
        .deeper("trials=2e5")
        .remark(
            "Ours differ by a few per cent. The table gives no SNR, and we use 10 dB. Its counts fit only \
             if a block that is met twice counts twice.",
        ),
        chart! {
            "Table I brackets", "The same without the bounds of Theorems 1 and 2.",
            link: "lab=plane&snr=10&bounds=off&axis=block&sweep=3,7&plot=work&trials=5000",
            curves: [
                PamPlane = "polygons@constellation:pam8",
                PamLine = "lines@constellation:pam8",
                QamPlane = "polygons@constellation:qam16",
                QamLines = "lines@constellation:qam16",
            ],
            numbers: [
                ("8-PAM, T = 3, plane", "173", work(PamPlane, 3.0)),
                ("8-PAM, T = 7, plane", "1093", work(PamPlane, 7.0)),
                ("8-PAM, T = 3, line", "10", work(PamLine, 3.0)),
                ("8-PAM, T = 7, line", "22", work(PamLine, 7.0)),
                ("16-QAM, T = 3, plane", "87", work(QamPlane, 3.0)),
                ("16-QAM, T = 7, plane", "439", work(QamPlane, 7.0)),
                ("16-QAM, T = 3, lines", "28", work(QamLines, 3.0)),
                ("16-QAM, T = 7, lines", "60", work(QamLines, 7.0)),
            ],
        }
        .remark(
            "For QAM we make six more probes, at the corners of the square and where the largest sample’s \
             own walls meet its sides. The first of the four lines runs along a wall of that sample, and so \
             never crosses the next.",
        ),
        chart! {
            "Table I others", "The blocks that QBR and the grid examine, whatever the samples are.",
            link: "lab=plane&snr=10&axis=block&sweep=3,7&plot=work&trials=3000",
            curves: [
                PamQbr = "qbr@constellation:pam8",
                PamGrid = "grid@constellation:pam8",
                QamQbr = "qbr@constellation:qam16",
                QamGrid = "grid@constellation:qam16",
            ],
            numbers: [
                ("8-PAM, T = 3, QBR", "128", work(PamQbr, 3.0)),
                ("8-PAM, T = 7, QBR", "32768", work(PamQbr, 7.0)),
                ("8-PAM, T = 3, grid", "174", work(PamGrid, 3.0)),
                ("8-PAM, T = 7, grid", "1094", work(PamGrid, 7.0)),
                ("16-QAM, T = 3, QBR", "108", work(QamQbr, 3.0)),
                ("16-QAM, T = 7, QBR", "8748", work(QamQbr, 7.0)),
                ("16-QAM, T = 3, grid", "88", work(QamGrid, 3.0)),
                ("16-QAM, T = 7, grid", "440", work(QamGrid, 7.0)),
            ],
        },
        chart! {
            "Table IV", "How often the search misses the best block of 16-QAM if it is written as printed.",
            link: "lab=plane&corners=printed&measure=miss&sweep=0:10:40",
            curves: [
                Short = "polygons@block:3",
                Long = "polygons@block:7",
            ],
            numbers: [
                ("Misses at T = 3, 10 dB", "none", rate(Short, 10.0)),
                ("At T = 7", "none", rate(Long, 10.0)),
            ],
        }
        .deeper("errors=3000&trials=1e6")
        .remark(
            "The printed table leaves out the walls at 0 and below, which the paper’s text includes. With \
             them, as on every other card, the search has no misses.",
        ),
        chart! {
            "Table V", "How often four lines miss the best block of 16-QAM.",
            link: "lab=plane&measure=miss&sweep=0:10:40",
            curves: [
                "lines@block:3",
                "lines@block:7",
            ],
        }
        .deeper("errors=3000&trials=1e6")
        .remark("Most misses fall on draws that noise has spoilt anyway, so Fig. 4 hardly shows them."),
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
                ("Parity at T = 3, 16 dB", "lower", rate(Parity3, 16.0)),
                ("the pilot", "", rate(Pilot, 16.0)),
                ("Parity at T = 5", "lower", rate(Parity5, 16.0)),
                ("the pilot", "", rate(Pilot, 16.0)),
                ("Parity at T = 7", "lower", rate(Parity7, 16.0)),
                ("the pilot", "", rate(Pilot, 16.0)),
            ],
        }
        .deeper("errors=20000&trials=2e7")
        .remark(
            "The paper finds parity better at each length. We find it worse in bits at T = 3, where a wrong \
             block spoils many of them.",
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
        }
        .deeper("errors=20000&trials=2e7"),
    ],
};

pub const MCKILLIAM: Paper = Paper {
    key: "mckilliam",
    authors: "McKilliam, Ryan, Clarkson, Collings",
    title: "Block Noncoherent Detection of Hexagonal QAM",
    left_out: "The paper writes N for our T. Its fading has twice our power, so its Eb/N0 axis may lie 3 dB \
               below ours.",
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
            "lab=hex&constellation=hex64&block=2&search=rays&rays=7&step=10",
        )
        .sketch("walk"),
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
        .deeper("estimator=importance&weigh=dense&sweep=5:5:55&errors=60000&trials=3e7")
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
        .deeper("estimator=importance&weigh=dense&sweep=5:5:55&errors=20000&trials=4e6")
        .remark(
            "The exact sweep stands in for brute force, with the same decisions. At T = 3 the rays miss \
             some blocks even without noise, which gives them a floor of their own.",
        ),
        chart! {
            "Algorithm 1", "How often the paper’s r × T rays miss the best block.",
            link: "lab=hex&measure=miss&sweep=10:10:40",
            curves: [
                "rays@constellation:hex16@block:3",
                "rays@constellation:hex16@block:7",
                "rays@constellation:hex64@block:3",
            ],
        }
        .deeper("errors=3000&trials=1e6"),
        chart! {
            "Section V", "The 16-point code against square 16-QAM, with T = 3 and with the channel known.",
            link: "lab=hex&constellation=hex16&axis=ebn0&sweep=5:5:40",
            curves: [
                Hexagonal = "exact@lattice:hexagonal",
                Square = "exact@lattice:square",
                HexagonalKnown = "coherent@lattice:hexagonal",
                SquareKnown = "coherent@lattice:square",
            ],
            numbers: [
                ("Floor of the hexagonal code", "lower", rate(Hexagonal, 40.0)),
                ("square QAM", "", rate(Square, 40.0)),
            ],
        }
        .deeper("errors=10000&trials=3e7")
        .remark(
            "The paper makes this comparison in words. Square QAM is forgiven its four turns here; telling \
             them apart would cost it two bits of each block.",
        ),
    ],
};
