//! The values that an exercise's names may take, and the order in which they come.

use super::names::{Names, Value};
use crate::arithmetic;
use voronoi_experiments::settings::quoted;

const MOST_ROWS: usize = 1000;
const MOST_SETS: u64 = 1 << 50;
const FORM: &str = "vary: must be like “vary: snr = 6 | 0 to 9 by 0.5”, with the first value first.";

/// One `vary:` line. Each row has a value for each name.
struct Pool {
    names: Vec<String>,
    rows: Vec<Vec<Value>>,
}

#[derive(Default)]
pub struct Pools(Vec<Pool>);

impl Pools {
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// Takes `snr = 6 | 0 to 9 by 0.5`, or `bits; name = 2; two | 4; four`.
    pub fn add(&mut self, text: &str) -> Result<(), String> {
        let (names, choices) =
            text.split_once('=').filter(|(_, choices)| choices.contains('|')).ok_or(FORM)?;
        let names: Vec<String> = names.split(';').map(|name| name.trim().into()).collect();
        let (mut rows, mut listed) = (Vec::<Vec<Value>>::new(), 0);
        for (place, choice) in choices.split('|').enumerate() {
            let more = rows_of(choice.trim())?;
            listed += more.len();
            if more.iter().any(|row| row.len() != names.len()) {
                return Err(format!("{} must have one value for each name.", quoted(choice.trim())));
            } else if place == 0 && more.len() > 1 {
                return Err(FORM.into());
            } else if rows.first().is_some_and(|first| has_words_for_a_number(&more[0], first)) {
                return Err(format!(
                    "{} is no number or range, like “3” or “0 to 9 by 0.5”.",
                    quoted(choice.trim())
                ));
            } else if listed > MOST_ROWS {
                return Err(too_many());
            }
            let new: Vec<_> = more.into_iter().filter(|row| !rows.contains(row)).collect();
            rows.extend(new);
        }
        let mut known = self.draw(0);
        names.iter().try_for_each(|name| known.add(name, Value::Number(0.0)))?;
        self.0.push(Pool { names, rows });
        if self.count() > MOST_SETS { Err("There are too many sets of numbers.".into()) } else { Ok(()) }
    }

    fn count(&self) -> u64 {
        self.0.iter().map(|pool| pool.rows.len() as u64).product()
    }

    /// Sets are numbered with a digit for each pool. A stride near the golden section, with no factor in
    /// common with their count, scatters them and visits each once.
    pub fn draw(&self, set: u32) -> Names {
        let count = self.count();
        let stride = (count * 618 / 1000..).find(|&stride| num_integer::gcd(stride, count) == 1).unwrap_or(1);
        let mut digits = (u128::from(set) * u128::from(stride) % u128::from(count)) as u64;
        let mut values = Vec::new();
        for Pool { names, rows } in &self.0 {
            let base = rows.len() as u64;
            values.extend(names.iter().cloned().zip(rows[(digits % base) as usize].clone()));
            digits /= base;
        }
        Names(values)
    }
}

fn has_words_for_a_number(row: &[Value], first: &[Value]) -> bool {
    row.iter().zip(first).any(|pair| matches!(pair, (Value::Words(_), Value::Number(_))))
}

fn too_many() -> String {
    format!("vary: may have up to {MOST_ROWS} values.")
}

fn rows_of(choice: &str) -> Result<Vec<Vec<Value>>, String> {
    let Some((low, rest)) = choice.split_once(" to ").filter(|_| !choice.contains(';')) else {
        return Ok(vec![choice.split(';').map(Value::read).collect::<Result<_, _>>()?]);
    };
    let (high, step) = rest.split_once(" by ").unwrap_or((rest, "1"));
    let [Some(low), Some(high), Some(step)] = [low, high, step].map(arithmetic::value) else {
        return Err(FORM.into());
    };
    let steps = ((high - low) / step + 1e-9).floor();
    if step <= 0.0 || steps < 0.0 {
        return Err(format!("{} must run upwards.", quoted(choice)));
    } else if steps >= MOST_ROWS as f64 {
        return Err(too_many());
    }
    // Counted in steps, a range that passes through 0 meets it exactly.
    let value = |k: u32| arithmetic::tidied((arithmetic::tidied(low / step) + f64::from(k)) * step);
    Ok((0..=steps as u32).map(|k| vec![Value::Number(value(k))]).collect())
}
