//! The numbers that the paper prints. Their settings are run again, and their results only shown beside ours.
//!
//! Li, Chen, Sun, Ling and Li, *Energy-conserving Kansa methods for Hamiltonian wave equations*,
//! arXiv:2507.04361, section 4.

/// Example 1, PDE 1: tolerance, L² error, energy error, iterations.
pub const PDE1: [[f64; 4]; 4] = [
    [1e-2, 1.5630e-2, 2.0400e-3, 10001.0],
    [1e-4, 5.4322e-3, 7.8036e-5, 11178.0],
    [1e-6, 1.6992e-3, 9.6382e-9, 19832.0],
    [1e-8, 1.7185e-3, 2.7867e-10, 52997.0],
];

/// Example 1, PDE 2, in the same columns: CN, CNAB and MGAVF.
pub const PDE2: [[[f64; 4]; 6]; 3] = [
    [
        [1e-1, 5.7208e-3, 1.9327e-2, 1501.0],
        [1e-3, 4.3659e-4, 9.9966e-4, 1522.0],
        [1e-5, 2.9418e-4, 9.3849e-6, 4494.0],
        [1e-7, 2.9366e-4, 3.9375e-8, 4501.0],
        [1e-9, 2.9366e-4, 9.9483e-10, 4682.0],
        [1e-12, 2.9366e-4, 9.9633e-13, 7733.0],
    ],
    [
        [1e-1, 2.9684e-4, 1.0023e-4, 1501.0],
        [1e-3, 2.9684e-4, 1.0023e-4, 1501.0],
        [1e-5, 2.9688e-4, 9.9859e-6, 1503.0],
        [1e-7, 2.9623e-4, 9.9965e-8, 1647.0],
        [1e-9, 2.9624e-4, 3.4266e-10, 3002.0],
        [1e-12, 2.9624e-4, 9.9787e-13, 3315.0],
    ],
    [
        [1e-1, 7.3479e-3, 1.7090e-2, 1.0],
        [1e-3, 9.7316e-4, 9.9714e-4, 1402.0],
        [1e-5, 5.3181e-4, 7.5047e-6, 1498.0],
        [1e-7, 5.3296e-4, 1.0004e-7, 4923.0],
        [1e-9, 5.3299e-4, 1.0676e-9, 6809.0],
        [1e-12, 5.3299e-4, 1.1911e-10, 16144.0],
    ],
];

/// Example 1, PDE 1 to 4: seconds with Newton's method and with the secant method.
pub const SECONDS: [[f64; 2]; 4] = [[1.76, 13.17], [0.25, 4.57], [53.07, 511.12], [66.10, 451.93]];

/// Example 2: τ, and the L² errors of CN and CNAB.
pub const TEMPORAL: [[f64; 3]; 5] = [
    [0.04, 3.9246e-4, 4.2593e-4],
    [0.02, 9.8375e-5, 1.0660e-4],
    [0.01, 2.4610e-5, 2.6643e-5],
    [0.005, 6.1541e-6, 6.6591e-6],
    [0.0025, 1.5334e-6, 1.6590e-6],
];

/// Example 5, PDE 4: t, and E − E₀.
pub const PDE4_ENERGY: [[f64; 2]; 8] = [
    [0.0, -2.56e-13],
    [1.0, 2.35e-12],
    [4.0, 3.67e-12],
    [7.0, -4.76e-12],
    [10.0, -2.68e-12],
    [13.0, 5.89e-12],
    [17.0, -2.70e-12],
    [20.0, -1.40e-12],
];
