//! What theory can say of a lab's settings.

use super::common::Plot;

/// What a line of theory is to the measured curves.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Guide {
    /// What its curve should be.
    Exact,
    /// A bound that holds for its curve alone, and lies far from it.
    Bound,
    /// The rate without the code.
    Uncoded,
    /// A floor, a slope, an approximation, or a bound that lies close.
    Nearby,
}

/// What theory says at one setting.
#[derive(Clone, Debug, PartialEq)]
pub struct Value {
    /// The name of its line on the chart.
    pub label: String,
    /// What that line is.
    pub guide: Guide,
    /// The chart that it belongs on.
    pub plot: Plot,
    /// The number.
    pub value: f64,
}

impl Value {
    pub(crate) fn rate(guide: Guide, label: impl Into<String>, value: f64) -> Self {
        Self { label: label.into(), guide, plot: Plot::Errors, value }
    }

    pub(crate) fn exact(rate: f64) -> Self {
        Self::rate(Guide::Exact, "theory", rate)
    }
}

/// An error rate that needs no simulation.
pub struct ClosedForm {
    /// The rate.
    pub rate: f64,
    /// The variance of a count of such errors, over its mean.
    pub clustering: f64,
}

/// A mistake in a simulator whose error rate may have a closed form too.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Fault {
    /// The imaginary part has no noise.
    RealNoise,
    /// The bit labels are not Gray.
    Labels(Labelling),
}
/// Bit labels that are not Gray.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Labelling {
    /// Counting in binary along each axis, or round the circle.
    Natural,
    /// For four points in a square, counting round them.
    Circular,
    /// The mean over all labellings.
    Random,
}
