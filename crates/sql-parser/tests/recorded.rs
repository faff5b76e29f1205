//! Holds the parser, the analyzer, the functions and the optimizer against what Spark makes of the same SQL.
//!
//! `scripts/record-sql.py` writes the `.out` files. `differing.txt` lists the SQL whose name, plan or error is not yet
//! Spark's. The value of such an expression must still be right.

use std::rc::Rc;

use rddscope_sql_parser::{Statement, parse_statement, parse_type};
use rddscope_sql_plan::optimizer::optimize;
use rddscope_sql_plan::{Analyzer, Attribute, Catalog, Ids, Node, Plan, Relation, Scope, Udf, bracketed, evaluation};
use rddscope_sql_value::{DataType, Environment, Result, text};

struct Tables(Scope);
struct Rows;

impl Relation for Rows {
    fn describe(&self, output: &[Attribute]) -> String {
        format!("LogicalRDD {}, false", bracketed(output))
    }

    fn size_in_bytes(&self) -> Option<u64> {
        None
    }
}

impl Catalog for Tables {
    fn table(&self, name: &[String]) -> Result<Option<Plan>> {
        let columns =
            include_str!("recorded/tables.txt").lines().find_map(|line| line.strip_prefix(&format!("{}: ", name[0])));
        let Some(DataType::Struct(fields)) = columns.map(parse_type).transpose()? else { return Ok(None) };
        Ok(Some(Plan::leaf(Node::Relation(self.0.ids.columns(&fields), Rc::new(Rows)))))
    }

    fn function(&self, _: &str) -> Option<Rc<Udf>> {
        None
    }

    fn parse_type(&self, text: &str) -> Result<DataType> {
        parse_type(text)
    }
}

/// Its columns, and its optimized plan.
fn planned(sql: &str) -> Result<(String, Plan)> {
    let environment = Environment::default();
    let tables = Tables(Scope { environment, ids: Ids::default(), broadcast_threshold: 10_485_760.0 });
    let Statement::Query(written) = parse_statement(sql, &[])? else { panic!("{sql} is no query") };
    let plan = Analyzer { scope: &tables.0, catalog: &tables }.analyze(&written)?;
    let column = |column: &Attribute| {
        format!("{}: {}{}", column.name, column.kind.simple_name(), if column.nullable { "?" } else { "" })
    };
    Ok((plan.output().iter().map(column).collect::<Vec<_>>().join(", "), optimize(&plan, &tables.0, &|_| false)?.0))
}

fn without_ids(text: &str) -> String {
    let mut pieces = text.split('#');
    let first = pieces.next().unwrap_or_default();
    pieces
        .fold(first.to_owned(), |plain, piece| plain + piece.trim_start_matches(|letter: char| letter.is_ascii_digit()))
}

fn compare(recorded: &str, answer: impl Fn(&str) -> Result<String>) {
    let mut differences = Vec::new();
    for (sql, expected) in recorded.split("-- ").skip(1).filter_map(|case| case.split_once('\n')) {
        let ours = answer(sql)
            .unwrap_or_else(|error| format!("error {}", error.as_spark().map_or("refused", |it| it.condition)));
        let is_known_to_differ = include_str!("recorded/differing.txt").lines().any(|known| known == sql);
        let value = |text: &str| {
            text.rsplit_once(" =").filter(|_| !sql.starts_with("select")).map(|(_, value)| value.trim().to_owned())
        };
        if (ours.trim() == expected.trim()) == is_known_to_differ || value(&ours) != value(expected) {
            differences.push(format!("-- {sql}\nSpark: {}\nours:  {}", expected.trim(), ours.trim()));
        }
    }
    assert!(differences.is_empty(), "{} differ:\n{}", differences.len(), differences.join("\n"));
}

#[test]
fn expressions_have_sparks_names_types_and_values() {
    compare(include_str!("recorded/expressions.sql.out"), |sql| {
        let (column, plan) = planned(&format!("select {sql}"))?;
        let expr = plan.node().expressions()[0];
        Ok(format!("{column} = {}", text::shown(&evaluation::constant(expr)?, &expr.kind()).replace('\t', "\\t")))
    });
}

#[test]
fn queries_have_sparks_columns_and_optimized_plans() {
    compare(include_str!("recorded/queries.sql.out"), |sql| {
        planned(sql).map(|(columns, plan)| format!("{columns}\n{}", without_ids(&plan.to_string())))
    });
}

#[test]
fn deep_sql_is_refused() {
    let deep = [
        format!("select {}1{}", "(".repeat(5_000), ")".repeat(5_000)),
        format!("select 1{}", " + 1".repeat(100_000)),
        format!("select 1{}", " + f(1, 2)".repeat(100_000)),
        format!("select 1, 2{}", " union select 1, 2".repeat(100_000)),
        format!("select 1 from loans{}", ", loans".repeat(100_000)),
        format!("select {}true", "not ".repeat(1_000)),
    ];
    let check = move || deep.iter().for_each(|sql| assert!(planned(sql).is_err(), "{}", &sql[..40]));
    std::thread::Builder::new().stack_size(16 << 20).spawn(check).unwrap().join().unwrap();
}
