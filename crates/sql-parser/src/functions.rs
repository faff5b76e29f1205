//! Calls, and the windows that they run over.

use rddscope_sql_plan::{Bound, Call, Expr, Op, WindowFrame, WindowSpec};
use rddscope_sql_value::{Result, SqlError, Value};
use sqlparser::ast::{self, FunctionArg, FunctionArgExpr, FunctionArgumentClause, NullTreatment};

use crate::{Translator, name_parts, unsupported};

#[derive(Clone)]
pub(crate) struct Window {
    spec: WindowSpec,
    /// What it partitions by, and then what it orders by.
    keys: Vec<Expr>,
}

impl Window {
    fn over(self, call: Expr) -> Expr {
        Expr::new(Op::Over(self.spec), [vec![call], self.keys].concat())
    }
}

impl Translator<'_> {
    pub(crate) fn function(&self, function: &ast::Function) -> Result<Expr> {
        let mut call = Call {
            name: name_parts(&function.name).pop().unwrap_or_default(),
            has_filter: function.filter.is_some(),
            ..Call::default()
        };
        call.ignores_nulls = function.null_treatment == Some(NullTreatment::IgnoreNulls);
        let mut arguments = match &function.args {
            _ if !function.within_group.is_empty() => return Err(unsupported(&"WITHIN GROUP")),
            ast::FunctionArguments::None => Vec::new(),
            ast::FunctionArguments::Subquery(_) => return Err(unsupported(function)),
            ast::FunctionArguments::List(list) => {
                call.is_distinct = list.duplicate_treatment == Some(ast::DuplicateTreatment::Distinct);
                for clause in &list.clauses {
                    let FunctionArgumentClause::IgnoreOrRespectNulls(treatment) = clause else {
                        return Err(unsupported(clause));
                    };
                    call.ignores_nulls = *treatment == NullTreatment::IgnoreNulls;
                }
                self.arguments(&list.args)?
            }
        };
        // A unit of time stands first as a bare word.
        if let ("timestampadd" | "dateadd" | "date_add" | "timestampdiff" | "datediff" | "date_diff", [unit, _, _]) =
            (call.name.to_lowercase().as_str(), &mut arguments[..])
        {
            *unit = unit.name().as_str().into();
            call.name = if call.name.to_lowercase().ends_with("add") { "timestampadd" } else { "timestampdiff" }.into();
        }
        arguments.extend(self.exprs(function.filter.as_deref())?);
        let call = Expr::new(Op::Call(call), arguments);
        match &function.over {
            None => Ok(call),
            Some(ast::WindowType::WindowSpec(window)) => Ok(self.window(window)?.over(call)),
            Some(ast::WindowType::NamedWindow(name)) => Ok(self.window_named(name)?.over(call)),
        }
    }

    pub(crate) fn arguments(&self, arguments: &[FunctionArg]) -> Result<Vec<Expr>> {
        let argument = |argument: &FunctionArg| match argument {
            FunctionArg::Unnamed(FunctionArgExpr::Expr(expr)) => self.expr(expr),
            FunctionArg::Unnamed(FunctionArgExpr::Wildcard) => Ok(Expr::star(Vec::new())),
            FunctionArg::Unnamed(FunctionArgExpr::QualifiedWildcard(table)) => Ok(Expr::star(name_parts(table))),
            _ => Err(unsupported(argument)),
        };
        arguments.iter().map(argument).collect()
    }

    /// An error in a window counts only where the window is used.
    pub(crate) fn define_window(&self, definition: &ast::NamedWindowDefinition) {
        let window = match &definition.1 {
            ast::NamedWindowExpr::WindowSpec(window) => self.window(window),
            ast::NamedWindowExpr::NamedWindow(other) => self.window_named(other),
        };
        self.windows.borrow_mut().push((definition.0.value.clone(), window));
    }

    fn window_named(&self, name: &ast::Ident) -> Result<Window> {
        match self.windows.borrow().iter().rfind(|(known, _)| known.eq_ignore_ascii_case(&name.value)) {
            Some((_, window)) => window.clone(),
            None => Err(SqlError::analysis(
                "MISSING_WINDOW_SPECIFICATION",
                "42P20",
                format!("Window specification is not defined in the WINDOW clause for {name}."),
            )),
        }
    }

    fn window(&self, window: &ast::WindowSpec) -> Result<Window> {
        if let Some(name) = &window.window_name {
            return Err(unsupported(&format!("OVER ({name} ...)")));
        }
        let frame = |frame: &ast::WindowFrame| {
            let end = frame.end_bound.as_ref().map_or(Ok(Bound::CurrentRow), |end| self.bound(end))?;
            Ok(WindowFrame {
                is_rows: frame.units == ast::WindowFrameUnits::Rows,
                start: self.bound(&frame.start_bound)?,
                end,
            })
        };
        let frame: Result<_> = window.window_frame.as_ref().map(frame).transpose();
        let spec = WindowSpec {
            partitions: window.partition_by.len(),
            frame: frame?,
            says_preceding: window.window_frame.is_some(),
        };
        Ok(Window { spec, keys: [self.exprs(&window.partition_by)?, self.sort_keys(&window.order_by)?].concat() })
    }

    fn bound(&self, bound: &ast::WindowFrameBound) -> Result<Bound> {
        let (distance, sign) = match bound {
            ast::WindowFrameBound::CurrentRow => return Ok(Bound::CurrentRow),
            ast::WindowFrameBound::Preceding(None) | ast::WindowFrameBound::Following(None) => {
                return Ok(Bound::Unbounded);
            }
            ast::WindowFrameBound::Preceding(Some(distance)) => (distance, -1),
            ast::WindowFrameBound::Following(Some(distance)) => (distance, 1),
        };
        match self.expr(distance)?.as_literal() {
            Some(Value::Microseconds(time)) => Ok(Bound::Microseconds(time.saturating_mul(sign))),
            number => number
                .and_then(Value::as_long)
                .map(|count| Bound::Offset(count.saturating_mul(sign)))
                .ok_or_else(|| unsupported(bound)),
        }
    }
}
