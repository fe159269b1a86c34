//! Complex numbers, with functions that give the same bits on every platform.

/// A complex number, and also a point or a direction in the plane.
pub type C64 = num_complex::Complex<f64>;

/// The number `re + i·im`.
#[inline]
pub const fn c64(re: f64, im: f64) -> C64 {
    C64::new(re, im)
}

/// The modulus. `z` must be small enough to square.
#[inline]
pub fn abs(z: C64) -> f64 {
    z.norm_sqr().sqrt()
}

/// The angle from the real axis, in radians from −π to π.
pub fn arg(z: C64) -> f64 {
    libm::atan2(z.im, z.re)
}

/// The point of the unit circle at `angle` radians.
pub fn cis(angle: f64) -> C64 {
    let (sin, cos) = libm::sincos(angle);
    c64(cos, sin)
}

/// The inner product of two vectors of the plane, Re(ā·b).
#[inline]
pub fn dot(a: C64, b: C64) -> f64 {
    a.re * b.re + a.im * b.im
}

/// `z` turned a quarter turn anticlockwise.
#[inline]
pub fn quarter_turn(z: C64) -> C64 {
    c64(-z.im, z.re)
}

/// A power of two that brings the largest of `values` near 1, so that squares neither overflow nor
/// vanish. Multiplying by it loses no digits.
#[inline]
pub fn unit_scale(values: impl IntoIterator<Item = f64>) -> f64 {
    let largest = values.into_iter().fold(0.0, |most: f64, v| if v.abs() > most { v.abs() } else { most });
    if largest == 0.0 {
        return 1.0;
    }
    let exponent = (largest.to_bits() >> 52).clamp(1, 2045);
    f64::from_bits((2046 - exponent) << 52)
}
