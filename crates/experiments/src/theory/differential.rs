//! Bit error rates of differentially encoded schemes on a still channel. `ebn0` is a ratio of powers.

use super::{integrate, q};
use std::f64::consts::{FRAC_PI_2, PI, SQRT_2};

/// 2- and 4-DPSK with the phase known: each slicing error spoils two differences.
pub fn coherent_psk(ebn0: f64) -> f64 {
    let slip = q((2.0 * ebn0).sqrt());
    2.0 * slip * (1.0 - slip)
}

/// 16-DQAM with the phase known. It is within 0.5% from 8 dB up.
pub fn coherent_qam16(ebn0: f64) -> f64 {
    1.25 * q((0.8 * ebn0).sqrt())
}

/// 2-DPSK with differential detection.
pub fn differential_bpsk(ebn0: f64) -> f64 {
    libm::exp(-ebn0) / 2.0
}

/// 4-DPSK with differential detection and Gray labels: Marcum's Q as an integral over an angle.
pub fn differential_qpsk(ebn0: f64) -> f64 {
    let zeta = SQRT_2 - 1.0;
    let at = |angle: f64| {
        let h = 1.0 + 2.0 * zeta * libm::sin(angle) + zeta * zeta;
        (1.0 - zeta * zeta) * libm::exp(-ebn0 * (2.0 + SQRT_2) * h / 2.0) / (2.0 * h)
    };
    integrate(-FRAC_PI_2, FRAC_PI_2, at) / PI
}
