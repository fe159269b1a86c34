//! The settings that a scene passes through on its way from one state to another.

use super::edits::rounded;
use super::{Look, Scene};
use crate::drawing::{Zoom, between};
use voronoi_experiments::Settings;
use voronoi_experiments::settings::common::VIEW;
use voronoi_experiments::settings::{Affects, Kind, write_list};

/// A key whose numbers vary smoothly.
struct Track {
    key: &'static str,
    from: Vec<f64>,
    to: Vec<f64>,
}

/// Every other key has its last value from the start.
pub struct Passage {
    end: Settings,
    tracks: Vec<Track>,
    zooms: [Zoom; 2],
}

impl Passage {
    /// Between two states of one lab, each with its scene. There is none if nothing changes smoothly.
    pub fn new(from: (&Settings, &dyn Scene), to: (&Settings, &dyn Scene)) -> Option<Self> {
        let [before, after] = [from, to].map(|(settings, scene)| values(settings, scene));
        let track = |(key, end): (&'static str, Vec<f64>)| {
            let start = before.iter().find(|own| own.0 == key)?.1.clone();
            // What only follows from other keys goes on following them.
            let is_changed = from.0.given(key) != to.0.given(key) && start != end;
            (is_changed && start.len() == end.len()).then_some(Track { key, from: start, to: end })
        };
        let tracks = after.into_iter().filter_map(track).collect::<Vec<_>>();
        let zooms = [from.0, to.0].map(Zoom::of);
        (!tracks.is_empty() || zooms[0] != zooms[1]).then(|| Self { end: to.0.clone(), tracks, zooms })
    }

    /// The settings this `share` of the way, unless they do not go together there.
    pub fn at(&self, share: f64) -> Option<Settings> {
        let mut settings = self.end.clone();
        for Track { key, from, to } in &self.tracks {
            let mixed = from.iter().zip(to).map(|(from, to)| rounded(from * (1.0 - share) + to * share));
            settings.set(key, &write_list(mixed)).ok()?;
        }
        let [near, far] = self.zooms;
        let factor = near.factor * (far.factor / near.factor).powf(share);
        let shift = between(near.shift, far.shift, share);
        settings.put(VIEW, [factor, shift.re, shift.im].map(rounded).to_vec()).ok()?;
        settings.check().is_ok().then_some(settings)
    }
}

/// Each key that can vary smoothly, with its numbers.
fn values(settings: &Settings, scene: &dyn Scene) -> Vec<(&'static str, Vec<f64>)> {
    let rows = settings.lab().params().filter(|row| matches!(row.kind, Kind::Real { .. }));
    let reals = rows
        .filter(|row| row.affects != Affects::Curves)
        .filter_map(|row| Some((row.key, vec![settings.in_force(row).parse().ok()?])));
    let places = scene.places(Look::new(settings, scene)).into_iter();
    reals.chain(places.map(|(key, numbers)| (key.name(), numbers))).collect()
}
