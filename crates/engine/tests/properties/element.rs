//! The smallest language that the engine can run: numbers and pairs.

use std::hash::{DefaultHasher, Hash, Hasher};
use std::rc::Rc;

use rddscope_engine::{Outcome, SparkError, Value};

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Element {
    Number(i64),
    Pair(Rc<(Element, Element)>),
}

impl Element {
    pub(crate) fn keyed(key: i64, value: i64) -> Self {
        Self::pair(Self::Number(key), Self::Number(value))
    }

    pub(crate) fn key(&self) -> Self {
        self.as_pair().expect("a pair").0
    }

    /// The sum of all numbers in it.
    pub(crate) fn total(&self) -> i64 {
        match self {
            Self::Number(number) => *number,
            Self::Pair(pair) => pair.0.total().wrapping_add(pair.1.total()),
        }
    }
}

impl Value for Element {
    type Error = SparkError;

    fn pair(key: Self, value: Self) -> Self {
        Self::Pair(Rc::new((key, value)))
    }

    fn split_pair(&self) -> Outcome<Self, (Self, Self)> {
        Ok(self.as_pair().expect("a pair"))
    }

    /// Poor on purpose, so that different keys collide.
    fn local_hash(&self) -> Outcome<Self, u64> {
        let mut hasher = DefaultHasher::new();
        self.hash(&mut hasher);
        Ok(hasher.finish() % 4)
    }

    fn equals(&self, other: &Self) -> Outcome<Self, bool> {
        Ok(self == other)
    }

    fn shipped(&self) -> Outcome<Self> {
        Ok(self.clone())
    }

    fn describe(&self) -> String {
        format!("{self:?}")
    }

    fn as_pair(&self) -> Option<(Self, Self)> {
        match self {
            Self::Number(_) => None,
            Self::Pair(pair) => Some((**pair).clone()),
        }
    }
}
