//! What a column holds, going by its name.

/// What errors are counted in.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Unit {
    /// Bits.
    Bit,
    /// Symbols.
    Symbol,
    /// Blocks, frames or packets.
    Block,
}

/// The short names of each unit's rate, then the things that it counts.
const UNITS: [(Unit, &[&str], &[&str]); 3] = [
    (Unit::Bit, &["ber", "bers", "pb", "bep"], &["bit"]),
    (Unit::Symbol, &["ser", "sers", "ps", "sep"], &["symbol", "sym"]),
    (
        Unit::Block,
        &["cer", "fer", "wer", "per", "bler"],
        &["block", "frame", "codeword", "packet", "word", "vector"],
    ),
];

/// Words for what else is known of a run.
const ASIDES: &[&str] = &[
    "status",
    "stopped",
    "thr",
    "seconds",
    "secs",
    "accuracy",
    "capacity",
    "mi",
    "efficiency",
    "evm",
    "mse",
    "nmse",
    "work",
    "flops",
    "patterns",
    "capped",
    "noise",
    "nvar",
];

/// Whole names for the strength of the noise.
const NOISE: [&str; 10] =
    ["n0", "no", "sigma", "σ", "sigman", "var", "variance", "noisevar", "noisevariance", "noisestd"];

/// What a name says.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Meaning {
    /// The SNR, with whether it is per bit, if it says.
    Snr(Option<bool>),
    /// An error rate.
    Rate(Option<Unit>),
    /// A count of errors.
    Errors(Option<Unit>),
    /// A count of trials.
    Trials(Option<Unit>),
    /// The low end of an interval.
    Low,
    /// Its high end.
    High,
    /// A deviation, or half an interval.
    Spread,
    /// It tells curves apart.
    Label,
    /// It is about the run, such as its time or its noise.
    Aside,
    /// None of these.
    Unknown,
}

/// Lower-case words, split at punctuation and at the humps of `berSim`.
pub fn words(name: &str) -> Vec<String> {
    let (mut spaced, mut before) = (String::new(), ' ');
    for c in name.chars().take(200).map(|c| if c == '₀' { '0' } else { c }) {
        spaced.extend((c.is_ascii_uppercase() && before.is_ascii_lowercase()).then_some(' '));
        spaced.push(if c.is_alphanumeric() { c.to_ascii_lowercase() } else { ' ' });
        before = c;
    }
    spaced.replace("d b", "db").split_whitespace().map(String::from).collect()
}

/// What a column's name says.
pub fn meaning(name: &str) -> Meaning {
    let words = words(name);
    let joined = words.concat();
    let has = |wanted: &[&str]| {
        words.iter().any(|word| wanted.contains(&word.trim_end_matches(|c: char| c.is_ascii_digit())))
    };
    let holds = |parts: &[&str]| parts.iter().any(|part| joined.contains(part));
    let per_something = words.len() > 1 && words[1..words.len() - 1].iter().any(|word| word == "per");
    let rate = UNITS.iter().find(|unit| has(unit.1) || unit.1.contains(&&*joined));
    let rate = rate.map(|unit| unit.0).filter(|_| !per_something);
    let counted = UNITS.iter().find(|unit| holds(unit.2)).map(|unit| unit.0);
    let of_errors = holds(&["err"]);
    match &*joined {
        "be" => Meaning::Errors(Some(Unit::Bit)),
        "fe" => Meaning::Errors(Some(Unit::Block)),
        "fra" => Meaning::Trials(Some(Unit::Block)),
        _ if has(&["low", "lower", "lo", "lb"]) => Meaning::Low,
        _ if has(&["high", "upper", "hi", "ub"]) => Meaning::High,
        _ if words.last().is_some_and(|word| word == "min") => Meaning::Low,
        _ if words.last().is_some_and(|word| word == "max") => Meaning::High,
        _ if NOISE.contains(&joined.trim_end_matches('2')) => Meaning::Aside,
        _ if has(&["std", "stderr", "stdev", "sem", "sd", "ci", "var", "variance", "sigma", "margin"]) => {
            Meaning::Spread
        }
        _ if rate.is_some() => Meaning::Rate(rate),
        _ if holds(&["ebn", "ebovern", "snrperbit", "snrb"]) => Meaning::Snr(Some(true)),
        _ if holds(&["esn", "esovern", "snrpersym"]) => Meaning::Snr(Some(false)),
        _ if holds(&["snr", "signaltonoise"]) || has(&["db"]) || joined == "sn" => Meaning::Snr(None),
        _ if (holds(&["time", "elapsed", "throughput", "etrt"]) || has(ASIDES)) && !holds(&["theor"]) => {
            Meaning::Aside
        }
        _ if holds(&["coderate", "codingrate", "datarate", "bitspers", "bitssym"]) || per_something => {
            Meaning::Unknown
        }
        _ if has(&["pe"])
            || joined == "pe"
            || holds(&["prob"])
            || has(&["rate", "ratio"])
            || holds(&["errorrate"])
            || joined.starts_with("perr") =>
        {
            Meaning::Rate(counted)
        }
        _ if of_errors => Meaning::Errors(counted),
        _ if has(&["trials", "total", "samples", "sent", "runs"])
            || (counted.is_some() && joined.contains('s') && !holds(&["size", "len"])) =>
        {
            Meaning::Trials(counted)
        }
        _ if has(&[
            "detector",
            "curve",
            "name",
            "label",
            "method",
            "receiver",
            "modulation",
            "mod",
            "scheme",
            "decoder",
        ]) =>
        {
            Meaning::Label
        }
        _ => Meaning::Unknown,
    }
}

pub(crate) fn is_snr(name: &str) -> bool {
    matches!(meaning(name), Meaning::Snr(_))
}

/// Whether a name is that of an SNR, a rate or a count.
pub(crate) fn is_telling(name: &str) -> bool {
    matches!(meaning(name), Meaning::Snr(_) | Meaning::Rate(_) | Meaning::Errors(_) | Meaning::Trials(_))
}

/// Whether a heading says that its numbers are in per cent. A sign that follows a number is that number's, as
/// in `SER (10% pilots)`.
pub(crate) fn is_in_percent(name: &str) -> bool {
    let is_free = |(place, _): (usize, &str)| {
        let (before, is_last) = (name[..place].trim_end_matches('\\'), place + 1 == name.len());
        let before = if is_last { before } else { before.trim_end() };
        !before.ends_with(|c: char| c.is_ascii_digit())
    };
    name.match_indices('%').any(is_free) || words(name).iter().any(|word| word == "percent" || word == "pct")
}

/// Whether a heading gives its numbers a factor, as in `BER (×1e-3)`, or says that an SNR is not in decibels.
pub fn names_a_scale(name: &str) -> bool {
    let packed = name.to_lowercase().replace(' ', "");
    let is_factor = |after: &str| ["1e", "10^", "10⁻", "10-"].iter().any(|power| after.starts_with(power));
    let is_linear = || words(name).iter().any(|word| ["lin", "linear"].contains(&&**word));
    packed.split(['x', '×', '*']).skip(1).any(is_factor) || (is_snr(name) && is_linear())
}
