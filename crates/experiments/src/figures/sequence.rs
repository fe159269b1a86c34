//! The paper on sequence detection.

use super::Ours::Read;
use super::Reading::Gap;
use super::{Paper, chart};

pub const PAPER: Paper = Paper {
    key: "colavolpe",
    authors: "Colavolpe, Raheli",
    title: "Noncoherent Sequence Detection",
    left_out: "Figs. 1 and 2 are block diagrams. The paper reads its losses at a rate of 10⁻⁵, which is slow to reach; each row says where ours is read. Where its text gives no N, the choice is ours.",
    figures: &[
        chart("Fig. 3", "16-DQAM with one state and with four, against block detection.", "lab=sequence&scheme=dqam16&sweep=8,10,12,13,14&errors=1000&trials=2e7&detectors=magnitude@memory:4@states:4,magnitude@memory:6@states:4,magnitude@memory:10@states:1,msdd@memory:4,coherent")
            .numbers(&[("Loss of N = 6, S = 4 (dB; ours at 10⁻⁴)", "0.5", Read(Gap(2, 5, 1e-4)))])
            .remark("The paper’s block receiver needs another differential encoding, which it does not define. Ours keeps the quadrant encoding."),
        chart("Fig. 4", "Two 8-state trellis codes on 16-QAM, with N = 8.", "lab=sequence&scheme=tcm-qam16&memory=8&sweep=6:1:10&errors=1000&trials=5e6&detectors=magnitude@states:8,magnitude@states:16,magnitude@states:64,coherent,magnitude@scheme:tcm-qam16-ri@states:8,magnitude@scheme:tcm-qam16-ri@states:64,coherent@scheme:tcm-qam16-ri")
            .numbers(&[
                ("Loss of S = 8, invariant code (dB; ours at 10⁻³)", "1.5", Read(Gap(5, 7, 1e-3))),
                ("Loss of S = 64, other code", "negligible", Read(Gap(3, 4, 1e-3))),
            ])
            .remark("Our invariant code is a stand-in. With S = 8 the other code sometimes loses the phase for the rest of a frame, so that curve depends on our frame length. With S = 64 we still find a small loss."),
        chart("Fig. 5", "DQPSK with the correlation metric, against block detection.", "lab=sequence&sweep=4,6,8,9,10,11,12&errors=500&trials=4e7&detectors=differential,msdd@memory:4,correlation@memory:4@states:1,correlation@memory:4@states:16,correlation@memory:7@states:1,coherent")
            .numbers(&[
                ("Gain of N = 4, S = 16 on blocks (dB, at 10⁻⁵)", "0.5", Read(Gap(2, 4, 1e-5))),
                ("The same with S = 1", "negligible", Read(Gap(2, 3, 1e-5))),
                ("Loss of N = 7, S = 1", "0.4", Read(Gap(5, 6, 1e-5))),
            ]),
        chart("Fig. 6", "Coded QPSK with N = 8.", "lab=sequence&scheme=coded-qpsk&memory=8&sweep=2:1:4&errors=500&trials=6e5&detectors=magnitude@states:16,correlation@states:16,raphaeli@states:16,magnitude@states:1024,correlation@states:1024,raphaeli@states:1024,coherent@scheme:coded-qpsk-ri")
            .numbers(&[("Loss of S = 1024 (dB; ours at 10⁻³)", "0.2", Read(Gap(5, 7, 1e-3)))])
            .remark("The union bound is left out, as only another paper defines it. The coherent curve uses the best invariant code, as in the paper."),
        chart("Fig. 7", "16-DQAM over the two channels with interference.", "lab=sequence&scheme=dqam16&isi=channel1&states=256&sweep=10:2:16&errors=300&trials=3e5&detectors=forney@memory:4,forney@memory:12,coherent,coherent@states:16,forney@memory:4@isi:channel2,forney@memory:12@isi:channel2,coherent@isi:channel2,coherent@states:16@isi:channel2")
            .remark("Curves that name no channel are on the first, and those that name no S have 256 states."),
        chart("Fig. 8", "DQPSK with N = 6 and S = 1, under jitter and frequency offset.", "lab=sequence&memory=6&states=1&sweep=6,8,10,11,12,13,14&errors=500&trials=4e7&detectors=correlation@jitter:0,correlation@jitter:2,correlation@jitter:5,correlation@offset:0.001,correlation@offset:0.01")
            .numbers(&[
                ("Loss to 5° of jitter (dB, at 10⁻⁵)", "not significant", Read(Gap(3, 1, 1e-5))),
                ("Loss to an offset of 0.01", "not appreciable", Read(Gap(5, 1, 1e-5))),
            ])
            .remark("We find these losses larger than the text suggests. With an offset of 0.01 the reference lags by 10.8° of the 45° that QPSK can spare. We simulate one sample a symbol, not the paper’s pulses."),
    ],
};
