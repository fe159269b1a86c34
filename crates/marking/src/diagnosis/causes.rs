//! The usual mistakes, and what to tell someone who may have made one.

/// One thing that may be said of a curve.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct Claim {
    /// Its word in the column `causes`.
    pub word: &'static str,
    /// Whether it names another experiment, and no mistake.
    pub is_innocent: bool,
    /// What follows “as if”.
    pub premise: String,
    /// What to look for in the code.
    pub advice: String,
}

impl Claim {
    /// That the curve is of something else, and has no mistake.
    pub fn innocent(premise: String, advice: &str) -> Self {
        Self {
            word: "other-experiment",
            is_innocent: true,
            premise,
            advice: format!("That is no mistake. {advice}"),
        }
    }
}

pub(super) struct Mistake {
    word: &'static str,
    premise: &'static str,
    advice: &'static str,
}

impl Mistake {
    pub fn claim(&self) -> Claim {
        Claim {
            word: self.word,
            is_innocent: false,
            premise: self.premise.into(),
            advice: self.advice.into(),
        }
    }
}

macro_rules! mistakes {
    ($($name:ident: $word:literal $premise:literal $advice:literal;)+) => {
        $(pub(super) const $name: Mistake =
            Mistake { word: $word, premise: $premise, advice: $advice };)+
    };
}

mistakes! {
    NOISE_DOUBLED: "noise-doubled" "the noise power were doubled"
        "Look for a real or imaginary part of the noise with the variance N0 where N0/2 was meant.";
    NOISE_HALVED: "noise-halved" "the noise power were halved"
        "Look for complex noise with the variance N0/2 where N0 was meant, as when √2 divides it twice, \
         or only its real part is drawn.";
    ES_FOR_EB: "es-for-eb" "Es/N0 had been used for Eb/N0"
        "Multiply Eb/N0 by the data bits in a symbol before it sets the noise.";
    EB_FOR_ES: "eb-for-es" "Eb/N0 had been used for Es/N0"
        "This axis is per symbol, so the bits in a symbol should play no part in the noise.";
    CODE_RATE: "code-rate" "the code rate had been left out of Eb/N0"
        "A coded bit has only the rate times Eb, so the noise variance must be divided by the rate.";
    ENERGY: "energy" "the points had not been scaled to unit energy"
        "Divide the points by the root of their mean energy, or multiply N0 by that energy.";
    ANTENNA_POWER: "antenna-power" "the power had not been shared among the antennas"
        "The SNR counts all senders together, so the noise power must grow with their number.";
    FADE_POWER: "fade-power" "the fades had a mean power of 2"
        "A complex gain made of two unit Gaussians must be divided by √2.";
    OVERSAMPLING: "oversampling" "the samples of a symbol had been left out of the noise"
        "A filter that sums L samples gains L times in SNR, so each sample needs L times the noise power.";
    COUNTS_TURNS: "turns" "a turn of the right block were counted as an error"
        "No receiver that is blind to the phase can tell a block from its turns. Count the errors of the \
         turn that has fewest.";
    INVERTED: "inverted" "every bit were the wrong way round"
        "Check which level stands for 0 at each end, and that errors are counted, not matches.";
    COUNTS_SYMBOLS: "measure" "symbol errors were counted"
        "Check what is compared, and what the count is divided by.";
    COUNTS_BITS: "measure" "bit errors were counted"
        "Check what is compared, and what the count is divided by.";
    COUNTS_BLOCKS: "measure" "block errors were counted"
        "Check what is compared, and what the count is divided by.";
    LABELS: "labels" "the bit labels were not Gray"
        "Neighbouring points should differ in one bit: label level k with k XOR (k >> 1).";
    AMPLITUDE_AS_POWER: "db-as-amplitude" "10^(dB/20) were used as a ratio of powers"
        "The SNR is 10^(dB/10). Only the noise’s deviation takes the 20.";
    POWER_AS_AMPLITUDE: "db-as-amplitude" "10^(dB/10) were used as a ratio of amplitudes"
        "That is a ratio of powers, so take its root before it scales a signal.";
    DB_AS_RATIO: "db-as-ratio" "the decibels themselves were used as the ratio"
        "Turn them into 10^(dB/10) first.";
    VARIANCE_AS_DEVIATION: "variance-as-deviation" "the noise were multiplied by its variance"
        "Multiply unit noise by the root of the variance.";
    REAL_NOISE: "real-noise" "only the real part had noise"
        "Add as much noise again to the imaginary part.";
    DOUBLED: "factor-two" "every rate were doubled"
        "Look for erfc without its half, or for a count that is divided by half the trials.";
    HALVED: "factor-two" "every rate were halved"
        "Look for a half before Q, which has its own, or for a count that is divided by twice the trials.";
    COIN_FLIPS: "coin-flips" "the decisions were guesses"
        "Look for a delay between what is sent and what is decided, or a comparison with the wrong data.";
    NO_NOISE: "no-noise" "no noise were added"
        "Check that the detector gets the noisy samples, and that the sent data are not compared with \
         themselves. Points far larger than the noise was set for can hide every error too.";
    FLOOR: "floor" "a few bits of each frame were always wrong"
        "Look at the first and last bits of a frame: a reference symbol, a filter’s delay, or a code’s tail.";
    FEW_ERRORS: "few-errors" "too few errors were counted there"
        "Count at least 100 errors at each point, and give the counts in the file.";
}
