//! What the names in a formula stand for.

use std::f64::consts::{E, PI};
use std::ops::Range;

use super::function::{Callee, Operator, reserved_functions, yielding_functions};
use super::lexer::{Token, tokens};
use super::tape::Node;
use super::{FormulaError, Variable};
use crate::text;

const CONSTANTS: [(&str, f64); 2] = [("pi", PI), ("e", E)];
const ANGLE: [&str; 3] = ["theta", "θ", "ϑ"];
/// Their sinc is sin(πx)/(πx).
const SIGNAL_LIBRARIES: [&str; 5] = ["np", "numpy", "jnp", "torch", "special"];

/// The names that a formula may use.
#[derive(Clone, Copy, Default)]
pub struct Scope<'a> {
    pub variables: &'a [Variable],
    pub parameters: &'a [(String, f64)],
}

pub(super) enum Meaning {
    Function(Callee),
    Value(Node),
    /// The polar angle.
    Angle,
    Connective(Operator),
    /// Of these names.
    Product(Vec<String>),
    Unknown,
}

/// Whether a parameter of this name would be unreadable or would hide a built-in name.
pub fn is_reserved(name: &str) -> bool {
    let is_one_name = matches!(tokens(name).as_deref(), Ok([(Token::Name(read), _), _]) if read == name);
    let mut built_in = reserved_functions()
        .map(|f| f.0)
        .chain(Variable::RESERVED.map(Variable::name))
        .chain(CONSTANTS.map(|c| c.0));
    !is_one_name || name.contains('.') || built_in.any(|known| known == name)
}

impl Scope<'_> {
    fn exactly(&self, name: &str) -> Option<Node> {
        let named = self.parameters.iter().map(|(name, value)| (name.as_str(), *value)).chain(CONSTANTS);
        let named = named
            .filter(|pair| pair.0 == name)
            .map(|(name, value)| Node::Named(name.into(), value.to_bits()));
        named.chain(self.variables.iter().filter(|v| v.name() == name).map(|&v| Node::Variable(v))).next()
    }

    fn value(&self, name: &str) -> Option<Node> {
        self.exactly(name).or_else(|| self.exactly(&name.to_lowercase()))
    }

    /// A name that is not reserved is built in only where the parameters give it no meaning.
    /// So a new one changes no scene.
    pub(super) fn meaning(&self, name: &str, next: &Token) -> Meaning {
        if let Some((library, member)) = name.rsplit_once('.') {
            let is_signal = library.split('.').any(|part| SIGNAL_LIBRARIES.contains(&part));
            return match Scope::default().meaning(member, next) {
                Meaning::Function(_) if is_signal && member == "sinc" => {
                    Meaning::Function(Callee::NormalisedSinc)
                }
                meaning @ (Meaning::Function(_) | Meaning::Value(_)) => meaning,
                _ => Meaning::Unknown,
            };
        }
        let reserved = reserved_functions().find(|f| f.0.eq_ignore_ascii_case(name));
        let reserved = reserved.filter(|_| self.exactly(name).is_none()).map(|f| Meaning::Function(f.1));
        reserved
            .or_else(|| self.value(name).map(Meaning::Value))
            .or_else(|| self.split(name, |_| None))
            .or_else(|| self.yielding(name, next))
            .or_else(|| self.split(name, |part| self.yielding(part, next)))
            .unwrap_or(Meaning::Unknown)
    }

    fn yielding(&self, name: &str, next: &Token) -> Option<Meaning> {
        let (lower, is_called) = (name.to_lowercase(), *next == Token::Symbol('('));
        let is_angle = ANGLE.contains(&lower.as_str());
        match lower.as_str() {
            "and" => Some(Meaning::Connective(Operator::And)),
            "or" => Some(Meaning::Connective(Operator::Or)),
            _ if is_angle && self.variables.contains(&Variable::Y) => Some(Meaning::Angle),
            _ if is_angle || name == "H" => is_called.then_some(Meaning::Function(Callee::Heaviside)),
            _ => {
                let has_argument = is_called
                    || matches!(
                        next,
                        Token::Name(_) | Token::Number(_) | Token::Raised(_) | Token::Symbol('^')
                    );
                yielding_functions().find(|f| has_argument && f.0 == lower).map(|f| Meaning::Function(f.1))
            }
        }
    }

    /// Reads a short run of names such as `ct` or `pix` as its parts, longest first.
    /// The last may also be a function, or a name that `other` knows.
    fn split(&self, name: &str, other: impl Fn(&str) -> Option<Meaning>) -> Option<Meaning> {
        let (mut parts, mut rest) = (Vec::new(), name);
        while !rest.is_empty() {
            let ends = rest.char_indices().map(|(i, c)| i + c.len_utf8());
            let is_last = !parts.is_empty()
                && (reserved_functions().any(|known| known.0 == rest)
                    || matches!(other(rest), Some(Meaning::Function(_) | Meaning::Angle)));
            let end = if is_last {
                rest.len()
            } else {
                ends.take(16).filter(|&end| self.value(&rest[..end]).is_some()).last()?
            };
            parts.push(rest[..end].to_owned());
            rest = &rest[end..];
        }
        // “tt” and “ex” are more likely slips than products.
        let is_doubtful = parts.windows(2).any(|pair| pair[0] == pair[1] || pair[0] == "e");
        (!is_doubtful).then_some(Meaning::Product(parts))
    }

    pub(super) fn unknown(&self, name: &str, next: &Token, span: Range<usize>) -> FormulaError {
        let variables: Vec<&str> = self.variables.iter().map(|v| v.name()).collect();
        if Variable::RESERVED.iter().any(|v| v.name() == name) {
            let Some(first) = variables.first() else {
                return FormulaError::new(
                    span,
                    format!("“{name}” has no value here: this must be a constant"),
                );
            };
            let nearest = if matches!(name, "x" | "y") { text::nearest_is(first) } else { String::new() };
            let allowed = variables.join(", ");
            let message = format!("“{name}” has no value in this formula, which may use {allowed}{nearest}");
            return FormulaError::new(span, message);
        }
        let functions = reserved_functions().chain(yielding_functions()).map(|f| f.0);
        let parameters = self.parameters.iter().map(|p| p.0.as_str());
        let angle = self.variables.contains(&Variable::Y).then_some(ANGLE[0]);
        let valid = functions.chain(CONSTANTS.map(|c| c.0)).chain(variables).chain(angle).chain(parameters);
        let nearest = text::suggest(name, valid.filter(|&valid| valid != name));
        let parameter = self.missing_parameter(name, next);
        let offer = parameter.map_or_else(String::new, |parameter| {
            let joint = if nearest.is_empty() { ";" } else { ", or" };
            format!("{joint} add “{}” as a parameter", text::clip(parameter))
        });
        let message = format!("“{}” is not a known name{nearest}{offer}", text::clip(name));
        FormulaError { former_reading: None, message, span, parameter: parameter.map(String::from) }
    }

    /// The parameter that would give an unknown name the meaning that it seems to have.
    fn missing_parameter<'n>(&self, name: &'n str, next: &Token) -> Option<&'n str> {
        let mut letters = name.chars();
        let (first, rest) = (letters.next()?, letters.as_str());
        let is_function = !rest.is_empty() && *next == Token::Symbol('(');
        // The kx of sin(kx) is a product, unlike that of sin(kx*x), or Lx, or dx.
        let is_product = matches!(
            self.exactly(rest),
            Some(Node::Variable(Variable::X | Variable::Y | Variable::Z | Variable::T))
        ) && first.is_lowercase()
            && first != 'd'
            && !matches!(next, Token::Symbol('*') | Token::Name(_));
        let parameter = if is_product { &name[..first.len_utf8()] } else { name };
        (!is_function && !is_reserved(parameter)).then_some(parameter)
    }
}
