//! How a name of a Haskell program finds its declaration: among the module's own, or by an import.

use super::declarations::Declarations;
use super::members::{Gap, Members, NameTable};
use crate::infer::machine::failure::{Failure, missing};
use crate::source::Span;
use crate::syntax::{Entity, Home, Imported, Mistake, ModuleHeader, Namespace};

impl Declarations {
    pub(super) fn find_in_module<'d, T>(
        &'d self,
        header: &ModuleHeader,
        namespace: Namespace,
        table: fn(&Members) -> &NameTable<T>,
        name: &str,
        span: Span,
    ) -> Result<&'d [T], Failure> {
        let sort = if namespace == Namespace::Label { Namespace::Value } else { namespace };
        let own_name = header.own_name(name);
        let own = own_name.map_or(&[][..], |name| table(&self.visible).all(name));
        let may_be_doubtful = matches!(namespace, Namespace::Constructor | Namespace::Label);
        if may_be_doubtful && own_name.is_some_and(|name| self.visible.doubtful.get(name).is_some())
        {
            return Err(Failure::Cascading);
        }
        if !own.is_empty() {
            let ambiguity = header.ambiguity(sort, name);
            return ambiguity
                .map_or(Ok(own), |mistake| Err(Failure::Malformed(mistake.into(), span)));
        }
        match header.imports.find(sort, name) {
            Imported::One(entity) => {
                match self.home_of(entity).map(|home| table(home).all(&entity.name)) {
                    Some([]) if namespace == Namespace::Label && entity.owner.is_none() => {
                        Err(missing(namespace, name, span))
                    }
                    Some([]) if matches!(entity.home, Home::Library(_)) => {
                        Err(missing(namespace, name, span))
                    }
                    Some([]) | None => Err(Failure::Cascading),
                    Some(found) => Ok(found),
                }
            }
            Imported::Several(entities) => {
                let modules = entities.map(|entity| entity.home.name().into());
                Err(Failure::Malformed(
                    Mistake::TwiceImported { name: name.into(), modules }.into(),
                    span,
                ))
            }
            Imported::LeftOut => Err(Failure::Unsupported { name: name.into(), span }),
            Imported::Nothing if !self.visible.is_partial() => Err(missing(namespace, name, span)),
            Imported::Doubtful | Imported::Nothing => Err(Failure::Cascading),
        }
    }

    /// Nothing if that file has an error.
    fn home_of(&self, entity: &Entity) -> Option<&Members> {
        let module = match &entity.home {
            Home::Library(_) => &self.stdlib,
            Home::File(name) => self.files.get(&**name)?.as_ref().ok()?,
        };
        module.members().map(|members| &**members)
    }

    /// Its names are in scope already, so this only finds whether its file is there and has no error.
    pub fn import(&mut self, module: &str, span: Span) -> Result<(), Failure> {
        let file = self.files.get(module).ok_or_else(|| Failure::NoModule(module.into(), span))?;
        let file = file.as_ref().map_err(|failure| failure.placed_at(span))?;
        if file.members().is_none_or(|members| members.is_partial()) {
            self.define(|members| members.add_gap(Gap::Unknown));
        }
        Ok(())
    }
}
