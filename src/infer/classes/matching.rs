//! One-way matching, which chooses an instance and binds no variable of the run.

use smallvec::{SmallVec, smallvec};

use crate::types::{Con, Shape, Ty, Types, Var};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Matching {
    Yes,
    No,
    /// It depends on what this variable becomes.
    Undecided(Var),
}

/// Whether two types are the same as they stand.
pub fn same(types: &mut Types, left: Ty, right: Ty) -> Matching {
    compare(types, (left, right, Generics::Fixed), &mut [])
}

/// Whether `ty` is `template` with some types for its generic variables, which go into `chosen`.
pub fn matches(types: &mut Types, template: Ty, ty: Ty, chosen: &mut [Option<Ty>]) -> Matching {
    compare(types, (template, ty, Generics::Template), chosen)
}

/// What the generic variables of the left type are.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Generics {
    Template,
    Fixed,
}

fn compare(types: &mut Types, first: (Ty, Ty, Generics), chosen: &mut [Option<Ty>]) -> Matching {
    let mut pending: SmallVec<[_; 8]> = smallvec![first];
    let mut outcome = Matching::Yes;
    while let Some((left, given, side)) = pending.pop().filter(|_| !types.is_exhausted()) {
        types.spend(4);
        let [left, right] = [left, given].map(|ty| types.expand(ty, types.now()));
        let open = |ty| types.head_variable(ty, types.now()).filter(|&var| !types.is_rigid(var));
        match (types.shape(left), types.shape(right)) {
            (Shape::Generic(index), _) if side == Generics::Template => {
                match &mut chosen[index as usize] {
                    Some(earlier) => pending.push((*earlier, given, Generics::Fixed)),
                    place => *place = Some(given),
                }
            }
            _ if left == right && side == Generics::Fixed => {}
            (Shape::Generic(own), Shape::Generic(other)) if own == other => {}
            (Shape::App(f, xs), Shape::App(g, ys)) if f == g && xs.len() == ys.len() => {
                pending.extend(xs.iter().zip(ys).map(|(&x, &y)| (x, y, side)));
            }
            _ if let Some(var) = open(right).or(open(left)) => outcome = Matching::Undecided(var),
            (Shape::App(Con::APPLY, &[head, ref xs @ ..]), Shape::App(_, ys))
                if xs.len() <= ys.len() =>
            {
                let count = xs.len();
                pending.extend(xs.iter().zip(&ys[ys.len() - count..]).map(|(&x, &y)| (x, y, side)));
                let Some(prefix) = types.make_prefix(right, count) else { return Matching::No };
                pending.push((head, prefix, side));
            }
            _ => return Matching::No,
        }
    }
    outcome
}
