//! What wrong decisions have in common.

use voronoi_detectors::C64;
use voronoi_detectors::complex::{abs, arg};
use voronoi_experiments::settings::significant;
use voronoi_experiments::simulation::Alphabet;
use voronoi_experiments::vectors::Solution;

/// Our solution of a draw, with the entries of the user's decision.
pub(super) type Pair<'a> = (&'a Solution, Vec<C64>);

type Undo = Box<dyn Fn(&mut [C64])>;

/// A slip in how decisions are written: the words for it, and what undoes it.
struct Slip {
    words: String,
    undo: Undo,
}

fn slip(words: impl Into<String>, undo: impl Fn(C64) -> C64 + 'static) -> Slip {
    Slip {
        words: words.into(),
        undo: Box::new(move |entries| entries.iter_mut().for_each(|z| *z = undo(*z))),
    }
}

/// A sentence, if one slip or two explain nearly all of the `draws`, which are in order.
pub(super) fn find(draws: &[u64], pairs: &[Pair]) -> Option<String> {
    let alphabet = &pairs.first()?.0.alphabet;
    let right = pairs.iter().filter(|(ours, theirs)| ours.accepts(theirs)).count();
    // It must mend most of what is wrong, and more than chance would.
    let explains = |mended: usize| mended >= right + 3 && 10 * (pairs.len() - mended) <= pairs.len() - right;
    let undone = |slips: &[&Slip]| {
        let is_mended = |(ours, theirs): &&Pair| {
            let mut entries = theirs.clone();
            slips.iter().for_each(|slip| (slip.undo)(&mut entries));
            ours.accepts(&entries)
        };
        explains(pairs.iter().filter(is_mended).count())
    };
    let (scales, mut others) = match alphabet {
        Alphabet::Points(_) => (scale(pairs).into_iter().collect(), of_points(pairs)),
        Alphabet::Inputs(count) => (Vec::new(), of_inputs(*count)),
    };
    others.insert(1, Slip { words: "in reversed order".into(), undo: Box::new(<[C64]>::reverse) });
    let singles = scales.iter().chain(&others).map(|slip| vec![slip]);
    let doubles = scales.iter().flat_map(|scale| others.iter().map(move |other| vec![scale, other]));
    if let Some(slips) = singles.chain(doubles).find(|slips| undone(slips)) {
        let words: Vec<&str> = slips.iter().map(|slip| &*slip.words).collect();
        return Some(format!("Yours are ours, but {}.", words.join(", and ")));
    }
    let in_step =
        |ours: &[Pair], theirs: &[Pair]| ours.iter().zip(theirs).filter(|(a, b)| a.0.accepts(&b.1)).count();
    // A row that is lost or added puts all the later ones out of step.
    let good = pairs.iter().take_while(|(ours, theirs)| ours.accepts(theirs)).count();
    let (rest, draw) = (pairs.get(good..).filter(|rest| !rest.is_empty())?, draws[good]);
    if explains(good + in_step(&rest[1..], rest)) {
        Some(format!(
            "From draw {draw} on, your rows are one draw ahead of ours: a row is missing, or was taken for \
             a header."
        ))
    } else if explains(good + in_step(rest, &rest[1..])) {
        Some(format!("From draw {draw} on, your rows are one draw behind ours: a row there is no decision."))
    } else {
        indices(pairs, alphabet)
    }
}

fn scale(pairs: &[Pair]) -> Option<Slip> {
    let theirs = pairs.iter().flat_map(|pair| &pair.1).map(|&z| abs(z)).fold(0.0, f64::max);
    let ours = pairs
        .iter()
        .flat_map(|(ours, _)| ours.x.iter().map(|&symbol| abs(ours.alphabet.point(symbol))))
        .fold(0.0, f64::max);
    let Alphabet::Points(constellation) = &pairs[0].0.alphabet else { return None };
    let factor = Some(theirs / ours).filter(|factor| factor.is_normal())?;
    let is_unit = (factor * constellation.mean_energy().sqrt() - 1.0).abs() < 0.01;
    let how =
        if is_unit { "unit mean energy".into() } else { format!("{} times ours", significant(factor, 3)) };
    Some(slip(format!("in another scale, {how}: divide them by {}", significant(factor, 5)), move |z| {
        z / factor
    }))
}

fn of_points(pairs: &[Pair]) -> Vec<Slip> {
    let products = pairs.iter().flat_map(|(ours, theirs)| {
        ours.x.iter().zip(theirs).map(|(&symbol, z)| z * ours.alphabet.point(symbol).conj())
    });
    let turn: C64 = products.sum();
    vec![
        slip("conjugated: look for a ' where .' was meant, or a conjugate on the wrong factor", |z| z.conj()),
        slip("with the real and imaginary parts swapped", |z| C64::new(z.im, z.re)),
        slip("negated", |z| -z),
        slip(format!("turned by {:.0}°", arg(turn).to_degrees()), move |z| z * turn.conj() / abs(turn)),
    ]
}

fn of_inputs(count: usize) -> Vec<Slip> {
    let size = count as f64;
    let mut slips = vec![slip("counted from 1, where ours are from 0", |z| z - 1.0)];
    if count == 2 {
        slips.extend([
            slip("with every bit flipped: a 0 is sent as +1", |z| 1.0 - z),
            slip("written as the levels ±1, and not as bits", |z| (1.0 - z) / 2.0),
            slip("written as the levels ±1, and not as bits", |z| (1.0 + z) / 2.0),
        ]);
    } else {
        slips.push(slip("turned the other way, as by a conjugate on the wrong factor", move |z| {
            ((size - z.re) % size).into()
        }));
    }
    slips
}

/// Any labelling of the points may be meant, so this goes by the numbers alone.
fn indices(pairs: &[Pair], alphabet: &Alphabet) -> Option<String> {
    let entries = || pairs.iter().flat_map(|pair| &pair.1);
    let is_index = |part: f64| part.fract() == 0.0 && (0.0..=alphabet.count() as f64).contains(&part);
    let are_indices = matches!(alphabet, Alphabet::Points(_))
        && entries().all(|z| is_index(z.re) && is_index(z.im))
        && entries().any(|z| *z != pairs[0].1[0])
        && 5 * entries().filter(|&&z| alphabet.symbol(z).is_none()).count() > entries().count();
    are_indices.then(|| "Yours look like indices or bit labels. Give the points themselves.".into())
}
