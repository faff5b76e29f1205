//! Which of Java's patterns for dates Spark takes, and its errors for the others.

use rddscope_date_pattern::{OLD_LETTERS, Token, tokens};
use rddscope_trace::message;

use crate::{ErrorClass, Result, SqlError};

const GUIDE: &str = "You can form a valid datetime pattern with the guide from \
                     'https://spark.apache.org/docs/latest/sql-ref-datetime-pattern.html'.";
const UPGRADE: &str = "You may get a different result due to the upgrading to Spark >= 3.0:";

/// A pattern such as `yyyy-MM-dd'T'HH:mm[:ss]`.
#[derive(Clone, Debug)]
pub struct Pattern {
    pub(super) tokens: Vec<Token>,
}

impl Pattern {
    pub fn new(pattern: &str) -> Result<Self> {
        Self::checked(pattern, "ABnNp")
    }

    /// Spark writes the day of the week and the quarter, and does not read them.
    pub fn for_parsing(pattern: &str) -> Result<Self> {
        Self::checked(pattern, "ABnNpEFqQ")
    }

    fn checked(source: &str, illegal: &str) -> Result<Self> {
        let tokens = tokens(source);
        let fields = || tokens.iter().filter_map(Token::as_field);
        let is_closed = source.matches('\'').count().is_multiple_of(2);
        let Some(error) = objection(source, &tokens, illegal, is_closed) else {
            return match fields().find(|(letter, _)| matches!(letter, 'g' | 'v')) {
                Some((letter, _)) => Err(SqlError::unsupported(message!(IN_DATE_PATTERN, letter))),
                None => Ok(Self { tokens }),
            };
        };
        let is_old = |(letter, count)| OLD_LETTERS.contains(letter) && (letter != 'X' || count < 4);
        if !is_closed || !fields().all(is_old) {
            return Err(error);
        }
        let text = format!(
            "{UPGRADE}\nFail to recognize '{source}' pattern in the DateTimeFormatter.\n1) You can set \
             \"spark.sql.legacy.timeParserPolicy\" to \"LEGACY\" to restore the behavior before Spark 3.0.\n2) {GUIDE}"
        );
        let condition = "INCONSISTENT_BEHAVIOR_CROSS_VERSION.DATETIME_PATTERN_RECOGNITION";
        Err(SqlError::new(ErrorClass::Upgrade, condition, "42K0B", text))
    }
}

fn objection(source: &str, tokens: &[Token], illegal: &str, is_closed: bool) -> Option<SqlError> {
    let fields = || tokens.iter().filter_map(Token::as_field);
    if let Some((letter, _)) = fields().find(|(letter, _)| "YWwuec".contains(*letter)) {
        let text = format!(
            "{UPGRADE}\nAll week-based patterns are unsupported since Spark 3.0, detected week-based character: \
             {letter}.\nPlease use the SQL function EXTRACT instead."
        );
        let condition = "INCONSISTENT_BEHAVIOR_CROSS_VERSION.DATETIME_WEEK_BASED_PATTERN";
        return Some(SqlError::new(ErrorClass::IllegalArgument, condition, "42K0B", text));
    }
    if let Some((letter, _)) = fields().find(|(letter, _)| illegal.contains(*letter)) {
        let text = format!(
            "Unrecognized datetime pattern: {source}. Illegal pattern character found in datetime pattern: {letter}. \
             Please provide legal character."
        );
        return Some(SqlError::new(
            ErrorClass::IllegalArgument,
            "INVALID_DATETIME_PATTERN.ILLEGAL_CHARACTER",
            "22007",
            text,
        ));
    }
    let nest = |depth: usize, token: &Token| match token {
        Token::Open => Some(depth + 1),
        Token::Close => depth.checked_sub(1),
        _ => Some(depth),
    };
    let has_reserved = source.split('\'').step_by(2).any(|unquoted| unquoted.contains(['{', '}', '#']));
    let is_valid = is_closed && !has_reserved && fields().all(is_field) && tokens.iter().try_fold(0, nest).is_some();
    (!is_valid).then(|| {
        let text = format!("Unrecognized datetime pattern: '{source}'. {GUIDE}");
        SqlError::new(ErrorClass::Runtime, "INVALID_DATETIME_PATTERN.WITH_SUGGESTION", "22007", text)
    })
}

fn is_field((letter, count): (char, usize)) -> bool {
    match letter {
        'a' | 'F' => count == 1,
        'V' => count == 2,
        'O' | 'v' => count == 1 || count == 4,
        'd' | 'H' | 'h' | 'k' | 'K' | 'm' | 's' => count <= 2,
        'D' => count <= 3,
        'G' | 'M' | 'L' | 'E' | 'Q' | 'q' | 'z' => count <= 4,
        'X' | 'x' | 'Z' => count <= 5,
        'y' => count <= 6,
        'S' | 'g' => count <= 9,
        _ => false,
    }
}
