//! Moves rows between tasks: by a shuffle, or through the driver to every task.

use std::cell::RefCell;
use std::convert::Infallible;
use std::rc::Rc;

use rddscope_engine::operations::range_bounds::{SamplePlan, choose_bounds};
use rddscope_engine::{HashPartitioner, Operation, Partitioner, Rdd, Reason, Route, Value as _};
use rddscope_sql_plan::{Attribute, Expr};
use rddscope_sql_value::{Result, Row, Schema, SqlError, hash};
use rddscope_trace::{Finish, Movement, Purpose, RddId, Rule};

use super::sorting::SortKeys;
use super::{Flow, Step};
use crate::adaptive::Reading;
use crate::binary_row;
use crate::element::{Element, Outcome};
use crate::physical::{Operator, Origin, Partitioning, Physical};
use crate::runner::Runner;

/// `spark.sql.execution.rangeExchange.sampleSizePerPartition`
const SAMPLES_PER_RANGE: usize = 100;

/// What an exchange or a stage gives.
#[derive(Clone)]
pub(crate) enum Made {
    Shuffle(Shuffled),
    /// With the RDD that the driver collected them from.
    Broadcast(Rc<[Row]>, RddId),
    Cache(Flow),
}

#[derive(Clone)]
pub(crate) struct Shuffled {
    flow: Flow,
    input: Flow,
    pub senders: usize,
    /// Of each partition. These and `rows` are known only in a stage that has run.
    pub bytes: Vec<u64>,
    rows: u64,
    tally: Rc<RefCell<Vec<u64>>>,
}

type Placing = Box<dyn FnMut(&Element) -> Outcome<(usize, Reason<Element>)>>;

impl Made {
    pub(crate) fn count_rows(&self) -> Option<u64> {
        match self {
            Self::Shuffle(shuffled) => Some(shuffled.rows),
            Self::Broadcast(rows, _) => Some(rows.len() as u64),
            Self::Cache(_) => None,
        }
    }

    pub(crate) fn size_in_bytes(&self) -> Option<u64> {
        match self {
            Self::Shuffle(shuffled) => Some(shuffled.bytes.iter().sum()),
            Self::Broadcast(rows, _) => Some(rows.iter().map(|row| binary_row::size(row) as u64).sum()),
            Self::Cache(_) => None,
        }
    }

    pub(super) fn flow(&self, runner: &Runner, plan: &Physical) -> Result<Flow> {
        match self {
            Self::Shuffle(Shuffled { flow, .. }) | Self::Cache(flow) => Ok(flow.with_columns(&plan.output)),
            Self::Broadcast(..) => self.copies(runner, plan, 1),
        }
    }

    /// A whole copy of a broadcast in each of so many partitions.
    pub(super) fn copies(&self, runner: &Runner, plan: &Physical, partitions: usize) -> Result<Flow> {
        let Self::Broadcast(rows, source) = self else { return self.flow(runner, plan) };
        let exchange = plan.stage().map_or(plan, |stage| &stage.plan);
        let mut step = Step::of(exchange);
        step.rdd.parents.push(*source);
        Ok(step.of_copies(runner, rows, partitions)?.with_columns(&plan.output))
    }
}

impl Runner {
    /// Runs a stage as a job of its own.
    pub(crate) fn materialize(&self, plan: &Physical) -> Result<Made> {
        if let Operator::CacheScan(cached, ..) = &plan.operator {
            cached.fill(self)?;
            return self.flow(plan).map(Made::Cache);
        }
        let mut made = self.made(plan)?;
        if let Made::Shuffle(shuffled) = &mut made {
            if let Some(dependency) = shuffled.flow.rdd.shuffle_dependency().filter(|_| shuffled.senders > 0) {
                let written = self.session.context().submit_map_stage(
                    self.begin(Purpose::Shuffle, Finish::Visit),
                    &dependency,
                    &|end| self.after_task(end),
                )?;
                shuffled.rows = written.records_by_partition.iter().sum::<usize>() as u64;
            }
            shuffled.bytes.clone_from(&shuffled.tally.borrow());
        }
        Ok(made)
    }

    /// An exchange that stands twice in a plan is made once.
    pub(super) fn made(&self, plan: &Physical) -> Result<Made> {
        let known = || {
            self.exchanges.borrow().iter().find(|(other, _)| other.is_same_exchange(plan)).map(|(_, made)| made.clone())
        };
        if let Some(made) = plan.stage().and_then(|stage| stage.made.get().cloned()).or_else(known) {
            return Ok(made);
        }
        let input = self.flow(plan.child())?;
        let made = if let Operator::Exchange(partitioning, _) = &plan.operator {
            Made::Shuffle(self.shuffle(plan, &input, partitioning)?)
        } else {
            Made::Broadcast(self.all(&input, Purpose::Broadcast)?.into(), input.rdd.label().rdd)
        };
        self.exchanges.borrow_mut().push((plan.clone(), made.clone()));
        Ok(made)
    }

    /// All rows in one partition, by a shuffle that is a part of the operator.
    pub(super) fn gathered(&self, plan: &Physical, input: &Flow) -> Result<Flow> {
        if input.partitions()? <= 1 {
            return Ok(input.clone());
        }
        let exchange = plan.child().under(Operator::Exchange(Partitioning::Single, Origin::Requirement), plan.span);
        Ok(self.shuffle(&exchange, input, &Partitioning::Single)?.flow)
    }

    pub(super) fn read(&self, plan: &Physical, reading: &Reading) -> Result<Flow> {
        let Made::Shuffle(Shuffled { flow, input, .. }) = self.made(plan.child())? else {
            return Err(SqlError::unsupported(plan.name()));
        };
        match (reading, flow.rdd.shuffle_dependency()) {
            (Reading::Coalesced(groups), _) => {
                Step::of(plan).build(self, &[&flow], |label| Ok(flow.rdd.read_coalesced(label, groups.clone())?))
            }
            (Reading::Local(pieces), Some(wide)) => {
                Step::of(plan).build(self, &[&input], |label| Ok(Rdd::read_locally(label, wide, pieces.clone())?))
            }
            (Reading::Local(_), None) => Ok(flow),
        }
    }

    fn shuffle(&self, plan: &Physical, input: &Flow, partitioning: &Partitioning) -> Result<Shuffled> {
        let (mut step, mut source, mut partitions) = (Step::of(plan), input.clone(), partitioning.count());
        let (keys, columns) = (self.with_subqueries_run(partitioning.keys())?, Rc::clone(&input.columns));
        let rule: Box<dyn Fn() -> Result<Option<Placing>>> = match partitioning {
            Partitioning::Single => Box::new(|| Ok(Some(Box::new(|_| Ok((0, Reason::Turn)))))),
            Partitioning::Hash(..) => Box::new(move || by_hash(&keys, &columns, partitions).map(Some)),
            Partitioning::RoundRobin(_) => {
                source = in_dealing_order(input)?;
                Box::new(|| Ok(None))
            }
            Partitioning::Range(..) => {
                let bounds = self.bounds(input, &keys, partitions)?;
                let schema: Schema = keys
                    .iter()
                    .map(|key| rddscope_sql_value::Field::new(&key.without_order().name(), key.kind(), true))
                    .collect();
                let text = |bound: &Row| Element { row: Rc::clone(bound), schema: Rc::clone(&schema) }.describe();
                let ascending = keys.first().is_none_or(|key| key.order().is_ascending);
                let mut lowest_first: Vec<_> = bounds.iter().map(text).collect();
                if !ascending {
                    lowest_first.reverse();
                }
                step.rdd.movement = Movement::Shuffle(Rule::Range { bounds: lowest_first, ascending });
                partitions = bounds.len() + 1;
                Box::new(move || by_range(&keys, &columns, Rc::clone(&bounds), Rc::clone(&schema)).map(Some))
            }
        };
        let tally = Rc::new(RefCell::new(vec![0; partitions.min(rddscope_trace::limits::PARTITIONS)]));
        let sizes = Rc::clone(&tally);
        let route = Box::new(move || {
            let (Some(mut rule), sizes) = (rule()?, Rc::clone(&sizes)) else { return Ok(Route::RoundRobin) };
            let weigh = move |partition: usize, element: &Element| {
                sizes.borrow_mut()[partition] += binary_row::size(&element.row) as u64;
            };
            Ok(Route::Computed(Box::new(move |element| {
                rule(element).inspect(|(partition, _)| weigh(*partition, element))
            })))
        });
        let flow = step.build(self, &[input], |label| {
            Ok(source.rdd.shuffled(label, Partitioner { partitions, identity: None, route })?)
        })?;
        Ok(Shuffled { flow, input: input.clone(), senders: input.partitions()?, bytes: Vec::new(), rows: 0, tally })
    }

    /// A job samples the keys, so that the ranges come out about equal.
    fn bounds(&self, input: &Flow, keys: &[Expr], ranges: usize) -> Result<Rc<[Row]>> {
        let (keys, partitions) = (SortKeys::new(keys, &input.columns, 0)?, input.partitions()?);
        if ranges <= 1 || partitions == 0 {
            return Ok([].into());
        }
        let parts =
            self.job(self.begin(Purpose::Ranges, Finish::Visit), input, &(0..partitions).collect::<Vec<_>>())?;
        let plan = SamplePlan::new(ranges, SAMPLES_PER_RANGE, partitions);
        let mut sample = Vec::new();
        for (partition, rows) in parts.iter().enumerate() {
            plan.reservoir(rows.len(), partition, 0)
                .into_iter()
                .try_for_each(|at| keys.of(&rows[at]).map(|key| sample.push(key)))?;
        }
        let mut sketch = plan.weigh(sample, &parts.iter().map(Vec::len).collect::<Vec<_>>());
        if !sketch.oversized.is_empty() {
            let again = self.job(self.begin(Purpose::Ranges, Finish::Visit), input, &sketch.oversized)?;
            let mut random = rddscope_engine::SeededRandom::xorshift(0);
            sketch.add_second_sample(
                again
                    .iter()
                    .flatten()
                    .filter(|_| random.fraction() < sketch.fraction)
                    .map(|row| keys.of(row))
                    .collect::<Result<_>>()?,
            );
        }
        sketch.candidates.sort_by(|(left, _), (right, _)| keys.compare(left, right));
        let Ok(bounds) =
            choose_bounds::<_, Infallible>(&sketch.candidates, ranges, |key, last| Ok(keys.compare(key, last).is_gt()));
        Ok(bounds.into())
    }
}

/// Murmur3 of all keys, modulo the number of partitions. It is another hash than that of RDDs.
fn by_hash(keys: &[Expr], columns: &[Attribute], partitions: usize) -> Result<Placing> {
    let (kinds, keys): (Vec<_>, _) = (keys.iter().map(Expr::kind).collect(), SortKeys::new(keys, columns, 0)?);
    Ok(Box::new(move |element| {
        let code = keys
            .of(&element.row)?
            .iter()
            .zip(&kinds)
            .fold(hash::SEED, |seed, (value, kind)| hash::murmur3(value, kind, seed))
            .into();
        Ok((HashPartitioner { partitions }.partition_of(code).unwrap_or_default(), Reason::Number(code)))
    }))
}

fn by_range(keys: &[Expr], columns: &[Attribute], bounds: Rc<[Row]>, schema: Schema) -> Result<Placing> {
    let keys = SortKeys::new(keys, columns, 0)?;
    Ok(Box::new(move |element| {
        let row = keys.of(&element.row)?;
        Ok((
            bounds.partition_point(|bound| keys.compare(bound, &row).is_lt()),
            Reason::SortKey(Element { row, schema: Rc::clone(&schema) }),
        ))
    }))
}

/// A task that runs again must deal the same rows to the same places, so it first sorts them by their hash.
fn in_dealing_order(input: &Flow) -> Result<Flow> {
    input.plumbing(Operation::Blocking(Rc::new(|inputs, _| {
        let mut records = inputs.into_iter().flatten().collect::<Outcome<Vec<_>>>()?;
        records.sort_by_cached_key(|record| binary_row::hash(&record.value.row, &record.value.schema));
        Ok(records)
    })))
}
