//! One JSON answer for one JSON line.

use crate::experiment::{Found, Given, Solution, Solver};
use crate::labs;
use crate::settings::case::{self, Case, as_in_a_link};
use crate::settings::constellations::{POINT_SET, POINTS};
use crate::settings::{Affects, Kind, Setting, Settings, parts, quoted};
use serde_json::{Map, Value, json};
use std::cell::RefCell;
use std::sync::{Arc, Mutex, MutexGuard};

/// What [`detect`] makes of a line.
#[derive(Clone, Debug, PartialEq)]
pub struct Answer {
    /// A JSON object with `x`, `metric` and any `work`, or with `error`.
    pub line: String,
    /// The fields that had no effect, such as a misspelt one.
    pub unused: Vec<String>,
}

/// Decides the case in a line of JSON.
pub fn detect(line: &str) -> Answer {
    answer(line)
        .unwrap_or_else(|cause| Answer { line: json!({ "error": cause }).to_string(), unused: Vec::new() })
}

fn answer(line: &str) -> Result<Answer, String> {
    let Value::Object(fields) =
        serde_json::from_str(line).map_err(|error| format!("The line is not JSON: {error}."))?
    else {
        return Err("The line must be a JSON object.".into());
    };
    let (Solved { solver, given, found }, unused) = solve(fields)?;
    found.check()?;
    let (Found { x, metric, work, capped, llr }, solver) = (found, solver.lock());
    let fields = [
        Some(("x", solver.alphabet().json(&x))),
        Some(("metric", metric.into())),
        work.map(|work| ("work", work.into())),
        capped.filter(|&is_capped| is_capped).map(|_| ("capped", true.into())),
        (!llr.is_empty()).then(|| ("llr", llr.chunks(llr.len() / x.len()).collect())),
        solver.remark(&given),
    ];
    Ok(Answer { line: Value::from_iter(fields.into_iter().flatten()).to_string(), unused })
}

/// A solver that all the lines of one kind share, with their solutions.
#[derive(Clone)]
struct Shared(Arc<Mutex<Box<dyn Solver>>>);

/// What a solver depends on: the link, the detector, and the lengths of a draw's lists.
type Purpose = (String, String, [usize; 3]);

impl Shared {
    /// A solver can take longer to make than a draw takes to decide, and a file's lines are alike.
    fn new(mut settings: Settings, detector: String, given: &Given) -> Result<Self, String> {
        thread_local! {
            static LAST: RefCell<Option<(Purpose, Shared)>> = const { RefCell::new(None) };
        }
        let purpose = (settings.link(), detector, [given.y.len(), given.h.len(), given.known.len()]);
        let solver = match LAST.take() {
            Some((last, solver)) if last == purpose => solver,
            _ => Self(Arc::new(Mutex::new((settings.lab().solver)(&mut settings, &purpose.1, given)?))),
        };
        LAST.set(Some((purpose, solver.clone())));
        Ok(solver)
    }

    fn lock(&self) -> MutexGuard<'_, Box<dyn Solver>> {
        self.0.lock().expect("no solver panics")
    }
}

/// A line's draw, and our answer to it.
pub(super) struct Solved {
    solver: Shared,
    given: Given<'static>,
    found: Found,
}

impl From<Solved> for Solution {
    fn from(Solved { solver, given, found }: Solved) -> Self {
        let (alphabet, greatest_wins) = {
            let solver = solver.lock();
            (solver.alphabet(), solver.greatest_wins())
        };
        let score = Box::new(move |x: &[_]| solver.lock().score(&given, x));
        Self { x: found.x, alphabet, score, greatest_wins, is_capped: found.capped == Some(true) }
    }
}

/// The answer, and the fields that it did not use.
pub(super) fn solve(mut fields: Map<String, Value>) -> Result<(Solved, Vec<String>), String> {
    let name = fields.get("lab").map(as_in_a_link).ok_or("The field lab is missing.")?;
    let lab = labs::find(&name).ok_or_else(|| format!("There is no lab {}.", quoted(&name)))?;
    if lab.param(POINT_SET.name()).is_some()
        && !fields.contains_key(POINT_SET.name())
        && !fields.contains_key(POINTS.name())
    {
        return Err("The field constellation is missing.".into());
    }
    // A point may be one real number, or a pair.
    if let Some(points @ Value::Array(_)) = lab.param(POINTS.name()).and_then(|row| fields.get_mut(row.key)) {
        *points = parts(case::list(points, POINTS.name())?).write().into();
    }
    let mut case = Case::new(Settings::new(lab), fields);
    let mut rows = lab.params().filter(|row| row.affects == Affects::Both && !row.drawn);
    rows.try_for_each(|row| case.take(row.key))?;
    let wanted =
        case.field("detector").map_or_else(|_| case.settings.curves().swap_remove(0).detector, as_in_a_link);
    let offered = Kind::Choice(lab.detectors());
    let detector = offered
        .canonical(&wanted)
        .ok_or_else(|| format!("detector must be {}, not {}.", offered.describe(), quoted(&wanted)))?;
    let (given, mut found) = ((lab.read)(&mut case, &detector)?, Found::default());
    let unused = case.unused();
    let solver = Shared::new(case.settings, detector, &given)?;
    solver.lock().solve(&given, &mut found)?;
    Ok((Solved { solver, given, found }, unused))
}
