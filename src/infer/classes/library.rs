//! The types, the classes and the instances of Haskell's library.

use std::sync::{Arc, LazyLock};

use super::instances::{Instance, InstanceKey};
use crate::infer::decls::declarations::Declarations;
use crate::infer::decls::members::{Members, Module, Owner, Provenance, Value, Variant};
use crate::resolve::Prelude;
use crate::syntax::{
    Declaration, HASKELL, Origin, library_declarations, library_instances, parse, parse_scheme,
};
use crate::types::{Con, ConKind, Types};

/// The classes that defaulting may choose a type for, besides those of numbers.
pub const STANDARD_CLASSES: [&str; 16] = [
    "Eq",
    "Ord",
    "Enum",
    "Ix",
    "Bounded",
    "Show",
    "Read",
    "Functor",
    "Applicative",
    "Monad",
    "MonadPlus",
    "Alternative",
    "Semigroup",
    "Monoid",
    "Foldable",
    "Traversable",
];

/// What a Haskell program starts with. The library's names are in `stdlib`, and none is in scope.
pub fn haskell_library(prelude: &'static Prelude) -> (Types, Declarations) {
    static LIBRARY: LazyLock<(Types, Declarations)> = LazyLock::new(declare_library);
    let (types, mut declarations) = LIBRARY.clone();
    declarations.prelude = prelude;
    (types, declarations)
}

fn declare_library() -> (Types, Declarations) {
    let mut types = Types::default();
    let mut declarations = Declarations::of_prelude(&mut types, Prelude::of(&HASKELL), &|_| false);
    let in_syntax =
        declarations.visible.types.filtered(|name, _| !name.starts_with(char::is_uppercase));
    let mut visible = Members { types: in_syntax, ..Members::default() };
    visible.constructors = declarations.visible.constructors.clone();
    for name in ["False", "True"] {
        let truth = Variant {
            name: name.into(),
            owner: Owner::nominal(Con::BOOL),
            content: None,
            arity: 0,
        };
        declarations.visible.constructors.push(name.into(), Arc::new(truth));
    }
    let program = parse(&library_declarations(), &HASKELL);
    debug_assert!(program.is_ok());
    for declaration in program.iter().flat_map(|ast| ast.declarations()) {
        let outcome = match declaration {
            Declaration::Types(_, decls)
                if Con::IN_HASKELL.iter().any(|(name, _)| **name == *decls[0].name) =>
            {
                Ok(())
            }
            Declaration::Val { name, type_expr, origin: Origin::Selector } => {
                declarations.scheme(&mut types, type_expr).map(|scheme| {
                    let value = Value {
                        scheme,
                        binder: None,
                        since: None,
                        provenance: Provenance::Defined,
                    };
                    declarations.visible.values.push((**name).into(), value)
                })
            }
            _ => declarations.add(&mut types, declaration),
        };
        debug_assert_eq!(outcome, Ok(()));
    }
    let identity = types.declare("the library", ConKind::Nominal, Vec::new());
    declarations.stdlib =
        Module::structure(identity, std::mem::replace(&mut declarations.visible, visible));
    declarations.own = Members::default();
    declarations.catalogue.classes.first_own = Some(types.next_con());
    (types, declarations)
}

impl Declarations {
    pub fn library_class(&self, name: &str) -> Option<Con> {
        self.stdlib.members()?.types.get(name)?.name.con()
    }

    pub(super) fn library_instances(
        &self,
        types: &mut Types,
        class: Con,
        subject: InstanceKey,
    ) -> Vec<Instance> {
        let table = &self.catalogue.classes;
        let key = match subject {
            _ if !table.is_of_library(class) => return Vec::new(),
            InstanceKey::Any => "_".into(),
            InstanceKey::Tuple(width) => format!("({})", ",".repeat(width.saturating_sub(1))),
            InstanceKey::Constructor(Con::LIST) => "[]".into(),
            InstanceKey::Constructor(Con::UNIT) => "()".into(),
            InstanceKey::Constructor(con) if !table.is_of_library(con) => return Vec::new(),
            InstanceKey::Constructor(con) => {
                let built_in = Con::IN_HASKELL.into_iter().find(|&(_, own)| own == con);
                built_in.map_or(&*types.info(con).name, |(name, _)| name).to_owned()
            }
        };
        let texts = library_instances(&types.info(class).name, &key);
        let instance = |text: &String| {
            let scheme = self.prelude_scheme(types, &parse_scheme(text, &HASKELL).ok()?);
            debug_assert!(scheme.is_ok(), "{text}");
            Some(Instance { scheme: scheme.ok()?, home: None })
        };
        texts.iter().filter_map(instance).collect()
    }
}
