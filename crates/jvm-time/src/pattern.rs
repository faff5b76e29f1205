//! A pattern such as `yyyy-MM-dd`, as `DateTimeFormatter` or `SimpleDateFormat` takes it.

use rddscope_date_pattern::{OLD_LETTERS, Token as Written};
use rddscope_jvm_value::{Abort, Outcome};
use rddscope_trace::message;

/// ISO's fraction of a second, which has a point and as many digits as it needs. No program's pattern has it.
pub(super) const FRACTION: char = 'f';

const NEW_LETTERS: &str = "GuyDMLdgQqYwWEecFaBhKkHmsSAnNVvzOXxZp";
const KNOWN_LETTERS: &str = "yYuMLwDdEaHkKhmsSzZXxV";

pub(super) struct Pattern {
    pub tokens: Vec<Token>,
    /// It is `SimpleDateFormat`'s, whose letters differ a little and which forgives more.
    pub is_old: bool,
}

pub(super) enum Token {
    Literal(char),
    Field(char, usize),
    /// So many of the tokens that follow may be left out.
    Optional(usize),
}

impl Pattern {
    /// One that a program gives.
    pub(super) fn checked(source: &str, is_old: bool) -> Outcome<Self> {
        if source.matches('\'').count() % 2 == 1 {
            let problem = format!("Pattern ends with an incomplete string literal: {source}");
            return Err(Abort::illegal_argument(if is_old { "Unterminated quote" } else { &problem }));
        }
        let pattern = Self::new(source, is_old);
        for token in &pattern.tokens {
            let Token::Field(letter, _) = *token else { continue };
            if is_old && !OLD_LETTERS.contains(letter) {
                return Err(Abort::illegal_argument(format!("Illegal pattern character '{letter}'")));
            }
            if !is_old && !NEW_LETTERS.contains(letter) {
                return Err(Abort::illegal_argument(format!("Unknown pattern letter: {letter}")));
            }
            if !KNOWN_LETTERS.contains(letter) {
                return Err(Abort::unsupported(message!(IN_DATE_PATTERN, letter)));
            }
        }
        Ok(pattern)
    }

    pub(super) fn new(source: &str, is_old: bool) -> Self {
        let mut tokens = Vec::new();
        let mut open = Vec::new();
        for token in rddscope_date_pattern::tokens(source) {
            match token {
                Written::Literal(character) => tokens.push(Token::Literal(character)),
                Written::Field(letter, count) => tokens.push(Token::Field(letter, count)),
                Written::Open if is_old => tokens.push(Token::Literal('[')),
                Written::Open => {
                    open.push(tokens.len());
                    tokens.push(Token::Optional(usize::MAX));
                }
                Written::Close => match open.pop() {
                    Some(start) => tokens[start] = Token::Optional(tokens.len() - start - 1),
                    None => tokens.push(Token::Literal(']')),
                },
            }
        }
        Self { tokens, is_old }
    }
}

impl Token {
    pub(super) fn is_number(&self) -> bool {
        matches!(*self, Self::Field(letter, count) if "yYuwDdHkKhmsS".contains(letter) || "ML".contains(letter) && count < 3)
    }
}

/// The tokens of an optional part, and those after it.
pub(super) fn split_optional(tokens: &[Token], length: usize) -> (&[Token], &[Token]) {
    tokens.split_at(length.min(tokens.len()))
}
