//! Numbers for other programs: plain tables as CSV, and arrays as NumPy's `.npz`.

mod arrays;
mod frames;
mod mesh;
mod recording;
mod table;
mod zip;

pub use arrays::Arrays;
pub use frames::{diagram_csv, field_csv, history_csv};
pub use mesh::Mesh;
pub use recording::Recording;
pub use table::Table;
pub use zip::{Member, zip};
