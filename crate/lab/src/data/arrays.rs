//! Named arrays in version 1.0 of the format that `numpy.lib.format` describes.

use std::io::{self, Write};

use kansa_waves_solver::geometry::Point;

use super::zip::{Member, zip};

/// The data start at a multiple of this.
const ALIGNMENT: usize = 64;
/// So many numbers are turned into bytes at a time.
const PIECE: usize = 1 << 15;

struct Array {
    name: String,
    /// The header, and the data if they are text or indices.
    start: Vec<u8>,
    numbers: Vec<f64>,
}

impl Member for Array {
    fn name(&self) -> &str {
        &self.name
    }

    fn pieces(&self) -> impl Iterator<Item = Vec<u8>> {
        let bytes = |numbers: &[f64]| {
            numbers.iter().map(|number| number.to_le_bytes()).collect::<Vec<_>>().into_flattened()
        };
        [self.start.clone()].into_iter().chain(self.numbers.chunks(PIECE).map(bytes))
    }
}

#[derive(Default)]
pub struct Arrays(Vec<Array>);

fn header(kind: &str, shape: &[usize]) -> Vec<u8> {
    let lengths: String = shape.iter().map(|length| format!("{length},")).collect();
    let header = format!("{{'descr': '{kind}', 'fortran_order': False, 'shape': ({lengths})}}");
    let mut file = b"\x93NUMPY\x01\x00".to_vec();
    let width = (file.len() + 3 + header.len()).next_multiple_of(ALIGNMENT) - file.len() - 3;
    file.extend((width as u16 + 1).to_le_bytes());
    file.extend(format!("{header:width$}\n").bytes());
    file
}

impl Arrays {
    /// The last index varies fastest.
    pub fn numbers(&mut self, name: &str, shape: &[usize], numbers: Vec<f64>) {
        self.0.push(Array { name: format!("{name}.npy"), start: header("<f8", shape), numbers });
    }

    pub fn list(&mut self, name: &str, values: &[f64]) {
        self.numbers(name, &[values.len()], values.to_vec());
    }

    /// One row for each, with the first so many of its coordinates.
    pub fn points(&mut self, name: &str, points: &[Point], coordinates: usize) {
        let numbers = points.iter().flat_map(|point| point.iter().copied().take(coordinates));
        self.numbers(name, &[points.len(), coordinates], numbers.collect());
    }

    pub fn indices(&mut self, name: &str, shape: &[usize], indices: &[u32]) {
        let mut start = header("<i4", shape);
        start.extend(indices.iter().flat_map(|index| index.to_le_bytes()));
        self.0.push(Array { name: format!("{name}.npy"), start, numbers: Vec::new() });
    }

    /// As Unicode strings, which load without pickle.
    pub fn texts(&mut self, name: &str, shape: &[usize], texts: &[&str]) {
        let width = texts.iter().map(|text| text.chars().count()).fold(1, usize::max);
        let padded = texts.iter().flat_map(|text| text.chars().chain(std::iter::repeat('\0')).take(width));
        let mut start = header(&format!("<U{width}"), shape);
        start.extend(padded.flat_map(|letter| u32::from(letter).to_le_bytes()));
        self.0.push(Array { name: format!("{name}.npy"), start, numbers: Vec::new() });
    }

    pub fn write_npz(&self, file: &mut dyn Write) -> io::Result<()> {
        zip(&self.0, file)
    }
}
