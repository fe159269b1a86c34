//! Marks a user's decisions, one draw at a time.

use super::patterns;
use super::rows::{Layout, Row, Shape};
use voronoi_detectors::C64;
use voronoi_experiments::settings::common::{SEARCH, YOURS};
use voronoi_experiments::settings::{Settings, significant};
use voronoi_experiments::vectors::{Solution, Vectors};
use voronoi_tables::Rows;

/// The wrong decisions that a report gives in full.
const MOST_SHOWN: usize = 5;
/// The first draws, in which a pattern is sought.
const SAMPLE: usize = 100;

/// A marking under way.
pub struct Marking {
    vectors: Vectors,
    shape: Shape,
    rows: Vec<Row>,
    marked: usize,
    sample: Vec<Solution>,
    /// Either layout of the columns may be meant, so each is marked.
    scores: [Score; 2],
}

struct Score {
    layout: Layout,
    right: u64,
    /// Of the wrong ones, the codewords that fit worse than ours, and better.
    worse: u64,
    better: u64,
    /// Those that could not be judged, since our search did not finish.
    capped: u64,
    wrong: Vec<Wrong>,
}

/// What a marking comes to.
#[derive(Clone, Debug, PartialEq)]
pub struct Report {
    /// How many decisions are right.
    pub right: u64,
    /// How many were asked for.
    pub count: u64,
    /// That in a sentence.
    pub summary: String,
    /// Sentences on missing rows, and on what the wrong ones have in common.
    pub remarks: Vec<String>,
    /// The first few wrong ones.
    pub wrong: Vec<Wrong>,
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
        let shape = Shape::of(vectors.draw(0)?.0);
        let rows = shape.rows(bytes, variable, vectors.count() as usize)?;
        let score = |layout| Score { layout, right: 0, worse: 0, better: 0, capped: 0, wrong: Vec::new() };
        Ok(Self {
            vectors,
            shape,
            rows,
            marked: 0,
            sample: Vec::new(),
            scores: [Layout::Pairs, Layout::Halves].map(score),
        })
    }

    /// The variables of a file that have the shape of decisions, each with its count of rows. A text has one,
    /// with no name.
    pub fn variables(vectors: &Vectors, bytes: &[u8]) -> Result<Vec<(String, usize)>, String> {
        let fitting =
            Shape::of(vectors.draw(0)?.0).fitting(Rows::read(bytes, "x")?, vectors.count() as usize);
        Ok(fitting.into_iter().map(|table| (table.name, table.rows.len())).collect())
    }

    fn given(&self) -> usize {
        self.rows.len().min(self.vectors.count() as usize)
    }

    /// How far it has come, from 0 to 1.
    pub fn progress(&self) -> f64 {
        self.marked as f64 / self.given().max(1) as f64
    }

    /// Marks one more draw, unless none is left.
    pub fn advance(&mut self) -> bool {
        if self.marked == self.given() {
            return false;
        }
        let (draw, row) = (self.marked as u64, &self.rows[self.marked]);
        self.marked += 1;
        let solved =
            self.vectors.draw(draw).and_then(|(draw, shown)| Ok((self.vectors.solve(&draw)?, shown)));
        let Ok((ours, shown)) = solved else {
            self.scores.iter_mut().for_each(|score| score.capped += 1);
            return true;
        };
        for score in &mut self.scores {
            score.mark(draw, &ours, self.shape.entries(row, score.layout), &shown);
        }
        if self.sample.len() == draw as usize && self.sample.len() < SAMPLE {
            self.sample.push(ours);
        }
        true
    }

    /// The marks so far. What is not yet marked is not right.
    pub fn report(&self) -> Report {
        let [pairs, halves] = &self.scores;
        let (score, count) = (if halves.right > pairs.right { halves } else { pairs }, self.vectors.count());
        let (given, detector) = (self.rows.len() as u64, self.vectors.settings().get(SEARCH));
        let remarks = [
            (given < count).then(|| {
                format!("The file has rows for only {given} draws; the other {} are missing.", count - given)
            }),
            (given > count).then(|| format!("The file has {given} rows; only the first {count} are marked.")),
            (score.capped > 0).then(|| {
                format!(
                    "{} could not be judged, as our own search did not finish. Raise its cap.",
                    score.capped
                )
            }),
            (score.layout == Layout::Halves)
                .then(|| "Each row was read as its real parts, and then its imaginary ones.".into()),
            self.pattern().or_else(|| score.remark(self.marked as u64, &detector)),
        ];
        Report {
            right: score.right,
            count,
            summary: format!("{} of {count} decisions are right, for the detector {detector}.", score.right),
            remarks: remarks.into_iter().flatten().collect(),
            wrong: score.wrong.clone(),
        }
    }

    fn pattern(&self) -> Option<String> {
        self.scores.iter().find_map(|score| {
            let pair = |(ours, row)| Some((ours, self.shape.entries(row, score.layout).ok()?));
            let is_best = self
                .scores
                .iter()
                .all(|other| other.right < self.marked as u64 * 3 / 4 || other.right <= score.right);
            is_best.then(|| {
                patterns::find(&self.sample.iter().zip(&self.rows).filter_map(pair).collect::<Vec<_>>())
            })?
        })
    }
}

impl Score {
    /// What the metrics of the wrong ones say, where they show no pattern.
    fn remark(&self, marked: u64, detector: &str) -> Option<String> {
        let wrong = Some(marked - self.right - self.capped).filter(|&wrong| wrong > 0)?;
        if self.better == wrong {
            Some(format!(
                "Each wrong one fits better than ours, so yours is a better search than {detector}. To be \
                 marked as exact, name an exact search in the link."
            ))
        } else if wrong > 9 * (self.right + 1) {
            Some("Hardly any is right. Check that the draws were made with these very settings.".into())
        } else {
            let overlooks = "Each wrong one is a codeword with a worse metric than ours: your search \
                             overlooks the best, or scores it otherwise.";
            (self.worse == wrong).then(|| overlooks.into())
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
        if ours.is_capped() && is_better == Some(true) {
            self.capped += 1;
            return;
        }
        self.better += u64::from(is_better == Some(true));
        self.worse += u64::from(is_better == Some(false));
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
                    score.map_or("which is no codeword".into(), |score| format!(
                        "metric {}",
                        significant(score, digits)
                    ))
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

fn list(entries: &[C64]) -> String {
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
