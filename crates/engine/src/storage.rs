//! What Spark keeps of an RDD between jobs: nothing, unless the program asks for a cache or a checkpoint.

use std::cell::{Cell, RefCell};
use std::collections::{BTreeMap, BTreeSet};
use std::rc::Rc;

use crate::Value;
use crate::record::Record;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[expect(clippy::struct_excessive_bools, reason = "these are Spark's own four flags")]
pub struct StorageLevel {
    pub disk: bool,
    pub memory: bool,
    pub off_heap: bool,
    pub deserialized: bool,
    pub replication: usize,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum PartitionState {
    NotComputed,
    /// A task has computed it and let it go, so the next job computes it again.
    Computed,
    Cached,
}

/// A checkpoint stores an RDD for good, so that Spark can forget its lineage.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Checkpoint {
    #[default]
    None,
    /// Written after the first job that uses the RDD. A local one only completes the cache.
    Wanted {
        local: bool,
    },
    Written {
        local: bool,
    },
}

impl Checkpoint {
    pub fn is_local(self) -> bool {
        matches!(self, Self::Wanted { local: true } | Self::Written { local: true })
    }
}

type Stored<V> = Rc<[Record<V>]>;

pub(crate) struct Storage<V> {
    pub level: Cell<Option<StorageLevel>>,
    pub checkpoint: Cell<Checkpoint>,
    /// Spark looks for a wanted checkpoint only once, after the RDD's first job.
    pub checkpoint_considered: Cell<bool>,
    computed: RefCell<BTreeSet<usize>>,
    stored: RefCell<BTreeMap<usize, Stored<V>>>,
    last_seen: RefCell<Option<(usize, BTreeSet<usize>)>>,
}

impl<V: Value> Storage<V> {
    pub(crate) fn new() -> Self {
        Self {
            level: Cell::default(),
            checkpoint: Cell::default(),
            checkpoint_considered: Cell::default(),
            computed: RefCell::default(),
            stored: RefCell::default(),
            last_seen: RefCell::default(),
        }
    }

    pub(crate) fn state(&self, partition: usize) -> PartitionState {
        if self.stored.borrow().contains_key(&partition) {
            return PartitionState::Cached;
        }
        if self.computed.borrow().contains(&partition) { PartitionState::Computed } else { PartitionState::NotComputed }
    }

    pub(crate) fn caches(&self) -> bool {
        self.level.get().is_some_and(|level| level.memory || level.disk)
    }

    pub(crate) fn is_checkpointed(&self) -> bool {
        matches!(self.checkpoint.get(), Checkpoint::Written { .. })
    }

    pub(crate) fn holds_all(&self, partitions: usize) -> bool {
        partitions > 0 && self.stored.borrow().len() == partitions
    }

    pub(crate) fn get(&self, partition: usize) -> Option<Stored<V>> {
        self.stored.borrow().get(&partition).cloned()
    }

    pub(crate) fn note_computed(&self, partition: usize) {
        self.computed.borrow_mut().insert(partition);
    }

    pub(crate) fn put(&self, partition: usize, records: Stored<V>) {
        self.stored.borrow_mut().insert(partition, records);
    }

    pub(crate) fn uncache(&self) {
        self.level.set(None);
        if !self.is_checkpointed() {
            self.stored.take();
        }
    }

    /// Whether the scheduler believes a partition to be cached. It looks once in each `epoch` and then trusts its
    /// notes, so just after the job that filled a cache it still believes the cache to be empty.
    pub(crate) fn is_known_cached(&self, partition: usize, epoch: usize) -> bool {
        let mut seen = self.last_seen.borrow_mut();
        seen.take_if(|(when, _)| *when != epoch);
        let look = || self.stored.borrow().keys().copied().filter(|_| self.caches()).collect();
        seen.get_or_insert_with(|| (epoch, look())).1.contains(&partition)
    }
}
