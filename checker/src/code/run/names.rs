//! What a name stands for: a variable, a value of `with`, an item of the files, or the library's.

use std::rc::Rc;

use super::machine::{Frame, Machine, Run, State, Stop};
use super::slice::address;
use super::value::{Layout, Named, Place, Type, Value};
use crate::code::error::{Span, lines, quoted};
use crate::code::file::Language;
use crate::code::items::{Definition, Found, Item, Site};
use crate::code::syntax::{Expr, Kind, Let};

/// What Rust's floating-point types have of their own. A trait cannot take these names from them.
const INHERENT: &str = "abs signum copysign sqrt cbrt recip mul_add min max clamp powi powf exp exp2 \
                        exp_m1 ln ln_1p log log2 log10 hypot sin cos tan asin acos atan atan2 sinh \
                        cosh tanh asinh acosh atanh floor ceil round trunc fract to_degrees \
                        to_radians to_bits from_bits EPSILON MAX MIN MIN_POSITIVE";

pub fn is_inherent(path: &str) -> bool {
    matches!(path.split_once("::"), Some(("f32" | "f64", name)) if INHERENT.split_whitespace().any(|own| own == name))
}

impl<'a> Machine<'a> {
    pub fn name(&mut self, name: &str, generics: &[Expr], at: Span) -> Run<Place> {
        self.spend(self.frame.names.len() / 16, at)?;
        match (self.local(name), generics) {
            (Some(place), []) => return Ok(place.clone()),
            (Some(_), _) => {
                return self.fail(
                    at,
                    format!(
                        "{} looks like a template; put each comparison in parentheses",
                        self.quote(at)
                    ),
                );
            }
            (None, _) => {}
        }
        let mut arguments = Vec::new();
        for generic in generics {
            let place = self.locate(generic)?;
            arguments.push(self.load(&place, generic.at)?);
        }
        let path = self.with_type_named(name)?;
        if let Some((_, member)) = name.rsplit_once("::")
            && let Some(&changed) = self.items.changed.get(&*format!(".{member}"))
        {
            let cause = format!("this may replace {}", self.quote(at));
            return Ok(Place::fixed(self.unknown(changed, cause)));
        }
        let value = match self.items.find(&path, &self.frame.site) {
            Found::Items(_) if self.language == Language::Rust && is_inherent(name) => {
                self.outside(&path, arguments, at)?
            }
            Found::Items(items) => self.item(&path, &items, arguments, at)?,
            Found::Outside(outside) => match self.setting_for(&[name, &outside], &Type::Any)? {
                Some(value) if generics.is_empty() => value,
                Some(_) => self.unsupported(at, &[]),
                None => self.outside(&outside, arguments, at)?,
            },
        };
        Ok(Place::fixed(value))
    }

    /// In Rust, `T::EPSILON` and `Real::from` are paths into the type that the first part names.
    fn with_type_named(&mut self, path: &str) -> Run<String> {
        let Some((head, rest)) = path
            .split_once("::")
            .filter(|_| self.language == Language::Rust)
        else {
            return Ok(path.to_owned());
        };
        let named = match (self.local(head), self.items.find(head, &self.frame.site)) {
            (Some(place), _) => self.peek(place).cloned(),
            (None, Found::Items(items)) if matches!(items[0].definition, Definition::Type(_)) => {
                Some(self.item(head, &items, Vec::new(), items[0].at)?)
            }
            _ => None,
        };
        Ok(match named {
            Some(Value::Type(ty)) => format!(
                "{}::{rest}",
                super::library::rust_name(&ty).unwrap_or(head.to_owned())
            ),
            _ => path.to_owned(),
        })
    }

    /// In Python and Go, the path that `module.member` spells.
    pub fn module_path(&self, expr: &Expr) -> Option<String> {
        if !matches!(self.language, Language::Python | Language::Go) {
            return None;
        }
        let Kind::Member(whole, member) = &expr.kind else {
            return expr
                .as_name()
                .filter(|name| self.local(name).is_none())
                .map(|name| name.to_string());
        };
        let module = self.module_path(whole)?;
        let is_value = self.settings.iter().any(|setting| setting.name == module);
        let is_module = matches!(
            self.items.find(&module, &self.frame.site),
            Found::Outside(_)
        );
        (is_module && !is_value).then(|| format!("{module}::{member}"))
    }

    /// The value that `with` gives a name, as the type that it is declared with.
    pub fn setting(&mut self, name: &str, ty: &Type) -> Run<Option<Value>> {
        self.setting_for(&[name], ty)
    }

    fn setting_for(&mut self, names: &[&str], ty: &Type) -> Run<Option<Value>> {
        let settings = self.settings;
        let is_named = |index: &usize| {
            names.iter().any(|name| {
                *name == settings[*index].name || *name == settings[*index].name.replace('.', "::")
            })
        };
        let Some(index) = (0..settings.len()).find(is_named) else {
            return Ok(None);
        };
        self.settings_used.insert(index);
        let expr = &settings[index].value;
        let site = Site {
            order: usize::MAX,
            ..self.frame.site.clone()
        };
        let value = self.apart(site, expr.at, &|machine| {
            machine.frame.literal_type = Some(ty.scalar().clone());
            let value = machine.eval(expr)?;
            let target = if matches!(ty, Type::Unknown(_)) { &Type::Any } else { ty };
            if matches!((&value, target), (Value::Float(id, _), Type::Int(_)) if machine.graph.value_of(*id).is_some_and(|number| !number.is_int())) {
                return machine.fail(expr.at, "the variable is an integer, and this value is not");
            }
            machine.convert(value, target, expr.at)
        })?;
        Ok(Some(value))
    }

    /// Evaluates a constant, out of reach of the running code. A failure makes it unknown.
    pub fn apart(
        &mut self,
        site: Site,
        at: Span,
        code: &dyn Fn(&mut Self) -> Run<Value>,
    ) -> Run<Value> {
        let calls = self.frame.calls + 1;
        self.allow_call(calls, at)?;
        let frame = std::mem::replace(
            &mut self.frame,
            Frame {
                site,
                calls,
                ..Frame::default()
            },
        );
        let state = State {
            serial: self.state.serial,
            live: true,
            ..State::default()
        };
        let state = std::mem::replace(&mut self.state, state);
        let (dry, touched) = (std::mem::take(&mut self.dry), self.touched.take());
        let mut outcomes = Vec::new();
        let explored = self.explore(at, code, &mut outcomes);
        (self.frame, self.state, self.dry, self.touched) = (frame, state, dry, touched);
        let gap = self.graph.gap_in(explored?);
        Ok(match (gap, outcomes.swap_remove(0).flow) {
            (Some(gap), _) | (_, Err(Stop::Fail(gap) | Stop::Abort(gap))) => Value::Unknown(gap),
            (None, Ok(value)) if outcomes.is_empty() => value,
            _ => self.unknown(at, format!("{} is not a constant", self.quote(at))),
        })
    }

    pub fn item(
        &mut self,
        path: &str,
        found: &[&'a Item],
        generics: Vec<Value>,
        at: Span,
    ) -> Run<Value> {
        let first = found[0];
        let own = first.path.rsplit("::").next().unwrap_or_default();
        let names = [path, &first.path, own];
        if found.iter().all(|item| {
            matches!(
                item.definition,
                Definition::Function(_) | Definition::Import(_)
            )
        }) && self.language != Language::Python
            || matches!((found, &first.definition), ([_], Definition::Function(_)))
        {
            if let Some(&changed) = self
                .items
                .changed
                .get(own)
                .filter(|_| self.language == Language::Python)
            {
                return Ok(self.unknown(
                    changed,
                    format!("this may replace the function {}", quoted(own)),
                ));
            }
            let (path, site) = (path.into(), self.frame.site.clone());
            return Ok(Value::Function(Rc::new(Named {
                path,
                site,
                generics,
            })));
        }
        // A declaration such as `extern` leaves the value to a definition, perhaps in another file.
        let is_empty = |item: &&Item| matches!(&item.definition, Definition::Variable(declared) if declared.value.is_none());
        let mut full: Vec<&Item> = found
            .iter()
            .copied()
            .filter(|item| !is_empty(item))
            .collect();
        if full.is_empty() {
            full.extend(
                self.items
                    .namesakes(first)
                    .iter()
                    .filter(|item| !is_empty(item)),
            );
        }
        // A header is read once for each file that includes it.
        full.dedup_by_key(|item| item.at);
        let item = full.first().copied().unwrap_or(first);
        let declared_type = match &item.definition {
            Definition::Variable(declared)
                if self
                    .settings
                    .iter()
                    .any(|setting| names.contains(&&*setting.name)) =>
            {
                self.declared_type(item, declared)?
            }
            _ => Type::Any,
        };
        if let Some(value) = self.setting_for(&names, &declared_type)? {
            let is_template = matches!(item.definition, Definition::Template(_));
            return Ok(if generics.is_empty() || is_template {
                value
            } else {
                self.unsupported(at, &[])
            });
        }
        let unreadable = full
            .iter()
            .find(|item| matches!(item.definition, Definition::Unreadable(_)));
        let item = unreadable.copied().unwrap_or(item);
        if full.len() > 1 && unreadable.is_none() {
            let places = lines(full.iter().map(|item| self.items.line(item.at)));
            return Ok(self.unknown(
                at,
                format!(
                    "{} is defined more than once, on {places}; give its value by `with`",
                    quoted(path)
                ),
            ));
        }
        match &item.definition {
            Definition::Unreadable(why) => Ok(self.unknown(item.at, why.clone())),
            Definition::Template(function) => {
                self.call_function(function, &item.site, &generics, Vec::new(), at)
            }
            _ if !generics.is_empty() => Ok(self.unknown(
                at,
                format!(
                    "the template arguments of {} are not supported",
                    self.quote(at)
                ),
            )),
            _ => self.global(item),
        }
    }

    fn declared_type(&mut self, item: &'a Item, declared: &Let) -> Run<Type> {
        if declared.ty.is_nothing()
            && self.language != Language::Python
            && !(declared.constant && self.language == Language::Go)
        {
            return Ok(self.global(item)?.ty());
        }
        match self.apart(item.site.clone(), item.at, &|machine| {
            machine.type_of(&declared.ty).map(Value::Type)
        })? {
            Value::Type(ty) => Ok(ty),
            other => Ok(other.ty()),
        }
    }

    pub fn global(&mut self, item: &'a Item) -> Run<Value> {
        match self.globals.get(&address(item)) {
            Some(Some(value)) => return Ok(value.clone()),
            Some(None) => {
                return Ok(self.unknown(
                    item.at,
                    format!("{} is defined by itself", quoted(&item.path)),
                ));
            }
            None => self.globals.insert(address(item), None),
        };
        let own = item.path.rsplit("::").next().unwrap_or_default();
        let value = self.apart(
            item.site.clone(),
            item.at,
            &|machine| match &item.definition {
                Definition::Type(ty) => Ok(Value::Type(match machine.type_of(ty)? {
                    Type::Record(layout) if layout.name.is_empty() => {
                        Type::Record(Rc::new(Layout {
                            name: item.path.clone(),
                            members: layout.members.clone(),
                            is_union: layout.is_union,
                        }))
                    }
                    ty => ty,
                })),
                Definition::Variable(declared) => machine.global_variable(declared, own, item.at),
                _ => Ok(machine.unsupported(item.at, &[])),
            },
        )?;
        self.globals.insert(address(item), Some(value.clone()));
        Ok(value)
    }

    fn global_variable(&mut self, declared: &Let, name: &str, at: Span) -> Run<Value> {
        let shown = quoted(name);
        if let Some(&changed) = self.items.changed.get(name).filter(|_| !declared.constant) {
            return self.fail(
                changed,
                format!(
                    "this may change {shown}, which is then no constant; give its value by `with`"
                ),
            );
        }
        let Some(value) = &declared.value else {
            return self.fail(at, format!("{shown} has no value here; add the file that defines it to `file`, or give it by `with`"));
        };
        self.frame.inferred = self.infer(&[], &declared.ty, value)?;
        self.declare(declared, at)?;
        let place = self.name(name, &[], at)?;
        self.load(&place, at)
    }

    /// A path that the files do not define.
    fn outside(&mut self, path: &str, generics: Vec<Value>, at: Span) -> Run<Value> {
        for candidate in self.library_paths(path) {
            if let Some(value) = self.library_value(&candidate, &generics, at)? {
                return Ok(value);
            }
        }
        let shown = quoted(
            &if self.language.is_c_like() || self.language == Language::Rust {
                path.to_owned()
            } else {
                path.replace("::", ".")
            },
        );
        let gap = self.gap(at, format!("{shown} is not known; add the file that defines it to `file`, or give its value by `with`"));
        Ok(Value::Outside(path.into(), generics.into(), gap))
    }

    /// The full paths that a name may have in a library, the likeliest first.
    pub fn library_paths(&self, path: &str) -> Vec<String> {
        let mut globs: Vec<&str> = self.items.globs_at(&self.frame.site).collect();
        if self.items.uses("package math") {
            globs.push("math");
        }
        if self.language == Language::Python {
            // A module that we cannot see into may define any name.
            let is_listed = |module: &str| {
                self.items
                    .files
                    .iter()
                    .any(|file| module.rsplit("::").next() == Some(file.stem()))
            };
            let is_foreign = |module: &&str| {
                !matches!(*module, "math" | "numpy" | "typing") && !is_listed(module)
            };
            if let Some(foreign) = globs
                .iter()
                .position(is_foreign)
                .filter(|_| !path.contains("::"))
            {
                return globs[..foreign]
                    .iter()
                    .map(|glob| format!("{glob}::{path}"))
                    .collect();
            }
        }
        let globbed = globs.iter().map(|glob| format!("{glob}::{path}"));
        globbed.chain([path.to_owned()]).collect()
    }
}
