//! Answers for the Sphere lab.

use super::case::{self, Case};
use serde_json::{Value, json};
use voronoi_detectors::C64;
use voronoi_detectors::complex::unit_scale;
use voronoi_detectors::sphere::{Ending, Method, metric};
use voronoi_experiments::labs::sphere::{self, CAP, Channel, Detector, RX, Receiver, TX, Workspace};
use voronoi_experiments::settings::alphabet::CONSTELLATION;
use voronoi_experiments::settings::common::SNR;
use voronoi_experiments::settings::detector;

/// One answer can afford more work than each of a curve's many vectors.
const DEFAULT_CAP: u64 = 20_000_000;

/// H column after column, and y.
fn problem(case: &mut Case) -> Result<(Vec<C64>, Vec<C64>), String> {
    let rows = case.field("h")?.as_array().ok_or("h must be a list of rows.")?;
    let rows = rows.iter().map(|row| case::list(row, "Each row of h")).collect::<Result<Vec<_>, _>>()?;
    let y = case.list("y")?;
    if rows.len() != y.len() {
        return Err(format!("h has {} rows, but y has {} entries.", rows.len(), y.len()));
    }
    if rows.iter().any(|row| row.len() != rows[0].len()) {
        return Err("The rows of h differ in length.".into());
    }
    let real = case.settings.get(CONSTELLATION).constellation().is_real();
    if real && rows.iter().flatten().chain(&y).any(|z| z.im != 0.0) {
        return Err("With PAM, h and y must be real.".into());
    }
    case.set_size(TX, rows[0].len(), "a row of h")?;
    case.set_size(RX, y.len(), "y")?;
    Ok(((0..rows[0].len()).flat_map(|column| rows.iter().map(move |row| row[column])).collect(), y))
}

pub fn answer(mut case: Case) -> Result<Value, String> {
    let (h, y) = problem(&mut case)?;
    if !case.settings.has(CAP) {
        case.settings.put(CAP, DEFAULT_CAP)?;
    }
    // Radii are squared lengths, which must stay in range whatever the input's units.
    let scale = unit_scale(h.iter().chain(&y).flat_map(|z| [z.re, z.im]));
    let [unit_h, unit_y] = [&h, &y].map(|list| list.iter().map(|z| z * scale).collect::<Vec<_>>());
    let (settings, constellation) = (&case.settings, case.settings.get(CONSTELLATION).constellation());
    let (mut workspace, detector) =
        (Workspace::new(constellation, sphere::decoder(settings)), detector::<Detector>(case.detector)?);
    let linear = matches!(detector, Detector::Mmse | Detector::MmseSic);
    // Without an SNR, what nulling and cancelling leaves over stands for the noise.
    let noise = match settings.has(SNR) {
        true => Channel::new(settings).noise * scale * scale,
        false if linear => return Err(format!("{} needs the field snr.", case.detector)),
        false => {
            workspace.detect(Receiver::Search(Method::Nulling), &unit_h, &unit_y);
            2.0 * metric(&unit_h, &unit_y, &workspace.decision) / Channel::new(settings).dimensions() as f64
        }
    };
    let (ending, _) = workspace.detect(detector.receiver(settings, noise)?, &unit_h, &unit_y);
    if ending == Ending::Dependent {
        return Err(match detector {
            Detector::Lll => {
                "The columns of h are dependent, so LLL has no basis to reduce. The other searches can run."
            }
            _ => "The channel h is singular: its columns are dependent, so zero forcing cannot undo it.",
        }
        .into());
    }
    let x = workspace.decision;
    let symbols: Vec<_> = x.iter().map(|&point| constellation.nearest(point)).collect();
    let mut answer = json!({ "x": case::points(constellation, &symbols), "metric": metric(&h, &y, &x) });
    if ending == Ending::Capped {
        answer["capped"] = true.into();
    }
    Ok(answer)
}
