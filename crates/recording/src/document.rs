//! Fills the player's document with a run, and with what a reader sees where scripts are off.

use std::rc::Rc;

use rddscope_scene::{Poster, Source, View};
use rddscope_trace::{Failure, JobId};
use rddscope_words::say;

use crate::Recording;

// These stand in web/player.html.
const GENERATOR: &str = concat!("content=\"rddscope ", env!("CARGO_PKG_VERSION"), "\"");
const ROOT: &str = "<html lang=\"en\">";
const TITLE: &str = "<title>rddscope</title>";
const END: &str = "</body>";

/// Beyond either, a still shows one step. A small job takes some 30 kB.
const MOST_JOBS_OF_STILL: usize = 3;
const MOST_STILL_BYTES: usize = 100_000;
/// Of the program and of the output beside the still. The player has all of both.
const MOST_PLAIN_BYTES: usize = 20_000;

/// Whether a document is the player of this release. Another's may not read its recordings.
pub fn is_own_player(player: &str) -> bool {
    [GENERATOR, ROOT, TITLE, END].iter().all(|mark| player.contains(mark))
}

impl Recording {
    /// The whole file, from a player for which [`is_own_player`] holds.
    pub fn html(&self, player: &str) -> String {
        let title = if self.name.is_empty() { "rddscope".into() } else { escaped(&self.name) };
        // The places are found before any of the user's text is in the document.
        let (start, end) = player.rsplit_once(END).unwrap_or((player, ""));
        let start = start.replacen(ROOT, &format!("<html lang=\"{}\">", self.locale.tag()), 1);
        let start = start.replacen(TITLE, &format!("<title>{title}</title>"), 1);
        let (plain, run) = (self.without_scripts(&title), self.packed());
        format!("{start}{plain}\n<script type=\"text/plain\" id=\"run\">{run}</script>\n{END}{end}")
    }

    /// An `<svg>` element, which is also a file: the first step if one is chosen, or else how the jobs end.
    pub fn still(&self) -> String {
        let shown = self.trimmed();
        let story = Rc::new(shown.story());
        let jobs = self.excerpt.map_or(0, |excerpt| excerpt.first_job)..self.trace.jobs.len();
        let first_end = (!jobs.is_empty()).then(|| story.last_step_of_job(JobId(jobs.start)));
        let instead_of_all = story.step_of_fault().or(first_end).unwrap_or(0);
        let shows_executors = self.shows_executors.unwrap_or_else(|| story.needs_executors());
        let source = Source { story, program: shown.program.into(), view: View { shows_executors, ..View::default() } };
        let chosen = self.first_step.filter(|&step| step > 0);
        let all =
            (chosen.is_none() && jobs.len() <= MOST_JOBS_OF_STILL).then(|| Poster::of_run(&source).svg.to_string());
        all.filter(|all| all.len() <= MOST_STILL_BYTES)
            .unwrap_or_else(|| Poster::of_step(&source, chosen.unwrap_or(instead_of_all), 1.0).svg.to_string())
    }

    /// It is not in a `<noscript>`, which stays hidden where a site's policy blocks the scripts.
    fn without_scripts(&self, title: &str) -> String {
        let locale = self.locale;
        let section = |heading: String, text: &str| {
            let (start, rest) = text.split_at(text.floor_char_boundary(MOST_PLAIN_BYTES));
            format!("<h2>{heading}</h2>\n<pre>\n{}{}</pre>\n", escaped(start), if rest.is_empty() { "" } else { "…" })
        };
        let output: String = self.trace.output.iter().map(|printed| printed.text.as_str()).collect();
        let error =
            |failure: &Failure| format!("<p class=\"failure\">{}</p>\n", escaped(&locale.translate(&failure.message)));
        format!(
            "<div class=\"still\">\n<h1>{title}</h1>\n<p class=\"notice\">{}</p>\n{}\n{}{}{}</div>",
            say!(locale, "recording-still"),
            self.still(),
            section(say!(locale, "program"), &self.program),
            section(say!(locale, "output"), &output),
            self.trace.failures().map(error).collect::<String>(),
        )
    }
}

/// For the content of an element.
fn escaped(text: &str) -> String {
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;").replace('\0', "\u{fffd}")
}
