//! An RDD that a query's operator computes. Unlike a program's function, an operator is no black box: it says which
//! records each of its own is made from, and which it drops.

use super::Rdd;
use super::zipped_partitions::ZippedPartitionsRdd;
use crate::error::SparkError;
use crate::label::Label;
use crate::record::{Record, Records};
use crate::task::Site;
use crate::value::{Outcome, Value};

type Streaming<V> = Box<dyn Fn(Vec<Records<V>>, Site) -> Outcome<V, Records<V>>>;
type Blocking<V> = std::rc::Rc<dyn Fn(Vec<Records<V>>, &Site) -> Outcome<V, Vec<Record<V>>>>;

/// A function of the same partition of each parent.
pub enum Operation<V: Value> {
    /// It makes each record when that is pulled.
    Streaming(Streaming<V>),
    /// It makes all records before it gives the first, as a sort must.
    Blocking(Blocking<V>),
}

impl<V: Value> Rdd<V> {
    /// The parents must have equally many partitions.
    pub fn operated(label: Label, parents: Vec<Self>, operation: Operation<V>) -> Result<Self, SparkError> {
        let compute = move |parents: &[Self], site: &mut Site| {
            let inputs = parents.iter().map(|parent| parent.iterator(site.partition, &site.task));
            let inputs = inputs.collect::<Outcome<V, _>>()?;
            match &operation {
                Operation::Streaming(operate) => operate(inputs, site.clone()),
                Operation::Blocking(operate) => {
                    let operate = operate.clone();
                    Ok(site.all_at_once(move |site| operate(inputs, site)))
                }
            }
        };
        Self::new(label, ZippedPartitionsRdd { parents, keeps_keys: false, compute: Box::new(compute) })
    }
}
