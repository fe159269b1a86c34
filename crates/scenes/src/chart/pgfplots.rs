//! A chart as pgfplots source, with each curve's numbers and name in plain sight.

use super::crowding::Crowding;
use super::layout::frame;
use super::markers::SHAPES;
use super::model::{Chart, Mark, Role, Series};
use crate::drawing::tex::{self, PIXEL_MM, escape, length, line_style};
use crate::drawing::{Bounds, Size};

/// As `Marker::new` makes them.
const MARKERS: [&str; SHAPES] = ["*", "diamond*", "triangle*", "square*"];
/// More names than this go under the axes, where they hide nothing.
const MOST_INSIDE: usize = 4;
/// The pixels of a shared line that each curve has in its turn.
const TURN: f64 = 11.0;

fn number(value: f64) -> String {
    let rounded: f64 = format!("{value:.5e}").parse().unwrap_or(value);
    voronoi_experiments::settings::write(rounded)
}

fn table(marks: &[&Mark]) -> String {
    let has_intervals = marks.iter().any(|mark| mark.interval.is_some());
    let row = |mark: &&Mark| {
        let (low, high) = mark.interval.unwrap_or((mark.y, mark.y));
        let cells = [mark.x, mark.y, (mark.y - low).max(0.0), (high - mark.y).max(0.0)];
        format!(
            "  {}\n",
            cells[..if has_intervals { 4 } else { 2 }]
                .iter()
                .map(|&cell| number(cell))
                .collect::<Vec<_>>()
                .join(" ")
        )
    };
    let rows: String = marks.iter().map(row).collect();
    match has_intervals {
        true => format!("table[y error minus=below, y error plus=above] {{\n  x y below above\n{rows}}};\n"),
        false => format!("table {{\n  x y\n{rows}}};\n"),
    }
}

/// Curves that coincide take turns with their lines and markers.
fn turns<'a>(crowding: &Crowding<'a>, series: &'a Series) -> String {
    let twins = crowding.twins(series);
    let rank = twins.iter().position(|&twin| std::ptr::eq(twin, series)).unwrap_or(0);
    let [on, off, phase] =
        [1, twins.len() - 1, twins.len() - rank].map(|turns| length(TURN * turns as f64, PIXEL_MM));
    match twins.len() {
        1 => String::new(),
        count => format!(
            ",\n  dash pattern=on {on} off {off}, dash phase={phase}, mark repeat={count}, mark phase={},\n  \
             legend image post style={{solid}}",
            rank + 1
        ),
    }
}

fn curve<'a>(crowding: &Crowding<'a>, series: &'a Series, colour: &str) -> String {
    // TeX cannot reach far outside its page.
    let reach = crowding.frame.rect.shrunk(-5.0 * crowding.frame.rect.shorter_side());
    let in_reach = series.marks.iter().filter(|mark| reach.contains(crowding.pixel(mark.x, mark.y)));
    let (bounds, marks): (Vec<&Mark>, Vec<&Mark>) = in_reach.partition(|mark| mark.bound);
    let stroke = series.stroke();
    let marker = match series.role {
        Role::Theory(_) => "no marks".into(),
        _ => format!(
            "mark={}, mark options={{solid{}}}",
            MARKERS[series.shape % SHAPES],
            if series.is_hollow() { ", fill=white" } else { "" }
        ),
    };
    let cap = |mark: &&Mark| {
        let [x, y] = [mark.x, mark.y].map(number);
        format!("\\node[above=1mm, red, font=\\scriptsize\\bfseries] at (axis cs:{x},{y}) {{cap}};\n")
    };
    let mut text: String = marks.iter().chain(&bounds).filter(|mark| mark.capped).map(cap).collect();
    if !text.is_empty() {
        text.insert_str(0, "% Some searches hit their work cap at these points.\n");
    }
    let bounded = format!("\\addplot[{colour}, only marks, mark=triangle, mark options={{rotate=180}}");
    let name = format!("\\addlegendentry{{{}}}\n", escape(&series.label));
    if !marks.is_empty() {
        let style = line_style(stroke, PIXEL_MM);
        text += &format!(
            "\\addplot[{colour}, {style}, {marker}{}]\n{}{name}",
            turns(crowding, series),
            table(&marks)
        );
    }
    if !bounds.is_empty() {
        let (listed, name) = if marks.is_empty() { ("", &*name) } else { (", forget plot", "") };
        text += &format!(
            "% No errors were seen, so these are upper bounds.\n{bounded}{listed}]\n{}{name}",
            table(&bounds)
        );
    }
    text
}

/// A whole LaTeX file, for a chart of `size` pixels.
pub fn document(chart: &Chart, size: Size) -> String {
    let crowding = Crowding { chart, frame: frame(chart, size) };
    let shown =
        || chart.series.iter().filter(|series| series.role != Role::Faded && !series.marks.is_empty());
    let (mut colours, mut curves) = (String::new(), String::new());
    for (place, series) in (1..).zip(shown()) {
        let colour = format!("curve{place}");
        colours += &format!(
            "\\definecolor{{{colour}}}{{HTML}}{{{}}}\n",
            series.colour.hex(false)[1..].to_uppercase()
        );
        curves += &format!("\n{}", curve(&crowding, series, &colour));
    }
    let Bounds { low, high } = crowding.frame.bounds();
    let [foot, top] = [low.im, high.im].map(|end| number(chart.value(end)));
    let (legend, legend_mm) = match shown().count() {
        ..=MOST_INSIDE => {
            (format!("legend pos={}", if chart.rates { "south west" } else { "north east" }), 0.0)
        }
        count => ("legend style={at={(0.5,0)}, anchor=north, yshift=-11mm}".into(), 4.5 * count as f64),
    };
    let picture = format!(
        "\\begin{{tikzpicture}}\n{colours}\\begin{{axis}}[\n  \
         width={}, height={}, font=\\small, grid=major,\n  \
         title={{{}}}, xlabel={{{}}}, xmin={}, xmax={},\n  ylabel={{{}}}, ymin={foot}, ymax={top},{}\n  \
         error bars/y dir=both, error bars/y explicit, error bars/error mark=none,\n  \
         legend cell align=left, legend style={{font=\\footnotesize}}, {legend},\n]\n{curves}\
         \\end{{axis}}\n\\end{{tikzpicture}}\n",
        length(size.width, PIXEL_MM),
        length(size.height, PIXEL_MM),
        escape(&chart.channel),
        escape(&chart.x_name),
        number(low.re),
        number(high.re),
        escape(&chart.y_name),
        if chart.logarithmic { " ymode=log," } else { "" },
    );
    let size_mm = [size.width * PIXEL_MM + 4.0, size.height * PIXEL_MM + 6.0 + legend_mm];
    tex::page("\\usepackage{pgfplots}\n\\pgfplotsset{compat=1.16}", size_mm, &picture)
}
