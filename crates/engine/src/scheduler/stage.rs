//! A stage is all that a task can compute without waiting for other tasks. Stages therefore end at shuffles.

use std::collections::BTreeSet;
use std::rc::Rc;

use crate::dependency::Dependency;
use crate::shuffle::Shuffle;
use crate::{Outcome, Rdd, Value};

pub(super) struct Stage<V: Value> {
    /// The last RDD of the stage.
    pub rdd: Rdd<V>,
    /// Missing for the result stage, whose elements go to the action.
    pub writes: Option<Rc<Shuffle<V>>>,
    /// The partitions to compute.
    pub tasks: Vec<usize>,
}

impl<V: Value> Stage<V> {
    pub(super) fn is_skipped(&self) -> bool {
        self.tasks.is_empty()
    }
}

/// One stage for each shuffle in the lineage, parents first, and then the result stage. A stage gets no tasks if its
/// output is still there from an earlier job, or if a cache further on makes it needless.
pub(super) fn plan_stages<V: Value>(rdd: &Rdd<V>, partitions: &[usize]) -> Outcome<V, Vec<Stage<V>>> {
    if partitions.is_empty() {
        return Ok(Vec::new());
    }
    let mut stages = Vec::new();
    add_shuffle_stages(rdd, &mut BTreeSet::new(), &mut stages);
    assign_tasks(rdd, &mut BTreeSet::new(), &mut stages)?;
    stages.push(Stage { rdd: rdd.clone(), writes: None, tasks: partitions.to_vec() });
    Ok(stages)
}

pub(super) fn position_of<V: Value>(stages: &[Stage<V>], shuffle: &Rc<Shuffle<V>>) -> Option<usize> {
    stages.iter().position(|stage| stage.writes.as_ref().is_some_and(|writes| Rc::ptr_eq(writes, shuffle)))
}

fn add_shuffle_stages<V: Value>(rdd: &Rdd<V>, visited: &mut BTreeSet<usize>, stages: &mut Vec<Stage<V>>) {
    if !visited.insert(rdd.identity()) {
        return;
    }
    for dependency in rdd.dependencies() {
        add_shuffle_stages(dependency.parent(), visited, stages);
        if let Dependency::Wide(shuffle) = dependency {
            stages.push(Stage { rdd: shuffle.parent.clone(), writes: Some(shuffle), tasks: Vec::new() });
        }
    }
}

fn assign_tasks<V: Value>(rdd: &Rdd<V>, visited: &mut BTreeSet<usize>, stages: &mut [Stage<V>]) -> Outcome<V, ()> {
    if !visited.insert(rdd.identity()) || rdd.storage().holds_all(rdd.num_partitions()?) {
        return Ok(());
    }
    for dependency in rdd.dependencies() {
        if let Dependency::Wide(shuffle) = &dependency {
            let missing = shuffle.missing_outputs()?;
            let Some(position) = position_of(stages, shuffle).filter(|_| !missing.is_empty()) else { continue };
            stages[position].tasks = missing;
        }
        assign_tasks(dependency.parent(), visited, stages)?;
    }
    Ok(())
}
