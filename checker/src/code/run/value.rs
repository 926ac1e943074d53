//! Values and types at run time.

use std::collections::HashMap;
use std::rc::Rc;

use dashu::integer::IBig;
use dashu::rational::RBig;

use crate::code::error::Span;
use crate::code::graph::{Gap, Id};
use crate::code::items::Site;
use crate::code::number::{FloatType, IntType, Precision};
use crate::code::syntax::{Function, Name};

/// The formats that `long double` has on common platforms.
pub const LONG_DOUBLES: [Precision; 3] = [Precision::DOUBLE, Precision::EXTENDED, Precision::QUAD];

#[derive(Clone, Debug, PartialEq)]
pub enum Value {
    Unit,
    Null,
    /// A condition of the graph.
    Bool(Id),
    Int(IBig, IntType),
    Float(Id, FloatType),
    /// A `long double` constant, in each of `LONG_DOUBLES`.
    Long(Rc<[RBig; 3]>),
    /// An infinity, which may only be compared with. The flag is its sign bit.
    Infinite(bool),
    Text(Name),
    List(Shape, Rc<Vec<Value>>),
    Record(Rc<Layout>, Rc<Vec<Value>>),
    /// An initialiser that has not met its type.
    Braces(Rc<Vec<(Key, Value)>>),
    Pointer(Place),
    Type(Type),
    /// Functions of the files, with template arguments.
    Function(Rc<Named>),
    Closure(Rc<Closure>),
    /// A name that neither the files nor the library's constants hold.
    Outside(Name, Rc<[Value]>, Gap),
    Unknown(Gap),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Shape {
    /// The language's own array or list.
    Plain,
    /// C++'s `std::array`, which takes a second pair of braces.
    Wrapped,
    /// Any other container of C++.
    Container,
    Tuple,
    NumPy,
}

/// The designator of an item in braces. In Go a name may be either.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Key {
    pub name: Option<Name>,
    pub index: Option<usize>,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Type {
    /// Takes any value as it is.
    Any,
    Void,
    Bool,
    Int(IntType),
    Float(FloatType),
    Array(Shape, Rc<Type>, Option<usize>),
    Pointer(Rc<Type>),
    Record(Rc<Layout>),
    Tuple(Rc<[Type]>),
    Unknown(Gap),
}

#[derive(Debug, PartialEq)]
pub struct Layout {
    /// Under which Rust and Go file its methods.
    pub name: Name,
    pub members: Vec<(Name, Type)>,
    pub is_union: bool,
}

impl Layout {
    pub fn position(&self, name: &str) -> Option<usize> {
        self.members
            .iter()
            .position(|(member, _)| **member == *name)
    }
}

/// A variable or a temporary, and the way to a part of it.
#[derive(Clone, Debug, PartialEq)]
pub struct Place {
    pub root: Root,
    pub path: Vec<isize>,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Root {
    /// The serial number tells a variable from a later one in the same slot.
    Slot {
        index: usize,
        serial: usize,
    },
    Fixed(Rc<Value>),
}

impl Place {
    pub fn fixed(value: Value) -> Place {
        let root = Root::Fixed(Rc::new(value));
        Place {
            root,
            path: Vec::new(),
        }
    }

    pub fn part(mut self, index: isize) -> Place {
        self.path.push(index);
        self
    }
}

#[derive(Clone)]
pub struct Argument {
    /// For one given by keyword.
    pub name: Option<Name>,
    pub value: Value,
    /// Where it is, for a parameter that is a reference.
    pub place: Place,
}

impl Argument {
    pub fn of(value: Value) -> Argument {
        let place = Place::fixed(value.clone());
        Argument {
            name: None,
            value,
            place,
        }
    }
}

#[derive(Debug)]
pub struct Named {
    pub path: Name,
    pub site: Site,
    pub generics: Vec<Value>,
}

/// The types that Rust infers for literals and variables, by their place in the text.
pub type Inferred = Rc<HashMap<Span, Type>>;

#[derive(Debug)]
pub struct Closure {
    pub function: Rc<Function>,
    pub names: Vec<(Name, Place)>,
    pub site: Site,
    pub inferred: Inferred,
}

impl PartialEq for Named {
    fn eq(&self, other: &Named) -> bool {
        std::ptr::eq(self, other)
    }
}

impl PartialEq for Closure {
    fn eq(&self, other: &Closure) -> bool {
        std::ptr::eq(self, other)
    }
}

impl Value {
    pub fn list(shape: Shape, items: impl IntoIterator<Item = Value>) -> Value {
        Value::List(shape, Rc::new(items.into_iter().collect()))
    }

    pub fn truth(value: bool) -> Value {
        Value::Bool(Id::from(value))
    }

    pub fn parts(&self) -> Option<&Rc<Vec<Value>>> {
        match self {
            Value::List(_, parts) | Value::Record(_, parts) => Some(parts),
            _ => None,
        }
    }

    pub fn gap(&self) -> Option<Gap> {
        match self {
            Value::Unknown(gap) | Value::Outside(_, _, gap) => Some(*gap),
            _ => None,
        }
    }

    pub fn small<T: for<'a> TryFrom<&'a IBig>>(&self) -> Option<T> {
        match self {
            Value::Int(value, _) => T::try_from(value).ok(),
            _ => None,
        }
    }

    pub fn ty(&self) -> Type {
        match self {
            Value::Bool(_) => Type::Bool,
            Value::Int(_, ty) => Type::Int(*ty),
            Value::Float(_, ty) => Type::Float(*ty),
            Value::Long(_) => Type::Float(FloatType::Long),
            Value::List(Shape::Tuple, items) => Type::Tuple(items.iter().map(Value::ty).collect()),
            Value::List(shape, items) => {
                let item = items.first().map_or(Type::Any, Value::ty);
                Type::Array(*shape, Rc::new(item), None)
            }
            Value::Record(layout, _) => Type::Record(layout.clone()),
            _ => self.gap().map_or(Type::Any, Type::Unknown),
        }
    }

    /// Its parts and theirs, counted up to a limit. Sharing lets a few steps build a huge value.
    pub fn weight(&self, limit: usize) -> usize {
        let (mut count, mut pending) = (0, vec![(self, 0)]);
        while let Some((value, depth)) = pending.pop().filter(|_| count <= limit) {
            let before = pending.len();
            match value {
                Value::Braces(items) => {
                    pending.extend(items.iter().map(|(_, item)| (item, depth + 1)))
                }
                Value::Pointer(Place {
                    root: Root::Fixed(whole),
                    ..
                }) => pending.push((whole, depth + 1)),
                _ => pending.extend(
                    value
                        .parts()
                        .into_iter()
                        .flat_map(|parts| parts.iter())
                        .map(|part| (part, depth + 1)),
                ),
            }
            count += if depth > DEEPEST_VALUE {
                limit + 1
            } else {
                pending.len() - before
            };
        }
        count
    }
}

const DEEPEST_VALUE: usize = 32;

impl Type {
    pub fn part(&self, index: isize) -> Type {
        let index = index as usize;
        match self {
            Type::Array(_, item, _) => (**item).clone(),
            Type::Record(layout) => layout
                .members
                .get(index)
                .map_or(Type::Any, |(_, ty)| ty.clone()),
            Type::Tuple(items) => items.get(index).cloned().unwrap_or(Type::Any),
            other => other.clone(),
        }
    }

    pub fn is_aggregate(&self) -> bool {
        matches!(self, Type::Array(..) | Type::Record(_) | Type::Tuple(_))
    }

    /// The type of the numbers in it, through arrays and pointers.
    pub fn scalar(&self) -> &Type {
        match self {
            Type::Array(_, item, _) | Type::Pointer(item) => item.scalar(),
            other => other,
        }
    }

    pub fn bytes(&self) -> Option<usize> {
        match self {
            Type::Int(ty) => Some(ty.width()? / 8),
            Type::Float(FloatType::Sized(precision)) if *precision != Precision::EXTENDED => {
                Some(precision.width() / 8)
            }
            Type::Array(Shape::Plain | Shape::Wrapped, item, count) => {
                item.bytes()?.checked_mul((*count)?)
            }
            _ => None,
        }
    }
}
