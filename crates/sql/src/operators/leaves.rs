//! Where rows start: on the driver, in a range, or in one of the program's RDDs.

use std::rc::Rc;

use rddscope_engine::{Label, Rdd, Slices, Source, SparkError, Values};
use rddscope_sql_plan::{Attribute, Range, Relation, bracketed};
use rddscope_sql_value::{Result, Row, Schema, Value};
use rddscope_trace::{Duty, Movement};

use super::{Flow, Step};
use crate::element::{Element, Outcome};
use crate::physical::Physical;
use crate::runner::Runner;

type Conversion = Box<dyn Fn(Label, Schema) -> Result<Rdd<Element>, SparkError>>;

/// Spark knows nothing of an RDD's size, so it never broadcasts one before it has run.
pub(crate) enum ExistingRdd {
    Slices(Vec<Vec<Row>>),
    Program(Label, Conversion),
    Flow(Flow),
}

impl ExistingRdd {
    pub(crate) fn of_program<V: rddscope_engine::Value>(
        rdd: &Rdd<V>,
        convert: impl Fn(V) -> rddscope_engine::Outcome<V, Row> + 'static,
    ) -> Self {
        let (rdd, convert) = (rdd.clone(), Rc::new(convert));
        let label = rdd.label();
        let conversion = move |label, schema: Schema| {
            let convert = Rc::clone(&convert);
            let adopt = |error| <Element as rddscope_engine::Value>::adopt(Box::new(error));
            rdd.converted(
                label,
                Rc::new(move |value| Ok(Element { row: convert(value).map_err(adopt)?, schema: Rc::clone(&schema) })),
            )
        };
        Self::Program(label, Box::new(conversion))
    }
}

impl Relation for ExistingRdd {
    fn describe(&self, output: &[Attribute]) -> String {
        format!("LogicalRDD {}, false", bracketed(output))
    }

    fn size_in_bytes(&self) -> Option<u64> {
        None
    }
}

struct Counting {
    range: Range,
    partitions: usize,
    schema: Schema,
}

impl Source<Element> for Counting {
    fn count_partitions(&self) -> Outcome<usize> {
        Ok(if self.range.count() == 0 { 0 } else { self.partitions })
    }

    fn read(&self, partition: usize) -> Outcome<Values<Element>> {
        let (range, schema) = (self.range, Rc::clone(&self.schema));
        let bound = |partition: usize| i128::from(range.count()) * partition as i128 / self.partitions as i128;
        let number = move |index: i128| {
            Value::wrapped(i128::from(range.start) + index * i128::from(range.step), &schema[0].kind)
        };
        let schema = Rc::clone(&self.schema);
        Ok(Box::new(
            (bound(partition)..bound(partition + 1))
                .map(move |index| Ok(Element { row: [number(index)].into(), schema: Rc::clone(&schema) })),
        ))
    }
}

impl Step {
    pub(crate) fn of_slices<'a>(self, runner: &Runner, slices: impl Iterator<Item = &'a [Row]>) -> Result<Flow> {
        let slices = Slices::new(slices.map(|rows| self.elements(rows)).collect());
        self.build(runner, &[], |label| Ok(Rdd::from_source(label, slices)?))
    }

    pub(crate) fn of_copies(self, runner: &Runner, rows: &[Row], partitions: usize) -> Result<Flow> {
        let copies = Slices::broadcast(self.elements(rows), partitions);
        self.build(runner, &[], |label| Ok(Rdd::from_source(label, copies)?))
    }

    fn elements(&self, rows: &[Row]) -> Rc<[Element]> {
        let schema = self.schema();
        rows.iter().map(|row| Element { row: Rc::clone(row), schema: Rc::clone(&schema) }).collect()
    }
}

impl Runner {
    pub(super) fn local(&self, plan: &Physical, rows: &[Row]) -> Result<Flow> {
        let count = rows.len().min(self.session.parallelism());
        Step::of(plan)
            .of_slices(self, (0..count).map(|at| &rows[at * rows.len() / count..(at + 1) * rows.len() / count]))
    }

    pub(super) fn range(&self, plan: &Physical, range: Range, partitions: usize) -> Result<Flow> {
        let step = Step::of(plan);
        let source = Counting { range, partitions, schema: step.schema() };
        step.build(self, &[], |label| Ok(Rdd::from_source(label, source)?))
    }

    pub(super) fn existing(&self, plan: &Physical, existing: &ExistingRdd) -> Result<Flow> {
        match existing {
            ExistingRdd::Slices(slices) => Step::of(plan).of_slices(self, slices.iter().map(Vec::as_slice)),
            ExistingRdd::Flow(flow) => Ok(flow.with_columns(&plan.output)),
            ExistingRdd::Program(parent, convert) => {
                let step = Step::new(&plan.name(), Movement::Map, Duty::FromRdd, plan.span, &plan.output);
                let schema = step.schema();
                let flow = step.build(self, &[], |label| Ok(convert(label, schema)?))?;
                self.session.context().with_trace(|trace| trace[flow.rdd.label().rdd].parents = vec![parent.rdd]);
                Ok(flow)
            }
        }
    }
}
