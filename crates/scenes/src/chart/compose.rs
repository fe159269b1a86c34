//! Puts theory, pinned runs, the curves from before and the live ones on one chart.

use super::model::{self, Chart, Role, Series};
use super::pins;
use voronoi_experiments::theory::Line;
use voronoi_experiments::{Run, Settings};

pub fn compose(
    settings: &Settings,
    run: &Run,
    theory: &[Vec<Line>],
    pins: &[Run],
    before: Option<&Chart>,
) -> Chart {
    let (mut chart, plot) = (Chart::empty(settings), model::plotted(settings));

    let (mut live, rough) = (model::measured(run, plot), run.is_rough());
    chart.add_theory(theory, &live, plot);
    chart.add_fixed(pins::series(pins, settings, &live, plot));
    if let ([only], values) = (&mut live[..], pins::live_values(pins, settings))
        && !values.is_empty()
    {
        only.label += &format!(" ({values})");
    }
    if let Some(before) =
        before.filter(|before| !rough && (&before.x_name, &before.y_name) == (&chart.x_name, &chart.y_name))
    {
        let role = if before.series.iter().any(|series| series.role == Role::Faded) {
            Role::Faded
        } else {
            Role::Live
        };
        let old = before.series.iter().filter(|series| series.role == role && !series.marks.is_empty());
        chart.series.extend(old.map(|series| Series { role: Role::Faded, ..series.clone() }));
    }
    chart.series.extend(live);
    let unseen =
        run.points().iter().filter(|point| chart.rates && point.stopped.is_none() && point.tally.errors == 0);
    (chart.starting, chart.waiting) = (!rough, unseen.filter(|_| rough).map(|point| point.x).collect());
    chart
}
