//! All that a run depends on. The same request always gives the same trace.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Request {
    pub program: String,
    /// The file name that errors and `sys.argv[0]` give.
    pub name: String,
    pub arguments: Vec<String>,
    /// As in `local[4]`: the default number of partitions. A master in the program wins over it.
    pub cores: usize,
    /// Print the values of bare expressions, as the shell does.
    pub echo: bool,
    /// Decides all that the program leaves to chance.
    pub seed: u32,
    /// Contents by path, for a run that has no disk.
    pub files: BTreeMap<String, Vec<u8>>,
}

impl Default for Request {
    fn default() -> Self {
        let (program, arguments, files) = Default::default();
        Self { program, name: "program.py".into(), arguments, cores: 4, echo: false, seed: 0, files }
    }
}
