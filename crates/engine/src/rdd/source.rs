//! RDDs without parents: a collection from the driver, or files.

use std::cell::RefCell;
use std::rc::Rc;

use rddscope_trace::Extent;

use super::dependency::Dependency;
use super::{Rdd, Recipe};
use crate::error::SparkError;
use crate::label::Label;
use crate::provenance::Provenance;
use crate::record::{Record, Records};
use crate::task::Site;
use crate::value::{Outcome, Value, Values};

/// The language decides how its data is sliced. Reading must have no effects.
pub trait Source<V: Value> {
    fn count_partitions(&self) -> Outcome<V, usize>;

    fn read(&self, partition: usize) -> Outcome<V, Values<V>>;

    /// Which part of the data a partition is, for the listener.
    fn extent(&self, _partition: usize) -> Option<Extent> {
        None
    }

    /// The Spark UI does not count a task's copy of a broadcast table as its input.
    fn is_input(&self) -> bool {
        true
    }
}

impl<V: Value> Rdd<V> {
    pub fn from_source(label: Label, source: impl Source<V> + 'static) -> Result<Self, SparkError> {
        Self::new(label, SourceRdd(source))
    }
}

/// Partitions that the driver holds. Tasks get copies.
pub struct Slices<V> {
    partitions: Vec<Rc<[V]>>,
    /// How many elements there are up to the end of each.
    ends: Vec<usize>,
    is_broadcast: bool,
}

impl<V> Slices<V> {
    pub fn new(slices: Vec<Rc<[V]>>) -> Self {
        let add = |end: &mut usize, slice: &Rc<[V]>| {
            *end += slice.len();
            Some(*end)
        };
        Self { ends: slices.iter().scan(0, add).collect(), partitions: slices, is_broadcast: false }
    }

    /// The same elements in each of so many partitions.
    pub fn broadcast(elements: Rc<[V]>, partitions: usize) -> Self {
        Self { is_broadcast: true, ..Self::new(vec![elements; partitions]) }
    }
}

impl<V: Value> Source<V> for Slices<V> {
    fn count_partitions(&self) -> Outcome<V, usize> {
        Ok(self.partitions.len())
    }

    fn read(&self, partition: usize) -> Outcome<V, Values<V>> {
        let slice = Rc::clone(&self.partitions[partition]);
        Ok(Box::new((0..slice.len()).map(move |index| slice[index].shipped())))
    }

    fn extent(&self, partition: usize) -> Option<Extent> {
        let end = self.ends[partition];
        Some(Extent::Slice { start: end - self.partitions[partition].len(), end, total: *self.ends.last()? })
    }

    fn is_input(&self) -> bool {
        !self.is_broadcast
    }
}

struct SourceRdd<S>(S);

impl<V: Value, S: Source<V>> Recipe<V> for SourceRdd<S> {
    fn dependencies(&self) -> Vec<Dependency> {
        Vec::new()
    }

    fn count_partitions(&self) -> Outcome<V, usize> {
        self.0.count_partitions()
    }

    fn inputs(&self, _: usize) -> Outcome<V, Vec<(Rdd<V>, usize)>> {
        Ok(Vec::new())
    }

    fn compute(&self, site: &mut Site) -> Outcome<V, Records<V>> {
        let values = Rc::new(RefCell::new(site.call::<V, _>(None, || self.0.read(site.partition))?.fuse()));
        if let Some(block) = site.block {
            site.listener().source_opened(block, self.0.extent(site.partition));
            let values = Rc::clone(&values);
            let listener = Rc::clone(&site.task.monitor.listener);
            site.task.at_end(move || {
                let mut values = values.borrow_mut();
                listener.source_closed(block, &mut values.by_ref().map(|value| Some(value.ok()?.describe())));
            });
        }
        let (site, counted) = (site.clone(), usize::from(self.0.is_input()));
        let values = std::iter::from_fn(move || values.borrow_mut().next());
        Ok(Box::new(values.map(move |value| {
            site.task.records.borrow_mut().input += counted;
            site.step::<V>()?;
            Ok(Record::new(value?, Provenance::default()))
        })))
    }
}
