//! Every pair of elements from two RDDs, with one partition for every pair of their partitions.

use std::rc::Rc;

use super::Kind;
use crate::dependency::Dependency;
use crate::record::{Record, Records, all_of, batches, or_error};
use crate::task::Site;
use crate::{Label, Outcome, Rdd, SparkError, Value};

impl<V: Value> Rdd<V> {
    pub fn cartesian(&self, label: Label, other: &Self) -> Result<Self, SparkError> {
        Self::new(label, CartesianRdd { left: self.clone(), right: other.clone() })
    }
}

struct CartesianRdd<V: Value> {
    left: Rdd<V>,
    right: Rdd<V>,
}

impl<V: Value> Kind<V> for CartesianRdd<V> {
    fn dependencies(&self) -> Vec<Dependency<V>> {
        vec![Dependency::Narrow(self.left.clone()), Dependency::Narrow(self.right.clone())]
    }

    fn count_partitions(&self) -> Outcome<V, usize> {
        Ok(self.left.num_partitions()? * self.right.num_partitions()?)
    }

    fn inputs(&self, partition: usize) -> Outcome<V, Vec<(Rdd<V>, usize)>> {
        let on_right = self.right.num_partitions()?;
        Ok(vec![(self.left.clone(), partition / on_right), (self.right.clone(), partition % on_right)])
    }

    /// The right partition is computed anew for each batch on the left, which is why it is worth caching.
    fn compute(&self, site: &mut Site) -> Outcome<V, Records<V>> {
        let on_right = self.right.num_partitions()?;
        let (right, right_partition, task) = (self.right.clone(), site.partition % on_right, Rc::clone(&site.task));
        let pair_up = move |lefts: Outcome<V, Vec<Record<V>>>| -> Outcome<V, Records<V>> {
            let lefts = lefts?;
            let rights = batches(right.iterator(right_partition, &task)?);
            Ok(Box::new(rights.flat_map(move |rights| or_error(rights.map(|rights| product(&lefts, &rights))))))
        };
        let lefts = batches(self.left.iterator(site.partition / on_right, &site.task)?);
        Ok(Box::new(lefts.flat_map(move |lefts| or_error(pair_up(lefts)))))
    }
}

fn product<V: Value>(lefts: &[Record<V>], rights: &[Record<V>]) -> Records<V> {
    one_batch_of_pairs(lefts.iter().flat_map(|left| rights.iter().map(move |right| (left, right))))
}

pub(super) fn one_batch_of_pairs<'a, V: Value>(
    pairs: impl Iterator<Item = (&'a Record<V>, &'a Record<V>)>,
) -> Records<V> {
    let pair = |(position, (left, right)): (usize, (&Record<V>, &Record<V>))| {
        let mut paired = Record::new(V::pair(left.value.clone(), right.value.clone()), left.provenance.clone());
        paired.provenance.absorb(&right.provenance);
        Record { starts_batch: position == 0, ..paired }
    };
    all_of(pairs.enumerate().map(pair).collect())
}
