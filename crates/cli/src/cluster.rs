//! The options that set up the executors, and lose some.

use clap::Args;
use rddscope_trace::{Cluster, Loss, Moment};

#[derive(Args)]
pub(crate) struct ClusterOptions {
    /// How many executors take turns at the tasks: 2 unless given
    #[arg(long, value_name = "N", value_parser = executors, allow_hyphen_values = true)]
    executors: Option<usize>,
    /// Lose executor E, with its cache and shuffle output, just before job J. Both count from 0. Can be repeated
    #[arg(long, value_name = "E@J", value_parser = loss, allow_hyphen_values = true)]
    lose: Vec<Loss>,
    /// How many records each executor can cache in memory. Without it, there is room for all
    #[arg(long, value_name = "RECORDS", value_parser = memory, allow_hyphen_values = true)]
    memory: Option<usize>,
}

impl ClusterOptions {
    /// Changes what was given, and leaves the rest.
    pub(crate) fn apply(&self, cluster: &mut Cluster) -> Result<(), String> {
        let executors = self.executors.unwrap_or(cluster.executors);
        if let Some(Loss { executor, at }) = self.lose.iter().find(|loss| loss.executor >= executors) {
            return Err(format!(
                "--lose {executor}@{}: there is no executor {executor}, since executors count from 0 and --executors \
                 is {executors}",
                at.job
            ));
        }
        (cluster.executors, cluster.memory) = (executors, self.memory.or(cluster.memory));
        if self.lose.is_empty() {
            cluster.losses.retain(|loss| loss.executor < executors);
        } else {
            cluster.losses.clone_from(&self.lose);
        }
        Ok(())
    }
}

fn executors(text: &str) -> Result<usize, String> {
    let count = text.parse().ok().filter(|count| (1..=Cluster::MOST_EXECUTORS).contains(count));
    count.ok_or_else(|| format!("give a number from 1 to {}", Cluster::MOST_EXECUTORS))
}

fn loss(text: &str) -> Result<Loss, &'static str> {
    let parsed = text.split_once('@').and_then(|(executor, job)| executor.parse().ok().zip(job.parse().ok()));
    let (executor, job) = parsed.ok_or("give an executor and a job, both counted from 0, as in 1@2")?;
    Ok(Loss { executor, at: Moment::before_job(job) })
}

fn memory(text: &str) -> Result<usize, &'static str> {
    text.parse().map_err(|_| "sizes are counted in records, not bytes: give a whole number, such as 30")
}
