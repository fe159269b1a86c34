//! A channel and a received vector that the user pastes.

use crate::labs::Edits;
use crate::labs::pastes::{Paste, exactly, written};
use voronoi_experiments::import::read_matrix;
use voronoi_experiments::labs::sphere::{H, MOST_ANTENNAS, RX, TX, Y};
use voronoi_experiments::settings::alphabet::{CONSTELLATION, Named};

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
    example: "[1 0.8; 0.2 0.7]",
    read: |settings, text| {
        let rows = read_matrix(text, true)?;
        if rows.len().max(rows[0].len()) > MOST_ANTENNAS {
            return Err(format!(
                "That is {}×{}, and the limit is {MOST_ANTENNAS}×{MOST_ANTENNAS}.",
                rows.len(),
                rows[0].len()
            ));
        }
        let (entries, real) = (rows.concat(), settings.get(CONSTELLATION).constellation().is_real());
        let edits = Edits::default().set(TX, rows[0].len()).set(RX, rows.len()).clear(Y);
        // A complex channel carries QAM, with the levels that the PAM had.
        Ok(match real && entries.iter().any(|z| z.im != 0.0) {
            true => {
                edits.set(CONSTELLATION, squared(settings.get(CONSTELLATION))).set(H, written(&entries, true))
            }
            false => edits.set(H, written(&entries, !real)),
        })
    },
};

pub const VECTOR: Paste = Paste {
    label: "Received vector",
    example: "[2.1; -0.4]",
    read: |settings, text| {
        Ok(Edits::default()
            .set(Y, exactly(settings.get(RX), text, !settings.get(CONSTELLATION).constellation().is_real())?))
    },
};
