//! What a column holds, going by its name.

use crate::experiment::Measure;

/// The short names of each measure's rate, then the things that it counts.
const MEASURES: [(Measure, &[&str], &[&str]); 3] = [
    (Measure::Bit, &["ber", "bers", "pb", "bep"], &["bit"]),
    (Measure::Symbol, &["ser", "sers", "ps", "sep"], &["symbol", "sym"]),
    (
        Measure::Block,
        &["cer", "fer", "wer", "per", "bler"],
        &["block", "frame", "codeword", "packet", "word", "vector"],
    ),
];

/// What a name says.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Meaning {
    /// With whether it is per bit, if it says.
    Snr(Option<bool>),
    Rate(Option<Measure>),
    Errors(Option<Measure>),
    Trials(Option<Measure>),
    Low,
    High,
    /// It tells curves apart.
    Label,
    /// It is about the run, such as its time.
    Aside,
    Unknown,
}

/// Lower-case words, split at punctuation and at the humps of `berSim`.
pub(super) fn words(name: &str) -> Vec<String> {
    let (mut spaced, mut before) = (String::new(), ' ');
    for c in name.chars().take(200).map(|c| if c == '₀' { '0' } else { c }) {
        spaced.extend((c.is_ascii_uppercase() && before.is_ascii_lowercase()).then_some(' '));
        spaced.push(if c.is_alphanumeric() { c.to_ascii_lowercase() } else { ' ' });
        before = c;
    }
    spaced.replace("d b", "db").split_whitespace().map(String::from).collect()
}

pub(super) fn meaning(name: &str) -> Meaning {
    let words = words(name);
    let joined = words.concat();
    let has = |wanted: &[&str]| {
        words.iter().any(|word| wanted.contains(&word.trim_end_matches(|c: char| c.is_ascii_digit())))
    };
    let holds = |parts: &[&str]| parts.iter().any(|part| joined.contains(part));
    let per_something = words.len() > 1 && words[1..words.len() - 1].iter().any(|word| word == "per");
    let rate = MEASURES.iter().find(|measure| has(measure.1) || measure.1.contains(&&*joined));
    let rate = rate.map(|measure| measure.0).filter(|_| !per_something);
    let counted = MEASURES.iter().find(|measure| holds(measure.2)).map(|measure| measure.0);
    let of_errors = holds(&["err"]);
    match &*joined {
        "be" => Meaning::Errors(Some(Measure::Bit)),
        "fe" => Meaning::Errors(Some(Measure::Block)),
        "fra" => Meaning::Trials(Some(Measure::Block)),
        _ if has(&["low", "lower", "lo"]) => Meaning::Low,
        _ if has(&["high", "upper", "hi"]) => Meaning::High,
        _ if has(&["std", "stderr", "sd", "ci", "var", "variance", "sigma"]) => Meaning::Aside,
        _ if rate.is_some() => Meaning::Rate(rate),
        _ if holds(&["ebn", "ebovern", "snrperbit", "snrb"]) => Meaning::Snr(Some(true)),
        _ if holds(&["esn", "esovern", "snrpersym"]) => Meaning::Snr(Some(false)),
        _ if holds(&["snr", "signaltonoise"]) || has(&["db"]) || joined == "sn" => Meaning::Snr(None),
        _ if holds(&["time", "status", "stopped", "thr", "elapsed", "seconds", "etrt"])
            && !holds(&["theor"]) =>
        {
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

/// Whether a name is that of an SNR, a rate or a count.
pub(super) fn is_telling(name: &str) -> bool {
    matches!(meaning(name), Meaning::Snr(_) | Meaning::Rate(_) | Meaning::Errors(_) | Meaning::Trials(_))
}
