//! What is refused as too large. `docs/scenes.md` lists the same numbers for users.

pub const FORMULA_CHARACTERS: usize = 4000;
pub const FORMULA_DEPTH: usize = 64;
pub const PARAMETERS: usize = 100;
pub const LINK_CHARACTERS: usize = 1_000_000;
/// For scene, lesson and point files, and for a link after decompression.
pub const FILE_BYTES: usize = 2_000_000;
pub const VERTICES: usize = 500;
pub const CENTRES: usize = 20_000;
pub const SPLINE_CENTRES: usize = if cfg!(target_arch = "wasm32") { 4_000_000 } else { 12_000_000 };
/// Of a lattice or a grid over the whole bounding box.
pub const LATTICE_NODES: usize = 24_000_000;
pub const LEVELS: usize = 8;
/// For collocation and for quadrature.
pub const POINTS: usize = 200_000;
pub const STEPS: usize = 100_000_000;
pub const POKES: usize = 1000;
/// For sources, for media and for walls.
pub const PARTS: usize = 100;
pub const METHODS: usize = 4;
pub const MEMORY_BYTES: f64 = 2e9;
pub const SPLINE_MEMORY_BYTES: f64 = if cfg!(target_arch = "wasm32") { MEMORY_BYTES } else { 6e9 };
pub const SPECTRUM_CENTRES: usize = 1000;
pub const LESSON_STEPS: usize = 200;
pub const SWEEP_VALUES: usize = 500;
pub const MODES: usize = 100;
pub const PROBES: usize = 6;
/// The page has the same number.
pub const ZOOM: f64 = 100.0;
