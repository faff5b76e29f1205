//! Java's patterns for dates, such as `yyyy-MM-dd`, which Spark SQL uses too. Each run of one letter is a field, and its
//! length says how to write it.

/// The letters of `SimpleDateFormat`, which came before `DateTimeFormatter`. Spark 2 used it.
pub const OLD_LETTERS: &str = "GyYMLwWDdFEuaHkKhmsSzZX";

pub const MONTH_NAMES: [&str; 12] = [
    "January",
    "February",
    "March",
    "April",
    "May",
    "June",
    "July",
    "August",
    "September",
    "October",
    "November",
    "December",
];
pub const DAY_NAMES: [&str; 7] = ["Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday", "Sunday"];

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Token {
    Literal(char),
    Field(char, usize),
    /// What stands between the two may be left out.
    Open,
    Close,
}

impl Token {
    pub fn as_field(&self) -> Option<(char, usize)> {
        if let Self::Field(letter, count) = *self { Some((letter, count)) } else { None }
    }
}

pub fn tokens(source: &str) -> Vec<Token> {
    let mut tokens = Vec::new();
    let mut is_quoted = false;
    let mut characters = source.chars().peekable();
    while let Some(character) = characters.next() {
        match character {
            '\'' if characters.next_if_eq(&'\'').is_some() => tokens.push(Token::Literal('\'')),
            '\'' => is_quoted = !is_quoted,
            _ if is_quoted => tokens.push(Token::Literal(character)),
            '[' => tokens.push(Token::Open),
            ']' => tokens.push(Token::Close),
            _ if character.is_ascii_alphabetic() => {
                let repeats = std::iter::from_fn(|| characters.next_if_eq(&character)).count();
                tokens.push(Token::Field(character, repeats + 1));
            }
            _ => tokens.push(Token::Literal(character)),
        }
    }
    tokens
}
