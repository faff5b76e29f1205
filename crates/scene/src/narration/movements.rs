//! Sentences about elements arriving in an RDD, one for each kind of movement.

use std::collections::BTreeSet;

use rddscope_trace::{CacheUse, Element, Finish, Movement, Origin, Rdd, Rule, Trace};

use super::{Narration, brief, names, say};
use crate::diagram::{Column, Diagram, Holds};
use crate::text::{counted, listed, number};

pub(super) fn fill(trace: &Trace, diagram: &Diagram, column: usize) -> Narration {
    let column = &diagram.columns[column];
    let Some(id) = column.rdd else { return say("", "") };
    let subject = Subject { trace, diagram, column, rdd: &trace[id] };
    let (name, elements) = (names::in_sentence(trace, id), counted(column.count(), "element"));
    match column.cache {
        CacheUse::Reads => say(format!("The {elements} of {name} come from the cache, so nothing before it runs."), ""),
        CacheUse::ReadsCheckpoint => {
            say(format!("The {elements} of {name} come from its checkpoint, so nothing before it runs."), "")
        }
        CacheUse::Fills => {
            let Narration { sentence, example } = subject.narrate();
            say(format!("{}, and the result is cached.", sentence.trim_end_matches('.')), example)
        }
        CacheUse::None => subject.narrate(),
    }
}

/// The first of `total` values, with commas between.
pub(super) fn few(values: impl Iterator<Item = String>, total: usize) -> String {
    let mut shown: Vec<String> = Vec::new();
    for value in values.take(5) {
        if shown.iter().map(String::len).sum::<usize>() < 44 {
            shown.push(value);
        }
    }
    shown.extend((total > shown.len()).then(|| "…".into()));
    shown.join(", ")
}

struct Subject<'a> {
    trace: &'a Trace,
    diagram: &'a Diagram,
    column: &'a Column,
    rdd: &'a Rdd,
}

impl Subject<'_> {
    fn narrate(&self) -> Narration {
        let (operation, made, read) =
            (&self.rdd.operation, self.column.count(), self.parents().map(Column::count).sum());
        let (outputs, inputs, partitions) =
            (counted(made, "element"), counted(read, "element"), counted(self.column.partitions, "partition"));
        let sentence = match &self.rdd.movement {
            Movement::Source(origin) => return self.source(origin),
            Movement::Shuffle(rule) => return self.shuffle(rule),
            Movement::Filter | Movement::Match => return self.selection(read),
            Movement::Join => return self.join(),
            Movement::Union | Movement::Coalesce => return self.repartitioning(),
            Movement::Map => format!(
                "{operation} changes each element, one for one ({} in all), within its partition.",
                number(made)
            ),
            Movement::KeyBy => {
                format!("{operation} attaches a key to each element, which makes {}.", counted(made, "pair"))
            }
            Movement::FlatMap if operation.contains("ample") => format!(
                "{operation} takes each element a random number of times, which gives {} from {}.",
                number(made),
                number(read)
            ),
            Movement::FlatMap => format!(
                "{operation} splits each element into any number of new ones: {inputs} in, {} out.",
                number(made)
            ),
            Movement::MapPartitions => format!(
                "{operation} calls its function once for each whole partition: {inputs} in, {} out.",
                number(made)
            ),
            Movement::Glom => {
                format!("{operation} packs each partition into one list, which makes {}.", counted(made, "list"))
            }
            Movement::Fold => format!(
                "Each partition works out its own partial result for {operation}: {inputs} in, {} out.",
                number(made)
            ),
            Movement::Combine if operation == "distinct" => format!(
                "Twins within a partition collapse first, so {} of {} must cross the shuffle.",
                number(made),
                counted(read, "record")
            ),
            Movement::Combine if made == read => {
                format!("{operation} would merge equal keys before the shuffle, but no partition has a key twice.")
            }
            Movement::Combine => format!(
                "{operation} first merges equal keys within each partition, so only {} of {} must cross.",
                number(made),
                counted(read, "record")
            ),
            Movement::Merge if operation == "distinct" => {
                format!("Twins are now in the same partition and collapse, which leaves {outputs}.")
            }
            Movement::Merge if self.follows_shuffle() => format!(
                "Each partition merges what it received, which leaves one result for each key: {} in all.",
                number(made)
            ),
            Movement::Merge => format!(
                "Equal keys already share a partition, so {operation} merges them into {outputs} with no shuffle."
            ),
            Movement::Group => format!(
                "{operation} gathers all {} into {}, one for each key.",
                counted(read, "value"),
                counted(made, "group")
            ),
            Movement::Sort if self.column.partitions > 1 && operation.starts_with("sort") => {
                format!("Each partition sorts its own range, so all {outputs} are now in order.")
            }
            Movement::Sort => format!("Each partition sorts its own elements, {} in all.", number(made)),
            Movement::Cartesian => format!(
                "{operation} pairs every element of one side with every one of the other: {} in {partitions}.",
                counted(made, "pair")
            ),
            Movement::Zip => format!(
                "{operation} pairs the elements that are in the same position, which makes {}.",
                counted(made, "pair")
            ),
            Movement::Save => {
                return say(
                    format!(
                        "Each task writes its own partition, so {} is a folder of {}.",
                        self.folder(),
                        counted(made, "part file")
                    ),
                    "",
                );
            }
        };
        say(sentence, self.example())
    }

    fn source(&self, origin: &Origin) -> Narration {
        let (operation, partitions) = (&self.rdd.operation, counted(self.column.partitions, "partition"));
        let noun = if operation == "textFile" { "line" } else { "element" };
        let elements = counted(self.column.count(), noun);
        let is_whole = self.column.trays.iter().all(|tray| tray.is_complete);
        let sentence = match origin {
            _ if !is_whole => {
                format!("Tasks read only what is asked of them: {elements}, and the rest is never touched.")
            }
            Origin::Driver => format!("{operation} cuts {elements} into {partitions}, and each partition gets a task."),
            Origin::File(path) => format!("{operation} reads {elements} from {} into {partitions}.", brief(path)),
        };
        say(sentence, if is_whole { self.sizes() } else { String::new() })
    }

    fn shuffle(&self, rule: &Rule) -> Narration {
        let records = counted(names::crossing(self.trace, self.diagram, self.column).0, "record");
        let is_reused = self.column.parents.iter().any(|&parent| self.diagram.is_skipped(parent));
        let operation = &self.rdd.operation;
        let is_two_sided = self.elements().any(|element| element.side.is_some());
        let is_uncombined = operation.starts_with("groupBy");
        let sentence = match rule {
            _ if is_reused => format!(
                "The shuffle's {records} are still stored from an earlier job, so its stage is skipped and they are read again."
            ),
            Rule::Hash if is_two_sided => format!(
                "{operation} sends both sides, {records}, to the partitions that their keys hash to, so equal keys meet."
            ),
            Rule::Hash if is_uncombined => format!(
                "{operation} merges nothing first: every record, {} in all, crosses to the partition that its key hashes to.",
                number(self.column.count())
            ),
            Rule::Hash => format!(
                "The shuffle sends {records}, each to the partition that its key hashes to, so equal keys meet."
            ),
            Rule::Custom { .. } => {
                format!("The shuffle sends {records}, each to the partition that your function picks for its key.")
            }
            Rule::Range { .. } => {
                format!("The shuffle sends {records}, each to the partition whose range holds its key.")
            }
            Rule::RoundRobin { batch: 1 } => format!("{operation} deals {records} out to the partitions in turn."),
            Rule::RoundRobin { batch } => format!(
                "{operation} deals {records} out in turn, but in batches of up to {batch}, so a few rows stay together."
            ),
        };
        let is_bound = |element: &&Element| matches!((rule, &element.key), (Rule::Range { bounds, .. }, Some(key)) if bounds.contains(key));
        let Some(element) = self.elements().filter(|element| !element.parents.is_empty()).min_by_key(is_bound) else {
            return say(sentence, "");
        };
        let (key, partitions) = (brief(element.key.as_ref().unwrap_or(&element.text)), self.column.partitions);
        let (partition, value) = (self.trace[element.block].partition, element.routed_by.as_deref().unwrap_or("?"));
        let example = match rule {
            Rule::Hash => format!("hash({key}) = {value},  % {partitions} = {partition}  →  partition {partition}"),
            Rule::Custom { function } => {
                format!("{function}({key}) = {value},  % {partitions} = {partition}  →  partition {partition}")
            }
            Rule::Range { .. } => format!(
                "{key} {}  →  partition {partition}",
                names::keys_of(rule, partition, partitions).unwrap_or_default()
            ),
            Rule::RoundRobin { .. } => self.sizes(),
        };
        say(sentence, example)
    }

    fn selection(&self, read: usize) -> Narration {
        let (operation, kept) = (self.rdd.operation.as_str(), self.column.count());
        let (kept_of, dropped) =
            (format!("{} of {}", number(kept), counted(read, "element")), number(read.saturating_sub(kept)));
        let sentence = match operation {
            "intersection" => {
                format!("intersection keeps one of each value that is on both sides: {}.", counted(kept, "element"))
            }
            "subtract" | "subtractByKey" => {
                format!("{operation} keeps what is on the left side only: {}.", counted(kept, "element"))
            }
            "filter" => format!("filter keeps {kept_of} and drops the other {dropped}."),
            "lookup" => format!("lookup keeps the {kept_of} that have the key."),
            _ => format!("{operation} draws a random number for each element, and that keeps {kept_of}."),
        };
        say(sentence, self.dropped().map(|values| format!("dropped: {values}")).unwrap_or_default())
    }

    fn join(&self) -> Narration {
        let (operation, pairs) = (&self.rdd.operation, counted(self.column.count(), "result"));
        let keys: BTreeSet<_> = self
            .parent_elements()
            .filter(|element| element.dropped)
            .filter_map(|element| element.key.as_deref())
            .collect();
        let has_gaps = self.elements().any(|element| element.inputs == 1);
        let how = if self.follows_shuffle() { "" } else { " with no shuffle" };
        let rest = match keys.len() {
            0 if has_gaps => ", and None stands in for a missing partner".into(),
            0 => String::new(),
            1..=3 => format!(
                ", and leaves {} behind without a partner",
                listed(&keys.into_iter().map(brief).collect::<Vec<_>>())
            ),
            _ => ", and leaves the keys without a partner behind".into(),
        };
        say(format!("{operation} pairs left and right values of each key into {pairs}{how}{rest}."), self.example())
    }

    fn repartitioning(&self) -> Narration {
        let before: Vec<_> = self.parents().map(|parent| number(parent.partitions)).collect();
        let (operation, after) = (&self.rdd.operation, self.column.partitions);
        let sentence = match self.rdd.movement {
            Movement::Union if self.parents().all(|parent| parent.partitions == after) && before.len() > 1 => {
                format!(
                    "Both sides are partitioned alike, so union joins them up into the same {}.",
                    counted(after, "partition")
                )
            }
            Movement::Union => {
                format!("union sets the partitions side by side, {after} in all, and moves or removes nothing.")
            }
            _ if self.parents().all(|parent| parent.partitions == after) => {
                format!("Without a shuffle, {operation} cannot make more partitions, so there are still {after}.")
            }
            _ => format!(
                "{operation} merges {} partitions into {after} with no shuffle: each moves whole.",
                before.join(" + ")
            ),
        };
        say(sentence, self.sizes())
    }

    /// The most telling case of what happened: the largest merge, or else the first element that changed.
    fn example(&self) -> String {
        let siblings = |of: &Element| self.elements().filter(|other| other.parents == of.parents).collect::<Vec<_>>();
        let interest = |element: &&Element| {
            let is_changed = self.trace[element.parents[0]].text != element.text;
            std::cmp::Reverse((element.parents.len(), is_changed))
        };
        let recorded = self.elements().filter(|element| !element.parents.is_empty());
        let Some(element) = recorded.min_by_key(interest).filter(|_| self.rdd.movement != Movement::Sort) else {
            return String::new();
        };
        let inputs = few(element.parents.iter().map(|&parent| brief(&self.trace[parent].text)), element.inputs);
        let outputs = siblings(element);
        format!("{inputs}  →  {}", few(outputs.iter().map(|output| brief(&output.text)), outputs.len()))
    }

    fn dropped(&self) -> Option<String> {
        let dropped: Vec<_> = self.parent_elements().filter(|element| element.dropped).collect();
        let is_sample = self.parent_elements().count() < self.parents().map(Column::count).sum();
        (!dropped.is_empty())
            .then(|| few(dropped.iter().map(|element| brief(&element.text)), dropped.len() + usize::from(is_sample)))
    }

    fn sizes(&self) -> String {
        let size = |tray: &crate::diagram::Tray| {
            if let (Holds::Partition(_), Some(count)) = (tray.holds, tray.count) { number(count) } else { "…".into() }
        };
        format!("partition sizes: {}", self.column.trays.iter().map(size).collect::<Vec<_>>().join(" | "))
    }

    fn folder(&self) -> String {
        match self.diagram.job.map(|job| &self.trace[self.trace[job].action].finish) {
            Some(Finish::Save(folder)) => brief(folder),
            _ => "the output".into(),
        }
    }

    fn follows_shuffle(&self) -> bool {
        self.parents()
            .any(|parent| parent.is_after_shuffle && parent.rdd.is_some_and(|rdd| self.trace[rdd].intermediate))
    }

    fn parents(&self) -> impl Iterator<Item = &Column> {
        self.column.parents.iter().map(|&parent| &self.diagram.columns[parent])
    }

    fn elements(&self) -> impl Iterator<Item = &Element> {
        self.column.elements().map(|id| &self.trace[id])
    }

    fn parent_elements(&self) -> impl Iterator<Item = &Element> {
        self.parents().flat_map(Column::elements).map(|id| &self.trace[id])
    }
}
