//! The parts of a picture that a chapter can switch on one by one. A lab shows all but the extra ones.

macro_rules! layers {
    ($($layer:ident $name:literal),+; extra: $($extra:ident $extra_name:literal),+) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum Layer {
            /// What always shows.
            Base,
            $($layer,)+
            $($extra,)+
        }

        impl Layers {
            pub const USUAL: Self = Self(1 $(| 1 << Layer::$layer as u64)+);
            pub const NAMED: &'static [(&'static str, Layer)] =
                &[$(($name, Layer::$layer),)+ $(($extra_name, Layer::$extra)),+];
        }
    };
}

layers! {
    Points "points", Walls "walls", Cloud "cloud", Strays "strays", Bits "bits", Sent "sent",
    Received "received", Decision "decision", Shade "shade", Search "search", Bound "bound", Ties "ties",
    Marker "marker", Angle "angle", Line "line", Columns "columns", Regions "regions", Noise "noise",
    Metrics "metrics", Outputs "outputs", Correlations "correlations", Phase "phase", Remark "remark";
    extra: Scale "scale", Copies "copies", Spacing "spacing", Ray "ray", Names "names", Detour "detour",
    First "first", Fit "fit", Losers "losers", Moves "moves", Inset "inset", Quarter "quarter"
}

/// A set of layers.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Layers(u64);

impl Layers {
    /// A figure of the course numbers its axes, since the text names places on them.
    pub const BARE: Self = Self(1 | 1 << Layer::Scale as u64);

    pub fn with(self, layer: Layer) -> Self {
        Self(self.0 | 1 << layer as u64)
    }

    pub fn and(self, more: Self) -> Self {
        Self(self.0 | more.0)
    }

    pub fn has(self, layer: Layer) -> bool {
        self.with(layer) == self
    }
}

impl Default for Layers {
    fn default() -> Self {
        Self::USUAL
    }
}
