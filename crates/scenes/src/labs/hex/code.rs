//! How a Voronoi code is cut from the hexagonal lattice.

use crate::algorithm::{Listing, Snapshot, Value, Variable};
use crate::drawing::style::{ACCENT, BEST, DASHED, FAINT, GOOD, GRID, INK, MUTED, PAPER, heat};
use crate::drawing::{Frame, Layer, Pen, Zoom};
use crate::labs::parts::hexagon;
use crate::labs::{Edits, Look, Panel, Row, Scene, Spot, parts};
use crate::words;
use voronoi_detectors::constellation::hex::{self, RELEVANT_VECTORS};
use voronoi_detectors::constellation::{Axis, mean_energy};
use voronoi_detectors::{C64, c64};
use voronoi_experiments::Settings;
use voronoi_experiments::labs::hex::{NEST, SHIFT};
use voronoi_experiments::settings::constellations::CONSTELLATION;
use voronoi_experiments::settings::{Key, paired};

/// The handle of a row in the picture of packing. That of t is 0.
const ROW: usize = 1;

pub struct Code {
    r: u8,
    shift: C64,
    points: Vec<C64>,
    /// Square QAM with as many points and the same spacing.
    square: Vec<C64>,
}

impl Code {
    pub fn new(settings: &Settings) -> Self {
        let r = settings.get(CONSTELLATION).constellation().points().len().isqrt() as u8;
        let shift = paired(&settings.get(SHIFT)).first().copied().unwrap_or(hex::paper_shift(r));
        let axis = Axis { levels: r };
        let square =
            (0..r).flat_map(|a| (0..r).map(move |b| c64(axis.level(a), axis.level(b)) / 2.0)).collect();
        Self { r, shift, points: hex::voronoi_code(r, shift), square }
    }

    fn gain_db(&self) -> String {
        words::fixed(10.0 * (mean_energy(&self.square) / mean_energy(&self.points)).log10(), 2)
    }

    fn draw_lattice(&self, look: Look, pen: &mut Pen) {
        let r = f64::from(self.r);
        let frame = pen.enter(Frame::centred(pen.page(), 0.6 * r + 0.5, look.zoom()));
        let shift = look.glided(|look| if look.step >= 2 { self.shift } else { C64::ZERO });
        let lattice: Vec<C64> = hex::lattice(i32::from(self.r) * 3 / 2 + 4, shift).collect();
        let radius = (frame.unit() / 11.0).clamp(1.5, 6.0);
        if look.done {
            pen.polygons(self.points.iter().map(|&point| hexagon(point, 1.0)), heat(0.36).fill());
        } else {
            pen.polygon(&hexagon(shift, 1.0), heat(0.5).fill());
        }
        pen.polygons(lattice.iter().map(|&point| hexagon(point, 1.0)), FAINT.faded(0.7).line(1.0));
        pen.dots(lattice, radius * 0.7, FAINT.fill());
        if look.step >= 1 && pen.shows(Layer::Columns) {
            RELEVANT_VECTORS.iter().for_each(|g| pen.arrow(shift, shift + g, GOOD.line(2.0)));
        }
        if look.step >= 3 {
            let cutter =
                hexagon(C64::ZERO, look.glided(|look| if look.step >= 3 { r } else { 1.0 }.into()).re);
            pen.polygon(&cutter, BEST.line(3.0).dashed(DASHED));
            self.points.iter().for_each(|&point| pen.keep_clear(point, radius));
            pen.label((cutter[0] + cutter[1]) / 2.0, 8.0, format!("cutting hexagon {}H", self.r), BEST);
        }
        if look.done {
            pen.dots(self.points.iter().copied(), radius, INK.fill().edged(PAPER.line(1.0)));
        }
        pen.lines(
            [C64::ONE, C64::I].map(|arm| [arm * (-9.0 / frame.unit()), arm * (9.0 / frame.unit())]),
            INK.line(2.0),
        );
        pen.keep_clear(C64::ZERO, 10.0);
        if look.step >= 2 {
            let shown = pen.handle(0, shift, 7.0, ACCENT, "Translation t");
            pen.label(shown, 14.0, format!("t = {}", words::point(self.shift)), ACCENT);
        }
        if look.step >= 1 && pen.shows(Layer::Columns) {
            pen.label(shift + RELEVANT_VECTORS[5], 8.0, "relevant vectors", GOOD);
        }
        pen.border();
    }

    fn draw_rivals(&self, pen: &mut Pen) {
        let rivals = [("hexagonal", &self.points, BEST), ("square", &self.square, MUTED)];
        for (tile, (name, points, colour)) in parts::tiles(pen.page(), 2, 40.0).into_iter().zip(rivals) {
            let frame = pen.enter(Frame::centred(tile, parts::usable(0.62 * f64::from(self.r)), Zoom::NONE));
            pen.disc(C64::ZERO, mean_energy(points).sqrt(), GRID.fill());
            pen.dots(points.iter().copied(), (frame.unit() / 6.0).clamp(1.3, 6.0), colour.fill());
            parts::caption(pen, tile, 0, name, colour);
            parts::caption(pen, tile, 1, &format!("Es = {}", words::short(mean_energy(points), 3)), colour);
        }
    }
}

impl Scene for Code {
    fn panels(&self) -> Vec<Panel> {
        vec![
            Panel {
                title: "Cutting a code from the lattice A₂",
                hint: "drag t; + is the origin",
                spot: Spot::Main { zoomable: true },
            },
            Panel { title: "Same spacing, same number of points", hint: "", spot: Spot::Side("Energy", 136) },
        ]
    }

    fn draw(&self, panel: usize, look: Look, pen: &mut Pen) {
        if panel == 0 { self.draw_lattice(look, pen) } else { self.draw_rivals(pen) }
    }

    /// Discs of one size on a square grid, and on rows that can be slid until they nest.
    fn sketch(&self, _name: &str, look: Look, pen: &mut Pen) {
        for (tile, (shift, colour)) in
            parts::tiles(pen.page(), 2, 40.0).into_iter().zip([(0.0, MUTED), (look.settings.get(NEST), BEST)])
        {
            // Each disc rests on the nearer of the two below it.
            let pitch = (1.0 - shift.min(1.0 - shift).powi(2)).sqrt();
            let row = |b: i32| {
                (-4..=3).map(move |a| c64(f64::from(a) + shift * f64::from(b & 1), pitch * f64::from(b)))
            };
            let frame = pen.enter(Frame::centred(tile, 2.5, Zoom::NONE));
            for point in (-3..=3).flat_map(row) {
                pen.disc(point, 0.5, colour.faded(0.2).fill().edged(colour.line(1.0)));
            }
            pen.dots((-3..=3).flat_map(row), (frame.unit() / 14.0).max(2.0), INK.fill());
            if colour == BEST {
                pen.handle(ROW, c64(shift, pitch), 7.0, BEST, "Shift of the rows");
            }
            pen.border();
            let name = if pitch == 1.0 {
                "square"
            } else if shift == 0.5 {
                "hexagonal"
            } else {
                "on the way"
            };
            parts::caption(pen, tile, 0, name, colour);
            parts::caption(pen, tile, 1, &format!("rows {} apart", words::short(pitch, 3)), colour);
        }
    }

    fn steps(&self) -> usize {
        4
    }

    fn sentence(&self, look: Look) -> String {
        match look.step {
            0 => "The lattice **A₂** packs the plane with points 1 apart. The cell round the origin is the \
                  hexagon **H**."
                .into(),
            1 => "Six **relevant vectors** lead across the sides of a cell to its neighbours.".into(),
            2 => "Slide the whole lattice by **t**.".into(),
            3 => format!("Lay down H, {} times as large, with its middle on the origin.", self.r),
            _ => format!(
                "The **{}** points inside are the code. It saves **{} dB** over square QAM. Drag t.",
                self.points.len(),
                self.gain_db()
            ),
        }
    }

    fn listing(&self) -> Listing {
        Listing::new(&[include_str!("listing.txt")], &[])
    }

    fn snapshot(&self, look: Look) -> Snapshot {
        let variables = vec![
            Variable::new("t", "t", (look.step >= 2).then_some(Value::Complex(self.shift))).coloured(ACCENT),
            Variable::new("r", "r", (look.step >= 3).then_some(Value::Whole(self.r.into()))),
            Variable::new("kept", "kept", look.done.then_some(Value::Whole(self.points.len() as i64))),
            Variable::new("energy", "energy", look.done.then(|| Value::Real(mean_energy(&self.points))))
                .coloured(BEST),
        ];
        Snapshot { lit: vec![["lattice", "steps", "shift", "cut", "keep"][look.step]], variables }
    }

    fn result(&self) -> Vec<Row> {
        vec![
            Row::new("Points", self.points.len().to_string()),
            Row::best("Mean energy", words::short(mean_energy(&self.points), 4)),
            Row::new("Square QAM", words::short(mean_energy(&self.square), 4)),
            Row::new("Saving", format!("{} dB", self.gain_db())),
        ]
    }

    fn note(&self) -> Option<String> {
        (self.shift != hex::paper_shift(self.r))
            .then(|| "The search and the curves keep the paper’s t.".into())
    }

    fn places(&self, _look: Look) -> Vec<(Key<Vec<f64>>, Vec<f64>)> {
        vec![(SHIFT, vec![self.shift.re, self.shift.im])]
    }

    fn drag(&self, handle: usize, to: C64, _look: Look) -> Edits {
        if handle == ROW {
            return Edits::default().set(NEST, (to.re.clamp(0.0, 1.0) * 50.0).round() / 50.0);
        }
        Edits::default()
            .numbers(SHIFT, [to.re, to.im].map(|part| (part.clamp(-2.0, 2.0) * 128.0).round() / 128.0))
    }
}
