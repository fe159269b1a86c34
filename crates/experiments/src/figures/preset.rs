//! The notation in which the figures are written.

use super::{Figure, Number, Ours, Picture, Reading};

pub const fn figure(name: &'static str, caption: &'static str, link: &'static str) -> Figure {
    Figure { name, caption, link, picture: None, deeper: "", deeper_rate: None, numbers: &[], remark: "" }
}

impl Figure {
    pub(super) const fn picture(self, panel: usize) -> Self {
        Self { picture: Some(Picture::Panel(panel)), ..self }
    }

    pub(super) const fn sketch(self, name: &'static str) -> Self {
        Self { picture: Some(Picture::Sketch(name)), ..self }
    }

    pub(super) const fn deeper(self, deeper: &'static str) -> Self {
        Self { deeper, ..self }
    }

    pub(super) const fn read_at(self, rate: f64) -> Self {
        Self { deeper_rate: Some(rate), ..self }
    }

    pub(super) const fn numbers(self, numbers: &'static [Number]) -> Self {
        Self { numbers, ..self }
    }

    pub(super) const fn remark(self, remark: &'static str) -> Self {
        Self { remark, ..self }
    }
}

/// A chart, with one curve to a line. Where numbers are read off the curves, each curve has a name.
macro_rules! chart {
    ($name:literal, $caption:literal, link: $link:literal,
     curves: [$first:literal, $($curve:literal,)*],) => {
        super::preset::figure($name, $caption, concat!($link, "&detectors=", $first, $(",", $curve),*))
    };
    ($name:literal, $caption:literal, link: $link:literal,
     curves: [$($label:ident = $curve:literal,)+], numbers: [$($number:expr,)+],) => {{
        #[allow(dead_code, reason = "not every curve is read")]
        enum Place { $($label),+ }
        $(#[allow(non_upper_case_globals, dead_code)]
        const $label: super::preset::Curve = super::preset::Curve(Place::$label as usize + 1);)+
        const NUMBERS: &[super::Number] = &[$($number),+];
        chart! { $name, $caption, link: $link, curves: [$($curve,)+], }.numbers(NUMBERS)
    }};
}
pub(super) use chart;

/// A curve's place in its chart, from 1.
pub struct Curve(pub usize);

pub const fn rate(curve: Curve, x: f64) -> Ours {
    Ours::Read(Reading::Rate(curve.0, x))
}

pub const fn work(curve: Curve, x: f64) -> Ours {
    Ours::Read(Reading::Work(curve.0, x))
}

pub const fn flops(curve: Curve, x: f64) -> Ours {
    Ours::Read(Reading::Flops(curve.0, x))
}

/// How much more SNR `worse` needs than `better` to reach an error rate.
pub const fn gap(worse: Curve, better: Curve, rate: f64) -> Ours {
    Ours::Read(Reading::Gap(worse.0, better.0, rate))
}
