//! What each column of a table is for.

use super::explained::{are_counts_of, are_ends_of, is_spread_of};
use super::table::Table;
use std::collections::BTreeSet;
use voronoi_experiments::settings::common::MEASURE;
use voronoi_experiments::settings::{Settings, choices};
use voronoi_experiments::simulation::Measure;
use voronoi_tables::names::{Meaning, Unit, meaning, words};
use voronoi_tables::shapes::{could_be_rates, is_index, snr_likeness};
use voronoi_tables::{Column, MOST_CURVES};

/// Each column that may name curves is tried against every row, so only the likeliest are.
const MOST_LABELS_TRIED: usize = 24;

choices! {
    /// What a column is for.
    Role {
        Snr = "snr" "SNR",
        Rate = "rate" "Error rate",
        Errors = "errors" "Errors",
        Trials = "trials" "Trials",
        Low = "low" "Interval, low",
        High = "high" "Interval, high",
        Curve = "curve" "Names the curve",
        Unused = "ignore" "Not used",
    }
}

/// What the chart shows, for a file that offers a choice.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Wanted {
    /// What is counted.
    pub measure: Option<Measure>,
    /// Whether the SNR is per bit.
    pub per_bit: Option<bool>,
}

impl Wanted {
    /// That of these settings.
    pub fn of(settings: &Settings) -> Self {
        Self {
            measure: Some(settings.get(MEASURE)),
            per_bit: Some((settings.lab().signalling)(settings).per_bit),
        }
    }
}

pub(super) fn measure_of(unit: Unit) -> Measure {
    match unit {
        Unit::Bit => Measure::Bit,
        Unit::Symbol => Measure::Symbol,
        Unit::Block => Measure::Block,
    }
}

/// A role for every column.
#[derive(Clone, Debug, PartialEq)]
pub struct Roles {
    /// In the columns' order.
    pub each: Vec<Role>,
    /// A question, if the roles are a guess that the user must settle.
    pub question: Option<String>,
}

impl Roles {
    /// The roles that the columns' names and numbers suggest.
    pub fn guess(table: &Table, wanted: &Wanted) -> Self {
        Self::guess_the_rest(table, wanted, &[])
    }

    /// The same, where the user has `chosen` the roles of some columns.
    pub fn guess_the_rest(table: &Table, wanted: &Wanted, chosen: &[(usize, Role)]) -> Self {
        let meanings = table.columns.iter().map(|column| meaning(&column.name)).collect();
        let mut guess =
            Guess { table, wanted, meanings, roles: vec![None; table.columns.len()], question: None };
        chosen.iter().for_each(|&(place, role)| guess.roles[place] = Some(role));
        guess.snrs();
        let is_told = guess.roles.iter().flatten().any(|role| matches!(role, Role::Rate | Role::Errors));
        if !is_told {
            guess.rates();
        }
        guess.counts(is_told);
        guess.curves();
        Self {
            each: guess.roles.into_iter().map(|role| role.unwrap_or(Role::Unused)).collect(),
            question: guess.question,
        }
    }
}

struct Guess<'a> {
    table: &'a Table,
    wanted: &'a Wanted,
    meanings: Vec<Meaning>,
    roles: Vec<Option<Role>>,
    question: Option<String>,
}

impl Guess<'_> {
    /// The columns with no role yet that `fits` accepts.
    fn free(&self, fits: impl Fn(Meaning, &Column) -> bool) -> Vec<usize> {
        (0..self.roles.len())
            .filter(|&k| self.roles[k].is_none() && fits(self.meanings[k], &self.table.columns[k]))
            .collect()
    }

    fn with(&self, role: Role) -> Vec<usize> {
        (0..self.roles.len()).filter(|&k| self.roles[k] == Some(role)).collect()
    }

    fn give(&mut self, places: &[usize], role: Role) {
        places.iter().for_each(|&place| self.roles[place] = Some(role));
    }

    fn ask(&mut self, question: String) {
        let line = self.table.columns[0].cells[0].line.max(1);
        self.question.get_or_insert(format!("Line {line}: {question}"));
    }

    fn snrs(&mut self) {
        if !self.with(Role::Snr).is_empty() {
            return;
        }
        let table = self.table;
        let is_x = |column: &Column| words(&column.name).last().is_some_and(|word| word == "x");
        let ours = table.columns.iter().any(|column| column.name == "axis");
        let mut named = self.free(|meaning, column| {
            !ours && matches!(meaning, Meaning::Snr(_)) && column.values().count() > 0
        });
        if named.is_empty() {
            named = self.free(|_, column| is_x(column) && column.is_numeric());
        }
        if named.is_empty() {
            return self.snrs_by_shape();
        }
        if self.each_has_its_rates(&named) {
            return self.give(&named, Role::Snr);
        }
        // Beside Eb/N0, a plain "SNR" is per symbol. A ratio gives way to the same in decibels.
        let per_bit = |k: usize| self.meanings[k] == Meaning::Snr(Some(true));
        let rank = |k: usize| {
            let column = &table.columns[k];
            (
                column.values().any(|value| Some(value) != column.values().next()),
                self.wanted.per_bit.is_none_or(|wanted| per_bit(k) == wanted),
                words(&column.name).concat().contains("db"),
            )
        };
        named.sort_by_key(|&k| std::cmp::Reverse(rank(k)));
        if let [first, second, ..] = named[..]
            && rank(first) == rank(second)
        {
            self.ask(format!("both {} and {} could be the SNR.", table.title(first), table.title(second)));
        }
        self.give(&named[..1], Role::Snr);
    }

    /// Whether rates follow each of these columns, as where every curve has its own X.
    fn each_has_its_rates(&self, snrs: &[usize]) -> bool {
        let ends = snrs.iter().skip(1).copied().chain([self.roles.len()]);
        snrs.iter()
            .zip(ends)
            .all(|(&start, end)| (start + 1..end).any(|k| could_be_rates(&self.table.columns[k])))
    }

    fn snrs_by_shape(&mut self) {
        let table = self.table;
        let mut open = self.free(|meaning, column| meaning == Meaning::Unknown && column.is_numeric());
        let wide: Vec<usize> = open.iter().copied().filter(|&k| !could_be_rates(&table.columns[k])).collect();
        if wide.len() > 1
            && self.each_has_its_rates(&wide)
            && wide.iter().all(|&k| snr_likeness(&table.columns, k) >= 6)
        {
            return self.give(&wide, Role::Snr);
        }
        if wide.len() > 1
            && wide[0] == 0
            && is_index(&table.columns[0])
            && table.columns[0].name.is_empty()
            && !table.columns[1].name.is_empty()
        {
            open.retain(|&k| k != 0);
        }
        open.sort_by_cached_key(|&k| std::cmp::Reverse(snr_likeness(&table.columns, k)));
        let Some(&best) = open.first() else { return self.ask("which of these columns is the SNR?".into()) };
        let only_whole = table.columns.iter().flat_map(Column::values).all(|value| value.fract() == 0.0);
        let rival = open.get(1).is_some_and(|&next| {
            snr_likeness(&table.columns, next) + 1 >= snr_likeness(&table.columns, best)
        });
        if open.len() > 2 && (rival || only_whole) {
            self.ask(
                "which of these columns is the SNR? With decimal commas, put semicolons between the cells."
                    .into(),
            );
        }
        // Of two columns that are much alike, the first is the SNR.
        self.give(&[if open.len() == 2 && rival { best.min(open[1]) } else { best }], Role::Snr);
    }

    /// Of columns that name their measures, those of the wanted one if there are any.
    fn of_wanted_measure(&self, places: Vec<usize>) -> Vec<usize> {
        let measure = |k: usize| match self.meanings[k] {
            Meaning::Rate(unit) | Meaning::Errors(unit) => unit.map(measure_of),
            _ => None,
        };
        let offered = places.iter().any(|&k| measure(k).is_some() && measure(k) == self.wanted.measure);
        places
            .into_iter()
            .filter(|&k| !offered || measure(k).is_none() || measure(k) == self.wanted.measure)
            .collect()
    }

    /// Every column that could be a rate is one, whatever it is called, unless another explains it.
    fn rates(&mut self) {
        let columns = &self.table.columns;
        let fractions =
            |column: &Column| could_be_rates(column) && column.values().any(|value| value.fract() != 0.0);
        // A "rate" that never moves along a sweep is a code's.
        let steady = |column: &Column| {
            let values: Vec<f64> = column.values().collect();
            values.len() > 1 && values.chunk_by(|a, b| a == b).all(|run| run.len() > 1 && run[0] >= 0.1)
        };
        // A run with no errors at all could as well be a flag, except where the table has nothing else.
        let is_bare = self.free(|_, column| column.is_numeric() && !could_be_rates(column)).is_empty();
        let is_zero = |column: &Column| column.is_numeric() && column.values().all(|value| value == 0.0);
        let mut rates = self.free(|meaning, column| match meaning {
            Meaning::Rate(measure) => column.values().count() > 0 && (measure.is_some() || !steady(column)),
            Meaning::Snr(_) | Meaning::Aside => false,
            Meaning::Unknown if is_zero(column) => is_bare,
            _ => fractions(column) && !steady(column),
        });
        let all = rates.clone();
        let any = |meaning: Meaning, fits: &dyn Fn(&Column) -> bool| {
            all.iter().any(|&k| self.meanings[k] == meaning && fits(&columns[k]))
        };
        let describes = |k: usize, rates: &Column| match self.meanings[k] {
            Meaning::Low => any(Meaning::High, &|high| are_ends_of(rates, &columns[k], high)),
            Meaning::High => any(Meaning::Low, &|low| are_ends_of(rates, low, &columns[k])),
            Meaning::Spread => is_spread_of(rates, &columns[k]),
            _ => false,
        };
        let is_plain =
            |&k: &usize| !matches!(self.meanings[k], Meaning::Low | Meaning::High | Meaning::Spread);
        let plain: Vec<usize> = all.iter().copied().filter(is_plain).collect();
        let has_counts = !self.free(|meaning, _| matches!(meaning, Meaning::Errors(_))).is_empty();
        rates.retain(|&k| match &plain[..] {
            [] => !has_counts,
            plain => !plain.iter().any(|&rates| describes(k, &columns[rates])),
        });
        let mut rates = self.of_wanted_measure(rates);
        if rates.is_empty() && !has_counts {
            let mut rest =
                self.free(|meaning, column| column.is_numeric() || matches!(meaning, Meaning::Rate(_)));
            if rest.len() != 1 {
                self.ask("which of these columns is the error rate? None lies between 0 and 1.".into());
            }
            rest.truncate(1);
            rates = rest;
        }
        self.give(&rates, Role::Rate);
    }

    /// Counts that give none of the rates are a curve of their own, unless the user has picked the curves.
    fn counts(&mut self, is_told: bool) {
        let rates = self.with(Role::Rate);
        let whole = |column: &Column| {
            column.is_numeric() && column.values().all(|value| value >= 0.0 && value.fract() == 0.0)
        };
        let of_rates = rates
            .first()
            .and_then(|&k| if let Meaning::Rate(measure) = self.meanings[k] { measure } else { None });
        let suits =
            |own: Option<Unit>, measure: Option<Unit>| own.is_none() || measure.is_none() || own == measure;
        let mut guessed = Vec::new();
        if self.with(Role::Errors).is_empty() {
            let errors = self.free(|meaning, column| {
                matches!(meaning, Meaning::Errors(own) if suits(own, of_rates))
                    && (rates.is_empty() || whole(column))
            });
            let errors = self.of_wanted_measure(errors);
            self.give(&errors, Role::Errors);
            guessed = errors;
        }
        let errors = self.with(Role::Errors);
        let measure = of_rates.or(errors
            .first()
            .and_then(|&k| if let Meaning::Errors(own) = self.meanings[k] { own } else { None }));
        if self.with(Role::Trials).is_empty() {
            // "Bits" may be the bits of a symbol.
            let many = |column: &Column| whole(column) && column.values().any(|value| value > 16.0);
            let mut trials = self.free(|meaning, column| {
                matches!(meaning, Meaning::Trials(own) if suits(own, measure)) && many(column)
            });
            if trials.is_empty() && rates.is_empty() {
                trials = self.free(|meaning, column| meaning == Meaning::Unknown && many(column));
            }
            trials.sort_by_key(|&k| self.meanings[k] != Meaning::Trials(None));
            self.give(&trials[..trials.len().min(errors.len().max(1))], Role::Trials);
        }
        let (columns, trials) = (&self.table.columns, self.with(Role::Trials));
        let gives_a_rate = |&errors: &usize| {
            let mut pairs = rates.iter().flat_map(|&rates| trials.iter().map(move |&trials| (rates, trials)));
            pairs.any(|(rates, trials)| are_counts_of(&columns[rates], &columns[errors], &columns[trials]))
        };
        let is_of_use = |k: &usize| match &trials[..] {
            _ if rates.is_empty() => true,
            [] => errors.len() == rates.len(),
            _ => !is_told || gives_a_rate(k),
        };
        guessed.iter().filter(|k| !is_of_use(k)).for_each(|&k| self.roles[k] = None);
        if rates.is_empty() && trials.is_empty() {
            self.ask("there are errors, but which column holds the trials, or the error rate?".into());
        }
        for (end, role) in [(Meaning::Low, Role::Low), (Meaning::High, Role::High)] {
            let ends =
                self.free(|meaning, column| meaning == end && could_be_rates(column) && rates.len() == 1);
            self.give(&ends[..ends.len().min(1)], role);
        }
    }

    /// Takes the columns that are constant along each sweep, for as long as each tells more sweeps apart.
    fn curves(&mut self) {
        let (table, Some(&snr)) = (self.table, self.with(Role::Snr).first()) else { return };
        if !self.with(Role::Curve).is_empty() {
            return;
        }
        let distinct = |places: &[usize]| {
            let key =
                |row: usize| places.iter().map(|&k| &*table.columns[k].cells[row].text).collect::<Vec<_>>();
            (0..table.rows()).map(key).collect::<BTreeSet<_>>().len()
        };
        let mut open = self.free(|meaning, column| match meaning {
            Meaning::Label | Meaning::Unknown | Meaning::Rate(None) => true,
            Meaning::Trials(_) => column.values().all(|value| value <= 16.0),
            _ => false,
        });
        open.retain(|&k| distinct(&[k]) <= MOST_CURVES + 1 || self.meanings[k] == Meaning::Label);
        open.sort_by_cached_key(|&k| {
            (self.meanings[k] != Meaning::Label, table.columns[k].is_numeric(), distinct(&[k]))
        });
        let mut taken = Vec::new();
        for place in open.into_iter().take(MOST_LABELS_TRIED) {
            let (more, column) = ([&taken[..], &[place]].concat(), &table.columns[place]);
            let points = |places: &[usize]| distinct(&[places, &[snr]].concat());
            let sweeps = 2 * distinct(&more) <= table.rows() || !column.is_numeric();
            let splits = distinct(&more) > distinct(&taken)
                && sweeps
                && (points(&more) > points(&taken)
                    || (taken.is_empty() && self.changes_only_between_sweeps(column, snr)));
            if splits || (taken.is_empty() && self.meanings[place] == Meaning::Label && sweeps) {
                taken = more;
            }
        }
        self.give(&taken, Role::Curve);
    }

    /// Whether the SNR falls back or the rate jumps up wherever the column changes.
    fn changes_only_between_sweeps(&self, column: &Column, snr: usize) -> bool {
        let value = |place: usize, row: usize| self.table.columns[place].cells[row].value;
        let rate = self.with(Role::Rate).first().copied();
        let mut changes =
            (1..self.table.rows()).filter(|&row| column.cells[row].text != column.cells[row - 1].text);
        changes.all(|row| {
            value(snr, row) <= value(snr, row - 1) || rate.is_some_and(|k| value(k, row) > value(k, row - 1))
        })
    }
}
