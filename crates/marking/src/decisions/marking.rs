//! Marks a user's decisions, one draw at a time.

use super::patterns::Pair;
use super::rows::{self, Answers, Layout, Row, Shape};
use super::{other_settings, patterns};
use std::thread;
use voronoi_detectors::C64;
use voronoi_experiments::settings::common::{SEARCH, YOURS};
use voronoi_experiments::settings::{Settings, significant};
use voronoi_experiments::simulation::Alphabet;
use voronoi_experiments::vectors::{Solution, Vectors};

/// The wrong decisions that a report gives in full.
const MOST_SHOWN: usize = 5;
/// The first draws, in which a pattern is sought.
const SAMPLE: usize = 100;

/// A marking under way.
pub struct Marking {
    vectors: Vectors,
    shape: Shape,
    rows: Answers,
    origin: Origin,
    marked: usize,
    /// Our answers to the first draws that the file has, each after its draw.
    sample: Vec<(u64, Solution)>,
    /// Either layout of the columns may be meant, so each is marked.
    scores: [Score; 2],
}

/// What the decisions came from. A function is given the link's own draws, and a file may be of others.
#[derive(Clone, Copy)]
enum Origin {
    File,
    Function,
}

struct Score {
    layout: Layout,
    right: u64,
    /// Of the wrong ones, the codewords that fit worse than ours, and better.
    worse: u64,
    better: u64,
    /// Those whose every entry is a symbol, but that the code never sends.
    unsent: u64,
    /// Those that could not be judged, since our search did not finish.
    capped: u64,
    wrong: Vec<Wrong>,
    wrong_draws: Vec<u64>,
}

/// What a marking comes to.
#[derive(Clone, Debug, PartialEq)]
pub struct Report {
    /// How many decisions are right.
    pub right: u64,
    /// How many were asked for, or answered if that is more.
    pub count: u64,
    /// That in a sentence.
    pub summary: String,
    /// Sentences on missing rows, and on what the wrong ones have in common.
    pub remarks: Vec<String>,
    /// The first few wrong ones.
    pub wrong: Vec<Wrong>,
    /// The draws of all of them.
    pub wrong_draws: Vec<u64>,
    /// How rows of real parts and imaginary ones were read.
    pub layout: Layout,
}

/// A part of a file that could hold the decisions.
#[derive(Clone, Debug, PartialEq)]
pub struct Variable {
    /// Its name, or nothing.
    pub name: String,
    /// How many rows it has.
    pub rows: usize,
    /// Whether its numbers are plainly decisions, and not samples or error rates.
    pub is_decided: bool,
}

/// One wrong decision.
#[derive(Clone, Debug, PartialEq)]
pub struct Wrong {
    /// Its draw, from 0.
    pub draw: u64,
    /// The user's decision and its metric, or why there is none, in words.
    pub yours: String,
    /// The same of ours.
    pub ours: String,
    /// The settings whose picture shows both.
    pub shown: Settings,
}

impl Marking {
    /// The marking of a file's decisions, or why it holds none. `variable` picks one of several in a binary
    /// file.
    pub fn new(vectors: Vectors, bytes: &[u8], variable: Option<&str>) -> Result<Self, String> {
        let shape = Shape::of(&vectors.draw(0)?.0);
        let rows = shape.rows(bytes, variable, vectors.count() as usize)?;
        Ok(Self::of(vectors, shape, rows, Origin::File))
    }

    /// The marking of what a function has returned for each draw.
    pub fn of_function(vectors: Vectors, rows: Vec<Row>) -> Result<Self, String> {
        let shape = Shape::of(&vectors.draw(0)?.0);
        Ok(Self::of(vectors, shape, rows.into_iter().map(Some).collect(), Origin::Function))
    }

    fn of(vectors: Vectors, shape: Shape, rows: Answers, origin: Origin) -> Self {
        let score = |layout| Score {
            layout,
            right: 0,
            worse: 0,
            better: 0,
            unsent: 0,
            capped: 0,
            wrong: Vec::new(),
            wrong_draws: Vec::new(),
        };
        let scores = [Layout::Pairs, Layout::Halves].map(score);
        Self { vectors, shape, rows, origin, marked: 0, sample: Vec::new(), scores }
    }

    /// The variables of a file that have the shape of decisions. A text has one, with no name.
    pub fn variables(vectors: &Vectors, bytes: &[u8]) -> Result<Vec<Variable>, String> {
        let shape = Shape::of(&vectors.draw(0)?.0);
        let fitting = shape.fitting(rows::read(bytes)?, vectors.count() as usize).into_iter();
        Ok(fitting
            .map(|table| Variable {
                is_decided: shape.are_decided(&table),
                rows: table.rows.len(),
                name: table.name,
            })
            .collect())
    }

    /// How far it has come, from 0 to 1.
    pub fn progress(&self) -> f64 {
        self.marked as f64 / self.rows.len().max(1) as f64
    }

    /// Marks one more draw, unless none is left.
    pub fn advance(&mut self) -> bool {
        let is_left = self.marked < self.rows.len();
        if is_left {
            self.mark_next(self.answer(self.marked));
        }
        is_left
    }

    /// Marks up to `each` more draws for each thread, unless none is left.
    pub fn advance_on_threads(&mut self, threads: usize, each: usize) -> bool {
        let draws: Vec<usize> = (self.marked..self.rows.len()).take(threads * each).collect();
        let answers: Vec<_> = thread::scope(|scope| {
            let answer_all =
                |share: &[usize]| share.iter().map(|&draw| self.answer(draw)).collect::<Vec<_>>();
            let workers: Vec<_> =
                draws.chunks(each).map(|share| scope.spawn(move || answer_all(share))).collect();
            workers.into_iter().flat_map(|worker| worker.join().expect("no detector panics")).collect()
        });
        answers.into_iter().for_each(|answer| self.mark_next(answer));
        !draws.is_empty()
    }

    /// Ours on a draw that the user has answered, and the settings that show it.
    fn answer(&self, draw: usize) -> Option<(Solution, Settings)> {
        self.rows[draw].as_ref()?;
        let (draw, shown) = self.vectors.draw(draw as u64).ok()?;
        Some((self.vectors.solve(&draw).ok()?, shown))
    }

    fn mark_next(&mut self, answer: Option<(Solution, Settings)>) {
        let (draw, row) = (self.marked as u64, &self.rows[self.marked]);
        self.marked += 1;
        let Some(row) = row else { return };
        let Some((ours, shown)) = answer else {
            return self.scores.iter_mut().for_each(|score| score.capped += 1);
        };
        for score in &mut self.scores {
            score.mark(draw, &ours, self.shape.entries(row, score.layout), &shown);
        }
        if self.sample.len() < SAMPLE {
            self.sample.push((draw, ours));
        }
    }

    /// The marks so far. What is not yet marked is not right.
    pub fn report(&self) -> Report {
        let [pairs, halves] = &self.scores;
        let score = if halves.right > pairs.right { halves } else { pairs };
        let (asked, settings) = (self.vectors.count(), self.vectors.settings());
        let (count, detector) = (asked.max(self.rows.len() as u64), settings.get(SEARCH));
        let missing = (0..count).filter(|&draw| self.rows.get(draw as usize).is_none_or(Option::is_none));
        let pattern = self.pattern();
        let remarks = [
            missing.clone().next().map(|first| match missing.count() {
                1 => format!("Draw {first} is missing."),
                many => format!("{many} draws are missing, and the first of them is draw {first}."),
            }),
            (count > asked).then(|| {
                format!("It goes on past the {asked} draws that were asked for, and all are marked.")
            }),
            (score.capped > 0).then(|| {
                format!(
                    "{} could not be judged, as our own search did not finish. Raise its cap.",
                    score.capped
                )
            }),
            (score.layout == Layout::Halves)
                .then(|| "Each row was read as its real parts, and then its imaginary ones.".into()),
            pattern.is_none().then(|| self.other_setting(score.layout)).flatten(),
            pattern.or_else(|| score.remark(settings, self.origin)),
        ];
        Report {
            right: score.right,
            count,
            summary: format!("{} of {count} decisions are right, for the detector {detector}.", score.right),
            remarks: remarks.into_iter().flatten().collect(),
            wrong: score.wrong.clone(),
            wrong_draws: score.wrong_draws.clone(),
            layout: score.layout,
        }
    }

    fn pairs(&self, layout: Layout) -> Vec<(u64, Pair<'_>)> {
        let entries = |draw: u64| self.shape.entries(self.rows[draw as usize].as_ref()?, layout).ok();
        self.sample.iter().filter_map(|(draw, ours)| Some((*draw, (ours, entries(*draw)?)))).collect()
    }

    fn other_setting(&self, layout: Layout) -> Option<String> {
        let (count, setting) = other_settings::find(&self.vectors, &self.pairs(layout))?;
        let advice = match self.origin {
            Origin::File => "so check the link that they were made for",
            Origin::Function => "so yours seems to be that detector",
        };
        Some(format!("The first {count} are right with {setting}, {advice}."))
    }

    fn pattern(&self) -> Option<String> {
        self.scores.iter().find_map(|score| {
            let is_best = self
                .scores
                .iter()
                .all(|other| other.right < self.marked as u64 * 3 / 4 || other.right <= score.right);
            let (draws, pairs): (Vec<u64>, Vec<Pair>) = self.pairs(score.layout).into_iter().unzip();
            is_best.then(|| patterns::find(&draws, &pairs))?
        })
    }
}

impl Report {
    /// All of it, for a terminal. Each link follows `site`, which is empty or ends with `#`.
    pub fn text(&self, site: &str) -> String {
        let wrong = self.wrong.iter().map(|Wrong { draw, yours, ours, shown }| {
            format!(
                "\nDraw {draw} (counted from 0):\n  yours {yours}\n  ours  {ours}\n  {site}{}",
                shown.link()
            )
        });
        let lines = [self.summary.clone()].into_iter().chain(self.remarks.clone()).chain(wrong);
        lines.collect::<Vec<_>>().join("\n")
    }
}

impl Score {
    /// What the metrics of the wrong ones say, where they show no pattern.
    fn remark(&self, settings: &Settings, origin: Origin) -> Option<String> {
        let (lab, wrong) = (settings.lab(), self.wrong_draws.len() as u64);
        if wrong == 0 {
            None
        } else if self.better == wrong {
            let exact = lab.detectors().iter().find(|choice| (lab.is_exact)(settings, choice.0));
            let advice = exact.map(|exact| format!(" To be marked as exact, set search={}.", exact.0));
            Some(format!(
                "Each wrong one fits better than ours, so yours is a better search than {}.{}",
                settings.get(SEARCH),
                advice.unwrap_or_default()
            ))
        } else {
            let (is_unsound, is_worse) = (self.better + self.worse == 0, self.worse == wrong);
            let remark = match origin {
                _ if self.unsent == wrong => {
                    "Where yours differs its entries are sound, but they are never sent together."
                }
                Origin::File if is_unsound => {
                    "None of the wrong ones is a codeword. Give what was decided, and not the samples or an \
                     estimate."
                }
                Origin::Function if is_unsound => {
                    "None of the others could have been sent. The list says why."
                }
                Origin::File if is_worse => {
                    "Each wrong one is a codeword with a worse metric than ours: your search overlooks the \
                     best, or scores it otherwise."
                }
                Origin::Function if is_worse => {
                    "Each of the others has a worse metric than ours. If yours is meant to be exact, it \
                     overlooks the best, scores it otherwise, or keeps no copy of it."
                }
                _ => return None,
            };
            Some(remark.into())
        }
    }

    fn mark(&mut self, draw: u64, ours: &Solution, entries: Row, shown: &Settings) {
        if entries.as_ref().is_ok_and(|entries| ours.accepts(entries)) {
            self.right += 1;
            return;
        }
        let theirs = entries.as_ref().ok().and_then(|entries| ours.codeword(entries));
        let own = (ours.score)(&ours.x);
        let is_better = theirs.as_ref().zip(own).map(|(theirs, own)| (theirs.1 > own) == ours.greatest_wins);
        if ours.is_capped && is_better == Some(true) {
            self.capped += 1;
            return;
        }
        self.wrong_draws.push(draw);
        self.better += u64::from(is_better == Some(true));
        self.worse += u64::from(is_better == Some(false));
        let is_symbol = |&entry: &C64| ours.alphabet.symbol(entry).is_some();
        self.unsent +=
            u64::from(theirs.is_none() && entries.as_ref().is_ok_and(|all| all.iter().all(is_symbol)));
        if self.wrong.len() < MOST_SHOWN {
            let digits = (4..16)
                .find(|&digits| {
                    theirs.as_ref().map(|theirs| significant(theirs.1, digits))
                        != own.map(|own| significant(own, digits))
                })
                .unwrap_or(4);
            let described = |entries: &[C64], score: Option<f64>| {
                format!(
                    "{}, {}",
                    list(entries),
                    score.map_or_else(
                        || no_codeword(&ours.alphabet, entries),
                        |score| format!("metric {}", significant(score, digits))
                    )
                )
            };
            let points: Vec<C64> = ours.x.iter().map(|&symbol| ours.alphabet.point(symbol)).collect();
            let symbols = entries.iter().flatten().map(|&entry| ours.alphabet.symbol(entry).map(f64::from));
            self.wrong.push(Wrong {
                draw,
                yours: entries.as_ref().map_or_else(
                    |cause| format!("unreadable: {cause}"),
                    |entries| described(entries, theirs.map(|theirs| theirs.1)),
                ),
                ours: described(&points, own),
                shown: shown.but(YOURS, symbols.collect::<Option<_>>().unwrap_or_default()),
            });
        }
    }
}

/// Why some entries have no metric, in words that follow them.
fn no_codeword(alphabet: &Alphabet, entries: &[C64]) -> String {
    match entries.iter().position(|&entry| alphabet.symbol(entry).is_none()) {
        Some(place) => format!("which is no codeword: its entry {place}, counted from 0, is never sent"),
        None => "which is no codeword: it breaks a rule, such as of its parity or its known bits".into(),
    }
}

/// Numbers as a report writes them.
pub fn list(entries: &[C64]) -> String {
    let entry = |z: &C64| match z.im {
        0.0 => significant(z.re, 4),
        im => format!(
            "{}{}{}i",
            significant(z.re, 4),
            if im < 0.0 { '-' } else { '+' },
            significant(im.abs(), 4)
        ),
    };
    format!("[{}]", entries.iter().map(entry).collect::<Vec<_>>().join(" "))
}
