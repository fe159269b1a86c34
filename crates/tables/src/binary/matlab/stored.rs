//! Numbers as a binary MAT-file stores them.

use num_complex::Complex64;

/// The order of a number's bytes.
#[derive(Clone, Copy)]
pub enum Endian {
    Little,
    Big,
}

impl Endian {
    /// Each group of `N` bytes, in little-endian order.
    fn words<const N: usize>(self, bytes: &[u8]) -> impl Iterator<Item = [u8; N]> {
        let place = move |k: usize| if matches!(self, Self::Big) { N - 1 - k } else { k };
        bytes.as_chunks::<N>().0.iter().map(move |word| std::array::from_fn(|k| word[place(k)]))
    }

    pub fn integers(self, bytes: &[u8]) -> impl Iterator<Item = u32> {
        self.words(bytes).map(u32::from_le_bytes)
    }

    /// The numbers of a type, which is known by its code in level 5.
    pub fn numbers(self, kind: u32, data: &[u8]) -> Option<Box<dyn Iterator<Item = f64> + '_>> {
        Some(match kind {
            1 => Box::new(self.words(data).map(i8::from_le_bytes).map(f64::from)),
            2 => Box::new(self.words(data).map(u8::from_le_bytes).map(f64::from)),
            3 => Box::new(self.words(data).map(i16::from_le_bytes).map(f64::from)),
            4 | 17 => Box::new(self.words(data).map(u16::from_le_bytes).map(f64::from)),
            5 => Box::new(self.words(data).map(i32::from_le_bytes).map(f64::from)),
            6 | 18 => Box::new(self.integers(data).map(f64::from)),
            7 => Box::new(self.words(data).map(f32::from_le_bytes).map(f64::from)),
            9 => Box::new(self.words(data).map(f64::from_le_bytes)),
            12 => Box::new(self.words(data).map(|word| i64::from_le_bytes(word) as f64)),
            13 => Box::new(self.words(data).map(|word| u64::from_le_bytes(word) as f64)),
            _ => return None,
        })
    }

    /// `count` numbers from their real parts and any imaginary ones, each with its type.
    pub fn complex(self, parts: &[(u32, &[u8])], count: usize) -> Result<Vec<Complex64>, String> {
        let mut stored = vec![Complex64::ZERO; count];
        for (place, &(kind, data)) in parts.iter().enumerate() {
            let values: Vec<f64> = self.numbers(kind, data).into_iter().flatten().take(count + 1).collect();
            if values.len() != count {
                return Err(super::fault("a variable’s numbers do not fill its shape"));
            }
            for (z, value) in stored.iter_mut().zip(values) {
                *[&mut z.re, &mut z.im][place] = value;
            }
        }
        Ok(stored)
    }
}
