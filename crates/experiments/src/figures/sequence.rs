//! The paper on sequence detection.

use super::Paper;
use super::preset::{chart, gap};

pub const PAPER: Paper = Paper {
    key: "colavolpe",
    authors: "Colavolpe, Raheli",
    title: "Noncoherent Sequence Detection",
    left_out: "Figs. 1 and 2 are block diagrams. The paper reads its losses at a rate of 10⁻⁵, and so do \
               we. Where its text gives no N, the choice is ours.",
    figures: &[
        chart! {
            "Fig. 3", "16-DQAM with one state and with four, against block detection.",
            link: "lab=sequence&scheme=dqam16&sweep=8,10,12,13,14&errors=1000&trials=2e7",
            curves: [
                N4S4 = "magnitude@memory:4@states:4",
                N6S4 = "magnitude@memory:6@states:4",
                N10S1 = "magnitude@memory:10@states:1",
                Blocks = "msdd@memory:4",
                Coherent = "coherent",
            ],
            numbers: [
                ("Loss of N = 6, S = 4 (dB)", "0.5", gap(N6S4, Coherent, 1e-4)),
            ],
        }
        .deeper("sweep=8,10,12,13,13.5,14,14.5&errors=2000&trials=3e8")
        .read_at(1e-5)
        .remark(
            "The paper’s block receiver needs another differential encoding, which it does not define. Ours \
             keeps the quadrant encoding.",
        ),
        chart! {
            "Fig. 4", "Two 8-state trellis codes on 16-QAM, with N = 8.",
            link: "lab=sequence&scheme=tcm-qam16&memory=8&sweep=6:1:10&errors=1000&trials=5e6",
            curves: [
                S8 = "magnitude@states:8",
                S16 = "magnitude@states:16",
                S64 = "magnitude@states:64",
                Coherent = "coherent",
                InvariantS8 = "magnitude@scheme:tcm-qam16-ri@states:8",
                InvariantS64 = "magnitude@scheme:tcm-qam16-ri@states:64",
                InvariantCoherent = "coherent@scheme:tcm-qam16-ri",
            ],
            numbers: [
                ("Loss of S = 8, invariant code (dB)", "1.5", gap(InvariantS8, InvariantCoherent, 1e-3)),
                ("Loss of S = 64, other code", "negligible", gap(S64, Coherent, 1e-3)),
            ],
        }
        .deeper("sweep=6,7,8,8.5,9,9.5,10,10.5,11,12&errors=2000&trials=1.5e8")
        .read_at(1e-5)
        .remark(
            "Our invariant code is a stand-in. With S = 8 or 16 the other code sometimes loses the phase \
             for the rest of a frame. One such frame makes a point jump, so those curves depend on our \
             frame length. With S = 64 we still find a small loss.",
        ),
        chart! {
            "Fig. 5", "DQPSK with the correlation metric, against block detection.",
            link: "lab=sequence&sweep=4,6,8,9,10,11,12&errors=500&trials=4e7",
            curves: [
                Differential = "differential",
                Blocks = "msdd@memory:4",
                N4S1 = "correlation@memory:4@states:1",
                N4S16 = "correlation@memory:4@states:16",
                N7S1 = "correlation@memory:7@states:1",
                Coherent = "coherent",
            ],
            numbers: [
                ("Gain of N = 4, S = 16 on blocks (dB, at 10⁻⁵)", "0.5", gap(Blocks, N4S16, 1e-5)),
                ("The same with S = 1", "negligible", gap(Blocks, N4S1, 1e-5)),
                ("Loss of N = 7, S = 1", "0.4", gap(N7S1, Coherent, 1e-5)),
            ],
        }
        .deeper("sweep=4,6,8,9,9.5,10,10.5,11,12&errors=3000&trials=5e8")
        .remark("The trellis does gain on blocks, but by a little less than the paper’s text says."),
        chart! {
            "Fig. 6", "Coded QPSK with N = 8.",
            link: "lab=sequence&scheme=coded-qpsk&memory=8&sweep=2:1:4&errors=500&trials=6e5",
            curves: [
                Magnitude16 = "magnitude@states:16",
                Correlation16 = "correlation@states:16",
                Raphaeli16 = "raphaeli@states:16",
                Magnitude1024 = "magnitude@states:1024",
                Correlation1024 = "correlation@states:1024",
                Raphaeli1024 = "raphaeli@states:1024",
                Coherent = "coherent@scheme:coded-qpsk-ri",
            ],
            numbers: [
                ("Loss of S = 1024 (dB)", "0.2", gap(Correlation1024, Coherent, 1e-3)),
            ],
        }
        .deeper("sweep=2,3,4,4.7,5.4&errors=500&trials=6e7")
        .read_at(1e-5)
        .remark(
            "The union bound is left out, as only another paper defines it. The coherent curve uses the \
             best invariant code, as in the paper.",
        ),
        chart! {
            "Fig. 7", "16-DQAM over the two channels with interference.",
            link: "lab=sequence&scheme=dqam16&isi=channel1&states=256&sweep=10:2:16&errors=300&trials=3e5",
            curves: [
                "forney@memory:4",
                "forney@memory:12",
                "coherent",
                "coherent@states:16",
                "forney@memory:4@isi:channel2",
                "forney@memory:12@isi:channel2",
                "coherent@isi:channel2",
                "coherent@states:16@isi:channel2",
            ],
        }
        .deeper("sweep=10:2:18&errors=1000&trials=1e7")
        .remark("Curves that name no channel are on the first, and those that name no S have 256 states."),
        chart! {
            "Fig. 8", "DQPSK with N = 6 and S = 1, under jitter and frequency offset.",
            link: "lab=sequence&memory=6&states=1&sweep=6,8,10,11,12,13,14&errors=500&trials=4e7",
            curves: [
                Steady = "correlation@jitter:0",
                Jitter2 = "correlation@jitter:2",
                Jitter5 = "correlation@jitter:5",
                SmallOffset = "correlation@offset:0.001",
                LargeOffset = "correlation@offset:0.01",
            ],
            numbers: [
                ("Loss to 5° of jitter (dB, at 10⁻⁵)", "not significant", gap(Jitter5, Steady, 1e-5)),
                ("Loss to an offset of 0.01", "not appreciable", gap(LargeOffset, Steady, 1e-5)),
            ],
        }
        .deeper("sweep=4,6,8,9,9.5,10,10.5,11,12,13,14&errors=2000&trials=3e8")
        .remark(
            "We find these losses larger than the text suggests. With an offset of 0.01 the reference lags \
             by 10.8° of the 45° that QPSK can spare. We simulate one sample a symbol, not the paper’s \
             pulses.",
        ),
    ],
};
