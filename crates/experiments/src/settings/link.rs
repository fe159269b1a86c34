//! The text of a link. [`Settings::from_link`] reads a whole one.

use super::common::{CODE, CONTROLS, LESSON, LESSON_OF, ONLY, SLIDE, WORKERS};
use super::{Param, Settings};

/// The most bytes in a link.
pub const LONGEST_LINK: usize = 200_000;

/// The keys that outlast a change of a lesson's step.
pub const FRAMING: [&str; 6] =
    [LESSON.name(), SLIDE.name(), ONLY.name(), CONTROLS.name(), WORKERS.name(), CODE.name()];

/// The keys and values of a whole URL, or of the part after `#`.
pub fn pairs(link: &str) -> Vec<(String, String)> {
    let fragment = link.split_once('#').map_or(link, |(_, fragment)| fragment).trim();
    // A plus belongs to a number such as 1e+5, and is no space.
    let fragment = fragment.replace('+', "%2B");
    form_urlencoded::parse(fragment.as_bytes())
        .map(|(key, value)| (key.trim().into(), value.trim().into()))
        .collect()
}

/// A whole URL up to and with its `#`, which makes other links ones that can be followed; or else nothing.
pub fn site(link: &str) -> &str {
    link.find('#').map_or("", |place| &link[..=place])
}

impl Settings {
    /// Whether it names a step of a lesson, or a slide.
    pub fn is_in_a_lesson(&self) -> bool {
        self.has(LESSON) || self.has(SLIDE)
    }

    /// Whether the link names a step of a lesson and leaves the scene to it.
    pub fn names_only_a_lesson(&self) -> bool {
        self.is_in_a_lesson()
            && !self
                .link_where(|param| !FRAMING.contains(&param.key) && param.key != LESSON_OF.name())
                .contains('&')
    }

    /// The link, without `#`.
    pub fn link(&self) -> String {
        self.link_where(|_| true)
    }

    /// The link with only the parameters that `keep` accepts.
    pub fn link_where(&self, keep: impl Fn(&Param) -> bool) -> String {
        let given =
            self.lab.params().filter(|param| keep(param)).filter_map(|p| Some((p.key, self.given(p.key)?)));
        // Stored values hold only letters, digits and ,.:;@~/_-, so none needs escaping.
        given.fold(format!("lab={}", self.lab.key), |link, (key, value)| format!("{link}&{key}={value}"))
    }
}
