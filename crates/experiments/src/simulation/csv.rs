//! A run as CSV. The page and the CLI both write it here.

use super::{Curve, Point, Run};
use crate::Settings;
use crate::settings::common::{AXIS, CODE, MEASURE, SNR, WORKERS};
use crate::settings::write;

const HEADER: &str = "detector,snr_db,measure,trials,errors,rate,low,high,stopped,capped,link,snr_kind,axis,\
                      x,blocks,work,flops,patterns,estimator";

impl Run {
    /// A header and a row for each point, and then those of the `pins` that are on the chart. The link comes
    /// from `settings`, which may differ from the plan's in what the counts do not depend on. A pin's curves
    /// are named with the settings in which they differ, and a row that is there already is not given twice.
    /// The run of a user's detector may stand among them.
    pub fn csv(&self, settings: &Settings, pins: &[Self]) -> String {
        let link = settings.link_where(|param| ![WORKERS.name(), CODE.name()].contains(&param.key));
        let mut rows = vec![HEADER.split(',').map(String::from).collect()];
        rows.extend(self.rows(settings, settings, &link));
        let pins = pins.iter().filter(|pin| pin.plan().settings.shares_axis(settings));
        for row in pins.flat_map(|pin| pin.rows(&pin.plan().settings, settings, &link)) {
            if !rows.contains(&row) {
                rows.push(row);
            }
        }
        crate::csv::text(rows)
    }

    fn rows(&self, settings: &Settings, live: &Settings, link: &str) -> Vec<Vec<String>> {
        let row = |point: &Point| {
            let (Curve { spec, name, .. }, tally) = (&self.plan().curves[point.curve], &point.tally);
            let (low, high) = point.interval();
            let if_counted = |total| if total == 0 { String::new() } else { write(tally.per_block(total)) };
            vec![
                name.clone().unwrap_or_else(|| settings.curve_as_seen_from(spec, live).to_string()),
                settings.at(spec, point.x).text_of(SNR).into(),
                settings.text_of(MEASURE).into(),
                tally.trials.to_string(),
                tally.errors.to_string(),
                write(point.rate()),
                write(low),
                write(high),
                point.status().into(),
                tally.capped.to_string(),
                link.into(),
                settings.lab().snr().label.into(),
                settings.text_of(AXIS).into(),
                write(point.x),
                tally.blocks.to_string(),
                if name.is_some() { String::new() } else { write(tally.per_block(tally.work)) },
                if_counted(tally.flops),
                if_counted(tally.patterns),
                point.estimator().name().into(),
            ]
        };
        self.points().iter().map(row).collect()
    }
}
