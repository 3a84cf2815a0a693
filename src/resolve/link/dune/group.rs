//! The modules that dune puts inside one: those of a library, or of a qualified subfolder.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::sync::Arc;

/// What a module's name means.
#[derive(Clone, Debug)]
pub enum Member {
    File(PathBuf),
    Group(Arc<Group>),
    /// Dune makes its text, or several libraries have one of that name.
    Unknown,
}

#[derive(Clone, Debug, Default)]
pub struct Group {
    pub name: String,
    pub folder: PathBuf,
    pub members: BTreeMap<String, Member>,
}

impl Group {
    /// The part of it whose modules `is_kept`.
    pub fn filtered(&self, is_kept: &dyn Fn(&str) -> bool) -> Self {
        let keep = |(name, member): (&String, &Member)| match member {
            Member::Group(inner) => {
                let inner = Some(inner.filtered(is_kept)).filter(|it| !it.members.is_empty())?;
                Some((name.clone(), Member::Group(Arc::new(inner))))
            }
            _ => is_kept(name).then(|| (name.clone(), member.clone())),
        };
        let members = self.members.iter().filter_map(keep).collect();
        Self { name: self.name.clone(), folder: self.folder.clone(), members }
    }

    /// What others see of it. A file with its name takes its place.
    pub fn face(self: &Arc<Self>) -> Member {
        self.members.get(&self.name).cloned().unwrap_or_else(|| Member::Group(self.clone()))
    }

    /// What `module` means to a file in `folder`, for which the nearest comes first.
    pub fn seen_from(&self, folder: &Path, module: &str) -> Option<Member> {
        let inner = self.groups().find(|inner| folder.starts_with(&inner.folder));
        inner.and_then(|inner| inner.seen_from(folder, module)).or_else(|| self.member(module))
    }

    pub fn member(&self, module: &str) -> Option<Member> {
        Some(match self.members.get(module)? {
            Member::Group(inner) => inner.face(),
            member => member.clone(),
        })
    }

    fn groups(&self) -> impl Iterator<Item = &Arc<Group>> {
        self.members.values().filter_map(|member| match member {
            Member::Group(inner) => Some(inner),
            Member::File(_) | Member::Unknown => None,
        })
    }

    /// At any depth.
    pub fn files(&self) -> Vec<&Path> {
        let own = self.members.values().filter_map(|member| match member {
            Member::File(file) => Some(file.as_path()),
            Member::Group(_) | Member::Unknown => None,
        });
        own.chain(self.groups().flat_map(|inner| inner.files())).collect()
    }
}
