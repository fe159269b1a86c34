//! The curves on the chart, and which of them a user's curve is named for.

use voronoi_experiments::settings::common::{AXIS, MEASURE};
use voronoi_experiments::settings::{CurveSpec, Settings};
use voronoi_tables::names::words;

/// Other names for any exact search.
const EXACT: &[&str] = &["ml", "mld", "optimal", "optimum", "maximumlikelihood", "exact", "exhaustive"];

/// The curves that a user's can stand beside: the link's own, and then those of its pins that have the same
/// axes. A pin's curves are named with the settings in which it differs, as in our exports.
pub fn curves_on_chart(settings: &Settings) -> Vec<CurveSpec> {
    let mut all = settings.curves();
    let is_alike = |pin: &Settings| {
        pin.text_of(MEASURE) == settings.text_of(MEASURE) && pin.get(AXIS) == settings.get(AXIS)
    };
    for pin in settings.pins().into_iter().filter(is_alike) {
        for curve in pin.curves().iter().map(|curve| pin.curve_as_seen_from(curve, settings)) {
            all.extend((!all.contains(&curve)).then_some(curve));
        }
    }
    all
}

/// The place of the curve that a name suggests, if it suggests one.
pub(super) fn suggested(settings: &Settings, curves: &[CurveSpec], name: &str) -> Option<usize> {
    let phrases = phrases(name);
    let length_of_best = |names: Vec<&str>| {
        names
            .into_iter()
            .filter(|name| phrases.contains(&letters(name)))
            .map(|name| letters(name).0.len() + 1)
            .max()
    };
    let score = |curve: &CurveSpec| {
        let (lab, detector) = (settings.lab(), &*curve.detector);
        let point = settings.at(curve, settings.sweep()[0]);
        let label = lab.detectors().iter().find(|choice| choice.0 == detector).map_or("", |choice| choice.1);
        let mut names = vec![detector];
        names.extend(label.split(['(', ')']).chain((lab.other_names)(&point, detector).iter().copied()));
        let is_exact = (lab.check)(&point).is_ok() && (lab.is_exact)(&point, detector);
        let by_kind = length_of_best(EXACT.to_vec()).filter(|_| is_exact).map(|_| 1);
        let by_value =
            curve.own.iter().filter_map(|(key, value)| length_of_best(vec![value, &format!("{key}{value}")]));
        length_of_best(names).or(by_kind).unwrap_or(0) + by_value.sum::<usize>()
    };
    let best = (0..curves.len())
        .rev()
        .max_by_key(|&place| score(&curves[place]))
        .filter(|&place| score(&curves[place]) > 0);
    curves.iter().position(|curve| curve.to_string() == name).or(best)
}

/// Whether a name mentions a detector, or the value of a setting.
pub(super) fn mentions(name: &str, value: &str) -> bool {
    phrases(name).contains(&letters(value))
}

/// Any few words in a row may be a name, such as `mmse sic`.
fn phrases(name: &str) -> Vec<(String, String)> {
    let own = words(name);
    (1..=3).flat_map(|count| own.windows(count)).map(|run| letters(&run.concat())).collect()
}

/// A name's letters and its digits, so that 16-QAM is qam16.
fn letters(name: &str) -> (String, String) {
    let name = name.to_lowercase().replace("qpsk", "qam4").replace("bpsk", "psk2");
    name.chars().filter(|c| c.is_alphanumeric()).partition(|c| !c.is_ascii_digit())
}
