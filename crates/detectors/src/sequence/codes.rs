//! The encoders: what each sends for an input u, given the inputs before it and its phase state q.

use crate::complex::{C64, c64, cis, quarter_turn};
use crate::constellation::gray;
use std::f64::consts::TAU;

/// An input with what came before it.
#[derive(Clone, Copy)]
pub(super) struct Context {
    pub u: u8,
    /// The earlier inputs side by side, the newest lowest.
    pub past: u8,
    pub q: u8,
}

pub(super) struct Code {
    pub name: &'static str,
    /// Bits in an input.
    pub bits: u32,
    /// The bits of `past` that the encoder reads.
    pub remembered: u8,
    /// How many values q takes; 1 without differential encoding.
    pub phases: u8,
    /// Channel symbols in a step. Two are both QPSK, and share a label with the first on top.
    pub symbols: usize,
    pub points: fn() -> Vec<C64>,
    /// The label of what is sent, and the next q.
    pub send: fn(Context) -> (u8, u8),
    /// The data bits that an input stands for.
    pub data: fn(u8) -> u8,
}

const DPSK: Code = Code {
    name: "dqpsk",
    bits: 2,
    remembered: 0,
    phases: 4,
    symbols: 1,
    points: || psk(4),
    send: |c| turned(c, c.u, 4, 0),
    data: gray,
};

const TCM_PSK: Code = Code {
    name: "tcm-psk8",
    remembered: 0b111,
    phases: 1,
    points: || psk(8),
    send: |c| (ungerboeck(c, 2), 0),
    data: |u| u,
    ..DPSK
};

const TCM_QAM: Code = Code {
    name: "tcm-qam16",
    bits: 3,
    remembered: 0b1011,
    points: || quadrants(&[c64(1.0, 1.0), c64(1.0, -3.0), c64(-3.0, -3.0), c64(-3.0, 1.0)]),
    send: |c| (ungerboeck(c, 3) % 4 * 4 + ungerboeck(c, 3) / 4 + 2 * bit(c.u, 2), 0),
    ..TCM_PSK
};

const DQAM: Code = Code {
    name: "dqam16",
    bits: 4,
    points: || first_quadrant(2),
    send: |c| (turned(c, c.u / 4, 4, 2).0 + c.u % 4, (c.q + c.u / 4) % 4),
    data: |u| gray(u / 4) * 4 + u % 4,
    ..DPSK
};

pub(super) const CODES: [Code; 13] = [
    Code { name: "dbpsk", bits: 1, phases: 2, points: || psk(2), send: |c| turned(c, c.u, 2, 0), ..DPSK },
    DPSK,
    Code { name: "dpsk8", bits: 3, phases: 8, points: || psk(8), send: |c| turned(c, c.u, 8, 0), ..DPSK },
    DQAM,
    Code {
        name: "dqam64",
        bits: 6,
        points: || first_quadrant(4),
        send: |c| (turned(c, c.u / 16, 4, 4).0 + c.u % 16, (c.q + c.u / 16) % 4),
        data: |u| gray(u / 16) * 16 + gray(u / 4 % 4) * 4 + gray(u % 4),
        ..DPSK
    },
    Code {
        name: "coded-qpsk",
        remembered: 0b1111,
        phases: 1,
        symbols: 2,
        send: |c| (convolved([c.u, c.past % 4, c.past / 4], [[1, 3, 3], [2, 3, 1]]), 0),
        ..DPSK
    },
    Code {
        name: "coded-qpsk-ri",
        remembered: 0b11,
        symbols: 2,
        send: |c| (convolved([c.q + c.u, c.q, c.q + 4 - c.past], [[1, 1, 1], [2, 3, 2]]), (c.q + c.u) % 4),
        ..DPSK
    },
    TCM_QAM,
    Code {
        name: "tcm-qam16-ri",
        remembered: 0b11,
        phases: 4,
        send: |c| {
            let (label, q) = turned(c, bit(c.past, 0) + 2 * (bit(c.u, 0) ^ bit(c.past, 1)), 4, 2);
            (label + (bit(c.u, 1) ^ bit(c.past, 0)) + 2 * bit(c.u, 2), q)
        },
        ..TCM_QAM
    },
    TCM_PSK,
    Code {
        name: "tcm-psk8-ri",
        remembered: 0b101,
        phases: 8,
        send: |c| {
            let middle = bit(c.u, 0) ^ bit(c.past, 0) ^ bit(c.past, 2);
            turned(c, bit(c.past, 0) + 2 * middle + 4 * bit(c.u, 1), 8, 0)
        },
        ..TCM_PSK
    },
    Code { name: "pilot-qpsk", phases: 1, send: |c| (c.u, 0), ..DPSK },
    // In every other quadrant the inner bits change places, which makes the labels Gray.
    Code {
        name: "pilot-qam16",
        phases: 1,
        send: |c| (c.u, 0),
        data: |u| gray(u / 4) * 4 + if u / 4 % 2 == 0 { u % 4 } else { 2 * bit(u, 0) + bit(u, 1) },
        ..DQAM
    },
];

fn bit(word: u8, place: u32) -> u8 {
    word >> place & 1
}

/// Differential encoding: the new q, shifted up by `inner_bits` as a label, and the new q itself.
fn turned(context: Context, turns: u8, phases: u8, inner_bits: u32) -> (u8, u8) {
    let q = (context.q + turns) % phases;
    (q << inner_bits, q)
}

/// Two sums modulo 4 as one label.
fn convolved(window: [u8; 3], generators: [[u8; 3]; 2]) -> u8 {
    let [first, second] = generators.map(|taps| (0..3).map(|k| taps[k] * window[k]).sum::<u8>() % 4);
    4 * first + second
}

/// z₀ + 2z₁ + 4z₂ of Ungerboeck's 8-state code, in feedforward form, for inputs of `bits` bits.
fn ungerboeck(c: Context, bits: u32) -> u8 {
    bit(c.past, 0) + 2 * (bit(c.u, 0) ^ bit(c.past, 1)) + 4 * (bit(c.u, 1) ^ bit(c.past, bits))
}

fn psk(size: u8) -> Vec<C64> {
    match size {
        2 => vec![C64::ONE, -C64::ONE],
        4 => quadrants(&[C64::ONE]),
        _ => quadrants(&[C64::ONE, cis(TAU / 8.0)]),
    }
}

/// Square QAM with `side` levels on each half axis, the real level in the lowest bits.
fn first_quadrant(side: u8) -> Vec<C64> {
    let level = |index: u8| f64::from(2 * index + 1);
    quadrants(&(0..side * side).map(|m| c64(level(m % side), level(m / side))).collect::<Vec<_>>())
}

/// `points`, then the same after one, two and three quarter turns.
fn quadrants(points: &[C64]) -> Vec<C64> {
    (0..4)
        .flat_map(|turns| points.iter().map(move |&point| (0..turns).fold(point, |z, _| quarter_turn(z))))
        .collect()
}
