//! Whether points that miss our curve only scatter round it. Errors come in bursts, and many bits may share a
//! fade, so a count can be worth far less than it seems.

/// The value of Student's t that a true curve's offset, or its trend, passes with a chance of about 0.003.
fn critical_t(freedom: f64) -> f64 {
    2.97 + 7.3 / freedom + 31.0 / (freedom * freedom)
}

/// `deviations` are in order along the axis, in units of what the counts allow. Those of points with no
/// errors are apart, as `zeros`: they show no scatter, and must lie within that of the others.
pub(super) fn is_only_scatter(deviations: &[f64], zeros: &[f64]) -> bool {
    let count = deviations.len() as f64;
    let centred = |place: usize| place as f64 - (count - 1.0) / 2.0;
    let moment: f64 = deviations.iter().enumerate().map(|(place, z)| centred(place) * z).sum();
    let offset = deviations.iter().sum::<f64>() / count.sqrt();
    let trend = moment / (count * (count * count - 1.0) / 12.0).sqrt();
    let squares: f64 = deviations.iter().map(|z| z * z).sum();
    let scatter = ((squares - offset * offset - trend * trend).max(0.0) / (count - 2.0)).sqrt();
    // A smooth departure is rough nowhere, and a floor only at one end.
    let mut bends: Vec<f64> = deviations.windows(3).map(|z| (z[0] - 2.0 * z[1] + z[2]).abs()).collect();
    bends.sort_by(f64::total_cmp);
    let Some(roughness) = bends.get(bends.len() / 2).map(|bend| bend / 1.65) else { return false };
    let side = |sign: f64| deviations.iter().map(|z| sign * z).fold(0.0, f64::max);
    // A few points can all fall to one side, and then the offset must be no more than is usual.
    let bound = if side(1.0).min(side(-1.0)) > 0.0 { critical_t(count - 2.0) } else { 3.0 };
    deviations.len() > 3
        && scatter > 1.0
        && offset.abs().max(trend.abs()) < bound * scatter
        && side(1.0).max(side(-1.0)) < 8.0 * roughness.max(1.0)
        && zeros.iter().all(|z| z.abs() < 4.0 * scatter)
}
