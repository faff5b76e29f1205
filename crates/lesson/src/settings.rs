//! The head of a lesson file: its version, and what the page is set to when it opens.

use crate::blocks::Line;
use crate::{Error, Problem, VERSION};

pub(crate) const VERSION_KEY: &str = "rddscope-lesson";
/// Those that the page's controls offer.
const COUNTS: [usize; 6] = [1, 2, 3, 4, 6, 8];
const TABS: [&str; 7] = ["output", "plan", "lineage", "records", "jobs", "storage", "hints"];

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Settings {
    pub cores: usize,
    pub executors: usize,
    /// In records for each executor. Missing if there is no limit.
    pub memory: Option<usize>,
    /// Bare expressions print their values.
    pub echo: bool,
    /// In lower case.
    pub tab: &'static str,
}

impl Default for Settings {
    fn default() -> Self {
        Self { cores: 4, executors: 2, memory: None, echo: false, tab: TABS[0] }
    }
}

impl Settings {
    /// Takes the lines from one `---` to the next. Also returns the file's version.
    pub(crate) fn read<'a>(lines: &mut impl Iterator<Item = Line<'a>>) -> Result<(u32, Self), Error> {
        let mut lines = lines.map(|(number, line)| (number, line.trim())).filter(|(_, line)| !line.is_empty());
        let Some((start, "---")) = lines.next() else { return Err(Problem::NoVersion.at(1, "")) };
        let Some((number, (VERSION_KEY, written))) = lines.next().map(|(number, line)| (number, key_and_value(line)))
        else {
            return Err(Problem::NoVersion.at(start, ""));
        };
        let version = written.parse().ok().filter(|version| (1..=VERSION).contains(version));
        let version = version.ok_or_else(|| Problem::OtherVersion.at(number, written))?;
        let mut settings = Self::default();
        let mut seen = Vec::new();
        for (number, line) in lines.take_while(|(_, line)| !line.starts_with(['#', '`'])) {
            if line == "---" {
                return Ok((version, settings));
            }
            let (key, value) = key_and_value(line);
            if seen.contains(&key) {
                return Err(Problem::Repeated.at(number, key));
            }
            seen.push(key);
            settings.set(key, value).map_err(|problem| problem.at(number, line))?;
        }
        Err(Problem::UnendedSettings.at(start, ""))
    }

    fn set(&mut self, key: &str, value: &str) -> Result<(), Problem> {
        let count = value.parse().ok().filter(|count| COUNTS.contains(count)).ok_or(Problem::BadCount);
        match key {
            "cores" => self.cores = count?,
            "executors" => self.executors = count?,
            "memory" => self.memory = Some(value.parse().map_err(|_| Problem::BadMemory)?),
            "echo" if value == "on" || value == "off" => self.echo = value == "on",
            "echo" => return Err(Problem::BadEcho),
            "tab" => {
                self.tab = TABS.into_iter().find(|tab| tab.eq_ignore_ascii_case(value)).ok_or(Problem::UnknownTab)?;
            }
            _ => return Err(Problem::UnknownSetting),
        }
        Ok(())
    }
}

pub(crate) fn key_and_value(line: &str) -> (&str, &str) {
    line.split_once(':').map_or((line, ""), |(key, value)| (key.trim_end(), value.trim_start()))
}
