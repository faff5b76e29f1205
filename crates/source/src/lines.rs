//! Text as lines that can be blanked or cut at the front, but never added or removed.

pub(crate) struct Lines(pub Vec<Line>);

pub(crate) struct Line {
    pub text: String,
    /// How many characters are gone from its front.
    pub removed: usize,
}

impl Lines {
    pub(crate) fn new(text: &str) -> Self {
        let text = text.trim_start_matches('\u{feff}').replace("\r\n", "\n").replace('\r', "\n");
        Self(text.split('\n').map(|line| Line { text: line.into(), removed: 0 }).collect())
    }

    pub(crate) fn text(&self) -> String {
        self.0.iter().map(|line| line.text.as_str()).collect::<Vec<_>>().join("\n")
    }
}

impl Line {
    pub(crate) fn indentation(&self) -> &str {
        &self.text[..self.text.len() - self.text.trim_start_matches([' ', '\t']).len()]
    }

    pub(crate) fn is_code(&self) -> bool {
        !self.text.trim().is_empty() && !self.text.trim_start().starts_with('#')
    }

    pub(crate) fn cut_front(&mut self, bytes: usize) {
        self.removed += self.text.drain(..bytes).count();
    }
}
