//! The longer runs that the Figures page shows. A figure's own link stays quick, and keeps its counts.

use super::reading::Reading;
use crate::Settings;

/// A longer run of one figure.
#[derive(Clone, Copy, Debug)]
pub struct Depth {
    /// What it adds to the link `figure=…`.
    pub link: &'static str,
    /// The rate at which the paper reads its losses, where the first run stops short of that.
    pub rate: Option<f64>,
}

impl Depth {
    /// The longer run of the figure with this key.
    pub fn of(key: &str) -> Option<Self> {
        let (link, rate) = match key {
            "colavolpe-fig3" => ("sweep=8,10,12,13,13.5,14,14.5&errors=2000&trials=3e8", Some(1e-5)),
            "colavolpe-fig4" => ("sweep=6,7,8,8.5,9,9.5,10,10.5,11,12&errors=2000&trials=1.5e8", Some(1e-5)),
            "colavolpe-fig5" => ("sweep=4,6,8,9,9.5,10,10.5,11,12&errors=3000&trials=5e8", None),
            "colavolpe-fig8" => ("sweep=4,6,8,9,9.5,10,10.5,11,12,13,14&errors=2000&trials=3e8", None),
            "colavolpe-fig6" => ("sweep=2,3,4,4.7,5.4&errors=500&trials=6e7", Some(1e-5)),
            "colavolpe-fig7" => ("sweep=10:2:18&errors=1000&trials=1e7", None),
            // With no stop at errors, all of a chart's searches meet the same draws.
            "ryan-fig3" | "ryan-fig4" => ("trials=1e5", None),
            "ryan-fig5" | "ryan-fig6" => ("errors=20000&trials=2e7", None),
            "ryan-tablei" => ("trials=2e5", None),
            "ryan-tableiv" | "ryan-tablev" | "mckilliam-algorithm1" => ("errors=3000&trials=1e6", None),
            "mckilliam-fig5" => {
                ("estimator=importance&weigh=dense&sweep=5:5:55&errors=60000&trials=3e7", None)
            }
            "mckilliam-fig6" => {
                ("estimator=importance&weigh=dense&sweep=5:5:55&errors=20000&trials=4e6", None)
            }
            "mckilliam-sectionv" => ("errors=10000&trials=3e7", None),
            "mohammed-fig5" | "mohammed-fig7" | "mohammed-fig8" => ("estimator=importance&trials=2e7", None),
            "mohammed-fig6" => ("estimator=importance&sweep=20:1:41&trials=4e7", None),
            "mohammed-fig11" => ("estimator=importance&trials=4e8", None),
            "zhao-fig4" => ("errors=2000&trials=1e7", None),
            "zhao-fig5" => ("trials=3e6", None),
            "zhao-fig6" => ("errors=2000&trials=1e7", None),
            _ => return None,
        };
        Some(Self { link, rate })
    }

    /// The settings of a figure's longer run, or of its first if it has no other.
    pub fn settings(key: &str) -> Settings {
        Settings::from_link_leniently(&format!(
            "figure={key}&{}",
            Self::of(key).map_or("", |depth| depth.link)
        ))
        .0
    }

    /// A reading as this run makes it.
    pub fn deepened(self, reading: Reading) -> Reading {
        match (reading, self.rate) {
            (Reading::Gap(first, second, _), Some(rate)) => Reading::Gap(first, second, rate),
            _ => reading,
        }
    }
}
