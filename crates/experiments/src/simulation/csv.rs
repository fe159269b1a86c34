//! A run as CSV. The page and the CLI both write it here.

use super::Run;
use crate::Settings;
use crate::settings::common::{AXIS, MEASURE, SNR};
use crate::settings::write;

const HEADER: &str = "detector,snr_db,measure,trials,errors,rate,low,high,stopped,capped,link,snr_kind,axis,\
                      x,blocks,work,flops,patterns,estimator";

impl Run {
    /// A header and a row for each point. The link comes from `settings`, which may differ from the
    /// plan's in what the counts do not depend on.
    pub fn csv(&self, settings: &Settings) -> String {
        let link = settings.link_where(|param| param.key != "workers");
        let link = if link.contains(',') { format!("\"{link}\"") } else { link };
        let mut csv = format!("{HEADER}\n");
        for point in self.points() {
            let (spec, tally) = (&self.plan().curves[point.curve].spec, &point.tally);
            let (low, high) = point.interval();
            let if_counted = |total| if total == 0 { String::new() } else { write(tally.per_block(total)) };
            let cells = [
                spec.to_string(),
                settings.at(spec, point.x).text_of(SNR).into(),
                settings.text_of(MEASURE).into(),
                tally.trials.to_string(),
                tally.errors.to_string(),
                write(point.rate()),
                write(low),
                write(high),
                point.status().into(),
                tally.capped.to_string(),
                link.clone(),
                settings.lab().snr().label.into(),
                settings.text_of(AXIS).into(),
                write(point.x),
                tally.blocks.to_string(),
                write(tally.per_block(tally.work)),
                if_counted(tally.flops),
                if_counted(tally.patterns),
                point.estimator().name().into(),
            ];
            csv += &(cells.join(",") + "\n");
        }
        csv
    }
}
