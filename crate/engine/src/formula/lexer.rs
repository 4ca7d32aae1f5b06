//! Splits a formula into tokens, reading typographic characters as their ASCII forms.

use std::ops::Range;

use super::FormulaError;
use super::function::Relation;
use super::latex;
use crate::text;

#[derive(Clone, Debug, PartialEq)]
pub enum Token {
    Number(f64),
    Name(String),
    /// One of `+ - * / ^ ( ) , √ | & ? :`.
    Symbol(char),
    Relation(Relation),
    /// An exponent in raised digits.
    Raised(f64),
    /// LaTeX's, which two groups follow.
    Fraction,
    End,
}

pub type Spanned = (Token, Range<usize>);

const RAISED: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻";

/// What may stand before a dot in a pasted name, as in `np.sin`.
const LIBRARIES: [&str; 11] =
    ["np", "numpy", "jnp", "torch", "math", "Math", "sp", "sympy", "scipy", "special", "ufl"];

fn lowered(raised: char) -> Option<char> {
    RAISED.chars().zip("0123456789-".chars()).find(|pair| pair.0 == raised).map(|pair| pair.1)
}

fn round_bracket(c: char) -> char {
    match c {
        '[' | '{' => '(',
        ']' | '}' => ')',
        _ => c,
    }
}

fn is_letter(c: char) -> bool {
    (c.is_alphabetic() || c == '_') && c != 'π'
}

pub fn tokens(written: &str) -> Result<Vec<Spanned>, FormulaError> {
    let written: Vec<char> = written.chars().map(text::plain).collect();
    let chars: Vec<char> = written.iter().copied().map(round_bracket).collect();
    let run = |from: usize, belongs: &dyn Fn(char) -> bool| {
        from + chars[from..].iter().take_while(|&&c| belongs(c)).count()
    };
    let number = |written: String, span: Range<usize>| {
        let value = written.parse().ok().filter(|value: &f64| value.is_finite());
        value.ok_or_else(|| {
            FormulaError::new(span, format!("“{}” is not a usable number", text::clip(&written)))
        })
    };
    // MATLAB's `.*`, `./` and `.^`.
    let is_dotted = |at: usize| matches!(chars[at..], ['.', '*' | '/' | '^', ..]);
    let (mut tokens, mut start) = (Vec::new(), 0);
    while let Some(&c) = chars.get(start) {
        if let Some((word, length)) = latex::command_word(&chars[start..]) {
            let (token, end) = latex::command(&word, &written, &chars, [start, start + length])?;
            tokens.extend(token.map(|token| (token, start..end)));
            start = end;
            continue;
        }
        let mut end = start + 1;
        let token = match c {
            _ if c.is_whitespace() || c == '$' || is_dotted(start) => {
                start = end;
                continue;
            }
            '0'..='9' | '.' => {
                end = run(start, &|c| c.is_ascii_digit() || c == '.');
                end -= usize::from(is_dotted(end - 1));
                end = match chars[end..] {
                    ['e' | 'E', '0'..='9', ..] | ['e' | 'E', '+' | '-', '0'..='9', ..] => {
                        run(end + 2, &|c| c.is_ascii_digit())
                    }
                    _ => end,
                };
                Token::Number(number(chars[start..end].iter().collect(), start..end)?)
            }
            _ if RAISED.contains(c) => {
                end = run(start, &|c| RAISED.contains(c));
                let digits = chars[start..end].iter().filter_map(|&c| lowered(c));
                Token::Raised(number(digits.collect(), start..end)?)
            }
            '½' => Token::Number(0.5),
            '¼' => Token::Number(0.25),
            '¾' => Token::Number(0.75),
            'π' => Token::Name("pi".into()),
            _ if is_letter(c) => {
                end = start + name_length(&chars[start..]);
                let name: String = chars[start..end].iter().collect();
                // Desmos writes a_1 as a_{1}.
                let index =
                    latex::braced_name(&chars[end..]).filter(|_| name.ends_with('_') && written[end] == '{');
                let (index, length) = index.unwrap_or_default();
                end += length;
                Token::Name(name + &index)
            }
            '*' if chars.get(end) == Some(&'*') => {
                end += 1;
                Token::Symbol('^')
            }
            '&' => {
                end += usize::from(chars.get(end) == Some(&'&'));
                Token::Symbol(c)
            }
            '+' | '-' | '*' | '/' | '^' | '(' | ')' | ',' | '√' | '|' | '?' | ':' => Token::Symbol(c),
            _ => {
                let (relation, length) =
                    relation(&chars[start..]).ok_or_else(|| FormulaError::new(start..end, stray(c)))?;
                end = start + length;
                Token::Relation(relation)
            }
        };
        tokens.push((token, start..end));
        start = end;
    }
    tokens.push((Token::End, start..start));
    Ok(tokens)
}

fn name_length(chars: &[char]) -> usize {
    let mut start = 0;
    loop {
        let end = start + chars[start..].iter().take_while(|&&c| is_letter(c) || c.is_ascii_digit()).count();
        let is_library = LIBRARIES.iter().any(|name| name.chars().eq(chars[start..end].iter().copied()));
        match chars[end..] {
            ['.', next, ..] if is_library && is_letter(next) => start = end + 1,
            _ => return end,
        }
    }
}

/// The relation that these characters start with, and its length.
fn relation(chars: &[char]) -> Option<(Relation, usize)> {
    let start: String = chars.iter().take(2).collect();
    Relation::SPELLINGS.iter().find_map(|(relation, spellings)| {
        let spelling = spellings.iter().find(|&spelling| start.starts_with(spelling))?;
        Some((*relation, spelling.chars().count()))
    })
}

fn stray(c: char) -> String {
    let advice = match c {
        '=' => "; write only the right-hand side, or == to compare",
        '%' => "; write mod(a, b)",
        _ => "",
    };
    format!("“{}” cannot stand in a formula{advice}", text::clip(&c.to_string()))
}
