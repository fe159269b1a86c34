//! The usual mistakes, and what to tell someone who may have made one.

/// Why a simulated curve may miss the true one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Cause {
    /// N0 where N0/2 was meant, or the reverse.
    NoiseVariance,
    /// Es/N0 for Eb/N0, or the reverse.
    SnrPerBit,
    /// The code's rate left out of Eb/N0.
    CodeRate,
    /// Noise set for unit energy, with points, antennas or fades that give more.
    Unscaled,
    /// Symbol errors for bit errors, or the reverse.
    Measure,
    /// Labels that are not Gray.
    Labels,
    /// Too few errors at the last points.
    FewErrors,
    /// Decibels turned into a ratio wrongly, or not at all.
    Decibels,
    /// Noise multiplied by its variance, or added to the real part alone.
    NoiseShape,
    /// Errors that are miscounted: doubled, halved, at random, never, or with a constant added.
    Miscounted,
    /// No mistake: it is the curve of another detector, constellation or channel.
    OtherExperiment,
}

/// One thing that may be said of a curve.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct Claim {
    /// Its word in the column `causes`.
    pub word: &'static str,
    pub cause: Cause,
    /// What follows “as if”.
    pub premise: String,
    /// What to look for in the code.
    pub advice: String,
}

pub(super) struct Mistake {
    word: &'static str,
    cause: Cause,
    premise: &'static str,
    advice: &'static str,
}

impl Mistake {
    pub fn claim(&self) -> Claim {
        Claim { word: self.word, cause: self.cause, premise: self.premise.into(), advice: self.advice.into() }
    }
}

macro_rules! mistakes {
    ($($name:ident: $word:literal $cause:ident $premise:literal $advice:literal;)+) => {
        $(pub(super) const $name: Mistake =
            Mistake { word: $word, cause: Cause::$cause, premise: $premise, advice: $advice };)+
    };
}

mistakes! {
    NOISE_DOUBLED: "noise-doubled" NoiseVariance "the noise power were doubled"
        "Look for a real or imaginary part of the noise with the variance N0 where N0/2 was meant.";
    NOISE_HALVED: "noise-halved" NoiseVariance "the noise power were halved"
        "Look for complex noise with the variance N0/2 where N0 was meant, as when √2 divides it twice, \
         or only its real part is drawn.";
    ES_FOR_EB: "es-for-eb" SnrPerBit "Es/N0 had been used for Eb/N0"
        "Multiply Eb/N0 by the data bits in a symbol before it sets the noise.";
    EB_FOR_ES: "eb-for-es" SnrPerBit "Eb/N0 had been used for Es/N0"
        "This axis is per symbol, so the bits in a symbol should play no part in the noise.";
    CODE_RATE: "code-rate" CodeRate "the code rate had been left out of Eb/N0"
        "A coded bit has only the rate times Eb, so the noise variance must be divided by the rate.";
    ENERGY: "energy" Unscaled "the points had not been scaled to unit energy"
        "Divide the points by the root of their mean energy, or multiply N0 by that energy.";
    ANTENNA_POWER: "antenna-power" Unscaled "the power had not been shared among the antennas"
        "The SNR counts all senders together, so the noise power must grow with their number.";
    FADE_POWER: "fade-power" Unscaled "the fades had a mean power of 2"
        "A complex gain made of two unit Gaussians must be divided by √2.";
    COUNTS_SYMBOLS: "measure" Measure "symbol errors were counted"
        "Check what is compared, and what the count is divided by.";
    COUNTS_BITS: "measure" Measure "bit errors were counted"
        "Check what is compared, and what the count is divided by.";
    COUNTS_BLOCKS: "measure" Measure "block errors were counted"
        "Check what is compared, and what the count is divided by.";
    LABELS: "labels" Labels "the bit labels were not Gray"
        "Neighbouring points should differ in one bit: label level k with k XOR (k >> 1).";
    AMPLITUDE_AS_POWER: "db-as-amplitude" Decibels "10^(dB/20) were used as a ratio of powers"
        "The SNR is 10^(dB/10). Only the noise’s deviation takes the 20.";
    POWER_AS_AMPLITUDE: "db-as-amplitude" Decibels "10^(dB/10) were used as a ratio of amplitudes"
        "That is a ratio of powers, so take its root before it scales a signal.";
    DB_AS_RATIO: "db-as-ratio" Decibels "the decibels themselves were used as the ratio"
        "Turn them into 10^(dB/10) first.";
    VARIANCE_AS_DEVIATION: "variance-as-deviation" NoiseShape "the noise were multiplied by its variance"
        "Multiply unit noise by the root of the variance.";
    REAL_NOISE: "real-noise" NoiseShape "only the real part had noise"
        "Add as much noise again to the imaginary part.";
    DOUBLED: "factor-two" Miscounted "every rate were doubled"
        "Look for erfc without its half, or for a count that is divided by half the trials.";
    HALVED: "factor-two" Miscounted "every rate were halved"
        "Look for a half before Q, which has its own, or for a count that is divided by twice the trials.";
    COIN_FLIPS: "coin-flips" Miscounted "the decisions were guesses"
        "Look for a delay between what is sent and what is decided, or a comparison with the wrong data.";
    NO_NOISE: "no-noise" Miscounted "no noise were added"
        "Check that the detector gets the noisy samples, and that the sent data are not compared with \
         themselves. Points far larger than the noise was set for can hide every error too.";
    FLOOR: "floor" Miscounted "a few bits of each frame were always wrong"
        "Look at the first and last bits of a frame: a reference symbol, a filter’s delay, or a code’s tail.";
    FEW_ERRORS: "few-errors" FewErrors "too few errors were counted there"
        "Count at least 100 errors at each point, and give the counts in the file.";
}
