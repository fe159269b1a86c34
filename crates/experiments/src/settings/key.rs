//! Typed keys: a row of a parameter table, with the type that its value reads as.

use super::kind::{self, Kind, write, write_list};
use super::param::Param;
use std::marker::PhantomData;
use voronoi_detectors::{C64, c64};

/// The name of a setting whose values are of type `T`.
///
/// A row that does not suit the type fails to compile:
///
/// ```compile_fail
/// use voronoi_experiments::settings::{Key, Kind, Param};
/// const BLOCK: Key<f64> = Key::new(&Param::new("block", "Block", Kind::Whole(1, 9), "3", ""));
/// assert_eq!(BLOCK.name(), "block");
/// ```
#[derive(Debug)]
pub struct Key<T>(&'static Param, PhantomData<fn() -> T>);

impl<T> Clone for Key<T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T> Copy for Key<T> {}

impl<T: Setting> Key<T> {
    /// The key of a row.
    pub const fn new(row: &'static Param) -> Self {
        assert!(T::FORM.suits(row.kind), "the row's kind does not suit the key's type");
        Self(row, PhantomData)
    }

    /// Its name in a link.
    pub const fn name(self) -> &'static str {
        self.0.key
    }

    /// Its row, for a lab's table to take or adapt.
    pub const fn row(self) -> Param {
        *self.0
    }
}

/// The kinds of row that a type can stand for.
#[derive(Clone, Copy, Debug)]
pub enum Form {
    /// Whole numbers.
    Whole,
    /// Any number.
    Real,
    /// Lists of numbers.
    List,
    /// Text in the row's own grammar.
    Text,
    /// These names, or some of them.
    OneOf(&'static [super::Choice]),
}

impl Form {
    const fn suits(self, kind: Kind) -> bool {
        match (self, kind) {
            (Self::Whole, Kind::Whole(..) | Kind::Count(..) | Kind::PowerOfTwo(_))
            | (Self::Real, Kind::Real { .. })
            | (Self::List, Kind::Numbers { .. } | Kind::Bits(_))
            | (
                Self::Text,
                Kind::Sweep
                | Kind::Curves(_)
                | Kind::Choice(_)
                | Kind::Name
                | Kind::Names
                | Kind::Packed
                | Kind::Pins,
            ) => true,
            (Self::OneOf(known), Kind::Choice(offered)) => all_among(offered, known),
            _ => false,
        }
    }
}

pub(super) const fn same(a: &str, b: &str) -> bool {
    a.eq_ignore_ascii_case(b)
}

pub(super) const fn is_among(name: &str, choices: &[super::Choice]) -> bool {
    matches!(choices, [first, rest @ ..] if same(first.0, name) || is_among(name, rest))
}

pub(super) const fn all_among(offered: &[super::Choice], known: &[super::Choice]) -> bool {
    match offered {
        [first, rest @ ..] => is_among(first.0, known) && all_among(rest, known),
        [] => true,
    }
}

/// A type that a setting's text reads as.
pub trait Setting: Sized {
    /// The rows that it suits.
    const FORM: Form;

    /// The value of a link's text.
    fn read(text: &str) -> Option<Self>;

    /// The text for a link. Empty text is no value.
    fn write(&self) -> String;
}

macro_rules! parsed {
($($type:ty: $form:ident),*) => {$(
    impl Setting for $type {
        const FORM: Form = Form::$form;

        fn read(text: &str) -> Option<Self> {
            text.parse().ok()
        }

        fn write(&self) -> String {
            self.to_string()
        }
    }
)*};
}
parsed!(u32: Whole, u64: Whole, usize: Whole, String: Text);

impl Setting for f64 {
    const FORM: Form = Form::Real;

    fn read(text: &str) -> Option<Self> {
        text.parse().ok()
    }

    fn write(&self) -> String {
        write(*self)
    }
}

impl Setting for Vec<f64> {
    const FORM: Form = Form::List;

    fn read(text: &str) -> Option<Self> {
        if text.is_empty() { Some(Self::new()) } else { kind::numbers(text) }
    }

    fn write(&self) -> String {
        write_list(self.iter().copied())
    }
}

/// A setting that may be left unset.
impl<T: Setting> Setting for Option<T> {
    const FORM: Form = T::FORM;

    fn read(text: &str) -> Option<Self> {
        if text.is_empty() { Some(None) } else { T::read(text).map(Some) }
    }

    fn write(&self) -> String {
        self.as_ref().map(T::write).unwrap_or_default()
    }
}

/// A question for one key's default. Only that one is worked out.
pub(crate) struct Defaults<'a> {
    pub key: &'a str,
    pub value: Option<String>,
}

impl Defaults<'_> {
    /// Whether the question is for this key.
    pub fn asks<T: Setting>(&self, key: Key<T>) -> bool {
        self.key == key.name()
    }

    /// Gives a key's default.
    pub fn give<T: Setting>(&mut self, key: Key<T>, value: impl FnOnce() -> T) {
        self.offer(key, || Some(value()));
    }

    /// Gives a key's default, or leaves it to the table.
    pub fn offer<T: Setting>(&mut self, key: Key<T>, value: impl FnOnce() -> Option<T>) {
        if self.asks(key) {
            self.value = value().map(|value| value.write());
        }
    }
}

/// Values for a key, as a lab's `neighbours` lists them.
pub(crate) fn valued<T: Setting>(
    key: Key<T>,
    values: impl IntoIterator<Item = T>,
) -> Vec<(&'static str, String)> {
    values.into_iter().map(|value| (key.name(), value.write())).collect()
}

/// Numbers taken two at a time, as real and imaginary parts.
pub fn paired(numbers: &[f64]) -> Vec<C64> {
    numbers.chunks_exact(2).map(|parts| c64(parts[0], parts[1])).collect()
}

/// The real and imaginary parts of `points` in turn.
pub fn parts(points: impl IntoIterator<Item = C64>) -> Vec<f64> {
    points.into_iter().flat_map(|z| [z.re, z.im]).collect()
}

/// Declares keys, each with its type and its row. Its doc comment is the help that users see.
macro_rules! keys {
    ($($(#[doc = $help:literal])+ $visibility:vis $name:ident: $type:ty = $row:expr;)+) => {$(
        $(#[doc = $help])+
        $visibility const $name: $crate::settings::Key<$type> = $crate::settings::Key::new(
            &$crate::settings::Param { help: concat!($($help),+).trim_ascii(), ..$row },
        );
    )+};
}
pub(crate) use keys;

/// Declares an enum of choices: each variant, its name in a link, and its name on the page.
#[macro_export]
macro_rules! choices {
    ($(#[$about:meta])* $type:ident { $($variant:ident = $name:literal $label:literal,)+ }) => {
        $(#[$about])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
        pub enum $type {
            $(#[doc = $label] $variant,)+
        }

        impl $type {
            /// Every choice, for a row of a table.
            pub const CHOICES: &'static [$crate::settings::Choice] = &[$(($name, $label)),+];

            /// Its name in a link, and on the page.
            pub const fn choice(self) -> $crate::settings::Choice {
                Self::CHOICES[self as usize]
            }

            /// Its name in a link.
            pub const fn name(self) -> &'static str {
                self.choice().0
            }
        }

        impl $crate::settings::Setting for $type {
            const FORM: $crate::settings::Form = $crate::settings::Form::OneOf(Self::CHOICES);

            fn read(text: &str) -> Option<Self> {
                [$(Self::$variant),+].into_iter().find(|choice| choice.name() == text)
            }

            fn write(&self) -> String {
                self.name().into()
            }
        }
    };
}
