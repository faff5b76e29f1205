//! What an expression evaluates to, and the [`Jvm`] on which it does so.
//!
//! Types are not checked while a program runs, so each value knows its own kind, as it does on the JVM.

mod abort;
mod call;
mod cycles;
mod equality;
pub mod exception;
mod function;
pub mod hash;
mod host;
mod jvm;
mod members;
mod native;
pub mod number;
mod object;
mod order;
mod shipment;
mod text;
mod types;

use std::any::Any;
use std::rc::Rc;

pub use self::abort::{Abort, Outcome, Refusal, Thrown};
pub use self::call::{Call, Deferred, Environment, Passed, Site};
pub use self::cycles::Release;
pub use self::function::Function;
pub use self::host::{Entry, Files, Host};
pub use self::jvm::Jvm;
pub use self::members::Dispatch;
pub use self::native::{Elements, Global, Native};
pub use self::object::Object;
pub use self::order::{ImplicitOrdering, Order};
pub use self::shipment::Shipment;
pub use rddscope_number_text as number_text;

#[derive(Clone, Default)]
pub enum Value {
    #[default]
    Unit,
    Null,
    Boolean(bool),
    Byte(i8),
    Short(i16),
    /// A UTF-16 unit.
    Char(u16),
    Int(i32),
    Long(i64),
    Float(f32),
    Double(f64),
    String(Rc<str>),
    Tuple(Rc<[Self]>),
    Option(Option<Rc<Self>>),
    Function(Rc<dyn Function>),
    /// Of a class or an object that the program defines.
    Instance(Rc<dyn Object>),
    /// Of a class of Scala, Java or Spark.
    Native(Rc<dyn Native>),
}

impl Value {
    pub const NONE: Self = Self::Option(None);

    pub fn new(native: impl Native) -> Self {
        Self::Native(Rc::new(native))
    }

    pub fn some(value: Self) -> Self {
        Self::Option(Some(Rc::new(value)))
    }

    pub fn pair(first: Self, second: Self) -> Self {
        Self::Tuple(Rc::new([first, second]))
    }

    /// A length or an index, as an `Int`.
    pub fn size(size: usize) -> Self {
        Self::Int(i32::try_from(size).unwrap_or(i32::MAX))
    }

    /// The `T` that this is, or that its class extends.
    pub fn native<T: Native>(&self) -> Option<Rc<T>> {
        let downcast = |native: &Rc<dyn Native>| (Rc::clone(native) as Rc<dyn Any>).downcast().ok();
        match self {
            Self::Native(native) => downcast(native),
            Self::Instance(instance) => instance.bases().iter().find_map(downcast),
            _ => None,
        }
    }

    #[inline]
    pub fn as_boolean(&self) -> Outcome<bool> {
        if let Self::Boolean(truth) = self { Ok(*truth) } else { Err(self.mismatch("Boolean")) }
    }

    pub fn as_int(&self) -> Outcome<i32> {
        match *self {
            Self::Byte(number) => Ok(number.into()),
            Self::Short(number) => Ok(number.into()),
            Self::Char(number) => Ok(number.into()),
            Self::Int(number) => Ok(number),
            _ => Err(self.mismatch("Int")),
        }
    }

    pub fn as_long(&self) -> Outcome<i64> {
        match *self {
            Self::Long(number) => Ok(number),
            _ => self.as_int().map(i64::from).map_err(|_| self.mismatch("Long")),
        }
    }

    #[expect(clippy::cast_precision_loss, reason = "the JVM rounds likewise")]
    pub fn as_double(&self) -> Outcome<f64> {
        match *self {
            Self::Double(number) => Ok(number),
            Self::Float(number) => Ok(number.into()),
            _ => self.as_long().map(|number| number as f64).map_err(|_| self.mismatch("Double")),
        }
    }

    pub fn as_str(&self) -> Outcome<&str> {
        if let Self::String(text) = self { Ok(text) } else { Err(self.mismatch("String")) }
    }

    pub fn as_pair(&self) -> Outcome<(Self, Self)> {
        match self {
            Self::Tuple(parts) if parts.len() == 2 => Ok((parts[0].clone(), parts[1].clone())),
            _ => Err(self.mismatch("(?, ?)")),
        }
    }

    /// What a `for` would go through: the elements of a collection, an option or a string, or the rest of an iterator.
    pub fn elements(&self) -> Outcome<Elements> {
        let elements: Option<Elements> = match self {
            Self::Option(content) => Some(Box::new(content.as_deref().cloned().into_iter().map(Ok))),
            Self::String(text) => {
                let units: Vec<u16> = text.encode_utf16().collect();
                Some(Box::new(units.into_iter().map(|unit| Ok(Self::Char(unit)))))
            }
            Self::Native(native) => native.elements(self),
            Self::Instance(instance) => instance.bases().iter().find_map(|base| base.elements(self)),
            _ => None,
        };
        elements.ok_or_else(|| self.mismatch("IterableOnce[?]"))
    }

    /// The error for a value of the wrong type, which scalac would have found before the run.
    pub fn mismatch(&self, required: &str) -> Abort {
        if matches!(self, Self::Null) {
            return Abort::null_pointer();
        }
        if let Self::Function(function) = self
            && let Some(method) = function.method_name()
        {
            return Abort::uncalled(method);
        }
        Abort::ill_typed(format!("type mismatch;\n found   : {}\n required: {required}", self.type_name()))
    }
}

macro_rules! value_from {
    ($($source:ty => $variant:ident),*) => {$(
        impl From<$source> for Value {
            fn from(source: $source) -> Self {
                Self::$variant(source.into())
            }
        }
    )*};
}

value_from!(bool => Boolean, i32 => Int, i64 => Long, f64 => Double, &str => String, String => String);

impl From<Option<Self>> for Value {
    fn from(content: Option<Self>) -> Self {
        Self::Option(content.map(Rc::new))
    }
}
