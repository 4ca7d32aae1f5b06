use std::f64::consts::PI;

use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

use super::function::{Callee, reserved_functions, yielding_functions};
use super::*;

const X: f64 = 0.7;
const Y: f64 = -0.4;

fn parse(written: &str) -> Result<Formula, FormulaError> {
    let parameters = [("c".to_owned(), 3.0), ("T".to_owned(), 5.0)];
    Formula::parse(written, Scope { variables: &Variable::RESERVED, parameters: &parameters })
}

fn value_at(formula: &Formula, x: f64) -> f64 {
    Program::from(formula.clone()).evaluate(Inputs { x: &[x], z: &[], y: &[Y], u: &[2.0], t: 0.25 }, 1)[0]
}

#[test]
fn latex_mathematica_and_units_read_as_they_are_meant() {
    let parameters = [("a_1".into(), 3.0), ("omega".into(), 2.0), ("m".into(), 7.0)];
    let read = |text: &str| {
        let formula = Formula::parse(text, Scope { variables: &[Variable::X], parameters: &parameters })?;
        Ok::<_, FormulaError>(
            Program::from(formula).evaluate(Inputs { x: &[0.5], ..Inputs::default() }, 1)[0],
        )
    };
    let cases = [
        (r"\sin\left(\frac{\pi x}{3}\right)", 0.5),
        (r"$\sqrt{2}\cdot x\,\sqrt{\dfrac{1}{2}}$", 0.5),
        (r"\ln e^{-x^2} + \log_{10}(100) + \left|x - 1\right|", 2.25),
        (r"\sin\frac{\pi}{3}x + \operatorname{sech}^{2}\left(0\right)", 1.5),
        (r"a_{1}\omega x \times (x \le 1)", 3.0),
        ("\u{c}rac{x}{2} + \tanh(0)", 0.25),
        ("Piecewise[{{0.1 x, x < 1}}, 0.1] + Sin[Pi x]", 1.05),
        (
            "Piecewise[{{1, x < 0}, {2, x > 1}}] + Piecewise[{{1, x < 0}, {4, True}}] UnitStep[x - 0.5] J_0(0)",
            4.0,
        ),
        ("40 kHz", 4e4),
        ("(0,5 ms) + x", 0.5005),
        ("343 m/s", 343.0),
        ("2 m", 14.0),
    ];
    for (text, value) in cases {
        assert!((read(text).unwrap() / value - 1.0).abs() < 1e-14, "{text}: {:?}", read(text));
    }
    for (text, cause) in [
        (r"\log x", "ln or log10"),
        (r"\cos 8x\,e^{-x^2}", "can mean"),
        (r"\sin\pi x\;x", "can mean"),
        ("sin x e^(-x)", "(x)*e^(-x)"),
        (r"\sin{\pi}x", "where the argument"),
        (r"1 - x^2\left\{0<x<1\right\}", "no one reading"),
        (r"\lfloor x\rfloor", "floor(x)"),
        (r"2\frac{1}{2}", "a sum or a product"),
        (r"\frac12", r"\frac{1}{2}"),
        (r"\sqrt[3]{x}", "x^(1/3)"),
        ("Piecewise[{{x < 1, x}}]", "condition comes after"),
        ("[0, 1", "never closed"),
        ("x + 5 kHz", "not a known name"),
    ] {
        assert!(read(text).is_err_and(|error| error.message.contains(cause)), "{text}: {:?}", read(text));
    }
}

#[test]
fn formulas_read_as_on_a_blackboard() {
    let cases = [
        ("exp(-x^2)", (-X * X).exp()),
        ("-2^2", -4.0),
        ("2^3^2", 512.0),
        ("2^-1", 0.5),
        ("x**2", X * X),
        ("x*x-4x", X * X - 4.0 * X),
        ("2pi x", 2.0 * PI * X),
        ("2πx", 2.0 * PI * X),
        ("2(x+1)", 2.0 * (X + 1.0)),
        ("(x+1)(x-1)", X * X - 1.0),
        ("sin(x)cos(y)", X.sin() * Y.cos()),
        ("sin 2x cos y", (2.0 * X).sin() * Y.cos()),
        ("xsin(y)", X * Y.sin()),
        ("2e-3x", 2e-3 * X),
        ("2e^x", 2.0 * X.exp()),
        ("x - ct", X - 0.75),
        ("xy^2", X * Y * Y),
        ("T + t", 5.25),
        ("sech^2(x)", X.cosh().powi(-2)),
        ("sin^2(x)", X.sin().powi(2)),
        ("sin²(x)", X.sin().powi(2)),
        ("sin(x)^2", X.sin().powi(2)),
        ("arctan(x)", X.atan()),
        ("ln(x)", X.ln()),
        ("Sin(X)", X.sin()),
        ("1−cos(u)", 1.0 - 2_f64.cos()),
        ("½(1 − u²)²", 4.5),
        ("u⁻¹", 0.5),
        ("2·3×4÷8", 3.0),
        ("√(2)\u{a0}π", 2_f64.sqrt() * PI),
        ("（x＋１）", X + 1.0),
        ("r", X.hypot(Y)),
        ("min(x, y) + max(x, 1) + step(y) + step(x)", Y + 2.0),
        ("J₀(2.404825557695773)", 0.0),
        // Abramowitz and Stegun, table 9.1.
        ("besselj(2, 1)", 0.114_903_484_931_900_5),
    ];
    for (written, expected) in cases {
        let value = value_at(&parse(written).unwrap(), X);
        assert!((value - expected).abs() < 1e-14, "{written} gave {value}, not {expected}");
    }
}

#[test]
fn pasted_and_piecewise_formulas_read_as_where_they_came_from() {
    let cases = [
        ("np.sin(np.pi*x)", (PI * X).sin()),
        ("Math.pow(Math.E, x) + Math.PI", X.exp() + PI),
        ("scipy.special.erf(0) + numpy.maximum(x, y)", X),
        ("np.where((x>0)&(y<0), x**2, 0)", X * X),
        ("np.sinc(0.5) + sinc(pi/2) + sinc(0)", 4.0 / PI + 1.0),
        ("exp(-10*x.^2)", (-10.0 * X * X).exp()),
        ("sin(4.*x) + 1.5.*x./y + 2.^x", (4.0 * X).sin() + 1.5 * X / Y + X.exp2()),
        ("1-|y|", 0.6),
        ("||y|-1| + 2|y| + |x||y|", 1.4 + 0.28),
        ("|sin(2|y|)| + ln|y|", 0.8_f64.sin() + 0.4_f64.ln()),
        ("sin(pi*x[0]) + x[1]^2", (PI * X).sin() + Y * Y),
        ("cx[0] + x[:,1] + x[0,:]", 4.0 * X + Y),
        ("x[1-x] + c[2] + x(1)", X * (1.0 - X) + 6.0 + X),
        ("x<1 ? x : -x", X),
        ("x>1 ? 1 : y>0 ? 2 : 3", 3.0),
        ("(x<1)*x + (y>=0)*9 + (x≤0.7) + (x==y) + (x~=y)", X + 2.0),
        ("piecewise(x<=0.5, 2x, x>0.5, 2-2x)", 0.6),
        ("piecewise(x<0, 1, x<1, 2, x<2, 3) + piecewise(x<0, 1, 5)", 7.0),
        ("if(y<1, y, -y)", Y),
        ("y>0 ? sqrt(y) : 0", 0.0),
        ("y>0 && ln(y)<1", 0.0),
        ("(0<x<0.5) + 2(-1<y<0)", 2.0),
        ("(x<0 || y<0) + ((x<0)|(y>0)) + (x>0 or y>0 and x<0)", 2.0),
        ("r cos theta + r sin(θ)", X + Y),
        ("floor(y) + 10ceil(x) + mod(y, 1)", 9.6),
        ("H(x) + xH(y) + H(0) + heaviside(0, 1) + heaviside(y, 0.5)", 2.5),
        ("max(y, 0, x) + min(1,2,y,4)", X + Y),
        ("e^-x x + e^(-2)x + e^-xsin(y) + x^2y", (-X).exp() * (X + Y.sin()) + X * (-2_f64).exp() + X * X * Y),
    ];
    for (written, expected) in cases {
        let formula = parse(written).unwrap_or_else(|error| panic!("{written}: {error:?}"));
        let value = value_at(&formula, X);
        assert!((value - expected).abs() < 1e-14, "{written} gave {value}, not {expected}");
        assert_eq!(parse(&formula.to_string()), Ok(formula), "{written}");
    }
}

#[test]
fn a_condition_hides_no_missing_value() {
    for written in
        ["sqrt(y) < 1", "ln(y) > 0 ? 1 : 2", "piecewise(x < 0, 1)", "x > 0 && ln(y) < 1", "mod(x, 0)"]
    {
        assert!(value_at(&parse(written).unwrap(), X).is_nan(), "{written}");
    }
}

#[test]
fn on_a_line_theta_is_a_step_and_there_is_no_second_coordinate() {
    let parse = |written| Formula::parse(written, Scope { variables: &[Variable::X], parameters: &[] });
    assert_eq!(parse("theta(x)"), parse("step(x)"));
    assert_eq!(parse("sin(theta)").unwrap_err().parameter.unwrap(), "theta");
    assert!(parse("x[1]").unwrap_err().message.contains("is y"));
}

#[test]
fn parameters_win_over_every_name_that_they_may_take() {
    let value = |written: &str, names: &[&str]| {
        let parameters: Vec<_> = names.iter().map(|&name| (name.to_owned(), 2.0)).collect();
        value_at(
            &Formula::parse(written, Scope { variables: &Variable::RESERVED, parameters: &parameters })
                .unwrap(),
            X,
        )
    };
    for name in yielding_functions().map(|function| function.0).chain(["theta", "θ", "H", "and", "or", "np"])
    {
        assert!(!is_reserved(name) && value(&format!("3 {name}(x)"), &[name]) == 6.0 * X, "{name}");
    }
    assert_eq!(value("H(x)", &["h"]), 2.0 * X);
    assert_eq!(value("mod(x)", &["m", "o", "d"]), 8.0 * X);
    assert_eq!(value("Math.E", &["E"]), std::f64::consts::E);
}

#[test]
fn a_new_name_is_offered_as_a_parameter_and_a_nearest_name_is_near() {
    for (written, parameter, nearest) in [
        ("m^2 u^2", Some("m"), None),
        ("mu", Some("mu"), None),
        ("W - r", Some("W"), None),
        ("A(1 - x)", Some("A"), None),
        ("H x", Some("H"), None),
        ("mass*u", Some("mass"), None),
        ("sin(kx)", Some("k"), None),
        ("sin(kx*x)", Some("kx"), None),
        ("2thetta", Some("thetta"), Some("theta")),
        ("sqr(x)", None, Some("sqrt")),
        ("gamma(x)", None, None),
    ] {
        let error = parse(written).err();
        let message = error.as_ref().map_or("", |error| &error.message);
        assert_eq!(
            message.split("nearest is “").nth(1).and_then(|rest| rest.split('”').next()),
            nearest,
            "{message}"
        );
        assert_eq!(message.contains("as a parameter"), parameter.is_some(), "{message}");
        assert_eq!(error.and_then(|error| error.parameter).as_deref(), parameter, "{written}");
    }
}

#[test]
fn sinc_and_its_derivatives_are_exact_at_and_near_zero() {
    let first = parse("sinc(x)").unwrap().derivative(Variable::X);
    let second = first.derivative(Variable::X);
    for x in [0.0, 1e-9, -1e-5] {
        assert!((value_at(&first, x) + x / 3.0).abs() < 1e-16);
        assert!((value_at(&second, x) + 1.0 / 3.0 - x * x / 10.0).abs() < 1e-16);
    }
    for x in [1.0, 1.49, -1.51, 20.0_f64] {
        assert!((value_at(&first, x) - (x * x.cos() - x.sin()) / (x * x)).abs() < 1e-15);
        assert!(
            (value_at(&second, x) - ((2.0 - x * x) * x.sin() - 2.0 * x * x.cos()) / x.powi(3)).abs() < 1e-15
        );
    }
}

#[test]
fn pieces_are_typeset_as_cases_with_their_signs_escaped() {
    assert_eq!(
        parse("0 < u <= 1 ? floor(u) : 2").unwrap().mathml(),
        "<mrow><mo>{</mo><mtable><mtr><mtd><mrow><mo>⌊</mo><mi>u</mi><mo>⌋</mo></mrow></mtd>\
         <mtd><mtext>if\u{a0}</mtext><mrow><mrow><mn>0</mn><mo>&lt;</mo><mi>u</mi></mrow><mo>≤</mo><mn>1</mn></mrow></mtd></mtr>\
         <mtr><mtd><mn>2</mn></mtd><mtd><mtext>otherwise</mtext></mtd></mtr></mtable></mrow>"
    );
    let nested = (0..30).fold("x".to_owned(), |inner, _| format!("(0 < {inner} < 1)"));
    assert_eq!(parse(&nested).unwrap().to_string(), nested[1..nested.len() - 1]);
}

#[test]
fn two_spellings_of_a_power_are_one_formula() {
    assert_eq!(parse("sech^2(c x)"), parse("sech(c*x)^2"));
}

#[test]
fn mistakes_are_named_and_placed() {
    let cases = [
        ("1 + sinn(x)", 4..8, "nearest is “sin”"),
        ("(x+1", 0..1, "never closed"),
        ("x+1)", 3..4, "closes nothing"),
        ("1/2x", 1..4, "(1/2)*x or 1/(2*x)"),
        ("x/2pi", 1..5, "(x/2)*pi or x/(2*pi)"),
        ("1/cx", 1..4, "(1/c)*x or 1/(c*x)"),
        ("sin^-1(x)", 0..6, "inverse"),
        ("sin x/2", 4..6, "brackets"),
        ("0,5*x", 1..2, "with a point"),
        ("2 3", 2..3, "operator is missing"),
        ("x +", 3..3, "ends too soon"),
        ("", 0..0, "empty"),
        ("π|x", 1..2, "never closed"),
        ("|2|x|-1|", 4..5, "which bars"),
        ("|2|-x|+1|", 5..6, "which bars"),
        ("sin 2|x|", 4..6, "brackets"),
        ("e^-2x", 0..5, "e^(-2*x) or e^(-2)*x"),
        ("e^-ct", 0..5, "e^(-c*t) or e^(-c)*t"),
        ("e^-2(x-1)^2", 0..11, "e^(-2*(x-1)^2) or"),
        ("x[2]", 0..4, "index"),
        ("2u[0]", 1..5, "index"),
        ("c[1]", 0..4, "index"),
        ("x<1 ? 2", 4..5, "lacks its “:”"),
        ("x = 1 ? 1 : 0", 2..3, "=="),
        ("x<1 && 2", 4..6, "needs a condition"),
        ("(x<1)*2||x|-1|", 7..9, "needs a condition"),
        ("piecewise(2x, x<1, 0, x>1)", 0..9, "condition before each value"),
        ("max(x, 0,5)", 0..3, "with a point"),
        ("heaviside(x-0,5)", 0..9, "with a point"),
        ("theta(1-r)", 0..5, "step(…) or the angle"),
        ("x % 2", 2..3, "mod(a, b)"),
        ("np.x", 0..4, "not a known name"),
        ("1e999", 0..5, "usable number"),
        ("max(x)", 0..3, "two arguments"),
        ("besselj(0.5, x)", 0..7, "whole number"),
    ];
    for (written, span, cause) in cases {
        let error = parse(written).unwrap_err();
        assert!(error.message.contains(cause), "{written}: {}", error.message);
        assert_eq!(error.span, span, "{written}");
    }
}

#[test]
fn oversized_formulas_are_refused_with_the_limit() {
    assert!(parse(&"x+".repeat(500_000)).unwrap_err().message.contains("4000"));
    assert!(parse(&"(".repeat(10_000)).unwrap_err().message.contains("limit"));
    for opening in ["(", "-", "+", "√", "x^", "sin ", "sin(", "sin^", "|", "1?", "1?1:", "if("] {
        assert!(parse(&opening.repeat(900)).unwrap_err().message.contains("limit of 64"), "{opening}");
    }
}

#[test]
fn the_longest_product_can_be_differentiated_twice() {
    let second =
        parse(&format!("{}x", "x*".repeat(1999))).unwrap().derivative(Variable::X).derivative(Variable::X);
    assert_eq!(value_at(&second, 1.0), 2000.0 * 1999.0);
    assert!(second.mathml().contains("too long"));
}

#[test]
fn a_tail_that_underflows_is_zero_with_all_its_derivatives() {
    for written in ["sech(cosh(x^2+y^2))", "1/cosh(cosh(r^2))", "exp(-exp(x^2))"] {
        let first = parse(written).unwrap().derivative(Variable::X);
        for formula in [parse(written).unwrap(), first.derivative(Variable::X), first] {
            assert_eq!([value_at(&formula, 10.0), value_at(&formula, 40.0)], [0.0; 2], "{formula}");
        }
    }
}

#[test]
fn common_forces_come_out_as_a_textbook_writes_them() {
    for (potential, force) in
        [("1 - cos(u)", "sin(u)"), ("u^4/4", "u^3"), ("-u^4/4", "-u^3"), ("u^2/2", "u"), ("0", "0")]
    {
        assert_eq!(parse(potential).unwrap().derivative(Variable::U).to_string(), force);
    }
    assert_eq!(
        parse("u^2/pi").unwrap().mathml(),
        "<mfrac><msup><mi>u</mi><mn>2</mn></msup><mi>π</mi></mfrac>"
    );
}

fn difference(formula: &Formula, x: f64, step: f64) -> f64 {
    (value_at(formula, x + step) - value_at(formula, x - step)) / (2.0 * step)
}

#[test]
fn every_function_has_the_slope_of_its_differences() {
    let functions = reserved_functions().chain(yielding_functions());
    for (name, _) in functions.filter(|function| matches!(function.1, Callee::One(_) | Callee::Heaviside)) {
        let shift = f64::from(name.ends_with("cosh"));
        let formula = parse(&format!("{name}(x/2 + {shift})")).unwrap();
        let slope = value_at(&formula.derivative(Variable::X), X);
        assert!((slope - difference(&formula, X, 1e-5)).abs() < 1e-8, "{name}");
    }
}

fn any_formula() -> impl Strategy<Value = String> {
    let leaf = prop::sample::select(vec!["x", "x", "y", "r", "t", "c", "pi", "2", "0.5", "1e-5"])
        .prop_map(String::from);
    leaf.prop_recursive(4, 24, 2, |inner| {
        let shapes = vec![
            "(A)+(B)",
            "A-B",
            "(A)-(B)",
            "(A)*(B)",
            "(A)/(2+(B)^2)",
            "-(A)",
            "(A)^3",
            "(1+(A)^2)^sin(B)",
            "sin(A)",
            "sech(A)",
            "atan2(A, 2+cos(B))",
            "besselj(2, A)",
            "max(A, B+0.123)",
            "min(A, B+0.123)",
            "sinc(A)",
            "|(A)-0.123|",
            "mod(A+0.123, 2+sin(B))",
            "floor(A+0.123)*(B)",
            "(x < 0.123+B ? A : B)",
            "(0.123 < A <= 1.23 or B > 0.321 and x != 0)*x",
            "piecewise(A > 0.123, B, A <= 0.123, x)",
            "heaviside(A+0.123, sech(B))",
        ];
        (prop::sample::select(shapes), inner.clone(), inner)
            .prop_map(|(shape, a, b)| shape.replace('A', &a).replace('B', &b))
    })
}

proptest! {
    #![proptest_config(Config { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() })]

    #[test]
    fn a_printed_formula_parses_back_to_itself(written in any_formula()) {
        let formula = parse(&written).unwrap();
        prop_assert_eq!(parse(&formula.to_string()).unwrap(), formula);
    }

    #[test]
    fn derivatives_match_differences(written in any_formula(), x in 0.1..1.0) {
        let formula = parse(&written).unwrap();
        let (coarse, fine) = (difference(&formula, x, 2e-5), difference(&formula, x, 1e-5));
        let noise = 1e-7 * (1.0 + fine.abs() + value_at(&formula, x).abs()) + (coarse - fine).abs();
        prop_assert!((value_at(&formula.derivative(Variable::X), x) - fine).abs() <= noise);
    }
}
