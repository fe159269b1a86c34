//! `compare`: a file's error rates beside ours at the same points.

use crate::{Failure, simulate};
use std::io::{self, Read, Write};
use std::path::Path;
use voronoi_experiments::Settings;
use voronoi_experiments::import::{self, Curve};
use voronoi_experiments::settings::common::{DETECTORS, MEASURE, SWEEP};
use voronoi_experiments::settings::{CurveSpec, write_curves, write_list};

pub fn command(link: &str, file: &Path, threads: Option<usize>) -> Result<(), Failure> {
    let mut settings = Settings::from_link(link).map_err(Failure::Usage)?;
    let fault = |cause: String| Failure::Input(format!("{}: {cause}", file.display()));
    let bytes = read(file).map_err(|error| fault(format!("{error}.")))?;
    let theirs = import::read_curves(&bytes, &settings.text_of(MEASURE)).map_err(fault)?;
    if let Some(warning) = theirs[0].mismatch(&settings) {
        eprintln!("voronoi-lab: {warning}");
    }

    // A curve named for one of the link's, as in our own exports, is set beside that one.
    let listed = settings.curves();
    let partner =
        |curve: &Curve| listed.iter().find(|spec| spec.to_string() == curve.name).unwrap_or(&listed[0]);
    let wanted: Vec<CurveSpec> = theirs.iter().map(partner).cloned().collect();
    let mut places: Vec<f64> = theirs.iter().flat_map(|curve| &curve.points).map(|point| point.0).collect();
    places.sort_by(f64::total_cmp);
    places.dedup();
    settings.put(DETECTORS, write_curves(&wanted)).map_err(Failure::Usage)?;
    settings.put(SWEEP, write_list(places)).map_err(fault)?;
    settings.check().map_err(|conflict| fault(conflict.reason))?;

    let (run, axis) = (simulate::finish(&settings, threads)?, settings.axis().key);
    let mut csv = format!("{},theirs,ours,low,high\n", if axis == "snr" { "snr_db" } else { axis });
    for (curve, spec) in theirs.iter().zip(&wanted) {
        for &(x, rate) in &curve.points {
            let ours = run
                .points()
                .iter()
                .find(|point| point.x == x && run.plan().curves[point.curve].spec == *spec);
            let tally = ours.expect("the sweep holds every point of the file").tally;
            let (low, high) = tally.interval();
            csv += &(write_list([x, rate, tally.rate(), low, high]) + "\n");
        }
    }
    Ok(io::stdout().write_all(csv.as_bytes())?)
}

/// The file, or standard input for `-`, up to one byte past the limit.
fn read(file: &Path) -> io::Result<Vec<u8>> {
    let source: Box<dyn Read> =
        if file == Path::new("-") { Box::new(io::stdin()) } else { Box::new(std::fs::File::open(file)?) };
    let mut bytes = Vec::new();
    source.take(import::MOST_BYTES as u64 + 1).read_to_end(&mut bytes)?;
    Ok(bytes)
}
