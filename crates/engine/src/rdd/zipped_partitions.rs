//! A function of the same partition of several RDDs, which pulls from each as it likes.

use super::dependency::Dependency;
use super::{Rdd, Recipe, whole_partition};
use crate::error::SparkError;
use crate::known_size::Partition;
use crate::label::Label;
use crate::partitioner::Partitioning;
use crate::record::Records;
use crate::task::Site;
use crate::value::{Outcome, Value};

type Compute<V> = dyn Fn(&[Rdd<V>], &mut Site) -> Outcome<V, Records<V>>;

impl<V: Value> Rdd<V> {
    /// The parents must have equally many partitions. If it keeps keys, it has the first one's partitioner.
    pub fn zipped_partitions(
        label: Label,
        parents: Vec<Self>,
        keeps_keys: bool,
        zip: impl Fn(Vec<Partition<V>>) -> Outcome<V, Partition<V>> + 'static,
    ) -> Result<Self, SparkError> {
        let compute = move |parents: &[Self], site: &mut Site| {
            let open = |parent: &Self| parent.open(site.partition, &site.task)?.read_ahead();
            let inputs = parents.iter().map(open).collect::<Outcome<V, _>>()?;
            whole_partition::iterate(inputs, &zip, site)
        };
        Self::new(label, ZippedPartitionsRdd { parents, keeps_keys, compute: Box::new(compute) })
    }
}

pub(super) struct ZippedPartitionsRdd<V: Value> {
    pub(super) parents: Vec<Rdd<V>>,
    pub(super) keeps_keys: bool,
    pub(super) compute: Box<Compute<V>>,
}

impl<V: Value> Recipe<V> for ZippedPartitionsRdd<V> {
    fn dependencies(&self) -> Vec<Dependency> {
        self.parents.iter().map(Dependency::narrow).collect()
    }

    fn count_partitions(&self) -> Outcome<V, usize> {
        self.parents.first().map_or(Ok(0), Rdd::num_partitions)
    }

    fn inputs(&self, partition: usize) -> Outcome<V, Vec<(Rdd<V>, usize)>> {
        Ok(self.parents.iter().map(|parent| (parent.clone(), partition)).collect())
    }

    fn compute(&self, site: &mut Site) -> Outcome<V, Records<V>> {
        (self.compute)(&self.parents, site)
    }

    fn partitioning(&self) -> Option<Partitioning> {
        self.parents.first()?.partitioning().filter(|_| self.keeps_keys)
    }
}
