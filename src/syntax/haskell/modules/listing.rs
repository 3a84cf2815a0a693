//! One entry of the list after `import` or `module`.

use super::exports::{Entity, Exports};
use crate::source::Span;
use crate::syntax::ast::declaration::Namespace;
use crate::syntax::ast::name::split_qualifier;
use crate::syntax::haskell::draft::{is_constructor, name_of};
use crate::syntax::parse::pairs::{Pair, Rule};

pub struct ListEntry {
    pub namespace: Namespace,
    pub name: Box<str>,
    pub members: ListedMembers,
    pub span: Span,
}

pub enum ListedMembers {
    /// `T (..)`.
    All,
    These(Vec<Box<str>>),
}

impl ListEntry {
    pub fn of(entry: Pair) -> Self {
        let mut parts = entry.inner();
        let name = parts.next().map(name_of).unwrap_or_default();
        let namespace = match entry.rule() {
            Rule::hs_whole_module => Namespace::Module,
            _ if is_constructor(&name) => Namespace::Type,
            _ => Namespace::Value,
        };
        let members = match parts.peek().map(Pair::rule) {
            Some(Rule::hs_all_members) => ListedMembers::All,
            _ => ListedMembers::These(parts.map(name_of).collect()),
        };
        Self { namespace, name, members, span: entry.span() }
    }

    pub fn bare_name(&self) -> &str {
        split_qualifier(&self.name).1
    }

    /// Adds to `chosen` the members that it lists, of those that `offered` has.
    pub fn add_members(&self, offered: &Exports, chosen: &mut Exports) {
        let is_listed = |member: &Entity| match &self.members {
            ListedMembers::All => true,
            ListedMembers::These(names) => names.iter().any(|name| **name == *member.name),
        };
        let members = offered.members_of(self.bare_name()).iter();
        members.filter(|member| is_listed(member)).for_each(|member| chosen.add(member.clone()));
    }

    /// The first member that it names and `chosen` lacks.
    pub fn lacking_member(&self, chosen: &Exports) -> Option<&str> {
        let ListedMembers::These(names) = &self.members else { return None };
        let is_member = |entity: &Entity| entity.owner.as_deref() == Some(self.bare_name());
        let is_there = |name: &&str| chosen.called(name).iter().any(|entity| is_member(entity));
        names.iter().map(|name| &**name).find(|name| !is_there(name))
    }
}
