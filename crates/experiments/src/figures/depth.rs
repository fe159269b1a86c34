//! The runs that reach a paper's own depth, for the figures whose first run does not.

use super::reading::Reading;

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
            "colavolpe-fig4" => ("sweep=6,7,8,8.5,9,9.5,10,10.5,11,12&errors=1000&trials=1e8", Some(1e-5)),
            "colavolpe-fig5" | "colavolpe-fig8" => {
                ("sweep=4,6,8,9,9.5,10,10.5,11,12,13,14&errors=2000&trials=3e8", None)
            }
            "colavolpe-fig6" => ("sweep=2,3,4,4.7,5.4&errors=500&trials=6e7", Some(1e-5)),
            "mckilliam-fig5" | "mckilliam-fig6" => ("errors=2000&trials=3e7", None),
            "mohammed-fig6" => ("estimator=importance&sweep=20:1:41&trials=4e7", None),
            _ => return None,
        };
        Some(Self { link, rate })
    }

    /// A reading as this run makes it.
    pub fn deepened(self, reading: Reading) -> Reading {
        match (reading, self.rate) {
            (Reading::Gap(first, second, _), Some(rate)) => Reading::Gap(first, second, rate),
            _ => reading,
        }
    }
}
