//! Seeded dune projects, against dune itself.

use std::path::Path;
use std::process::Command;

use fastrand::Rng;

use crate::common::{command, finish, json_lines, write};

/// Few names, so that they clash, and one is the standard library's.
const MODULES: [&str; 4] = ["Util", "Data", "Stack", "Core_part"];
const TYPES: [(&str, &str); 4] =
    [("int", "1"), ("bool", "true"), ("string", "\"\""), ("char", "'c'")];

/// A library whose modules each have an `x` of one type.
struct Library {
    name: String,
    is_wrapped: bool,
    modules: Vec<&'static str>,
    ty: &'static str,
}

impl Library {
    fn new(rng: &mut Rng, root: &Path, folder: &str, name: &str) -> Self {
        let (ty, value) = TYPES[rng.usize(..TYPES.len())];
        let is_wrapped = rng.u8(..3) > 0;
        let mut modules = MODULES.to_vec();
        rng.shuffle(&mut modules);
        let left_out = modules[MODULES.len() - 1].to_lowercase();
        modules.truncate(rng.usize(1..3));
        let mut stanzas = String::new();
        let mut fields = format!("(name {name}) (wrapped {is_wrapped})");
        let subfolder = if rng.bool() { "" } else { "more/" };
        if !subfolder.is_empty() {
            stanzas += "(include_subdirs unqualified) ; as one folder\n";
        }
        if rng.bool() {
            write(root, &format!("{folder}/{left_out}.ml"), "let x = ()\n");
            fields += &format!(" (modules (:standard \\ {left_out}))");
        }
        for module in &modules {
            let file = format!("{subfolder}{}.ml", module.to_lowercase());
            let text = format!("let x = {value}\n");
            match subfolder.is_empty() && rng.u8(..8) == 0 {
                true => stanzas += &format!("(rule (write-file {file} {text:?}))\n"),
                false => write(root, &format!("{folder}/{file}"), &text),
            }
        }
        write(root, &format!("{folder}/dune"), &format!("{stanzas}(library {fields})\n"));
        Self { name: name.into(), is_wrapped, modules, ty }
    }

    fn wrapper(&self) -> String {
        self.name.replacen('l', "L", 1)
    }
}

fn generate(rng: &mut Rng, root: &Path) {
    write(root, "dune-project", "(lang dune 2.9)\n");
    write(root, "dune", "(dirs :standard \\ a*)\n(data_only_dirs data)\n");
    write(root, "inner/dune-project", "(lang dune 2.9)\n");
    for decoy in ["_old", "attic", "data", "inner"] {
        Library::new(rng, root, decoy, "lib0");
    }
    let libraries =
        [0, 1, 2].map(|n| Library::new(rng, root, &format!("src{n}"), &format!("lib{n}")));
    let listed = rng.choose_multiple(&libraries, 2);
    let opened = Some(listed[0]).filter(|library| library.is_wrapped && rng.bool());
    let flags = opened.map_or(String::new(), |library| format!("-open {}", library.wrapper()));
    let stanza = format!(
        "(executable (name main) (libraries {} {}) (flags (:standard -w -a {flags})))\n",
        listed[0].name, listed[1].name
    );
    write(root, "bin/dune", &stanza);
    let mut main = String::new();
    let own = rng.bool().then(|| MODULES[rng.usize(..MODULES.len())]);
    if let Some(own) = own {
        write(root, &format!("bin/{}.ml", own.to_lowercase()), "let x = 1.5\n");
        main += &format!("let _ : float = {own}.x\n");
    }
    for library in &listed {
        let module = library.modules[rng.usize(..library.modules.len())];
        let is_bare = !library.is_wrapped || opened.is_some() && rng.bool();
        let path = if is_bare { module.into() } else { format!("{}.{module}", library.wrapper()) };
        let ty = if rng.u8(..8) == 0 { "unit" } else { library.ty };
        main += &format!("let _ : {ty} = {path}.x\n");
    }
    write(root, "bin/main.ml", &main);
}

#[test]
#[ignore = "needs dune"]
fn generated_projects_agree_with_dune() {
    let (mut accepted, mut refuted) = (0, 0);
    for seed in 0..120 {
        let folder = tempfile::tempdir().unwrap();
        generate(&mut Rng::with_seed(seed), folder.path());
        let check = ["check", "--format", "json", "bin/main.ml"];
        let ours = finish(command().current_dir(&folder).args(check));
        let build = ["build", "--root", ".", "bin/.main.eobjs/byte/dune__exe__Main.cmo"];
        let theirs = finish(Command::new("dune").current_dir(&folder).args(build));
        let story = format!("seed {seed}: {}\n{}", ours.out, theirs.err);
        match ours.code {
            0 => accepted += 1,
            1 => refuted += 1,
            _ => assert_eq!(json_lines(&ours.out)[0]["error"]["kind"], "unsupported", "{story}"),
        }
        assert!(ours.code == 2 || (ours.code == 0) == (theirs.code == 0), "{story}");
    }
    assert!(accepted >= 30 && refuted >= 15, "{accepted} accepted and {refuted} refuted");
}
