//! All that dune would build from one root, and what each of its files can see.

use std::collections::VecDeque;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, PoisonError};

use rustc_hash::{FxHashMap, FxHashSet};

use super::description::{Description, Doubt, Reach, Stanza, Subfolders};
use super::flags::Flags;
use super::group::{Group, Member};
use crate::resolve::link::files::{ReadableFolders, capitalised, folder_of};

/// The walk recurses, and no real project is as deep.
const MOST_DEPTH: usize = 64;

/// By their roots, those that have been read. Many files of one folder share them.
#[derive(Clone, Debug, Default)]
pub struct Workspaces(Arc<Mutex<FxHashMap<PathBuf, Arc<Workspace>>>>);

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
struct BuildUnitId(usize);

/// A target with its modules.
#[derive(Debug)]
struct BuildUnit {
    target: Stanza,
    group: Arc<Group>,
    /// The folder of its `dune-project`.
    project: Arc<Path>,
}

/// What a folder has from those around it.
#[derive(Clone, Debug)]
struct Inherited {
    project: Arc<Path>,
    flags: Flags,
    /// A stanza that is not known.
    unknown: Option<Box<str>>,
    subfolders: Subfolders,
    /// Some stanza takes its modules from this folder.
    has_targets: bool,
    depth: usize,
}

/// Its paths are real ones.
#[derive(Debug, Default)]
pub struct Workspace {
    parts: Vec<BuildUnit>,
    folders: FxHashMap<PathBuf, Inherited>,
    /// By a file's path without its ending.
    owners: FxHashMap<PathBuf, BuildUnitId>,
    /// By each of their names, within their project. A public name is also there with no project.
    libraries: FxHashMap<(Option<Arc<Path>>, String), Vec<BuildUnitId>>,
    /// By a module's name, how many libraries give that to their users.
    exports: FxHashMap<String, usize>,
    /// By a module's name, the libraries that have that name or such a module.
    suppliers: FxHashMap<String, Vec<BuildUnitId>>,
}

/// The workspace as one of its files sees it.
pub struct DuneScope<'w> {
    workspace: &'w Workspace,
    folder: PathBuf,
    /// A file that dune does not build has none, and sees every library, as in `dune utop`.
    owner: Option<BuildUnitId>,
}

impl Workspaces {
    /// The outermost one that has `file` in it, or else the nearest above it.
    pub fn around(&self, file: &Path, readable: &ReadableFolders) -> Option<Arc<Workspace>> {
        let file = readable.files.placed(file);
        let is_root = |folder: &&Path| {
            ["dune-project", "dune-workspace"]
                .iter()
                .any(|name| readable.files.is_file(&folder.join(name)))
                || readable.submission() == Some(folder)
        };
        let above = file.ancestors().skip(1).take_while(|folder| readable.enclose(folder));
        let roots: Vec<_> = above.filter(is_root).collect();
        let mut known = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        let mut workspace = None;
        for &root in roots.iter().rev() {
            let read = || Arc::new(Workspace::read(root, readable));
            let next = workspace.insert(known.entry(root.into()).or_insert_with(read).clone());
            if next.folders.contains_key(folder_of(&file)) {
                break;
            }
        }
        workspace
    }
}

impl Workspace {
    fn read(root: &Path, readable: &ReadableFolders) -> Self {
        let mut workspace = Self::default();
        let setting = Inherited {
            project: root.into(),
            flags: Flags::default(),
            unknown: None,
            subfolders: Subfolders::Apart,
            has_targets: false,
            depth: 0,
        };
        workspace.visit(root, &setting, readable);
        workspace
    }

    /// Returns the folder's modules, if they belong to the stanzas of a folder above.
    fn visit(
        &mut self,
        folder: &Path,
        outer: &Inherited,
        readable: &ReadableFolders,
    ) -> Option<Group> {
        let description = Description::of(folder, readable);
        let is_project = readable.files.is_file(&folder.join("dune-project"));
        let is_included =
            outer.subfolders != Subfolders::Apart && description.subfolders().is_none();
        let setting = Inherited {
            project: if is_project { folder.into() } else { outer.project.clone() },
            flags: description.flags(&if is_project {
                Flags::default()
            } else {
                outer.flags.clone()
            }),
            unknown: description.unknown().map(Box::from).or(outer.unknown.clone()),
            subfolders: description.subfolders().unwrap_or(outer.subfolders),
            has_targets: description.has_targets() || is_included && outer.has_targets,
            depth: outer.depth + 1,
        };
        let mut group = Group {
            name: capitalised(&folder.file_name().unwrap_or_default().to_string_lossy()),
            folder: folder.into(),
            ..Group::default()
        };
        group.members.extend(
            description
                .generated(readable.files, folder)
                .into_iter()
                .map(|it| (it, Member::Unknown)),
        );
        group.members.extend(
            readable
                .files
                .modules_in(folder)
                .into_iter()
                .map(|(it, file)| (it, Member::File(file))),
        );
        for name in
            readable.files.subfolders(folder).into_iter().filter(|_| setting.depth < MOST_DEPTH)
        {
            let inner = description
                .enters(&name)
                .then(|| self.visit(&folder.join(name), &setting, readable));
            match (inner.flatten(), setting.subfolders) {
                (Some(inner), Subfolders::Qualified) => {
                    group.members.insert(inner.name.clone(), Member::Group(Arc::new(inner)));
                }
                (Some(inner), _) => group.members.extend(inner.members),
                (None, _) => {}
            }
        }
        for target in description.targets(&setting.flags) {
            self.add(target, &group, &setting);
        }
        self.folders.insert(folder.into(), setting);
        is_included.then_some(group)
    }

    fn add(&mut self, mut target: Stanza, all: &Group, setting: &Inherited) {
        let id = BuildUnitId(self.parts.len());
        let mut group = all.filtered(&|module| target.has(module));
        for file in group.files() {
            self.owners.entry(file.with_extension("")).or_insert(id);
        }
        if let Some(library) = &target.library {
            group.name = capitalised(&library.name);
            let own = Some(setting.project.clone());
            let mut keys = FxHashSet::from_iter([(own.clone(), library.name.clone())]);
            keys.extend(
                library
                    .public_name
                    .iter()
                    .flat_map(|name| [own.clone(), None].map(|it| (it, name.clone()))),
            );
            for key in keys {
                self.libraries.entry(key).or_default().push(id);
            }
            let exported =
                if library.is_wrapped { vec![&group.name] } else { group.members.keys().collect() };
            for module in exported {
                *self.exports.entry(module.clone()).or_default() += 1;
            }
            for module in FxHashSet::from_iter(group.members.keys().chain([&group.name])) {
                self.suppliers.entry(module.clone()).or_default().push(id);
            }
        }
        target.doubt = target.doubt.or(setting.unknown.as_deref().map(Doubt::of_modules));
        self.parts.push(BuildUnit {
            target,
            group: Arc::new(group),
            project: setting.project.clone(),
        });
    }

    /// `file` is a real path.
    pub fn scope(&self, file: &Path) -> DuneScope<'_> {
        let owner = self.owners.get(&file.with_extension("")).copied();
        DuneScope { workspace: self, folder: folder_of(file).into(), owner }
    }

    /// Those that `user` means by `name`. Only its public name reaches a library of another project.
    fn named(&self, name: &str, user: &BuildUnit) -> &[BuildUnitId] {
        let within = |project| self.libraries.get(&(project, name.to_owned()));
        within(Some(user.project.clone())).or_else(|| within(None)).map_or(&[], Vec::as_slice)
    }

    /// `user`, the libraries that it lists, those that they list, and so on.
    fn needed_by(&self, user: BuildUnitId) -> impl Iterator<Item = &BuildUnit> {
        let mut seen = FxHashSet::from_iter([user]);
        let mut pending = VecDeque::from([user]);
        std::iter::from_fn(move || {
            let part = &self.parts[pending.pop_front()?.0];
            let listed = part.target.needs.iter().flat_map(|name| self.named(name, part));
            pending.extend(listed.filter(|&&id| seen.insert(id)));
            Some(part)
        })
    }
}

impl BuildUnit {
    /// What the users of this library mean by `module`.
    fn exported(&self, module: &str) -> Option<Member> {
        match self.target.library.as_ref()?.is_wrapped {
            true => (module == self.group.name).then(|| self.group.face()),
            false => self.group.member(module),
        }
    }
}

impl DuneScope<'_> {
    fn part(&self) -> Option<&BuildUnit> {
        self.owner.map(|id| &self.workspace.parts[id.0])
    }

    pub fn is_built(&self) -> bool {
        self.owner.is_some()
    }

    /// Whether dune is told to pass the file over, by a stanza or by the name of its folder.
    pub fn is_left_out(&self) -> bool {
        let setting = self.workspace.folders.get(&self.folder);
        let is_doubtless = self.doubt().is_none() && !self.workspace.parts.is_empty();
        !self.is_built() && is_doubtless && setting.is_none_or(|setting| setting.has_targets)
    }

    /// Whether any library gives `module` to its users.
    pub fn is_exported(&self, module: &str) -> bool {
        self.workspace.exports.contains_key(module)
    }

    /// A module that is built with the file.
    pub fn sibling(&self, module: &str) -> Option<Member> {
        self.part()?.group.seen_from(&self.folder, module)
    }

    /// A module of a library that the file can use, with any doubt about that library.
    pub fn supplied(&self, module: &str) -> Option<(Member, Option<&Doubt>)> {
        let Workspace { parts, folders, suppliers, exports, .. } = self.workspace;
        let found: Vec<_> = match self.owner {
            Some(owner) => {
                let needed = self.workspace.needed_by(owner);
                let found = needed.filter_map(|part| Some((part.exported(module)?, part)));
                found.take(*exports.get(module)?).take(2).collect()
            }
            None => {
                let project = folders.get(&self.folder).map(|setting| &setting.project);
                let all = suppliers.get(module)?.iter().map(|id| &parts[id.0]);
                let own = all.filter(|part| project.is_none_or(|own| *own == part.project));
                let member =
                    |part: &BuildUnit| part.exported(module).or_else(|| part.group.member(module));
                own.filter_map(|part| Some((member(part)?, part))).take(2).collect()
            }
        };
        match &found[..] {
            [] => None,
            [(member, part)] => Some((member.clone(), part.target.doubt.as_ref())),
            _ => Some((Member::Unknown, None)),
        }
    }

    /// The modules that its flags open.
    pub fn opened(&self) -> impl Iterator<Item = &str> {
        self.part().into_iter().flat_map(|part| part.target.flags.opened())
    }

    /// Whether a module built with the file must stay in sight, though an opened library has one of
    /// that name. Dune opens the file's own wrapper last.
    pub fn keeps(&self, module: &str) -> bool {
        let is_wrapped =
            |part: &BuildUnit| part.target.library.as_ref().is_none_or(|it| it.is_wrapped);
        let suppliers = self.workspace.suppliers.get(module).into_iter().flatten();
        self.part().is_some_and(is_wrapped)
            && self.sibling(module).is_some()
            && suppliers.copied().any(|id| Some(id) != self.owner)
    }

    pub fn doubt(&self) -> Option<Doubt> {
        if let Some(part) = self.part() {
            return part.target.doubt.clone();
        }
        // The stanza that builds the file may be that one.
        let what = self.workspace.folders.get(&self.folder)?.unknown.clone()?;
        Some(Doubt { what, reach: Reach::Everything })
    }

    /// The `dune` file that builds it, or else the one that there may be beside it.
    pub fn description(&self) -> PathBuf {
        self.part().map_or(&self.folder, |part| &part.group.folder).join("dune")
    }
}
