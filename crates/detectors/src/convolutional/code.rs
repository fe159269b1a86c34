//! The encoder: a shift register, and a parity of some of its cells for each output.

/// The most outputs for each input.
pub const MOST_GENERATORS: usize = 4;
/// The greatest constraint length K.
pub const LONGEST_CONSTRAINT: u32 = 9;

/// A code. Its register holds K bits with the newest on top, and a state is the upper K − 1 of them.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Code {
    generators: Vec<usize>,
    memory: u32,
    /// The output bits for each content of the register. The first generator's is on top.
    words: Vec<u8>,
    /// Which of the coded bits are sent. It repeats along their stream.
    pub(super) pattern: Vec<bool>,
    tailbiting: bool,
}

/// What is sent for a bit: +1 for 0, and −1 for 1.
#[inline]
pub fn level(bit: u8) -> f64 {
    f64::from(1 - 2 * i32::from(bit))
}

impl Code {
    /// The code with these generators, or a sentence on what is wrong. The longest sets K.
    pub fn new(generators: &[usize]) -> Result<Self, String> {
        let length =
            generators.iter().map(|generator| usize::BITS - generator.leading_zeros()).max().unwrap_or(0);
        if !(2..=MOST_GENERATORS).contains(&generators.len()) {
            return Err(format!(
                "A code needs from 2 to {MOST_GENERATORS} generators, not {}.",
                generators.len()
            ));
        } else if generators.contains(&0) {
            return Err("A generator of 0 taps no cell of the register, so it sends nothing.".into());
        } else if length > LONGEST_CONSTRAINT {
            return Err(format!(
                "The longest generator has {length} bits, and the limit on K is {LONGEST_CONSTRAINT}: 777 \
                 in octal."
            ));
        }
        // A code that only repeats its input gets a second cell, which nothing taps.
        Ok(Self::of_length(generators, length).widened(1))
    }

    fn of_length(generators: &[usize], length: u32) -> Self {
        let word = |register: usize| {
            generators.iter().fold(0, |word, taps| word << 1 | ((register & taps).count_ones() & 1) as u8)
        };
        Self {
            generators: generators.to_vec(),
            memory: length - 1,
            words: (0..1 << length).map(word).collect(),
            pattern: vec![true],
            tailbiting: false,
        }
    }

    /// The same code with some outputs flipped, as CCSDS has it. The first generator's bit is on top.
    pub fn inverted(mut self, outputs: u8) -> Self {
        let flips = outputs % (1 << self.outputs());
        self.words.iter_mut().for_each(|word| *word ^= flips);
        self
    }

    /// The same code, with a register that starts with the message's last K − 1 bits, as in LTE.
    pub fn tailbiting(self) -> Self {
        Self { tailbiting: true, ..self }
    }

    /// Whether every path ends where it began.
    pub fn is_tailbiting(&self) -> bool {
        self.tailbiting
    }

    /// The same code, with idle cells at the old end until it has this much memory.
    pub(super) fn widened(&self, memory: u32) -> Self {
        let idle = memory.saturating_sub(self.memory);
        let generators: Vec<usize> = self.generators.iter().map(|taps| taps << idle).collect();
        let wide = Self::of_length(&generators, self.memory + idle + 1).inverted(self.words[0]);
        Self { pattern: self.pattern.clone(), tailbiting: self.tailbiting, ..wide }
    }

    /// The cells that each output taps.
    pub fn generators(&self) -> &[usize] {
        &self.generators
    }

    /// n, the outputs for each input.
    #[inline]
    pub fn outputs(&self) -> usize {
        self.generators.len()
    }

    /// K − 1, the earlier inputs that it remembers.
    #[inline]
    pub fn memory(&self) -> u32 {
        self.memory
    }

    /// The number of states.
    #[inline]
    pub fn states(&self) -> usize {
        1 << self.memory
    }

    /// The next state and the output bits.
    #[inline]
    pub fn branch(&self, state: usize, input: u8) -> (usize, u8) {
        let register = usize::from(input) << self.memory | state;
        (register >> 1, self.words[register])
    }

    /// The input that leads into a state, and the two states that it may come from.
    #[inline]
    pub fn sources(&self, state: usize) -> (u8, [usize; 2]) {
        ((state >> (self.memory - 1)) as u8, [0, 1].map(|oldest| (state << 1 | oldest) & (self.states() - 1)))
    }

    /// The state before the first input: 0, unless the code is tail-biting.
    pub fn start(&self, inputs: &[u8]) -> usize {
        let preloaded = if self.tailbiting { self.memory } else { 0 };
        // A message that is shorter than the register goes round more than once.
        let newest_first = inputs.iter().rev().cycle().zip((0..preloaded).rev());
        newest_first.map(|(&input, place)| usize::from(input) << place).sum()
    }

    /// The state and the output bits after each input, from [`Self::start`].
    #[inline]
    pub fn walk(&self, inputs: &[u8]) -> impl Iterator<Item = (usize, u8)> {
        inputs.iter().scan(self.start(inputs), |state, &input| {
            let branch = self.branch(*state, input);
            *state = branch.0;
            Some(branch)
        })
    }

    /// The bits of an output word, in the order of the generators.
    #[inline]
    pub fn bits(&self, word: u8) -> impl Iterator<Item = u8> + use<> {
        (0..self.outputs()).rev().map(move |place| word >> place & 1)
    }

    /// The levels of all the coded bits, before any are [punctured](Self::puncture).
    pub fn modulate(&self, inputs: &[u8]) -> impl Iterator<Item = f64> {
        self.walk(inputs).flat_map(|(_, word)| self.bits(word)).map(level)
    }
}
