//! The constellations that have names.

use super::choices;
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
