//! The setting `constellation`.

use super::key::{Key, choices};
use super::{Choice, Kind, Param};
use voronoi_detectors::Constellation;

choices! {
    /// A constellation that has a name.
    Named {
        Pam2 = "pam2" "2-PAM",
        Pam4 = "pam4" "4-PAM",
        Pam8 = "pam8" "8-PAM",
        Pam16 = "pam16" "16-PAM",
        Psk2 = "psk2" "2-PSK",
        Psk4 = "psk4" "4-PSK",
        Psk8 = "psk8" "8-PSK",
        Psk16 = "psk16" "16-PSK",
        Qam4 = "qam4" "4-QAM",
        Qam16 = "qam16" "16-QAM",
        Qam64 = "qam64" "64-QAM",
        Qam256 = "qam256" "256-QAM",
        Hex16 = "hex16" "Hex-16",
        Hex64 = "hex64" "Hex-64",
        Hex256 = "hex256" "Hex-256",
    }
}

impl Named {
    /// Its points.
    pub fn constellation(self) -> &'static Constellation {
        Constellation::named(self.name()).expect("the detectors know every name")
    }
}

/// The points that may be sent.
pub const CONSTELLATION: Key<Named> = Key::new(&constellation(Named::CHOICES, Named::Qam16));

/// A lab's row for [`CONSTELLATION`].
pub const fn constellation(choices: &'static [Choice], default: Named) -> Param {
    Param::new(
        "constellation",
        "Constellation",
        Kind::Choice(choices),
        default.name(),
        "The points that may be sent.",
    )
}

const fn family(first: Named, last: Named) -> &'static [Choice] {
    Named::CHOICES.split_at(last as usize + 1).0.split_at(first as usize).1
}

pub(crate) const PAM: &[Choice] = family(Named::Pam2, Named::Pam16);
pub(crate) const QAM: &[Choice] = family(Named::Qam4, Named::Qam256);
pub(crate) const HEX: &[Choice] = family(Named::Hex16, Named::Hex256);
pub(crate) const PAM_AND_QAM: &[Choice] = &joined::<8>(&[PAM, QAM]);

/// Lists of choices, one after another.
pub(crate) const fn joined<const TOTAL: usize>(lists: &[&[Choice]]) -> [Choice; TOTAL] {
    let (mut all, mut filled, mut list) = ([("", ""); TOTAL], 0, 0);
    while list < lists.len() {
        all.split_at_mut(filled).1.split_at_mut(lists[list].len()).0.copy_from_slice(lists[list]);
        filled += lists[list].len();
        list += 1;
    }
    all
}
