//! The functions and operators that a formula can hold, with their names and values.

use super::sinc::sinc;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Function {
    Sin,
    Cos,
    Tan,
    Asin,
    Acos,
    Atan,
    Sinh,
    Cosh,
    Tanh,
    Sech,
    Asinh,
    Acosh,
    Atanh,
    Exp,
    Ln,
    Log10,
    Sqrt,
    Abs,
    Sign,
    Step,
    Erf,
    BesselJ(i32),
    Floor,
    Ceil,
    /// This derivative of sin(x)/x.
    Sinc(u8),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Relation {
    Less,
    AtMost,
    Greater,
    AtLeast,
    Equal,
    Unequal,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Operator {
    Add,
    Subtract,
    Multiply,
    /// The product in a derivative, where 0 × ∞ is 0: a tail that has underflowed stays flat.
    Chain,
    Divide,
    Power,
    Min,
    Max,
    Atan2,
    /// It has the sign of the divisor, so that a pattern repeats across 0.
    Mod,
    /// A step, and its value at 0.
    Heaviside,
    /// A condition is 1 where it holds, and 0 elsewhere.
    Compare(Relation),
    And,
    Or,
}

/// What a function's name stands for.
#[derive(Clone, Copy, PartialEq)]
pub enum Callee {
    One(Function),
    Two(Operator),
    /// Takes two arguments or more.
    Many(Operator),
    /// Takes its order as a first argument.
    Bessel,
    Heaviside,
    /// It is 1 at 0.
    UnitStep,
    NormalisedSinc,
    If,
    Piecewise,
}

const FUNCTIONS: &[(&str, Function)] = &[
    ("sin", Function::Sin),
    ("cos", Function::Cos),
    ("tan", Function::Tan),
    ("arcsin", Function::Asin),
    ("asin", Function::Asin),
    ("arccos", Function::Acos),
    ("acos", Function::Acos),
    ("arctan", Function::Atan),
    ("atan", Function::Atan),
    ("sinh", Function::Sinh),
    ("cosh", Function::Cosh),
    ("tanh", Function::Tanh),
    ("sech", Function::Sech),
    ("asinh", Function::Asinh),
    ("arcsinh", Function::Asinh),
    ("arsinh", Function::Asinh),
    ("acosh", Function::Acosh),
    ("arccosh", Function::Acosh),
    ("arcosh", Function::Acosh),
    ("atanh", Function::Atanh),
    ("arctanh", Function::Atanh),
    ("artanh", Function::Atanh),
    ("exp", Function::Exp),
    ("ln", Function::Ln),
    ("log", Function::Ln),
    ("log10", Function::Log10),
    ("sqrt", Function::Sqrt),
    ("abs", Function::Abs),
    ("sign", Function::Sign),
    ("sgn", Function::Sign),
    ("step", Function::Step),
    ("erf", Function::Erf),
    ("j0", Function::BesselJ(0)),
    ("j1", Function::BesselJ(1)),
];

/// No parameter may have these names. Released scenes can use any other, so this list must not grow.
pub fn reserved_functions<'a>() -> impl Iterator<Item = (&'a str, Callee)> {
    FUNCTIONS.iter().map(|&(name, function)| (name, Callee::One(function))).chain([
        ("min", Callee::Many(Operator::Min)),
        ("max", Callee::Many(Operator::Max)),
        ("atan2", Callee::Two(Operator::Atan2)),
        ("heaviside", Callee::Heaviside),
        ("besselj", Callee::Bessel),
    ])
}

/// These give way to a parameter of the same name.
pub fn yielding_functions<'a>() -> impl Iterator<Item = (&'a str, Callee)> {
    const NAMES: &[(&str, Callee)] = &[
        ("floor", Callee::One(Function::Floor)),
        ("ceil", Callee::One(Function::Ceil)),
        ("ceiling", Callee::One(Function::Ceil)),
        ("sinc", Callee::One(Function::Sinc(0))),
        ("fabs", Callee::One(Function::Abs)),
        ("absolute", Callee::One(Function::Abs)),
        ("mod", Callee::Two(Operator::Mod)),
        ("pow", Callee::Two(Operator::Power)),
        ("power", Callee::Two(Operator::Power)),
        ("arctan2", Callee::Two(Operator::Atan2)),
        ("minimum", Callee::Many(Operator::Min)),
        ("maximum", Callee::Many(Operator::Max)),
        ("unitstep", Callee::UnitStep),
        ("j_0", Callee::One(Function::BesselJ(0))),
        ("j_1", Callee::One(Function::BesselJ(1))),
        ("heavisidetheta", Callee::Heaviside),
        ("if", Callee::If),
        ("where", Callee::If),
        ("ifelse", Callee::If),
        ("piecewise", Callee::Piecewise),
    ];
    NAMES.iter().copied()
}

/// The first of a function's names.
fn name_of(callee: Callee) -> &'static str {
    reserved_functions().chain(yielding_functions()).find(|f| f.1 == callee).map_or("", |f| f.0)
}

impl Function {
    pub fn name(self) -> String {
        match self {
            Self::Sinc(derivative) => format!("sinc{}", "′".repeat(derivative.into())),
            _ => name_of(Callee::One(self)).into(),
        }
    }

    pub fn of(self, x: f64) -> f64 {
        match self {
            Self::Sin => libm::sin(x),
            Self::Cos => libm::cos(x),
            Self::Tan => x.tan(),
            Self::Asin => x.asin(),
            Self::Acos => x.acos(),
            Self::Atan => x.atan(),
            Self::Sinh => x.sinh(),
            Self::Cosh => x.cosh(),
            Self::Tanh => x.tanh(),
            Self::Sech => 1.0 / x.cosh(),
            Self::Asinh => libm::asinh(x),
            Self::Acosh => libm::acosh(x),
            Self::Atanh => libm::atanh(x),
            Self::Exp => x.exp(),
            Self::Ln => x.ln(),
            Self::Log10 => x.log10(),
            Self::Sqrt => x.sqrt(),
            Self::Abs => x.abs(),
            Self::Sign if x == 0.0 => 0.0,
            Self::Sign => x.signum(),
            Self::Step => (1.0 + Self::Sign.of(x)) / 2.0,
            Self::Erf => libm::erf(x),
            Self::BesselJ(order) => libm::jn(order, x),
            Self::Floor => x.floor(),
            Self::Ceil => x.ceil(),
            Self::Sinc(derivative) => sinc(derivative, x),
        }
    }
}

impl Relation {
    /// Each spelling, before any that it starts with. The first is printed, and the last typeset.
    pub const SPELLINGS: [(Self, &[&str]); 6] = [
        (Self::AtMost, &["<=", "⩽", "≤"]),
        (Self::AtLeast, &[">=", "⩾", "≥"]),
        (Self::Less, &["<"]),
        (Self::Greater, &[">"]),
        (Self::Equal, &["=="]),
        (Self::Unequal, &["!=", "~=", "≠"]),
    ];

    pub fn spellings(self) -> &'static [&'static str] {
        Self::SPELLINGS.iter().find(|entry| entry.0 == self).map_or(&[""], |entry| entry.1)
    }

    fn holds(self, a: f64, b: f64) -> bool {
        match self {
            Self::Less => a < b,
            Self::AtMost => a <= b,
            Self::Greater => a > b,
            Self::AtLeast => a >= b,
            Self::Equal => a == b,
            Self::Unequal => a != b,
        }
    }
}

/// A branch that is not taken need not have a value.
pub fn choose(condition: f64, a: f64, b: f64) -> f64 {
    match condition {
        0.0 => b,
        _ if condition.is_nan() => f64::NAN,
        _ => a,
    }
}

impl Operator {
    /// For those that are written as functions.
    pub fn name(self) -> &'static str {
        name_of(match self {
            Self::Min | Self::Max => Callee::Many(self),
            Self::Heaviside => Callee::Heaviside,
            _ => Callee::Two(self),
        })
    }

    #[inline]
    pub fn of(self, a: f64, b: f64) -> f64 {
        match self {
            Self::Add => a + b,
            Self::Subtract => a - b,
            Self::Chain if a == 0.0 || b == 0.0 => 0.0,
            Self::Multiply | Self::Chain => a * b,
            Self::Divide => a / b,
            Self::Power => a.powf(b),
            // The left side guards the right one, as in x > 0 && ln(x) < 1.
            Self::And if a == 0.0 => 0.0,
            Self::Or if a == 1.0 => 1.0,
            Self::Heaviside if a == 0.0 => b,
            Self::Heaviside => Function::Step.of(a),
            _ if a.is_nan() || b.is_nan() => f64::NAN,
            Self::And | Self::Or => b,
            Self::Compare(relation) => f64::from(relation.holds(a, b)),
            Self::Mod => a - b * (a / b).floor(),
            Self::Min => a.min(b),
            Self::Max => a.max(b),
            Self::Atan2 => a.atan2(b),
        }
    }
}
