//! The two papers on block detection.

use super::Ours::{Computed, Read};
use super::Reading::{Rate, Work};
use super::{Paper, chart};
use crate::labs::block::floor;
use voronoi_detectors::Constellation;

pub const RYAN: Paper = Paper {
    key: "ryan",
    authors: "Ryan, Collings, Clarkson",
    title: "GLRT-Optimal Noncoherent Lattice Decoding",
    left_out: "Tables III to V are pseudo-code. The paper does not define its SNR; ours is Es/N0.",
    figures: &[
        chart("Fig. 1", "8-PAM with T = 2: the cells that the line through y crosses.", "lab=line&constellation=pam8&block=2").picture(0),
        chart("Fig. 2", "The partition of the plane for the paper’s three samples of 16-QAM.", "lab=plane&search=polygons")
            .picture(0)
            .remark("As printed, Table IV leaves out the boundary 0 and the negative ones, and then misses the best block in about 6% of draws (16-QAM, T = 3, 10 dB). Our search includes them."),
        chart("Fig. 3", "Block error rate of 8-PAM in Rayleigh fading.", "lab=plane&constellation=pam8&block=3&detectors=exact,lines,grid,qbr,exact@block:7,lines@block:7,grid@block:7,qbr@block:7&sweep=10:5:50")
            .remark("Curves without a T have T = 3. Their floor is the share of blocks that are multiples of smaller ones."),
        chart("Fig. 4", "Block error rate of 16-QAM in Rayleigh fading.", "lab=plane&constellation=qam16&block=3&detectors=exact,lines,grid,qbr,exact@block:7,lines@block:7,grid@block:7,qbr@block:7&sweep=10:5:45")
            .remark("Curves without a T have T = 3."),
        chart("Table I", "The mean number of blocks that each search examines.", "lab=plane&snr=10&axis=block&sweep=3,7&plot=work&trials=5000&detectors=polygons@constellation:pam8,lines@constellation:pam8,polygons@constellation:qam16,lines@constellation:qam16")
            .numbers(&[
                ("8-PAM, T = 3, plane", "132.3", Read(Work(1, 3.0))),
                ("8-PAM, T = 7, plane", "772.6", Read(Work(1, 7.0))),
                ("8-PAM, T = 3, line", "7.3", Read(Work(2, 3.0))),
                ("8-PAM, T = 7, line", "16.4", Read(Work(2, 7.0))),
                ("16-QAM, T = 3, plane", "52.6", Read(Work(3, 3.0))),
                ("16-QAM, T = 7, plane", "311.8", Read(Work(3, 7.0))),
                ("16-QAM, T = 3, lines", "22.9", Read(Work(4, 3.0))),
                ("16-QAM, T = 7, lines", "52.9", Read(Work(4, 7.0))),
            ])
            .remark("Ours differ by a few per cent. The table gives no SNR, and we use 10 dB. Its counts fit only if a block that is met twice counts twice."),
        chart("Table II", "How two parity bits choose the first symbol.", "lab=pilots&block=3").picture(0),
        chart("Fig. 5", "Bit error rate of 16-QAM with parity and with a plain pilot.", "lab=pilots&measure=ber&detectors=parity@block:3,parity@block:5,parity@block:7,pilot&sweep=8:2:22")
            .numbers(&[("Parity at T = 3, 16 dB", "below the pilot", Read(Rate(1, 16.0))), ("Pilot, 16 dB", "", Read(Rate(4, 16.0)))])
            .remark("The paper finds parity better at each length. We find it worse in bits at T = 3, where a wrong block spoils many of them, about level at T = 5, and better at T = 7."),
        chart("Fig. 6", "Block error rate for the same two schemes.", "lab=pilots&measure=cer&detectors=parity@block:3,parity@block:5,parity@block:7,pilot@block:3,pilot@block:5,pilot@block:7&sweep=8:2:22"),
    ],
};

pub const MCKILLIAM: Paper = Paper {
    key: "mckilliam",
    authors: "McKilliam, Ryan, Clarkson, Collings",
    title: "Block Noncoherent Detection of Hexagonal QAM",
    left_out: "The paper writes N for our T. Its fading has twice our power, so its Eb/N0 axis may lie 3 dB below ours. Blocks of 100 are slow, so their later points are only bounds here; the command line goes deeper.",
    figures: &[
        chart("Fig. 1", "The lattice A₂, its cell and its relevant vectors.", "lab=hex&picture=code&step=1").picture(0),
        chart("Fig. 2", "The code of 16 points.", "lab=hex&picture=code&constellation=hex16")
            .picture(0)
            .remark("The captions translate by −t and eq. 1 by +t. We follow the equation; one code is the negative of the other."),
        chart("Fig. 3", "The code of 64 points.", "lab=hex&picture=code&constellation=hex64").picture(0),
        chart("Fig. 4", "Samples walking through the hexagons, one relevant vector at a time.", "lab=hex&constellation=hex64&block=2&search=rays&rays=7&step=8").picture(1),
        chart("Fig. 5", "Symbol error rate of the 16-point code.", "lab=hex&constellation=hex16&axis=ebn0&sweep=5:10:55&detectors=rays@block:3,brute@block:3,rays@block:7,rays@block:100,coherent")
            .numbers(&[
                ("Floor at T = 3, by formula", "0.003662", Computed(|| Constellation::named("hex16").map_or(0.0, |code| floor(code, 3)), 6)),
                ("Floor at T = 3, on the plot", "0.015", Read(Rate(2, 55.0))),
            ])
            .remark("Lemmas 1 and 2 miss some ambiguous blocks: (−7/4, 5/4 − ω) is a multiple of (1/4 + ω, −3/4). Counting them all gives 63/4096, which is the floor that the paper’s own plot shows."),
        chart("Fig. 6", "Symbol error rate of the 64-point code.", "lab=hex&constellation=hex64&axis=ebn0&sweep=5:10:55&detectors=rays@block:3,exact@block:3,rays@block:7,rays@block:100,coherent")
            .remark("The exact sweep stands in for brute force, with the same decisions. At T = 3 the rays miss some blocks even without noise, which gives them a floor of their own."),
    ],
};
