//! Variables that may not stand for just any type: those of a signature, and numbers.

use super::arena::{Bounds, Shape, Ty, Types, Var};
use super::constructor::Con;
use crate::syntax::Class;

impl Types {
    pub fn bounds(&self, var: Var) -> Option<&Bounds> {
        if self.bounds.is_empty() { None } else { self.bounds.get(&var) }
    }

    pub fn is_rigid(&self, var: Var) -> bool {
        self.bounds(var).is_some_and(|bounds| bounds.is_rigid)
    }

    pub fn fresh_rigid(&mut self) -> Ty {
        let ty = self.fresh();
        if let Shape::Var(var) = self.shape(ty) {
            self.bounds.entry(var).or_default().is_rigid = true;
        }
        ty
    }

    /// Puts `ty`, if it is a variable, in these classes as well.
    pub fn restrict(&mut self, ty: Ty, classes: impl IntoIterator<Item = Class>) {
        let Shape::Var(var) = self.shape(ty) else { return };
        for class in classes.into_iter().filter(|&class| class != Class::Unchecked) {
            let own = &mut self.bounds.entry(var).or_default().classes;
            own.extend((!own.contains(&class)).then_some(class));
        }
    }

    /// Puts `heir` in the classes of `var`.
    pub fn pass_on_classes(&mut self, var: Var, heir: Ty) {
        if let Some(classes) = self.bounds(var).map(|bounds| bounds.classes.clone()) {
            let heir = self.expand(heir, self.now());
            self.restrict(heir, classes);
        }
    }

    /// Whether `ty` is a variable whose bounds keep it from being `other`.
    #[inline]
    pub fn excludes(&self, ty: Ty, other: Ty) -> bool {
        !self.bounds.is_empty() && self.is_out_of_bounds(ty, other)
    }

    fn is_out_of_bounds(&self, ty: Ty, other: Ty) -> bool {
        let Shape::Var(var) = self.shape(ty) else { return false };
        let Some(Bounds { classes, is_rigid }) = self.bounds(var) else { return false };
        match self.shape(other) {
            Shape::App(Con::UNKNOWN, _) => false,
            Shape::App(con, _) => *is_rigid || !classes.iter().all(|&class| has(con, class)),
            Shape::Var(other) => self.bounds(other).is_some_and(|theirs| {
                let is_met = |&class: &Class| implies(&theirs.classes, class);
                theirs.is_rigid && (*is_rigid || !classes.iter().all(is_met))
            }),
            Shape::Generic(_) => true,
        }
    }

    /// The type that a number is shown with when nothing settles it.
    pub fn default_of(&self, var: Var) -> Option<Con> {
        let bounds = self.bounds(var).filter(|bounds| !bounds.is_rigid)?;
        Some(if bounds.classes.contains(&Class::Fractional) { Con::FLOAT } else { Con::INT })
    }
}

fn has(con: Con, class: Class) -> bool {
    match class {
        Class::Num => has(con, Class::Integral) || has(con, Class::Fractional),
        Class::Integral => matches!(con, Con::INT | Con::INTEGER),
        Class::Fractional => matches!(con, Con::FLOAT | Con::SINGLE),
        Class::Enum => !matches!(con, Con::ARROW | Con::TUPLE | Con::LIST),
        Class::Unchecked => true,
    }
}

fn implies(given: &[Class], class: Class) -> bool {
    match class {
        Class::Num => given
            .iter()
            .any(|given| matches!(given, Class::Num | Class::Integral | Class::Fractional)),
        Class::Integral | Class::Fractional => given.contains(&class),
        Class::Enum | Class::Unchecked => true,
    }
}
