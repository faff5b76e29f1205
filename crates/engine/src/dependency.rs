//! How an RDD depends on a parent. This one distinction decides what a job costs.

use std::rc::Rc;

use crate::shuffle::Shuffle;
use crate::{Rdd, Value};

#[derive(Clone)]
pub(crate) enum Dependency<V: Value> {
    /// Each partition reads a few whole partitions of the parent, so one task can compute both RDDs.
    Narrow(Rdd<V>),
    /// Each partition needs a share of every partition of the parent. All of those must be computed and sorted into
    /// buckets first, so a stage ends here.
    Wide(Rc<Shuffle<V>>),
}

impl<V: Value> Dependency<V> {
    pub(crate) fn parent(&self) -> &Rdd<V> {
        match self {
            Self::Narrow(parent) => parent,
            Self::Wide(shuffle) => &shuffle.parent,
        }
    }
}
