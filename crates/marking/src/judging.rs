//! Holds an answer's runs against the key.

use rddscope_lesson::{Budget, Measure};

use crate::output::difference;
use crate::verdict::Finding;
use crate::{Condition, Difference, Key, Observation, Outcome, Spot, Subject, Verdict};

/// Without a budget, a right answer gets a remark if it shuffles this many times what the solution does,
const WASTEFUL_TIMES: usize = 3;
/// and this many records more.
const WASTEFUL_RECORDS: usize = 10;

/// A run that came to its end, with the number of its set of data.
type Ended<'a> = (usize, &'a Observation);

impl Key {
    /// `runs` are those of [`requests`](crate::requests), or the first of them.
    pub fn judge(&self, runs: &[Observation]) -> Verdict {
        let mut conditions: Vec<_> = (0..self.expected.len()).map(|set| self.output(set, runs.get(set))).collect();
        let is_right = conditions.iter().all(|condition| condition.outcome == Outcome::Held);
        let ended: Vec<_> = (0..self.expected.len()).zip(runs).filter(|(_, run)| run.error.is_none()).collect();
        if self.needs_spark() {
            conditions.push(self.over_sets(Subject::Spark, &ended, &|run| self.spark(run)));
        }
        for budget in &self.task.budgets {
            conditions.push(self.over_sets(Subject::Budget(budget.measure), &ended, &|run| self.budget(budget, run)));
        }
        if is_right && self.task.budgets.iter().all(|budget| budget.measure != Measure::Shuffled) {
            conditions.extend(ended.iter().find_map(|&run| self.waste(run)));
        }
        Verdict { conditions }
    }

    fn output(&self, set: usize, run: Option<&Observation>) -> Condition {
        let (outcome, finding, spot) = match run.map(|run| (run, &run.error)) {
            None => (Outcome::Skipped, Finding::NotChecked, None),
            Some((_, Some(error))) => (Outcome::Broken, Finding::Error(error.message.clone()), Some(error.spot)),
            Some((run, None)) => match self.difference(set, run) {
                Some(found) => {
                    let spot = run.spot_of_line(found.line);
                    (Outcome::Broken, Finding::Differs(found), spot)
                }
                None if run.is_output_cut => (Outcome::Broken, Finding::TooLong, None),
                None => (Outcome::Held, Finding::RightOutput, None),
            },
        };
        self.condition(Subject::Output, set, outcome, finding, spot)
    }

    fn difference(&self, set: usize, run: &Observation) -> Option<Difference> {
        let against = |output| difference(&self.expected[set].output, output, self.task.is_unordered);
        against(&run.output).filter(|_| run.endings().all(|ending| against(ending).is_some()))
    }

    /// A set that the student may see is the better example.
    fn over_sets(&self, subject: Subject, ended: &[Ended], check: &dyn Fn(Ended) -> Condition) -> Condition {
        let all = ended.iter().map(|&run| check(run));
        let telling = all.min_by_key(|condition| (condition.outcome != Outcome::Broken, condition.is_secret));
        // What held only on data that the student does not have says nothing about the run that they see.
        let telling = telling.filter(|condition| condition.outcome == Outcome::Broken || condition.set == 0);
        telling.unwrap_or_else(|| self.condition(subject, 0, Outcome::Skipped, Finding::NotChecked, None))
    }

    /// An answer may well read less than the solution, but not next to nothing.
    fn spark(&self, (set, run): Ended) -> Condition {
        let read = run.count(Measure::Read).unwrap_or(0);
        let least = self.expected[set].figure(Measure::Read).unwrap_or(0).div_ceil(2);
        let (outcome, finding) = match run.count(Measure::Jobs) {
            Some(0) => (Outcome::Broken, Finding::NoJob),
            _ if read < least && !run.reads_whole_file => (Outcome::Broken, Finding::ReadsLittle(read)),
            _ => (Outcome::Held, Finding::SparkWorks),
        };
        self.condition(Subject::Spark, set, outcome, finding, run.figure(Measure::Jobs).spot)
    }

    fn budget(&self, budget: &Budget, (set, run): Ended) -> Condition {
        let (figure, most) = (run.figure(budget.measure), self.limit(budget, set));
        let outcome = if figure.count.is_some_and(|count| count <= most) { Outcome::Held } else { Outcome::Broken };
        let used = |count| Finding::Uses { count, most, operation: figure.operation.clone() };
        let finding = figure.count.map_or(Finding::TooLong, used);
        self.condition(Subject::Budget(budget.measure), set, outcome, finding, figure.spot)
    }

    fn waste(&self, (set, run): Ended) -> Option<Condition> {
        let figure = run.figure(Measure::Shuffled);
        let (count, needed) = (figure.count?, self.expected[set].figure(Measure::Shuffled)?);
        let is_wasteful = count / WASTEFUL_TIMES >= needed && count - needed >= WASTEFUL_RECORDS;
        let finding = Finding::Uses { count, most: needed, operation: figure.operation.clone() };
        is_wasteful
            .then(|| self.condition(Subject::Budget(Measure::Shuffled), set, Outcome::Remark, finding, figure.spot))
    }

    fn condition(
        &self,
        subject: Subject,
        set: usize,
        outcome: Outcome,
        finding: Finding,
        spot: Option<Spot>,
    ) -> Condition {
        let (set_name, is_secret) = self.set(set).map_or((None, false), |set| (Some(set.name.clone()), set.is_secret));
        let spot = spot.filter(|_| outcome != Outcome::Held);
        Condition { subject, outcome, set, set_name, is_secret, spot, finding }
    }
}
