//! A channel and a received vector that the user pastes or drags.

use crate::labs::Edits;
use crate::labs::pastes::{Paste, Pasted, exactly, written};
use voronoi_experiments::Settings;
use voronoi_experiments::labs::sphere::{self, H, MOST_ANTENNAS, RX, SENT, TX, Y};
use voronoi_experiments::settings::constellations::{CONSTELLATION, Named};

/// The QAM that has a PAM on each axis.
fn squared(pam: Named) -> Named {
    match pam {
        Named::Pam2 => Named::Qam4,
        Named::Pam4 => Named::Qam16,
        Named::Pam8 => Named::Qam64,
        _ => Named::Qam256,
    }
}

pub const CHANNEL: Paste = Paste {
    label: "Channel matrix",
    variable: "h",
    example: "[1 0.8; 0.2 0.7]",
    read: |settings, given| {
        let rows = given.matrix(true)?;
        if rows.len().max(rows[0].len()) > MOST_ANTENNAS {
            return Err(format!(
                "That is {}×{}, and the limit is {MOST_ANTENNAS}×{MOST_ANTENNAS}.",
                rows.len(),
                rows[0].len()
            ));
        }
        let entries = rows.concat();
        let mut edits = Edits::default().set(TX, rows[0].len()).set(RX, rows.len());
        let complex = entries.iter().any(|z| z.im != 0.0);
        if complex && is_real(settings) {
            // A complex channel carries QAM, with the levels that the PAM had.
            edits = edits.set(CONSTELLATION, squared(settings.get(CONSTELLATION)));
        }
        let edits = edits.set(H, written(&entries, complex || !is_real(settings))).put_aside(SENT);
        let edits = edits.clear(sphere::CHANNEL);
        Ok(Pasted { shape: format!("a {}×{} matrix", rows.len(), rows[0].len()), rows, edits })
    },
};

pub const VECTOR: Paste = Paste {
    label: "Received vector",
    variable: "y",
    example: "[2.1; -0.4]",
    read: |settings, given| {
        let y = exactly(settings.get(RX), given, !is_real(settings))?;
        let edits = Edits::default().set(Y, written(&y, !is_real(settings))).put_aside(SENT);
        Ok(Pasted::list(y, "number", edits))
    },
};

fn is_real(settings: &Settings) -> bool {
    settings.get(CONSTELLATION).constellation().is_real()
}

/// H stays while the antennas do, and y while the receivers and its H do. Real numbers serve for QAM, and
/// for PAM again.
pub fn refit(before: &Settings, after: &Settings) -> Edits {
    let stays = |key| before.get::<usize>(key) == after.get(key);
    if stays(TX) && stays(RX) && is_real(before) == is_real(after) {
        return Edits::default();
    }
    let fitted = |key, fits: bool| {
        let numbers = sphere::numbers(before, key);
        let fits = fits && (!is_real(after) || numbers.iter().all(|z| z.im == 0.0));
        if fits { written(&numbers, !is_real(after)) } else { Vec::new() }
    };
    let h = fitted(H, stays(TX) && stays(RX));
    let loses_its_channel = before.has(H) && h.is_empty() && after.given(H.name()) == before.given(H.name());
    let edits = Edits::default().set(H, h).set(Y, fitted(Y, stays(RX) && !loses_its_channel));
    if loses_its_channel { edits.clear(sphere::CHANNEL) } else { edits }
}
