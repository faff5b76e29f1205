//! What a task can count of a run, and how much of it an answer may use.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Budget {
    pub measure: Measure,
    pub most: Most,
    pub line: usize,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Measure {
    /// The records of all shuffles.
    Shuffled,
    /// The stages that wrote a shuffle.
    Shuffles,
    /// The most records that one action brought to the driver.
    Collected,
    Jobs,
    /// The most records that one task read from shuffles.
    LargestPartition,
    /// The rows of the largest table that a query broadcast.
    Broadcast,
    /// How often the same work was done again.
    ComputedTwice,
    /// The most records that one stage read from its sources. It has no budget, but tells whether Spark did the work.
    Read,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Most {
    /// On the lesson's own data.
    Count(usize),
    /// Of the solution's figure on the same data.
    Percent(usize),
}

impl Measure {
    pub const ALL: [Self; 8] = [
        Self::Shuffled,
        Self::Shuffles,
        Self::Collected,
        Self::Jobs,
        Self::LargestPartition,
        Self::Broadcast,
        Self::ComputedTwice,
        Self::Read,
    ];

    /// As a file writes it.
    pub fn name(self) -> &'static str {
        match self {
            Self::Shuffled => "shuffled",
            Self::Shuffles => "shuffles",
            Self::Collected => "collected",
            Self::Jobs => "jobs",
            Self::LargestPartition => "largest-partition",
            Self::Broadcast => "broadcast",
            Self::ComputedTwice => "computed-twice",
            Self::Read => "read",
        }
    }

    pub(crate) fn named(name: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|measure| measure.name() == name)
    }
}

impl Most {
    /// `20`, `1,000`, `2x` or `1.25x`.
    pub(crate) fn read(text: &str) -> Option<Self> {
        let Some(times) = text.strip_suffix(['x', '×']) else {
            return text.replace([',', '_'], "").parse::<u32>().ok().map(|count| Self::Count(count as usize));
        };
        let (whole, hundredths) = times.trim_end().split_once('.').unwrap_or((times.trim_end(), ""));
        let percent = format!("{whole}{hundredths:0<2}").parse::<u32>().ok()?;
        (hundredths.len() <= 2 && percent >= 100).then_some(Self::Percent(percent as usize))
    }
}
