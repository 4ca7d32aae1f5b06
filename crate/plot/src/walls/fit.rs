//! Moving least squares: a field at a point from whichever samples are in sight.

use kansa_waves_lab::playback::Picture;
use kansa_waves_solver::geometry::Planar;

/// Samples, each with its weight in the value and in the two slopes.
pub type Terms = Vec<(u32, [f32; 3])>;

/// Holds the slopes and the curvatures that too few samples leave open near zero.
const RIDGE: [f64; 6] = [0.0, 1e-6, 1e-6, 1e-4, 1e-4, 1e-4];

/// Fits a quadratic to samples at these offsets. Their weights vanish at `reach`, so the field has no steps.
pub fn terms(samples: &[(u32, Planar)], reach: f64) -> Terms {
    let powers = |at: Planar| [1.0, at.x, at.y, at.x * at.x, at.x * at.y, at.y * at.y];
    let weight = |at: Planar| {
        (at.map(|s| 1.0 - (s / reach).powi(2)).product().max(0.0) + 1e-6) / (at.norm_squared() + 0.1)
    };
    let total: f64 = samples.iter().map(|&(_, at)| weight(at)).sum();
    // The normal equations, beside the first three columns of the identity.
    let mut rows = [[0.0; 9]; 6];
    for &(_, at) in samples {
        let (powers, weight) = (powers(at), weight(at) / total);
        for (row, first) in rows.iter_mut().zip(powers) {
            row.iter_mut().zip(powers).for_each(|(entry, second)| *entry += weight * first * second);
        }
    }
    (0..6).for_each(|i| rows[i][i] += RIDGE[i]);
    (0..3).for_each(|i| rows[i][6 + i] = 1.0);
    for i in 0..6 {
        let pivot = rows[i].map(|entry| entry / rows[i][i]);
        for row in &mut rows {
            let factor = row[i];
            row.iter_mut().zip(pivot).for_each(|(entry, own)| *entry -= factor * own);
        }
        rows[i] = pivot;
    }
    let term = |&(index, at): &(u32, Planar)| {
        let sum = |k: usize| rows.iter().zip(powers(at)).map(|(row, power)| row[k] * power).sum::<f64>();
        (index, [6, 7, 8].map(|k| (weight(at) / total * sum(k)) as f32))
    };
    samples.iter().map(term).collect()
}

/// The value, and its slopes from one sample to the next.
pub fn apply(terms: &Terms, picture: &Picture) -> [f32; 3] {
    terms.iter().fold([0.0; 3], |sums, &(index, weights)| {
        std::array::from_fn(|k| sums[k] + weights[k] * picture.values[index as usize])
    })
}
