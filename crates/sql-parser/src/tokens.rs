//! Prepares a text for `sqlparser`, and words its errors as Spark does.

use std::any::TypeId;

use rddscope_sql_value::{ErrorClass, Result, SqlError};
use sqlparser::ast;
use sqlparser::dialect::{Dialect, SparkSqlDialect};
use sqlparser::keywords::Keyword;
use sqlparser::parser::{Parser, ParserError};
use sqlparser::tokenizer::{Token, TokenWithSpan, Tokenizer};

use crate::too_deep;

/// `sqlparser` needs much stack for each level of parentheses.
const DEEPEST_NESTING: usize = 40;
/// It builds a chain of operators in a loop, but frees it by recursion.
const LONGEST_CHAIN: usize = 2_000;

pub(crate) enum Failure {
    Syntax(ParserError),
    Other(SqlError),
}

pub(crate) type Parsed<T> = Result<T, Failure>;

impl From<ParserError> for Failure {
    fn from(error: ParserError) -> Self {
        Self::Syntax(error)
    }
}

impl From<SqlError> for Failure {
    fn from(error: SqlError) -> Self {
        Self::Other(error)
    }
}

/// `read` must take all of the text.
pub(crate) fn parse<T>(text: &str, read: impl FnOnce(&mut Parser) -> Parsed<T>) -> Result<T> {
    let tokens = Tokenizer::new(&Spark, text).with_unescape(false).tokenize_with_location();
    let tokens = tokens.map_err(|error| syntax_error(text, &error.to_string()))?;
    check_chains(&tokens)?;
    let mut parser =
        Parser::new(&Spark).with_recursion_limit(DEEPEST_NESTING).with_tokens_with_locations(adapted(tokens));
    let whole = read(&mut parser).and_then(|result| {
        while parser.consume_token(&Token::SemiColon) {}
        if parser.peek_token().token == Token::EOF {
            Ok(result)
        } else {
            Ok(parser.expected("the end", parser.peek_token())?)
        }
    });
    whole.map_err(|failure| match failure {
        Failure::Syntax(ParserError::RecursionLimitExceeded) => too_deep(DEEPEST_NESTING),
        Failure::Syntax(error) => syntax_error(text, &error.to_string()),
        Failure::Other(error) => error,
    })
}

fn check_chains(tokens: &[TokenWithSpan]) -> Result<()> {
    // For each open parenthesis, the tokens since the last comma. A comma ends no chain of unions or joins.
    let (mut lengths, mut links) = (vec![0], 0);
    for token in tokens {
        match &token.token {
            Token::Whitespace(_) => continue,
            Token::LParen => lengths.push(0),
            Token::RParen if lengths.len() > 1 => _ = lengths.pop(),
            Token::Comma => _ = lengths.last_mut().map(|length| *length = 0),
            Token::Word(word)
                if matches!(word.keyword, Keyword::UNION | Keyword::EXCEPT | Keyword::INTERSECT | Keyword::MINUS) =>
            {
                links += 1;
            }
            _ => {}
        }
        if lengths.last_mut().is_some_and(|length| std::mem::replace(length, *length + 1) > LONGEST_CHAIN)
            || links > LONGEST_CHAIN
        {
            return Err(too_deep(crate::DEEPEST));
        }
    }
    Ok(())
}

/// A number takes in its suffix, as in `1.5D`. A raw string becomes a plain one, and a `?` gets its number.
fn adapted(tokens: Vec<TokenWithSpan>) -> Vec<TokenWithSpan> {
    let (mut adapted, mut marks): (Vec<TokenWithSpan>, _) = (Vec::new(), 0);
    for mut next in tokens {
        match (adapted.last_mut().map(|last| &mut last.token), &mut next.token) {
            (Some(Token::Number(digits, _)), Token::Word(word))
                if ["Y", "S", "F", "D", "BD"].contains(&word.value.to_uppercase().as_str()) =>
            {
                *digits += &word.value;
                continue;
            }
            (Some(Token::Word(word)), Token::SingleQuotedString(text) | Token::DoubleQuotedString(text))
                if word.value.eq_ignore_ascii_case("r") =>
            {
                *text = text.replace('\\', "\\\\");
                adapted.pop();
            }
            (_, Token::Placeholder(mark)) if mark == "?" => {
                *mark = format!("?{marks}");
                marks += 1;
            }
            _ => {}
        }
        adapted.push(next);
    }
    let starred: Vec<_> = (0..adapted.len()).filter(|&at| starts_struct_with_star(&adapted[at..])).collect();
    for at in starred {
        adapted[at].token = Token::make_word("struct", Some('`'));
    }
    adapted
}

/// `sqlparser` takes a star in the call of a function, but not in a struct's literal, which alone can have `AS`.
fn starts_struct_with_star(tokens: &[TokenWithSpan]) -> bool {
    let mut tokens = tokens.iter().map(|next| &next.token);
    if !matches!(tokens.next(), Some(Token::Word(word)) if word.keyword == Keyword::STRUCT) {
        return false;
    }
    let (mut depth, mut is_after_star) = (0, false);
    for token in tokens.filter(|token| !matches!(token, Token::Whitespace(_))) {
        match token {
            Token::Comma | Token::RParen if depth == 1 && is_after_star => return true,
            Token::LParen => depth += 1,
            Token::RParen => depth -= 1,
            _ => {}
        }
        if depth <= 0 {
            break;
        }
        is_after_star = *token == Token::Mul;
    }
    false
}

/// `sqlparser` says "Expected: X, found: Y at Line: 1, Column: 8".
fn syntax_error(text: &str, message: &str) -> SqlError {
    let (complaint, place) = message.rsplit_once(" at Line: ").unwrap_or((message, ""));
    let near =
        match complaint.rsplit_once("found: ").or_else(|| complaint.rsplit_once("found ")).map(|(_, found)| found) {
            None | Some("EOF") => "end of input".into(),
            Some(found) => format!("'{found}'"),
        };
    let place = place
        .split_once(", Column: ")
        .and_then(|(line, column)| Some((line.parse().ok()?, column.parse::<usize>().ok()?.saturating_sub(1))));
    let (line, column) = place
        .unwrap_or_else(|| (text.lines().count().max(1), text.lines().last().map_or(0, |last| last.chars().count())));
    let before = text.lines().take(line).collect::<Vec<_>>().join("\n");
    let context = format!(" (line {line}, pos {column})\n\n== SQL ==\n{before}\n{}^^^\n", "-".repeat(column));
    SqlError::new(ErrorClass::Parse, "PARSE_SYNTAX_ERROR", "42601", format!("Syntax error at or near {near}."))
        .amended(|error| error.context = context)
}

/// `sqlparser`'s Spark dialect, and what that lacks of Spark's syntax.
#[derive(Debug)]
struct Spark;

macro_rules! as_in_spark {
    ($($feature:ident),*; $($added:ident),*) => {
        $(fn $feature(&self) -> bool {
            SparkSqlDialect {}.$feature()
        })*
        $(fn $added(&self) -> bool {
            true
        })*
    };
}

impl Dialect for Spark {
    as_in_spark!(
        supports_comparison_in_between_low_bound, supports_filter_during_aggregation, supports_group_by_expr, supports_group_by_with_modifier,
        supports_lambda_functions, supports_select_wildcard_except, supports_struct_literal, supports_nested_comments, supports_long_type_as_bigint,
        supports_values_as_table_factor, supports_bang_not_operator, supports_select_item_multi_column_alias, supports_cte_without_as,
        supports_map_literal_with_angle_brackets;
        supports_string_literal_backslash_escape, supports_comment_optimizer_hint, supports_window_function_null_treatment_arg
    );

    fn dialect(&self) -> TypeId {
        TypeId::of::<SparkSqlDialect>()
    }

    fn is_delimited_identifier_start(&self, letter: char) -> bool {
        letter == '`'
    }

    fn is_identifier_start(&self, letter: char) -> bool {
        letter.is_alphabetic() || letter == '_'
    }

    fn is_identifier_part(&self, letter: char) -> bool {
        letter.is_alphanumeric() || letter == '_'
    }

    fn parse_infix(
        &self,
        parser: &mut Parser,
        left: &ast::Expr,
        precedence: u8,
    ) -> Option<Result<ast::Expr, ParserError>> {
        SparkSqlDialect {}.parse_infix(parser, left, precedence)
    }
}
