//! What a cast or a function may need besides its arguments.

use std::rc::Rc;

use rddscope_trace::Message;

/// The session's time zone is always UTC.
#[derive(Clone)]
pub struct Environment {
    /// `spark.sql.ansi.enabled`: bad input and overflow raise an error, and do not give null.
    pub is_ansi: bool,
    /// `spark.sql.caseSensitive`
    pub is_case_sensitive: bool,
    /// The time in microseconds, which is the same throughout one query.
    pub now: Rc<dyn Fn() -> i64>,
    /// A fresh seed for a function that the program has not seeded.
    pub seed: Rc<dyn Fn() -> i64>,
    /// Tells the user of something that rddscope does otherwise than Spark, or that Spark does otherwise than meant.
    pub notice: Rc<dyn Fn(Message)>,
}

impl Environment {
    /// Whether two names are those of one column or field.
    pub fn same_name(&self, left: &str, right: &str) -> bool {
        let folded = |name| str::chars(name).flat_map(char::to_lowercase);
        left == right || (!self.is_case_sensitive && folded(left).eq(folded(right)))
    }
}

/// Spark's default settings, for what needs no clock, no chance and nobody to tell.
impl Default for Environment {
    fn default() -> Self {
        Self { is_ansi: true, is_case_sensitive: false, now: Rc::new(|| 0), seed: Rc::new(|| 0), notice: Rc::new(drop) }
    }
}
