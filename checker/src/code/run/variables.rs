//! Declarations and assignments, and what `input`, `result` and `with` do to them.

use super::machine::{Machine, Run, Slot, Stop};
use super::value::{Place, Root, Shape, Type, Value};
use crate::code::error::Span;
use crate::code::file::Language;
use crate::code::graph::Node;
use crate::code::number::{FloatType, IntType, Precision};
use crate::code::syntax::{Expr, Infix, Kind, Let, Name};

impl Machine<'_> {
    pub fn add_slot(&mut self, name: &Name, value: Value, ty: Type, constant: bool) -> Place {
        if let Value::Float(id, _) = value {
            self.graph.name(id, name);
        }
        self.state.serial += 1;
        let (index, serial) = (self.state.slots.len(), self.state.serial);
        self.state.slots.push(Slot {
            name: name.clone(),
            serial,
            // Until shown otherwise.
            shared: true,
            is_static: false,
            value,
            ty,
            constant,
        });
        Place {
            root: Root::Slot { index, serial },
            path: Vec::new(),
        }
    }

    pub fn declare(&mut self, declared: &Let, at: Span) -> Run<()> {
        let Let {
            pattern,
            ty,
            value,
            constant,
        } = declared;
        if let (Kind::ReferenceType(ty, constant), Some(value)) = (&ty.kind, value) {
            let (ty, place) = (self.type_of(ty)?, self.locate(value)?);
            let is_lost = self
                .peek(&place)
                .is_some_and(|value| self.gap_in(value).is_some());
            if !constant && self.slot_of(&place).is_none() && is_lost {
                return self.fail(at, "which variable this reference stands for is not known");
            }
            return self.bind_reference(pattern, place, &ty, *constant);
        }
        let ty = self.type_of(ty)?;
        let initial = match value {
            Some(value) => self.initial(pattern, value, &ty)?,
            None => {
                let gap = self.gap(at, format!("{} has no value yet", self.quote(pattern.at)));
                self.blank(&ty, Some(gap), at)?
            }
        };
        let is_set = value.is_some();
        self.bind(pattern, initial, &ty, *constant && is_set)?;
        if let Some(value) = value {
            self.note_sharing(pattern, value);
        }
        Ok(())
    }

    /// The value for a target. One that the claim replaces or ignores need not be understood.
    fn initial(&mut self, target: &Expr, value: &Expr, ty: &Type) -> Run<Value> {
        let is_replaced = |name: &Name| self.settings.iter().any(|setting| *setting.name == **name);
        let is_pinned = target.as_name().is_some_and(|name| {
            let slot = self.local(name).and_then(|place| self.slot_of(place));
            is_replaced(name) && slot.is_none_or(|index| self.state.slots[index].constant)
        });
        let is_spare = self.frame.is_entry && (is_pinned || !self.state.live);
        let was_live = self.state.live;
        match self.eval_for(value, ty) {
            Err(Stop::Fail(gap))
                if is_spare && was_live == self.state.live && self.can_skip(value) =>
            {
                self.forget(value, gap);
                Ok(Value::Unknown(gap))
            }
            other => other,
        }
    }

    /// Whether code can be passed over, with all that it may change forgotten.
    pub fn can_skip(&self, code: &Expr) -> bool {
        let jumps = |expr: &Expr| match expr.kind {
            Kind::Goto(_) => true,
            Kind::Break | Kind::Continue | Kind::Unreadable(..) => self.frame.loops > 0,
            Kind::Return(_) => self.state.live,
            _ => false,
        };
        let holds_input = self
            .slice
            .input
            .as_ref()
            .is_some_and(|input| input.is_in(code));
        !holds_input && !code.walk().any(jumps)
    }

    /// Declares the names of a pattern.
    pub fn bind(&mut self, pattern: &Expr, value: Value, ty: &Type, constant: bool) -> Run<()> {
        let name = match &pattern.kind {
            Kind::Nothing => return Ok(()),
            Kind::Name(name, _) => name,
            Kind::Tuple(patterns) => {
                let value = self.convert(value, ty, pattern.at)?;
                for (pattern, part) in
                    patterns
                        .iter()
                        .zip(self.unpack(value, patterns.len(), pattern.at)?)
                {
                    self.bind(pattern, part, &Type::Any, constant)?;
                }
                return Ok(());
            }
            _ => {
                return self.fail(
                    pattern.at,
                    format!("the pattern {} is not supported", self.quote(pattern.at)),
                );
            }
        };
        let is_again = |(other, _): &(Name, Place)| other == name;
        if self.language == Language::Go
            && self.frame.names[self.frame.block..].iter().any(is_again)
        {
            // `:=` assigns to a name that its block already has.
            let place = self.locate(pattern)?;
            return self.put(pattern, &place, value).map(drop);
        }
        let inferred = self
            .frame
            .inferred
            .get(&pattern.at)
            .filter(|_| *ty == Type::Any)
            .cloned();
        let mut value = self.convert(value, ty, pattern.at)?;
        let mut ty = ty.clone();
        if ty == Type::Any && self.language != Language::Python {
            if !constant {
                value = self.with_default_type(value, pattern.at)?;
            }
            ty = match (inferred, value.ty()) {
                (Some(inferred @ (Type::Float(_) | Type::Int(_))), _) => inferred,
                _ if self.language == Language::Rust => Type::Any,
                (_, own) => own,
            };
        }
        let setting = match self.frame.is_entry {
            true => self.setting(name, &ty)?,
            false => None,
        };
        let constant = constant || setting.is_some();
        let value = self.observe(pattern, setting.unwrap_or(value), &ty)?;
        if let (Type::Unknown(_), Value::Float(_, own)) = (&ty, &value) {
            ty = Type::Float(*own);
        }
        let place = self.add_slot(name, value, ty, constant);
        self.frame.names.push((name.clone(), place));
        Ok(())
    }

    /// A C++ reference is another name for its variable, unless it needs a conversion.
    pub fn bind_reference(
        &mut self,
        pattern: &Expr,
        place: Place,
        ty: &Type,
        constant: bool,
    ) -> Run<()> {
        let own = self.peek(&place).map_or(Type::Any, Value::ty);
        let fits =
            *ty == Type::Any || own == *ty || own.is_aggregate() && own.scalar() == ty.scalar();
        let is_variable = self.slot_of(&place).is_some();
        match pattern.as_name() {
            Some(name) if is_variable && (fits || !constant) => {
                self.frame.names.push((name.clone(), place))
            }
            None if is_variable && !constant && !pattern.is_nothing() => {
                return self.fail(
                    pattern.at,
                    "references to the parts of a variable are not supported",
                );
            }
            _ => {
                let value = self.load(&place, pattern.at)?;
                self.bind(pattern, value, ty, constant)?;
            }
        }
        Ok(())
    }

    pub fn unpack(&mut self, value: Value, count: usize, at: Span) -> Run<Vec<Value>> {
        match (value.gap(), value.parts()) {
            (Some(gap), _) => Ok(vec![Value::Unknown(gap); count]),
            (_, Some(parts)) if parts.len() == count => Ok(parts.to_vec()),
            _ => self.fail(at, format!("{} does not match its value", self.quote(at))),
        }
    }

    /// Go gives an untyped constant a type when a variable takes it.
    pub fn with_default_type(&mut self, value: Value, at: Span) -> Run<Value> {
        match (self.language, &value) {
            (Language::Go, Value::Float(_, FloatType::Untyped)) => {
                self.convert(value, &Type::Float(FloatType::DOUBLE), at)
            }
            (Language::Go, Value::Int(_, IntType::Unbounded)) => {
                self.convert(value, &Type::Int(IntType::LONG), at)
            }
            _ => Ok(value),
        }
    }

    /// Puts x in place of the input's value, and records the result's.
    fn observe(&mut self, target: &Expr, mut value: Value, ty: &Type) -> Run<Value> {
        if self
            .slice
            .input
            .as_ref()
            .is_some_and(|input| input.is_target(target))
        {
            if self.state.live {
                return self.fail(target.at, "the `input` is assigned here more than once");
            }
            let own = value.ty();
            value = self.x_of_type(if *ty == Type::Any { &own } else { ty }, target.at)?;
        }
        if self.state.live
            && self
                .slice
                .result
                .as_ref()
                .is_some_and(|result| result.is_target(target))
        {
            self.state.recorded = Some(value.clone());
        }
        Ok(value)
    }

    /// The value of a variable that stands for x.
    pub fn x_of_type(&mut self, ty: &Type, at: Span) -> Run<Value> {
        let is_open = matches!(ty, Type::Any | Type::Unknown(_));
        let ty = match (ty, self.given_format) {
            (Type::Float(FloatType::Python), Some(given)) | (Type::Any | Type::Unknown(_), Some(given))
                if given != Precision::DOUBLE || self.language != Language::Python =>
            {
                FloatType::Sized(given)
            }
            (Type::Float(ty), _) => *ty,
            _ if self.language == Language::Python && is_open => FloatType::Python,
            _ if self.language == Language::Go && is_open && !self.items.files.iter().any(|file| file.text.contains("float32")) => FloatType::DOUBLE,
 (Type::Unknown(gap), _) => return Err(Stop::Fail(*gap)),
            (Type::Any, _) => return self.fail(at, format!("the type of {} is not known; give its format by the claim's key `input`", self.quote(at))),
            _ => return self.fail(at, format!("{} is no floating-point number, so it cannot stand for x; name another by `input`", self.quote(at))),
        };
        self.state.live = true;
        self.x_format = ty.precision();
        let x = self.graph.add(Node::X);
        let from = self.given_format.map_or(ty, FloatType::Sized);
        Ok(self.float_to(x, from, ty, at))
    }

    pub fn assign(
        &mut self,
        target: &Expr,
        operator: Option<Infix>,
        value: &Expr,
        at: Span,
    ) -> Run<Value> {
        if let Kind::Tuple(_) | Kind::List(_) | Kind::Nothing = target.kind {
            let assigned = self.initial(target, value, &Type::Any)?;
            // Go finds every target before it assigns any.
            let moves = |one: &&Expr| {
                target.targets().iter().any(|other| {
                    other.as_name().is_none()
                        && one.as_name().is_some_and(|name| other.mentions(name))
                })
            };
            if self.language == Language::Go && target.targets().iter().any(moves) {
                return self.fail(at, "one target of this assignment depends on another");
            }
            self.put_pattern(target, assigned.clone())?;
            return Ok(if self.language == Language::Python {
                assigned
            } else {
                Value::Unit
            });
        }
        let (mut place, mut assigned) = (None, Value::Unit);
        let hint = target
            .as_name()
            .and_then(|name| self.local(name))
            .filter(|_| operator.is_none());
        let hint = hint.map_or(Type::Any, |place| self.type_at(place));
        // Rust evaluates the right side first, and Python too unless the assignment is compound.
        let target_turn = usize::from(operator.is_none() || self.language != Language::Python);
        let mut old = Value::Unit;
        self.unordered(at, 2, |machine, turn| {
            if turn != target_turn {
                assigned = machine.initial(target, value, &hint)?;
                return Ok(());
            }
            let found = place.insert(machine.locate(target)?);
            if operator.is_some() {
                old = machine.load(found, target.at)?;
            }
            Ok(())
        })?;
        let place = place.expect("the target has had its turn");
        if let Some(operator) = operator {
            self.check_in_place(&place, &old, at)?;
            assigned = self.infix(operator, old, assigned, at)?;
        }
        let assigned = self.put(target, &place, assigned)?;
        if operator.is_none() {
            self.note_sharing(target, value);
        }
        Ok(if matches!(self.language, Language::Rust | Language::Go) {
            Value::Unit
        } else {
            assigned
        })
    }

    /// Python's `a += b` changes an array in place, for every name that holds it.
    fn check_in_place(&mut self, place: &Place, old: &Value, at: Span) -> Run<()> {
        let Some(index) = self
            .slot_of(place)
            .filter(|_| self.language == Language::Python)
        else {
            return Ok(());
        };
        let slots = &self.state.slots;
        let is_alias = |other: usize| {
            other != index
                && slots[other].value == *old
                && (slots[other].shared || slots[index].shared)
        };
        let may_be_array = match old {
            Value::Float(id, _) => {
                self.graph.value_of(*id).is_none()
                    && (self.items.uses("numpy") || self.items.uses("torch"))
            }
            Value::List(shape, _) => *shape != Shape::Tuple,
            _ => false,
        };
        match may_be_array && (0..slots.len()).any(is_alias) {
            true => self.fail(
                at,
                "on an array this would change another variable too; write it as `a = a + b`",
            ),
            false => Ok(()),
        }
    }

    fn note_sharing(&mut self, target: &Expr, value: &Expr) {
        if let Kind::Assign(other, ..) = &value.kind
            && let Some(other) = other
                .root()
                .and_then(|name| self.slot_of(self.local(name)?))
        {
            self.state.slots[other].shared = true;
        }
        let Some(index) = target
            .as_name()
            .and_then(|name| self.slot_of(self.local(name)?))
        else {
            return;
        };
        let slot = &mut self.state.slots[index];
        let is_fresh = match &value.kind {
            Kind::List(_)
            | Kind::Braces(..)
            | Kind::Comprehension(_)
            | Kind::Infix(Infix::Add | Infix::Sub | Infix::Mul | Infix::Div, ..) => true,
            Kind::Call(callee, _) if slot.value.parts().is_some() => {
                let name = callee.spelling().unwrap_or_default();
                matches!(
                    name.rsplit('.').next(),
                    Some("make" | "list" | "zeros" | "array" | "copy")
                )
            }
            Kind::Call(..) | Kind::Prefix(..) => slot.value.parts().is_none(),
            _ => false,
        };
        slot.shared = !is_fresh;
    }

    /// Assigns to the targets of a pattern that exist already.
    pub fn put_pattern(&mut self, pattern: &Expr, value: Value) -> Run<()> {
        match &pattern.kind {
            Kind::Nothing => {}
            Kind::Tuple(targets) | Kind::List(targets) => {
                for (target, part) in
                    targets
                        .iter()
                        .zip(self.unpack(value, targets.len(), pattern.at)?)
                {
                    self.put_pattern(target, part)?;
                }
            }
            _ => {
                let place = self.locate(pattern)?;
                self.put(pattern, &place, value)?;
            }
        }
        Ok(())
    }

    pub fn put(&mut self, target: &Expr, place: &Place, value: Value) -> Run<Value> {
        let ty = match self.peek(place) {
            // An item of a NumPy array keeps the array's type.
            Some(Value::Float(_, own @ FloatType::Sized(_)))
                if self.language == Language::Python && !place.path.is_empty() =>
            {
                Type::Float(*own)
            }
            _ => self.type_at(place),
        };
        let is_result = (self.slice.result.as_ref()).is_some_and(|result| result.is_target(target));
        // An unknown type of C++ may be a reference to another variable.
        if let Type::Unknown(gap) = ty
            && self.language == Language::Cpp
            && self.state.live
            && !is_result
        {
            return Err(Stop::Fail(gap));
        }
        let value = self.convert(value, &ty, target.at)?;
        let pinned = self
            .slot_of(place)
            .filter(|&index| self.state.slots[index].constant);
        let value = match pinned {
            Some(_) => self.load(place, target.at)?,
            None => value,
        };
        let value = self.observe(target, value, &ty)?;
        match (self.store(place, value.clone(), target.at), target.root()) {
            // The result is its value, wherever that is put.
            (Err(Stop::Fail(gap)), Some(root)) if is_result => self.forget_name(root, gap, true),
            (stored, _) => stored?,
        }
        if let Some(index) = self.slot_of(place).filter(|_| place.path.is_empty()) {
            self.state.slots[index].shared = true;
        }
        Ok(value)
    }
}
