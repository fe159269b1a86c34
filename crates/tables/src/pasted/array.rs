//! The value of a part of a paste, and the ways in which parts are put together.

use num_complex::Complex64;

pub type Rows = Vec<Vec<Complex64>>;

/// How a value was written, which says what it can be joined with.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Form {
    Real,
    Imaginary,
    Complex,
}

/// The brackets that a value stands in.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Shape {
    /// It is one number.
    Scalar,
    /// Two real numbers in parentheses, as C++ prints a complex one.
    Pair,
    /// A row with commas, which Python and JSON take for one row of a matrix.
    List,
    /// A row that was too long for its line, or else a matrix with a row on each line.
    Wrapped,
    Matrix,
}

/// At least one number. Its rows may differ in length.
#[derive(Clone, Debug, PartialEq)]
pub struct Array {
    pub rows: Rows,
    pub form: Form,
    pub shape: Shape,
}

impl Array {
    pub fn scalar(value: Complex64, form: Form) -> Self {
        Self { rows: vec![vec![value]], form, shape: Shape::Scalar }
    }

    pub fn map(mut self, change: impl Fn(Complex64) -> Complex64) -> Self {
        // Adding zero turns −0 into 0.
        self.rows.iter_mut().flatten().for_each(|z| *z = change(*z) + Complex64::ZERO);
        self
    }

    pub fn is_unit(&self) -> bool {
        self.shape == Shape::Scalar && self.rows[0][0].re == 0.0 && self.rows[0][0].im.abs() == 1.0
    }

    /// Real numbers times ±i.
    pub fn times(self, unit: Complex64) -> Option<Self> {
        (self.form == Form::Real).then(|| Self { form: Form::Imaginary, ..self.map(|z| z * unit) })
    }

    /// The sum of real parts and as many imaginary ones.
    pub fn joined(mut self, other: Self) -> Option<Self> {
        let forms = [self.form, other.form];
        let fits = forms.contains(&Form::Real)
            && forms.contains(&Form::Imaginary)
            && self.rows.iter().map(Vec::len).eq(other.rows.iter().map(Vec::len));
        self.rows.iter_mut().flatten().zip(other.rows.iter().flatten()).for_each(|(z, part)| *z += part);
        fits.then_some(Self { form: Form::Complex, ..self })
    }

    pub fn transposed(self) -> Result<Self, String> {
        let rows = rectangle(self.rows)?;
        let rows = (0..rows[0].len()).map(|k| rows.iter().map(|row| row[k]).collect()).collect();
        let shape = if self.shape == Shape::Scalar { Shape::Scalar } else { Shape::Matrix };
        Ok(Self { rows, shape, ..self })
    }

    pub fn unwrapped(self) -> Self {
        match self.shape {
            Shape::Wrapped => Self { rows: vec![self.rows.concat()], shape: Shape::List, ..self },
            _ => self,
        }
    }
}

/// The rows, if all are of one length.
pub fn rectangle(rows: Rows) -> Result<Rows, String> {
    let width = rows[0].len();
    match rows.iter().position(|row| row.len() != width) {
        Some(odd) => {
            Err(format!("Row {} has {} numbers, but the first has {width}.", odd + 1, rows[odd].len()))
        }
        None => Ok(rows),
    }
}

/// Blocks side by side, if all are of one height.
pub fn side_by_side(blocks: impl IntoIterator<Item = Rows>) -> Option<Rows> {
    let mut blocks = blocks.into_iter();
    let mut rows = blocks.next()?;
    for block in blocks {
        if block.len() != rows.len() {
            return None;
        }
        rows.iter_mut().zip(block).for_each(|(row, more)| row.extend(more));
    }
    Some(rows)
}
