//! A block search in words: the sentence for each step, and the Result card.

use super::{Searched, scored, twin};
use crate::labs::{Look, Row, yours};
use crate::words;
use voronoi_detectors::block::ambiguity::multiples;
use voronoi_detectors::block::{Method, Step};
use voronoi_detectors::{C64, Symbol};
use voronoi_experiments::labs::block;

impl Searched {
    fn written(&self, block: &[Symbol]) -> String {
        words::block(&self.constellation, block)
    }

    pub fn sentence(&self, look: Look) -> String {
        let (number, top) = (|metric| words::significant(metric, 5), self.metric(&self.optimum));
        if look.settings.has(block::LAMBDA) {
            let block = self.rounding(self.lambda(look));
            let score = self.metric(&block);
            let verdict = if score >= top * (1.0 - 1e-9) {
                "no block does better".into()
            } else {
                format!("short of the best, {}", number(top))
            };
            return format!(
                "This λ rounds the samples to **{}**, which scores **{}**: {verdict}.",
                self.written(&block),
                number(score)
            );
        }
        if look.done {
            let (block, score) = (self.written(&self.decision), number(self.metric(&self.decision)));
            return match self.method {
                _ if !self.is_finished() => {
                    format!("Still searching. The best block so far scores **{}**.", number(top))
                }
                None => {
                    format!("Knowing the gain, the receiver needs no search: λ = 1/h rounds to **{block}**.")
                }
                Some(_) if self.missed() => format!(
                    "The search ends on **{block}** at **{score}**. It missed the best block, which scores \
                     {}.",
                    number(top)
                ),
                Some(_) => format!("The search ends on **{block}**, which scores **{score}**."),
            };
        }
        match self.so_far(look).last() {
            None => "Each guess λ at the inverse gain rounds the samples to one block. Press Play to search."
                .into(),
            Some(Step::Disc { hopeful: true, .. }) => {
                "A better block could have its λ in this disc, so walk the boundaries inside it.".into()
            }
            Some(Step::Disc { .. }) => {
                "No new block in this disc can fit well enough to beat the best. Skip it.".into()
            }
            Some(Step::Walk { beside: Some(t), .. }) => format!(
                "Walk just beyond a boundary of **y{}**, scoring each polygon on the way.",
                words::subscript(t + 1)
            ),
            Some(Step::Walk { .. }) if self.method == Some(Method::Sweep) => {
                "Walk round the origin, through the polygons that touch it.".into()
            }
            Some(Step::Walk { .. }) => {
                "Walk outwards from the origin. Each boundary crossed changes one symbol.".into()
            }
            Some(Step::Score { block, metric, best, .. }) => {
                let record =
                    scored(self.so_far(look)).rfind(|step| step.best).map_or(0.0, |step| step.metric);
                let verdict = if *best {
                    "the best so far".into()
                } else {
                    format!("no better than {}", number(record))
                };
                format!("**{}** scores **{}**: {verdict}.", self.written(block), number(*metric))
            }
        }
    }

    /// `twins` are the multiples of the decision.
    fn against_sent(&self, twins: &[(C64, Vec<Symbol>)]) -> Row {
        let sent = match &self.sent {
            Ok(sent) => sent,
            Err(unknown) => return Row::new("Sent", *unknown),
        };
        let wrong = sent.iter().zip(&self.decision).filter(|(a, b)| a != b).count();
        let fault = if twins.iter().any(|(_, block)| block == sent) {
            "a multiple of it".into()
        } else {
            words::plural(wrong as u64, "symbol") + " differ" + if wrong == 1 { "s" } else { "" }
        };
        let turned = self.constellation.rotations() > 1 && self.method.is_some();
        Row::verdict("Sent", wrong == 0, if turned { "this, up to a turn" } else { "this block" }, &fault)
    }

    pub fn result(&self) -> Vec<Row> {
        let all = words::power(self.constellation.points().len(), self.y.len());
        let twins = multiples(&self.constellation, &self.decision);
        let mut rows = vec![
            Row::best("Decision", self.written(&self.decision)),
            self.against_sent(&twins),
            Row::new("Metric", words::significant(self.metric(&self.decision), 5)),
            Row::new("Blocks scored", format!("{} of {all}", words::count(self.scored))),
            Row::brute_force(self.brute_force_agrees),
        ];
        if let Some(twin) = twin(&self.constellation, &twins) {
            rows.insert(1, Row::new("Ties with", self.written(twin)));
        }
        if let Some(block) = self.yours() {
            let turned = if self.yours.as_ref() == Some(&block) { "" } else { ", turned" };
            yours::add_rows(
                &mut rows,
                self.written(&block) + turned,
                Some(words::significant(self.metric(&block), 5)),
            );
        }
        rows
    }

    pub fn note(&self) -> Option<String> {
        let busy = (!self.is_finished()).then(|| "The search is not over yet, so this may change.".into());
        self.refusal.clone().or(busy).or_else(|| skipped_note(self.trace.skipped))
    }
}

pub fn skipped_note(skipped: u64) -> Option<String> {
    (skipped > 0)
        .then(|| format!("The player leaves out {} later steps that change nothing.", words::count(skipped)))
}
