//! The invariants that readers of a trace rely on.

use crate::{BlockId, Element, Job, Place, Trace};

macro_rules! ensure {
    ($holds:expr, $($complaint:tt)*) => {
        if !$holds {
            return Err(format!($($complaint)*));
        }
    };
}

impl Trace {
    /// Says what is wrong, if an id points nowhere or forwards in time, or a block disagrees with its elements.
    pub fn check(&self) -> Result<(), String> {
        for (id, rdd) in self.rdds.iter().enumerate() {
            ensure!(rdd.parents.iter().all(|parent| parent.0 < id), "RDD {id} has a parent that is not older");
        }
        for (id, job) in self.jobs.iter().enumerate() {
            self.check_job(job).map_err(|complaint| format!("job {id} {complaint}"))?;
        }
        for (id, block) in self.blocks.iter().enumerate() {
            let stage = self.jobs.get(block.stage.job.0).and_then(|job| job.stages.get(block.stage.index));
            let stage = stage.ok_or(format!("block {id} is in no stage"))?;
            if let Place::Rdd(rdd) = block.place {
                let fits = stage.columns.iter().any(|column| column.rdd == rdd && block.partition < column.partitions);
                ensure!(fits, "block {id} is in no column of its stage");
            }
            let belongs = |element: &Element| element.block == BlockId(id) && element.index < block.count;
            let all_belong = block.elements.iter().all(|element| self.elements.get(element.0).is_some_and(belongs));
            ensure!(all_belong, "block {id} lists an element that is not its own");
        }
        for (id, element) in self.elements.iter().enumerate() {
            ensure!(element.parents.iter().all(|parent| parent.0 < id), "element {id} has a parent that is not older");
            let mut blocks = element.source.iter().chain([&element.block]);
            ensure!(blocks.all(|block| block.0 < self.blocks.len()), "element {id} names a missing block");
        }
        Ok(())
    }

    fn check_job(&self, job: &Job) -> Result<(), String> {
        ensure!(job.action.0 < self.actions.len(), "has no action");
        for (index, stage) in job.stages.iter().enumerate() {
            ensure!(stage.outputs.iter().all(|&output| output < stage.columns.len()), "has a missing output column");
            for (position, column) in stage.columns.iter().enumerate() {
                ensure!(column.rdd.0 < self.rdds.len(), "has a column without an RDD");
                ensure!(column.parents.iter().all(|&parent| parent < position), "has columns out of order");
                ensure!(column.shuffled_from.is_none_or(|parent| parent < index), "has stages out of order");
            }
        }
        Ok(())
    }
}
