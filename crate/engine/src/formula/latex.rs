//! The commands of LaTeX, as tokens.

use super::FormulaError;
use super::function::Relation;
use super::lexer::Token;

/// TOML turns the start of these into a control character, between double quotes.
const ESCAPED: [(char, char, &[&str]); 4] = [
    ('\u{c}', 'f', &["frac"]),
    ('\t', 't', &["tan", "tanh", "tau", "text", "tfrac", "theta", "times"]),
    ('\u{8}', 'b', &["beta"]),
    ('\r', 'r', &["right", "rho", "rvert"]),
];
const SPACING: [&str; 9] = ["left", "right", "big", "Big", "bigl", "bigr", "quad", "qquad", "displaystyle"];
const UNREAD: [&str; 9] = ["lfloor", "lceil", "circ", "over", "begin", "sum", "int", "pm", "infty"];
const UPRIGHT: [&str; 4] = ["operatorname", "mathrm", "text", "mathit"];

/// The word at the start, if that is a command, and where it ends. A command of one symbol has an empty word.
pub fn command_word(chars: &[char]) -> Option<(String, usize)> {
    let letters = || chars[1..].iter().take_while(|c| c.is_ascii_alphabetic());
    let word: String = match ESCAPED.iter().find(|escape| escape.0 == chars[0]) {
        Some((_, first, words)) => Some([first].into_iter().chain(letters()).collect::<String>())
            .filter(|word| words.contains(&&**word))?,
        None => (chars[0] == '\\').then(|| letters().collect())?,
    };
    Some((word, 1 + letters().count()))
}

/// The name in braces at the start, and its length with them. The lexer has made all brackets round.
pub fn braced_name(chars: &[char]) -> Option<(String, usize)> {
    let name: String = chars.strip_prefix(&['('])?.iter().take_while(|c| c.is_alphanumeric()).collect();
    let length = name.chars().count() + 2;
    (length > 2 && chars.get(length - 1) == Some(&')')).then_some((name, length))
}

/// The token of the command at `start`, unless it only spaces or sizes things, and where the command ends.
pub fn command(
    word: &str,
    written: &[char],
    chars: &[char],
    [start, end]: [usize; 2],
) -> Result<(Option<Token>, usize), FormulaError> {
    let refuse = |message: &str| Err(FormulaError::new(start..end, message));
    let token = match word {
        // In Desmos they restrict the whole formula, or choose between pieces.
        "" if written.get(end) == Some(&'{') => {
            return refuse("these braces have no one reading; write round ones, or if(x < 1, a, b)");
        }
        _ if UNREAD.contains(&word) => {
            return refuse(
                "this has no reading here; write it plainly, as in floor(x), pi/180 or if(x < 1, a, b)",
            );
        }
        // As in \, and \!.
        "" => return Ok((None, end + usize::from(matches!(chars.get(end), Some(',' | ';' | ':' | '!'))))),
        _ if SPACING.contains(&word) => return Ok((None, end)),
        _ if UPRIGHT.contains(&word) => {
            let Some((name, length)) = braced_name(&chars[end..]) else {
                return refuse("this needs a name in braces");
            };
            return Ok((Some(Token::Name(name)), end + length));
        }
        "log" if chars[end..].starts_with(&['_', '(', '1', '0', ')']) => {
            return Ok((Some(Token::Name("log10".into())), end + 5));
        }
        "log" => return refuse("this can mean ln or log10; write one of them"),
        "sqrt" if written.get(end) == Some(&'[') => {
            return refuse("write another root as a power, as in x^(1/3)");
        }
        "sqrt" => Token::Symbol('√'),
        "frac" | "dfrac" | "tfrac" => Token::Fraction,
        "cdot" | "times" => Token::Symbol('*'),
        "div" => Token::Symbol('/'),
        "vert" | "lvert" | "rvert" => Token::Symbol('|'),
        "le" | "leq" => Token::Relation(Relation::AtMost),
        "ge" | "geq" => Token::Relation(Relation::AtLeast),
        "ne" | "neq" => Token::Relation(Relation::Unequal),
        "lt" => Token::Relation(Relation::Less),
        "gt" => Token::Relation(Relation::Greater),
        _ => Token::Name(word.into()),
    };
    Ok((Some(token), end))
}
