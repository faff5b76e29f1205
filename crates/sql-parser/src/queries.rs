//! `SELECT`. Its clauses become nodes in the order in which they take effect, which is not that of the text.

use rddscope_sql_plan::{Expr, Node, Plan};
use rddscope_sql_value::{Result, SqlError, Value};
use sqlparser::ast::{self, GroupByWithModifier, SetOperator, SetQuantifier};

use crate::tokens::parse;
use crate::{Translator, name_parts, unsupported};

impl Translator<'_> {
    pub(crate) fn query(&self, query: &ast::Query) -> Result<Plan> {
        if query.fetch.is_some() || !query.locks.is_empty() || query.with.as_ref().is_some_and(|with| with.recursive) {
            return Err(unsupported(query));
        }
        let mut plan = self.body(&query.body)?;
        if let Some(order) = &query.order_by {
            let ast::OrderByKind::Expressions(keys) = &order.kind else { return Err(unsupported(order)) };
            plan = plan.under(Node::Sort { order: self.sort_keys(keys)?, is_global: true });
        }
        match &query.limit_clause {
            Some(ast::LimitClause::LimitOffset { limit, offset, .. }) => {
                plan = offset.iter().try_fold(plan, |plan, offset| {
                    Ok::<_, SqlError>(plan.under(Node::Offset(self.count(&offset.value)?)))
                })?;
                plan = limit
                    .iter()
                    .try_fold(plan, |plan, limit| Ok::<_, SqlError>(plan.under(Node::Limit(self.count(limit)?))))?;
            }
            Some(other) => return Err(unsupported(other)),
            None => {}
        }
        let Some(with) = &query.with else { return Ok(plan) };
        let named =
            with.cte_tables.iter().map(|table| Ok(crate::tables::renamed(self.query(&table.query)?, &table.alias)));
        Ok(Plan::new(
            Node::With(with.cte_tables.iter().map(|table| table.alias.name.value.clone()).collect()),
            named.chain([Ok(plan)]).collect::<Result<_>>()?,
        ))
    }

    fn count(&self, expr: &ast::Expr) -> Result<usize> {
        let count = self
            .expr(expr)?
            .as_literal()
            .and_then(Value::as_long)
            .ok_or_else(|| unsupported(&format!("LIMIT {expr}")))?;
        count.try_into().map_err(|_| {
            let text = format!("The limit like expression \"{count}\" is invalid. The limit expression must be equal to or greater than 0, but got {count}.");
            SqlError::analysis("INVALID_LIMIT_LIKE_EXPRESSION.IS_NEGATIVE", "42K0E", text)
        })
    }

    fn body(&self, body: &ast::SetExpr) -> Result<Plan> {
        self.nested(|| match body {
            ast::SetExpr::Select(select) => {
                let known = self.windows.borrow().len();
                select.named_window.iter().for_each(|definition| self.define_window(definition));
                let plan = self.select(select);
                self.windows.borrow_mut().truncate(known);
                plan
            }
            ast::SetExpr::Query(query) => self.query(query),
            ast::SetExpr::Values(values) => Ok(Plan::leaf(Node::Values(
                values.rows.iter().map(|row| self.exprs(&row.content)).collect::<Result<_>>()?,
            ))),
            ast::SetExpr::SetOperation {
                left,
                op,
                set_quantifier: how @ (SetQuantifier::All | SetQuantifier::Distinct | SetQuantifier::None),
                right,
            } => {
                let (sides, keeps_duplicates) = (vec![self.body(left)?, self.body(right)?], *how == SetQuantifier::All);
                Ok(match op {
                    SetOperator::Union if keeps_duplicates => Plan::new(Node::Union, sides),
                    SetOperator::Union => Plan::new(Node::Union, sides).under(Node::Distinct),
                    SetOperator::Intersect => Plan::new(Node::Intersect { keeps_duplicates }, sides),
                    SetOperator::Except | SetOperator::Minus => Plan::new(Node::Except { keeps_duplicates }, sides),
                })
            }
            _ => Err(unsupported(body)),
        })
    }

    fn select(&self, select: &ast::Select) -> Result<Plan> {
        if select.qualify.is_some()
            || select.top.is_some()
            || select.into.is_some()
            || matches!(select.distinct, Some(ast::Distinct::On(_)))
        {
            return Err(unsupported(select));
        }
        let list = select.projection.iter().map(|item| self.item(item)).collect::<Result<_>>()?;
        let groups = self.groups(&select.group_by)?;
        let mut nodes = Vec::new();
        for view in &select.lateral_views {
            let names = view.lateral_col_alias.iter().map(|name| name.value.clone()).collect();
            nodes.push(Node::LateralView {
                generator: self.expr(&view.lateral_view)?,
                is_outer: view.outer,
                table: name_parts(&view.lateral_view_name).concat(),
                names,
            });
        }
        nodes.extend(self.exprs(&select.selection)?.into_iter().map(Node::Filter));
        nodes.push(if groups.is_empty() && select.having.is_none() {
            Node::Project(list)
        } else {
            Node::Aggregate { groups, outputs: list }
        });
        nodes.extend(self.exprs(&select.having)?.into_iter().map(Node::Having));
        nodes.extend(matches!(select.distinct, Some(ast::Distinct::Distinct)).then_some(Node::Distinct));
        for hint in select.optimizer_hints.iter().filter(|hint| hint.prefix.is_empty()) {
            nodes.extend(self.hints(&hint.text)?);
        }
        let keys = self.exprs(select.distribute_by.iter().chain(&select.cluster_by))?;
        nodes.extend((!keys.is_empty()).then_some(Node::RepartitionBy { keys, partitions: None }));
        let order =
            [self.sort_keys(&select.sort_by)?, self.exprs(&select.cluster_by)?.iter().map(Expr::as_sort_key).collect()]
                .concat();
        nodes.extend((!order.is_empty()).then_some(Node::Sort { order, is_global: false }));
        Ok(nodes.into_iter().fold(self.from(&select.from)?, |plan, node| plan.under(node)))
    }

    fn groups(&self, clause: &ast::GroupByExpr) -> Result<Vec<Expr>> {
        let ast::GroupByExpr::Expressions(keys, modifiers) = clause else {
            return Ok(vec![Expr::call("all", Vec::new())]);
        };
        let keys = self.exprs(keys)?;
        Ok(match &modifiers[..] {
            [] => keys,
            [GroupByWithModifier::Rollup] => vec![Expr::call("rollup", keys)],
            [GroupByWithModifier::Cube] => vec![Expr::call("cube", keys)],
            [GroupByWithModifier::GroupingSets(sets)] => vec![self.expr(sets)?],
            _ => return Err(unsupported(clause)),
        })
    }

    /// `BROADCAST(a), REPARTITION(3)`
    fn hints(&self, text: &str) -> Result<Vec<Node>> {
        let hints = parse(text, |parser| {
            Ok(self.exprs(&parser.parse_comma_separated(sqlparser::parser::Parser::parse_expr)?)?)
        })?;
        let node = |hint: &Expr| {
            Node::Hint(
                if let rddscope_sql_plan::Op::Call(call) = hint.op() { call.name.clone() } else { hint.name() },
                hint.children().to_vec(),
            )
        };
        Ok(hints.iter().rev().map(node).collect())
    }
}
