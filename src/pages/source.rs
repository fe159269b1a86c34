//! Where a lesson comes from.

use voronoi_course::catalogue::{Catalogue, Chapter, MINE, SHARED};
use voronoi_course::pack;
use voronoi_experiments::Settings;
use voronoi_experiments::settings::common::{LESSON, LESSON_OF, SLIDE};

#[derive(Clone, Copy, PartialEq)]
pub enum Source {
    Chapter(&'static Chapter),
    /// The user's draft.
    Mine,
    /// A link or a file.
    Shared,
}

impl Source {
    pub fn named(name: &str, catalogue: &'static Catalogue) -> Option<Self> {
        match name {
            MINE => Some(Self::Mine),
            SHARED => Some(Self::Shared),
            _ => catalogue.named(name).map(Self::Chapter),
        }
    }

    /// Its name in a link.
    pub fn name(self) -> &'static str {
        match self {
            Self::Chapter(chapter) => &chapter.name,
            Self::Mine => MINE,
            Self::Shared => SHARED,
        }
    }

    /// Its name in the reader's progress. Answers outlast an edit of a stranger's chapter too.
    pub fn progress_name(self, title: &str) -> String {
        if self == Self::Shared { pack::name(title) } else { self.name().into() }
    }

    pub fn is_named_in(self, settings: &Settings) -> bool {
        settings.given(LESSON_OF.name()) == Some(self.name())
    }

    /// `scene` as step `place` of this lesson.
    pub fn step(self, scene: &Settings, place: usize) -> Settings {
        self.of(&Self::leave(scene)).but(LESSON, Some(place))
    }

    /// `scene` as slide `place` of this lecture.
    pub fn slide(self, scene: &Settings, place: usize) -> Settings {
        self.of(&Self::leave(scene)).but(SLIDE, Some(place))
    }

    /// The same step or slide, of this one.
    pub fn of(self, settings: &Settings) -> Settings {
        settings.but(LESSON_OF, Some(self.name().into()))
    }

    /// The same settings, in no lesson.
    pub fn leave(settings: &Settings) -> Settings {
        settings.but(LESSON_OF, None).but(LESSON, None).but(SLIDE, None)
    }
}
