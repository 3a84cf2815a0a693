//! The names that a name may have been written for.

use std::cell::OnceCell;

use crate::infer::Scope;
use crate::syntax::{Namespace, NodeId, split_qualifier};
use crate::trace::{Moment, Run};

/// Library functions that do the same job on another shape, though their names do not show it.
const KIN: [&[&str]; 7] = [
    &["fst", "snd"],
    &["abs", "abs_float"],
    &["List.hd", "List.tl"],
    &["head", "tail"],
    &["List.map", "List.iter"],
    &["Array.map", "Array.iter"],
    &["map", "mapM_", "mapM"],
];
/// The modules whose functions a beginner mixes up, the likeliest first.
const EVERYDAY: [&str; 3] = ["List", "String", "Array"];

pub fn are_kin(one: &str, other: &str) -> bool {
    KIN.iter().any(|kin| kin.contains(&one) && kin.contains(&other))
}

pub struct Vocabulary<'r> {
    run: &'r Run,
    /// The library's values, with their modules.
    library: OnceCell<Vec<String>>,
}

impl<'r> Vocabulary<'r> {
    pub fn new(run: &'r Run) -> Self {
        Self { run, library: OnceCell::new() }
    }

    fn library(&self) -> impl Iterator<Item = &str> {
        let prelude = self.run.program.prelude();
        let is_seen =
            |name: &&str| prelude.find(self.run.ast(), name).is_some() && !name.contains('′');
        let names =
            || prelude.names().filter(is_seen).map(String::from).chain(prelude.members()).collect();
        self.library.get_or_init(names).iter().map(String::as_str)
    }

    fn in_scope(&self, scope: Scope) -> impl Iterator<Item = &'r str> + use<'r> {
        let (run, environment) = (self.run, &self.run.state.environment);
        environment.walk(scope).take(2_000).map(|id| run.ast().name(environment[id].name))
    }

    /// For the variable `node`, which is bound: `print_int` for `print_string`, `String.length` for
    /// `List.length`, `eval2` for `eval`.
    pub fn relatives(&self, name: &str, node: NodeId) -> Vec<&str> {
        let (module, last) = split_qualifier(name);
        let is_everyday =
            |module: Option<&str>| module.is_some_and(|module| EVERYDAY.contains(&module));
        let differs_in_a_word = |other: &str| {
            let words = last.split('_').zip(other.split('_'));
            let is_as_long = last.matches('_').count() == other.matches('_').count();
            last.contains('_')
                && is_as_long
                && words.filter(|(own, other)| own != other).count() == 1
        };
        let is_typo = |other: &str| {
            last.len() > 3
                && last.len().abs_diff(other.len()) <= 1
                && strsim::osa_distance(last, other) == 1
        };
        let is_relative = |&other: &&str| match split_qualifier(other) {
            (theirs, other) if theirs == module => differs_in_a_word(other) || is_typo(other),
            (theirs, other) => other == last && is_everyday(module) && is_everyday(theirs),
        };
        let kin = KIN.iter().filter(|kin| kin.contains(&name)).flat_map(|kin| kin.iter().copied());
        let known = self.in_scope(self.run.visit(node).scope).chain(self.library());
        kin.chain(known.filter(is_relative)).filter(|&other| other != name).collect()
    }

    /// For a name that is not known at `moment`. The nearest come first.
    pub fn nearest(&self, moment: &Moment, namespace: Namespace, name: &str) -> Vec<String> {
        let (declarations, prelude) = (&self.run.state.declarations, self.run.program.prelude());
        let language = self.run.program.language();
        let by_imports = prelude.needs_imports();
        if matches!(name, "!=" | "<>") {
            return language.wording.unequal.map(String::from).into_iter().collect();
        }
        // A module's members count if the name has its path, and the library's in any case.
        let path = split_qualifier(name).0.filter(|_| prelude.has_modules());
        let paths =
            path.map_or_else(|| declarations.names(None, Namespace::Module), |path| vec![path]);
        let members_of = |path| {
            declarations
                .names(Some(path), namespace)
                .into_iter()
                .map(move |member| format!("{path}.{member}"))
        };
        let members: Vec<_> = paths.into_iter().take(50).flat_map(members_of).collect();
        let truths = language.wording.truths;
        let mut known: Vec<&str> = match namespace {
            Namespace::Value => self
                .library()
                .chain(truths.into_iter().filter(|it| it.starts_with(char::is_uppercase)))
                .collect(),
            Namespace::Module => prelude.modules().collect(),
            Namespace::Constructor => truths.into_iter().chain(prelude.exceptions()).collect(),
            _ => Vec::new(),
        };
        known.extend(declarations.names(None, namespace));
        let imports = by_imports.then(|| self.run.ast().header.imports.all()).into_iter().flatten();
        let imports = imports.filter(|import| !import.needs_qualifier);
        let imported = imports.flat_map(|import| &import.names).flat_map(|names| names.all());
        known.extend(
            imported
                .filter(|it| it.namespace == namespace && !it.name.contains('′'))
                .map(|it| &*it.name),
        );
        known.retain(|known| {
            namespace != Namespace::Type || !by_imports || known.starts_with(char::is_uppercase)
        });
        // A bare `length` or `map` most often means that of lists.
        let rarity = |known: &str| match split_qualifier(known).0 {
            Some(module) => {
                EVERYDAY.iter().position(|&own| own == module).unwrap_or(EVERYDAY.len())
            }
            None => 0,
        };
        known.sort_by_key(|&known| (rarity(known), !known.contains('.'), known));
        let own = self.in_scope(moment.event.scope.filter(|_| namespace == Namespace::Value));
        let allowed = if name.len() > 1 { (name.len() / 3).clamp(1, 3) } else { 0 };
        let edits = |known: &str| match known.len().abs_diff(name.len()) {
            gap if gap > allowed || name.len() > 64 => gap.max(allowed + 1),
            _ => strsim::osa_distance(&known.to_lowercase(), &name.to_lowercase()),
        };
        // The unit is half a typo, which is what a forgotten module counts as.
        let distance = |known: &str| {
            let forgotten = known.split_once('.').map(|(_, member)| 2 * edits(member) + 1);
            forgotten.unwrap_or(usize::MAX).min(2 * edits(known))
        };
        let all = own.chain(members.iter().map(String::as_str)).chain(known);
        let mut near: Vec<_> = all.map(|known| (distance(known), known)).collect();
        near.retain(|&(distance, known)| distance <= 2 * allowed + 1 && known != name);
        near.sort_by_key(|&(distance, _)| distance);
        near.dedup();
        near.into_iter().map(|(_, known)| known.into()).collect()
    }
}
