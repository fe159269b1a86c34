//! The user's work in other folders of this origin. Moodle gives a site a new folder at each edit, but
//! another folder may as well be another course, so the work is offered and never just taken.

use super::route::Route;
use super::site::Site;
use super::{copies, draft, progress};
use crate::browser::{storage, visit};
use leptos::prelude::*;
use voronoi_course::draft::salvage;
use voronoi_course::pack;
use voronoi_course::progress::{Answers, Course};
use voronoi_experiments::settings::common::{ONLY, Only};
use voronoi_scenes::words::plural;

const OFFERED: &str = "offered-other-folder";

#[derive(Clone)]
pub struct Elsewhere {
    folder: String,
    answers: Course,
    draft: String,
    /// Each with its name.
    copies: Vec<(String, String)>,
    /// How much there is of each kind.
    counts: [(usize, &'static str); 3],
}

impl Elsewhere {
    pub const BRING: &str = "Bring it here";

    fn read((folder, entries): (String, storage::Entries)) -> Self {
        let after =
            |prefix| entries.iter().filter_map(move |(key, text)| Some((key.strip_prefix(prefix)?, text)));
        let answers: Course =
            after(progress::PREFIX).map(|(name, text)| (name.into(), Answers::read(text))).collect();
        let draft = entries.get(draft::KEY).cloned().unwrap_or_default();
        let copies: Vec<_> = after(copies::PREFIX)
            .filter(|copy| !copy.1.is_empty())
            .map(|(name, text)| (name.into(), text.clone()))
            .collect();
        let (lesson, unread) = salvage(&draft);
        let counts = [
            (answers.values().map(Answers::count).sum(), "answer"),
            (lesson.questions().len() + unread.len(), "lesson step"),
            (copies.len(), "edited chapter"),
        ];
        Self { folder, answers, draft, copies, counts }
    }

    /// What has not been brought here, with the most work first.
    pub fn all() -> Vec<Self> {
        let is_new = |work: &Self| work.size() > 0 && storage::get(&work.key()) != Some(work.digest());
        let mut all: Vec<Self> =
            storage::other_folders().into_iter().map(Self::read).filter(is_new).collect();
        all.sort_by_key(|work| std::cmp::Reverse(work.size()));
        all
    }

    /// Once in a visit, to a user who has no work here.
    pub fn offer(site: Site) {
        let is_bare = site.route.read_untracked().settings().is_some_and(|now| now.get(ONLY) != Only::All);
        let has_work = || {
            !site.library.draft.steps.read_untracked().is_empty()
                || !progress::all().is_empty()
                || !copies::all().is_empty()
        };
        if is_bare || visit::get(OFFERED).is_some() || has_work() {
            return;
        }
        if let Some(work) = Self::all().into_iter().next() {
            visit::set(OFFERED, "");
            site.notices.add(work.sentence());
            site.notices.offer(Self::BRING, move || work.bring(site));
        }
    }

    fn size(&self) -> usize {
        self.counts.iter().map(|count| count.0).sum()
    }

    fn listed(&self) -> String {
        let counts = self.counts.into_iter().filter(|count| count.0 > 0);
        counts.map(|(count, noun)| plural(count as u64, noun)).collect::<Vec<_>>().join(", ")
    }

    pub fn sentence(&self) -> String {
        format!("You have work in another copy of this site, at {}: {}.", self.folder, self.listed())
    }

    /// Where the digest is kept of what was brought.
    fn key(&self) -> String {
        format!("brought-{}", pack::name(&self.folder))
    }

    fn digest(&self) -> String {
        pack::name(&format!("{:?}", (&self.answers, &self.draft, &self.copies)))
    }

    /// Adds it to what is here. The other folder keeps its own.
    pub fn bring(&self, site: Site) {
        let (draft, mut is_kept) = (site.library.draft, progress::absorb(&self.answers).1);
        draft.take_in(&self.draft);
        for (name, text) in &self.copies {
            let is_taken = copies::text(name).is_some_and(|own| own != *text);
            is_kept &= copies::set(&if is_taken { pack::name(text) } else { name.clone() }, text);
        }
        is_kept = is_kept && draft.kept.get_untracked() && storage::set(&self.key(), &self.digest());
        // A page reads the answers and the copies as it opens.
        if matches!(*site.route.read_untracked(), Route::Chapter(..) | Route::Edit(_)) {
            site.reopened.notify();
        }
        site.stored.notify();
        let brought = format!("Brought here: {}.", self.listed());
        site.notices.set([brought].into_iter().chain((!is_kept).then(|| draft::NOT_KEPT.into())).collect());
    }
}
