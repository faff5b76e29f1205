//! Turns SQL text into plans and expressions with names in them, as the `DataFrame` API builds them too.
//!
//! The `sqlparser` crate reads queries and expressions. This crate translates its tree, and refuses by name what has
//! no translation. It never clones or compares a part of that tree: the code for either would reach every statement of
//! every dialect, and the workers would carry it.

mod expressions;
mod functions;
mod literals;
mod queries;
mod statements;
mod tables;
mod tokens;
mod types;

use std::cell::{Cell, RefCell};
use std::fmt::Display;

use rddscope_sql_plan::Expr;
use rddscope_sql_value::{DataType, Result, SqlError};
use rddscope_trace::message;
use sqlparser::ast;

pub use self::statements::{NewTable, Statement};

/// How deep the tree may be that is translated. A long sum is as deep as it is long.
const DEEPEST: usize = 400;
const LONGEST_QUOTATION: usize = 60;

/// A parameter is for `:name`, or without a name for the next `?`.
pub fn parse_statement(text: &str, parameters: &[(Option<String>, Expr)]) -> Result<Statement> {
    tokens::parse(text, |parser| Translator { parameters, ..Translator::default() }.statement(parser, text))
}

/// What `expr`, `selectExpr` and `filter` take. It may have an alias, or be a star.
pub fn parse_expression(text: &str) -> Result<Expr> {
    tokens::parse(text, |parser| Ok(Translator::default().item(&parser.parse_select_item()?)?))
}

/// A type such as `array<int>`, or columns such as `id int, name string`, which give a struct.
pub fn parse_type(text: &str) -> Result<DataType> {
    tokens::parse(text, types::data_type).or_else(|error| {
        let is_one_word = !text.trim().contains([' ', ':', '\n']);
        if is_one_word {
            Err(error)
        } else {
            tokens::parse(text, |parser| Ok(DataType::Struct(types::fields(parser, 0)?)))
        }
    })
}

#[derive(Default)]
struct Translator<'a> {
    parameters: &'a [(Option<String>, Expr)],
    /// What the `WINDOW` clauses of the queries around have named.
    windows: RefCell<Vec<(String, Result<functions::Window>)>>,
    depth: Cell<usize>,
}

impl Translator<'_> {
    fn nested<T>(&self, translate: impl FnOnce() -> Result<T>) -> Result<T> {
        if self.depth.replace(self.depth.get() + 1) > DEEPEST {
            return Err(too_deep(DEEPEST));
        }
        let translated = translate();
        self.depth.update(|depth| depth - 1);
        translated
    }
}

fn too_deep(limit: usize) -> SqlError {
    SqlError::unsupported(message!(QUERY_TOO_DEEP, limit))
}

fn unsupported(syntax: &dyn Display) -> SqlError {
    SqlError::unsupported(message!(
        IN_SQL,
        text = syntax.to_string().chars().take(LONGEST_QUOTATION).collect::<String>()
    ))
}

fn name_parts(name: &ast::ObjectName) -> Vec<String> {
    name.0.iter().filter_map(ast::ObjectNamePart::as_ident).map(|part| part.value.clone()).collect()
}
