//! Puncturing: a higher rate, by leaving some of the coded bits unsent.

use super::Code;

impl Code {
    /// The same code, with a pattern that repeats along the stream of coded bits and is `false` where a bit
    /// is not sent; or a sentence on what is wrong.
    ///
    /// ```
    /// use voronoi_detectors::convolutional::Code;
    /// let pattern = [true, true, true, false, false, true];
    /// let wifi = Code::new(&[0o133, 0o171]).unwrap().punctured(&pattern).unwrap();
    /// assert_eq!((wifi.samples_per_input(), wifi.lightest_detour().0), (4.0 / 3.0, 5));
    /// ```
    pub fn punctured(mut self, pattern: &[bool]) -> Result<Self, String> {
        let (sent, all) = (pattern.iter().filter(|&&sent| sent).count(), pattern.len());
        if sent == 0 || sent * self.outputs() < all {
            return Err(format!(
                "That pattern sends {sent} of every {all} coded bits, which is less than one for each \
                 input: the rate would exceed 1."
            ));
        }
        self.pattern = pattern.to_vec();
        Ok(self)
    }

    /// Whether the coded bit at this place in the stream is sent.
    #[inline]
    pub fn sends(&self, place: usize) -> bool {
        self.pattern[place % self.pattern.len()]
    }

    /// How many of the coded bits of so many inputs are sent.
    pub fn sent_for(&self, inputs: usize) -> usize {
        let (all, period) = (inputs * self.outputs(), self.pattern.len());
        let among = |first: usize| self.pattern[..first].iter().filter(|&&sent| sent).count();
        all / period * among(period) + among(all % period)
    }

    /// The inverse of the rate.
    pub fn samples_per_input(&self) -> f64 {
        self.sent_for(self.period()) as f64 / self.period() as f64
    }

    /// The inputs after which the pattern starts again.
    pub(super) fn period(&self) -> usize {
        (1..).find(|inputs| (inputs * self.outputs()).is_multiple_of(self.pattern.len())).unwrap_or(1)
    }

    /// The inputs for which exactly this many samples are sent, if any are. Where a last input may have sent
    /// nothing, the count that completes the pattern wins, and else the least.
    pub fn inputs_for(&self, samples: usize) -> Option<usize> {
        let period = self.period();
        let whole = samples / self.sent_for(period) * period;
        (whole..whole + period).find(|&inputs| self.sent_for(inputs) == samples)
    }

    /// The items of a stream of coded bits that are sent.
    pub fn puncture<T>(&self, stream: impl IntoIterator<Item = T>) -> impl Iterator<Item = T> {
        stream.into_iter().zip(self.pattern.iter().cycle()).filter_map(|(item, &sent)| sent.then_some(item))
    }

    /// The samples of so many inputs as a decoder takes them: with 0, which counts for neither bit, where
    /// nothing was sent.
    pub fn depuncture(&self, samples: &[f64], inputs: usize) -> Vec<f64> {
        let mut samples = samples.iter().copied();
        let at = |place| self.sends(place).then(|| samples.next()).flatten().unwrap_or(0.0);
        (0..inputs * self.outputs()).map(at).collect()
    }
}
