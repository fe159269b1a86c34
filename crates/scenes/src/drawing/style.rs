//! Colours, strokes and type. Each colour has a light and a dark form.

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Colour {
    light: u32,
    dark: u32,
    pub alpha: f64,
}

const fn colour(light: u32, dark: u32) -> Colour {
    Colour { light, dark, alpha: 1.0 }
}

pub const PAPER: Colour = colour(0xffffff, 0x1b2029);
pub const INK: Colour = colour(0x1b2230, 0xeef1f6);
pub const MUTED: Colour = colour(0x566070, 0xa9b2c1);
pub const FAINT: Colour = colour(0xa9b1bd, 0x5c6675);
pub const GRID: Colour = colour(0xe4e7ec, 0x2e3542);
pub const ACCENT: Colour = colour(0x0b62c4, 0x6cb2ff);
/// The best candidate, and the search that finds it.
pub const BEST: Colour = colour(0xc2410c, 0xff9a5c);
pub const BAD: Colour = colour(0xc81e3c, 0xff7b8e);
pub const GOOD: Colour = colour(0x0c7a55, 0x4fd1a1);

/// What the reader has guessed.
pub const GUESS: Colour = colour(0xb5286f, 0xff8fc4);

/// No type is smaller.
pub const SMALLEST_TYPE: f64 = 11.0;

const SERIES: [Colour; 6] = [
    ACCENT,
    GOOD,
    colour(0x9327b5, 0xd79bf5),
    colour(0x8a6400, 0xe6c250),
    colour(0x0a7488, 0x5fd0e6),
    colour(0xb5286f, 0xff8fc4),
];

pub type Dash = &'static [f64];
pub const DASHED: Dash = &[7.0, 4.0];
pub const DOTTED: Dash = &[2.0, 3.5];
const DASHES: [Dash; 6] = [&[], DASHED, DOTTED, &[10.0, 3.0, 2.0, 3.0], &[14.0, 5.0], &[4.0, 4.0]];

/// The colour of the nth of several things of one kind.
pub fn series(n: usize) -> Colour {
    SERIES[n % SERIES.len()]
}

/// Its line, whose dashes tell it apart without colour.
pub fn series_line(n: usize, width: f64) -> Stroke {
    series(n).line(width).dashed(DASHES[n % DASHES.len()])
}

/// From barely tinted at 0 to strong orange at 1.
pub fn heat(level: f64) -> Colour {
    const STOPS: [Colour; 4] = [
        colour(0xfdfbf4, 0x1e232c),
        colour(0xf6e2b3, 0x453a26),
        colour(0xfbb45a, 0x94591c),
        colour(0xea5a0c, 0xe8690f),
    ];
    let place = level.clamp(0.0, 1.0) * 3.0;
    let below = (place as usize).min(2);
    STOPS[below].towards(STOPS[below + 1], place - below as f64)
}

impl Colour {
    /// The named colour that has this light form. Any other is the same in both themes.
    pub fn from_light([red, green, blue]: [u8; 3]) -> Self {
        let light = u32::from_be_bytes([0, red, green, blue]);
        let mut named = [PAPER, INK, MUTED, FAINT, GRID, BEST, BAD, GUESS].into_iter().chain(SERIES);
        named.find(|named| named.light == light).unwrap_or(colour(light, light))
    }

    pub const fn faded(self, alpha: f64) -> Self {
        Self { alpha: self.alpha * alpha, ..self }
    }

    pub fn towards(self, other: Self, share: f64) -> Self {
        let mix = |a: u32, b: u32| {
            let part = |shift: u32| {
                f64::from(a >> shift & 255) * (1.0 - share) + f64::from(b >> shift & 255) * share
            };
            [16, 8, 0].into_iter().map(|shift| (part(shift).round() as u32) << shift).sum()
        };
        colour(mix(self.light, other.light), mix(self.dark, other.dark))
    }

    pub fn rgb(self, dark: bool) -> [u8; 3] {
        let [_, red, green, blue] = if dark { self.dark } else { self.light }.to_be_bytes();
        [red, green, blue]
    }

    /// `#rrggbb`, without the alpha.
    pub fn hex(self, dark: bool) -> String {
        format!("#{:06x}", if dark { self.dark } else { self.light })
    }

    /// Both forms, for a page whose theme is not known. It has no alpha either.
    pub fn css(self) -> String {
        format!("light-dark({},{})", self.hex(false), self.hex(true))
    }

    pub const fn line(self, width: f64) -> Stroke {
        Stroke { colour: self, width, dash: &[] }
    }

    pub const fn fill(self) -> Paint {
        Paint { fill: Some(self), stroke: None }
    }

    pub const fn text(self) -> Type {
        Type {
            colour: self,
            size: 13.0,
            bold: false,
            anchor: 0.5,
            plate: false,
            minor: false,
            upright: false,
        }
    }

    pub const fn sized(self, size: f64) -> Type {
        self.text().size(size)
    }

    pub const fn bold(self, size: f64) -> Type {
        self.sized(size).bold()
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Stroke {
    pub colour: Colour,
    pub width: f64,
    pub dash: Dash,
}

impl Stroke {
    pub const fn dashed(self, dash: Dash) -> Self {
        Self { dash, ..self }
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Paint {
    pub fill: Option<Colour>,
    pub stroke: Option<Stroke>,
}

impl Paint {
    pub const fn edged(self, stroke: Stroke) -> Self {
        Self { stroke: Some(stroke), ..self }
    }

    pub fn faded(self, alpha: f64) -> Self {
        Self {
            fill: self.fill.map(|colour| colour.faded(alpha)),
            stroke: self.stroke.map(|stroke| Stroke { colour: stroke.colour.faded(alpha), ..stroke }),
        }
    }
}

impl From<Stroke> for Paint {
    fn from(stroke: Stroke) -> Self {
        Self { fill: None, stroke: Some(stroke) }
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Type {
    pub colour: Colour,
    pub size: f64,
    pub bold: bool,
    /// The share of the text that lies left of its position.
    pub anchor: f64,
    /// Whether it stands on a patch of paper, to be read over a busy picture.
    pub plate: bool,
    /// Whether it is left out where it would be cut or lie on another text, as an axis's number may be.
    pub minor: bool,
    /// Whether it runs up the page.
    pub upright: bool,
}

impl Type {
    pub const fn size(self, size: f64) -> Self {
        Self { size: size.max(SMALLEST_TYPE), ..self }
    }

    pub const fn faded(self, alpha: f64) -> Self {
        Self { colour: self.colour.faded(alpha), ..self }
    }

    pub const fn bold(self) -> Self {
        Self { bold: true, ..self }
    }

    pub const fn left(self) -> Self {
        Self { anchor: 0.0, ..self }
    }

    pub const fn right(self) -> Self {
        Self { anchor: 1.0, ..self }
    }

    pub const fn plate(self) -> Self {
        Self { plate: true, ..self }
    }

    pub const fn minor(self) -> Self {
        Self { minor: true, ..self }
    }

    pub const fn upright(self) -> Self {
        Self { upright: true, ..self }
    }
}

pub const FONT: &str = "Inter, system-ui, sans-serif";
