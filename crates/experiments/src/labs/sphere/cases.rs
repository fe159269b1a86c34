//! Vectors as cases.

use super::channel::Channel;
use super::method::decoder;
use super::receiver::{Receiver, Workspace};
use super::table::{CAP, Detector, RX, TX};
use crate::experiment::{Alphabet, Solution};
use crate::settings::case::{self, Case};
use crate::settings::common::SNR;
use crate::settings::constellations::CONSTELLATION;
use voronoi_detectors::C64;
use voronoi_detectors::complex::unit_scale;
use voronoi_detectors::sphere::{Ending, Method, metric};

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

pub(super) fn solve(case: &mut Case, detector: Detector) -> Result<Solution, String> {
    let (h, y) = problem(case)?;
    case.take_noise(Channel::new(&case.settings).power())?;
    if !case.settings.has(CAP) {
        case.settings.put(CAP, DEFAULT_CAP)?;
    }
    // An SNR says that the units are the lab's. Any others are brought near 1, to keep squares in range.
    let scale = match case.settings.has(SNR) {
        true => 1.0,
        false => unit_scale(h.iter().chain(&y).flat_map(|z| [z.re, z.im])),
    };
    let [unit_h, unit_y] = [&h, &y].map(|list| list.iter().map(|z| z * scale).collect::<Vec<_>>());
    let (settings, constellation) = (&case.settings, case.settings.get(CONSTELLATION).constellation());
    let mut workspace = Workspace::new(constellation, decoder(settings));
    let linear = matches!(detector, Detector::Mmse | Detector::MmseSic);
    // Without an SNR, what nulling and cancelling leaves over stands for the noise.
    let noise = match settings.has(SNR) {
        true => Channel::new(settings).noise,
        false if linear => return Err(format!("{} needs the field snr, or n0.", detector.name())),
        false => {
            workspace.detect(Receiver::Search(Method::Nulling), &unit_h, &unit_y);
            2.0 * metric(&unit_h, &unit_y, &workspace.decision) / Channel::new(settings).dimensions() as f64
        }
    };
    let (ending, _) = workspace.detect(detector.receiver(settings, noise)?, &unit_h, &unit_y);
    if ending == Ending::Dependent {
        let why = match detector {
            Detector::Lll => "so LLL has no basis to reduce. The other searches can run",
            _ => "so the channel is singular, and zero forcing cannot undo it",
        };
        return Err(format!("The columns of h are dependent, {why}."));
    }
    let x = workspace.decision.iter().map(|&point| constellation.nearest(point)).collect();
    let solution = Solution::least(x, Alphabet::Points(constellation.clone()), move |x| {
        Some(metric(&h, &y, &x.iter().map(|&symbol| constellation.point(symbol)).collect::<Vec<_>>()))
    });
    Ok(if ending == Ending::Capped { solution.saying("capped", true) } else { solution })
}
