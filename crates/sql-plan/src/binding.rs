//! Binds a function to its arguments: finds its code, and casts the arguments to what it takes.

use std::rc::Rc;

use rddscope_sql_functions::{Argument, Mismatch, bind_aggregate, bind_scalar};
use rddscope_sql_value::cast::Mode;
use rddscope_sql_value::{DataType, Environment, Result, SqlError};

use crate::evaluation::constant;
use crate::expr::{AggregateCall, Call, Expr, Op};

/// `name` is in lower case, and the arguments are analyzed and complete.
pub fn scalar(name: &str, arguments: Vec<Expr>, environment: &Environment) -> Result<Expr> {
    let function = bind_scalar(name, &described(&arguments), environment).map_err(refusal(name, &arguments))?;
    let has_text = arguments.iter().any(|argument| argument.kind() == DataType::String);
    let arguments = cast_all(arguments, &function.parameters, environment);
    // In a division, a string is first cast to the other side's type, and only then both to doubles.
    if has_text && matches!(name, "/" | "try_divide") {
        return scalar(name, arguments, environment);
    }
    Ok(Expr::new(Op::Scalar(Rc::new(function), name.into()), arguments))
}

pub fn aggregate(call: Call, mut arguments: Vec<Expr>, environment: &Environment) -> Result<Expr> {
    let filter = call.has_filter.then(|| arguments.pop()).flatten();
    let function = bind_aggregate(&call.name, &described(&arguments), environment);
    let function = function.map_err(refusal(&call.name, &arguments))?;
    let mut children = cast_all(arguments, &function.parameters, environment);
    children.extend(filter);
    Ok(Expr::new(Op::Aggregate(AggregateCall { function: Rc::new(function), call }), children))
}

/// For a rule that builds a call which cannot be wrong, and which no setting changes: `and`, `isnotnull`, or `=` on
/// two values of one type.
///
/// # Panics
///
/// If the rule has built a wrong one.
pub fn logic(name: &'static str, arguments: Vec<Expr>) -> Expr {
    let environment = Environment::default();
    let plain = |argument: &Expr| Argument { kind: argument.kind(), nullable: true, constant: None };
    let function = bind_scalar(name, &arguments.iter().map(plain).collect::<Vec<_>>(), &environment);
    Expr::new(Op::Scalar(Rc::new(function.expect("the arguments fit")), name.into()), arguments)
}

/// A cast that the program did not write. There is none if the type fits.
pub fn coerced(expr: Expr, to: &DataType, environment: &Environment) -> Expr {
    if expr.kind().is_like(to) {
        return expr;
    }
    Expr::new(Op::Cast { to: to.clone(), mode: Some(Mode::of(environment)), is_implicit: true }, vec![expr])
}

pub(crate) fn refusal<'a>(name: &'a str, arguments: &'a [Expr]) -> impl Fn(Mismatch) -> SqlError + 'a {
    move |mismatch| {
        let described: Vec<_> = arguments.iter().map(|argument| (argument.name(), argument.kind())).collect();
        mismatch.into_error(name, &Expr::call(name, arguments.to_vec()).name(), &described)
    }
}

fn described(arguments: &[Expr]) -> Vec<Argument> {
    let describe = |argument: &Expr| Argument {
        kind: argument.kind(),
        nullable: argument.nullable(),
        constant: argument.is_foldable().then(|| constant(argument).ok()).flatten(),
    };
    arguments.iter().map(describe).collect()
}

fn cast_all(arguments: Vec<Expr>, parameters: &[DataType], environment: &Environment) -> Vec<Expr> {
    let mut parameters = parameters.iter();
    let cast = |argument| match parameters.next() {
        Some(kind) => coerced(argument, kind, environment),
        None => argument,
    };
    arguments.into_iter().map(cast).collect()
}
