//! Vectors as cases.

use super::channel::Channel;
use super::method::decoder;
use super::receiver::{Receiver, Workspace};
use super::table::{CAP, Detector, RX, SOFT, Soft, TX};
use crate::experiment::{Alphabet, Found, Given, Solver, are_real};
use crate::settings::Settings;
use crate::settings::case::{self, Case, set_size};
use crate::settings::common::SNR;
use voronoi_detectors::complex::unit_scale;
use voronoi_detectors::sphere::{Ending, Method, metric};
use voronoi_detectors::{C64, Symbol};

/// One answer can afford more work than each of a curve's many vectors.
const DEFAULT_CAP: u64 = 20_000_000;

pub(super) fn read(case: &mut Case) -> Result<Given<'static>, String> {
    case.take(SOFT.name())?;
    let rows = case.field("h")?.as_array().ok_or("h must be a list of rows.")?;
    let rows = rows.iter().map(|row| case::list(row, "Each row of h")).collect::<Result<Vec<_>, _>>()?;
    let y = case.list("y")?;
    if rows.len() != y.len() {
        return Err(format!("h has {} rows, but y has {} entries.", rows.len(), y.len()));
    }
    if rows.iter().any(|row| row.len() != rows[0].len()) {
        return Err("The rows of h differ in length.".into());
    }
    Ok(Given { h: rows.concat().into(), n0: case.n0_without_snr()?, ..Given::samples(y) })
}

pub(super) struct VectorSearch {
    settings: Settings,
    detector: Detector,
    channel: Channel,
    has_snr: bool,
    is_soft: bool,
    workspace: Workspace,
    /// The last draw's noise, and the receiver for it.
    receiver: (f64, Receiver),
    /// H, column after column.
    columns: Vec<C64>,
}

impl VectorSearch {
    pub fn new(settings: &mut Settings, detector: Detector, first: &Given) -> Result<Self, String> {
        set_size(settings, TX, first.h.len() / first.y.len(), "a row of h")?;
        set_size(settings, RX, first.y.len(), "y")?;
        if !settings.has(CAP) {
            settings.put(CAP, DEFAULT_CAP)?;
        }
        let channel = Channel::new(settings);
        Ok(Self {
            settings: settings.clone(),
            detector,
            has_snr: settings.has(SNR),
            is_soft: settings.get(SOFT) == Soft::MaxLog,
            workspace: Workspace::new(channel.constellation, decoder(settings)),
            receiver: (channel.noise, detector.receiver(settings, channel.noise)?),
            columns: vec![C64::ZERO; first.h.len()],
            channel,
        })
    }

    #[inline]
    fn transpose(&mut self, rows: &[C64]) {
        let (Channel { tx, rx, .. }, columns) = (&self.channel, &mut self.columns[..]);
        for row in 0..*rx {
            for (column, &gain) in rows[row * tx..][..*tx].iter().enumerate() {
                columns[column * rx + row] = gain;
            }
        }
    }

    #[inline]
    fn search(&mut self, y: &[C64], noise: f64, found: &mut Found) -> Result<(), String> {
        if noise != self.receiver.0 {
            self.receiver = (noise, self.detector.receiver(&self.settings, noise)?);
        }
        let (ending, effort) = self.workspace.detect(self.receiver.1, &self.columns, y);
        if ending == Ending::Dependent {
            let why = match self.detector {
                Detector::Lll => "so LLL has no basis to reduce. The other searches can run",
                _ => "so the channel is singular, and zero forcing cannot undo it",
            };
            return Err(format!("The columns of h are dependent, {why}."));
        }
        let (mut is_capped, mut work) = (ending == Ending::Capped, effort.nodes);
        if self.is_soft {
            let (ending, effort) = self.workspace.soft_bits(&self.columns, y, noise, &mut found.llr);
            is_capped |= ending == Ending::Capped;
            work += effort.nodes;
        }
        (found.capped, found.work) = (Some(is_capped), Some(work));
        Ok(())
    }

    /// With no noise to set the units, they are brought near 1, to keep squares in range. What nulling and
    /// cancelling then leaves over stands for the noise.
    fn search_in_any_units(&mut self, Given { y, h, .. }: &Given, found: &mut Found) -> Result<(), String> {
        if self.is_soft || matches!(self.detector, Detector::Mmse | Detector::MmseSic) {
            let name = if self.is_soft { SOFT.name() } else { self.detector.name() };
            return Err(format!("{name} needs the field snr, or n0."));
        }
        let scale = unit_scale(h.iter().chain(y.iter()).flat_map(|z| [z.re, z.im]));
        let y: Vec<C64> = y.iter().map(|z| z * scale).collect();
        self.columns.iter_mut().for_each(|z| *z *= scale);
        self.workspace.detect(Receiver::Search(Method::Nulling), &self.columns, &y);
        let left = metric(&self.columns, &y, &self.workspace.decision);
        self.search(&y, 2.0 * left / self.channel.dimensions() as f64, found)?;
        self.transpose(h);
        Ok(())
    }
}

impl Solver for VectorSearch {
    fn alphabet(&self) -> Alphabet {
        Alphabet::Points(self.channel.constellation.clone())
    }

    fn solve(&mut self, given: &Given, found: &mut Found) -> Result<(), String> {
        if self.channel.constellation.is_real() && !(are_real(&given.h) && are_real(&given.y)) {
            return Err("With PAM, h and y must be real.".into());
        }
        self.transpose(&given.h);
        match given.n0.or(self.has_snr.then_some(self.channel.noise)) {
            Some(noise) => self.search(&given.y, noise, found)?,
            None => self.search_in_any_units(given, found)?,
        }
        found.x.clear();
        found.x.extend(self.channel.symbols(&self.workspace.decision));
        found.metric = metric(&self.columns, &given.y, &self.workspace.decision);
        Ok(())
    }

    fn score(&mut self, given: &Given, x: &[Symbol]) -> Option<f64> {
        self.transpose(&given.h);
        Some(metric(&self.columns, &given.y, &self.channel.points(x)))
    }

    fn weighs_noise(&self) -> bool {
        self.is_soft || matches!(self.detector, Detector::Mmse | Detector::MmseSic | Detector::Layered)
    }
}
