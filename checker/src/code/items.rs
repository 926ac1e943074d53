//! What the files define outside their functions, and how a name finds its definition.

use std::collections::HashMap;
use std::rc::Rc;

use super::error::Span;
use super::file::{File, Language};
use super::syntax::{Expr, Function, Let, Name};

#[derive(Debug)]
pub enum Definition {
    Function(Rc<Function>),
    Variable(Let),
    /// A C++ variable template, as a function without parameters.
    Template(Rc<Function>),
    Type(Expr),
    /// Another name for a path.
    Import(Name),
    Unreadable(String),
}

/// Where code stands, which decides what its names refer to.
#[derive(Clone, Debug, Default)]
pub struct Site {
    /// The file, or in C and C++ the file that includes it.
    pub unit: usize,
    /// A path that ends in `::`, or is empty.
    pub scope: Name,
    /// In C and C++, the number of the declaration. Later ones are not yet visible.
    pub order: usize,
}

impl Site {
    pub fn inside(&self, name: &str) -> Site {
        Site {
            scope: format!("{}{name}::", self.scope).into(),
            ..self.clone()
        }
    }

    /// The scope and those around it, innermost first.
    fn scopes(&self) -> impl Iterator<Item = &str> {
        let ends = self.scope.rmatch_indices("::").map(|(at, _)| at + 2);
        ends.map(|end| &self.scope[..end]).chain([""])
    }
}

#[derive(Debug)]
pub struct Item {
    pub path: Name,
    pub at: Span,
    pub site: Site,
    pub definition: Definition,
}

pub enum Found<'a> {
    /// Several are overloads, or a conflict.
    Items(Vec<&'a Item>),
    /// A path that no file defines, with imports resolved.
    Outside(String),
}

/// Imports that lead to imports.
const IMPORT_DEPTH: usize = 8;

pub struct Items<'f> {
    pub files: &'f [File],
    pub language: Language,
    by_path: HashMap<Name, Vec<Item>>,
    /// Scopes whose every name is imported, each with where that is written.
    globs: Vec<(Site, Name)>,
    /// Variables outside functions that some code may change, with one place where it does.
    pub changed: HashMap<Name, Span>,
    /// Headers that are included but not listed, and Go's `package`.
    pub libraries: Vec<String>,
    /// The first thing outside functions that is no declaration, or cannot be parsed.
    pub stray: Option<Span>,
    /// For the scope of a Rust `impl` or a Python class, the scope that its items are filed under.
    pub owners: HashMap<(usize, Name), Name>,
}

impl<'f> Items<'f> {
    pub fn new(files: &'f [File], language: Language) -> Items<'f> {
        Items {
            files,
            language,
            by_path: HashMap::new(),
            globs: Vec::new(),
            changed: HashMap::new(),
            libraries: Vec::new(),
            stray: None,
            owners: HashMap::new(),
        }
    }

    pub fn define(&mut self, site: &Site, name: &str, at: Span, definition: Definition) {
        let owner = self.owners.get(&(site.unit, site.scope.clone()));
        let path: Name = format!("{}{name}", owner.unwrap_or(&site.scope)).into();
        self.by_path.entry(path.clone()).or_default().push(Item {
            path,
            at,
            site: site.clone(),
            definition,
        });
    }

    pub fn import_all(&mut self, site: &Site, scope: &str) {
        self.globs.push((site.clone(), scope.into()));
    }

    /// The scopes that are imported whole and in force at a site, the last one first.
    pub fn globs_at<'a>(&'a self, site: &Site) -> impl Iterator<Item = &'a str> {
        let site = site.clone();
        let applies = move |(from, _): &&(Site, Name)| {
            from.unit == site.unit && site.scope.starts_with(&*from.scope)
        };
        (self.globs.iter().rev().filter(applies)).map(|(_, scope)| &**scope)
    }

    pub fn uses(&self, library: &str) -> bool {
        self.libraries.iter().any(|used| used == library)
    }

    /// In the order of the files.
    pub fn all(&self) -> Vec<&Item> {
        let mut all: Vec<&Item> = self.by_path.values().flatten().collect();
        all.sort_by_key(|item| (item.site.unit, item.at, item.path.clone()));
        all
    }

    pub fn line(&self, at: Span) -> usize {
        self.files[at.file].line_at(at.start)
    }

    pub fn text(&self, at: Span) -> &str {
        self.files[at.file].text.get(at.range()).unwrap_or_default()
    }

    pub fn find(&self, path: &str, site: &Site) -> Found<'_> {
        self.resolve(path, site, &mut (IMPORT_DEPTH * IMPORT_DEPTH))
    }

    fn resolve(&self, path: &str, site: &Site, effort: &mut usize) -> Found<'_> {
        if *effort == 0 {
            return Found::Outside(path.to_owned());
        }
        *effort -= 1;
        if let Some(absolute) = path.strip_prefix("::") {
            let scope = Name::default();
            return self.resolve(
                absolute,
                &Site {
                    scope,
                    ..site.clone()
                },
                effort,
            );
        }
        if let Some(found) = self.relative_module(path, site, effort) {
            return found;
        }
        let (head, rest) = path.split_at(path.find("::").unwrap_or(path.len()));
        let is_import = |item: &&Item| matches!(item.definition, Definition::Import(_));
        for scope in site.scopes() {
            let items = self.visible(&format!("{scope}{path}"), site);
            if !items.is_empty() && !items.iter().all(is_import) {
                return Found::Items(items);
            }
            let imports = self.visible(&format!("{scope}{head}"), site);
            let targets: Vec<&Name> = (imports.iter())
                .filter_map(|item| match &item.definition {
                    Definition::Import(target) => Some(target),
                    _ => None,
                })
                .collect();
            if let Some(target) = targets.first() {
                if imports.len() > targets.iter().filter(|other| *other == target).count() {
                    return Found::Items(imports);
                }
                return self.imported(&format!("{target}{rest}"), head, &imports[0].site, effort);
            }
            let here = |(from, _): &&(Site, Name)| from.unit == site.unit && *from.scope == *scope;
            for (from, glob) in self.globs.iter().rev().filter(here) {
                let whole = format!("{glob}::{path}");
                if let Some(items) = self.through_glob(&whole, from, effort) {
                    return Found::Items(items);
                }
            }
        }
        self.in_other_unit(path, site)
    }

    fn through_glob(&self, path: &str, from: &Site, effort: &mut usize) -> Option<Vec<&Item>> {
        let near = from
            .scopes()
            .map(|scope| self.visible(&format!("{scope}{path}"), from));
        let near = near.into_iter().find(|items| !items.is_empty());
        near.or_else(|| {
            let found = self.relative_module(path, from, effort);
            match found.unwrap_or_else(|| self.in_other_unit(path, from)) {
                Found::Items(items) => Some(items),
                Found::Outside(_) => None,
            }
        })
    }

    fn imported(&self, target: &str, alias: &str, site: &Site, effort: &mut usize) -> Found<'_> {
        // An import such as `import math` must not find itself.
        match self.language == Language::Python || target.split("::").next() == Some(alias) {
            true => self.in_other_unit(target, site),
            false => self.resolve(target, site, effort),
        }
    }

    /// Rust's `self::`, `super::` and `crate::`.
    fn relative_module(&self, path: &str, site: &Site, effort: &mut usize) -> Option<Found<'_>> {
        let (head, rest) = path.split_once("::")?;
        let mut modules = site.scopes().filter(|scope| !scope.contains('{'));
        let scope = match head {
            _ if self.language != Language::Rust => return None,
            "self" => modules.next(),
            "super" => modules.nth(1),
            "crate" => {
                // In any file but the crate's root, `crate::` leads out of the file.
                let is_root = matches!(self.files[site.unit].stem(), "lib" | "main");
                is_root.then_some("")
            }
            _ => return None,
        };
        Some(match scope {
            Some(scope) => {
                let scope = scope.into();
                self.resolve(
                    rest,
                    &Site {
                        scope,
                        ..site.clone()
                    },
                    effort,
                )
            }
            None => self.in_other_unit(path, site),
        })
    }

    fn visible(&self, path: &str, site: &Site) -> Vec<&Item> {
        let sees = |item: &&Item| item.site.unit == site.unit && item.site.order <= site.order;
        let items = self.by_path.get(path).into_iter().flatten();
        items.filter(sees).collect()
    }

    fn in_other_unit(&self, path: &str, site: &Site) -> Found<'_> {
        let defined = |path: &str, module: Option<&str>| -> Vec<&Item> {
            let fits = |item: &&Item| {
                let stem = self.files[item.site.unit].stem();
                !matches!(item.definition, Definition::Import(_))
                    && module.is_none_or(|module| match module {
                        "crate" | "super" | "" => item.site.unit != site.unit,
                        _ => module == stem,
                    })
            };
            (self.by_path.get(path).into_iter().flatten().filter(fits)).collect()
        };
        let has_modules = matches!(self.language, Language::Rust | Language::Python);
        let is_standard = matches!(path.split("::").next(), Some("std" | "core"));
        let mut items = Vec::new();
        if !has_modules {
            items = defined(path, None);
        } else if !is_standard {
            for (at, _) in path.match_indices("::") {
                let module = path[..at].rsplit("::").next();
                items = defined(&path[at + 2..], module);
                if !items.is_empty() {
                    break;
                }
            }
        }
        match items.is_empty() {
            true => Found::Outside(path.to_owned()),
            false => Found::Items(items),
        }
    }

    /// Every definition of an item's path in any file, which is where a prototype's body may be.
    pub fn namesakes(&self, item: &Item) -> &[Item] {
        &self.by_path[&item.path]
    }
}
