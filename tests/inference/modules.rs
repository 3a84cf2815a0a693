//! A whole assignment: several files, what is not read, every error, and a folder of submissions.

use hmstep::unstable::Screen;
use serde_json::{Value, json};
use tempfile::TempDir;

use crate::common::{ALGORITHMS, Printed, check, command, finish, json_lines, press};

fn folder(files: &[(&str, &str)]) -> TempDir {
    let folder = tempfile::tempdir().unwrap();
    for (name, text) in files {
        let path = folder.path().join(name);
        std::fs::create_dir_all(path.parent().unwrap()).unwrap();
        std::fs::write(path, text).unwrap();
    }
    folder
}

fn run(files: &[(&str, &str)], arguments: &[&str]) -> Printed {
    let folder = folder(files);
    finish(command().current_dir(&folder).args(arguments))
}

/// Checks the first of the files.
fn result(files: &[(&str, &str)], more: &[&str]) -> Value {
    let printed = run(files, &[&["check", "--format", "json", files[0].0], more].concat());
    json_lines(&printed.out).remove(0)
}

fn types(result: &Value) -> Vec<&str> {
    let bindings = result["bindings"].as_array().unwrap_or_else(|| panic!("{result}"));
    bindings.iter().map(|binding| binding["type"].as_str().unwrap()).collect()
}

/// "mismatch util.ml 3", for each error.
fn errors(result: &Value) -> Vec<String> {
    let error = |error: &Value| {
        let file =
            error["span"]["file"].as_str().map(|file| format!("{file} ")).unwrap_or_default();
        format!("{} {file}{}", error["kind"].as_str().unwrap(), error["span"]["line"])
    };
    result["errors"].as_array().into_iter().flatten().map(error).collect()
}

#[test]
fn a_type_is_the_same_by_whichever_file_it_comes() {
    let files = [
        (
            "main.ml",
            "let a = [Left.x; Right.y; Shared.A] let s = Left.S.union Left.S.empty Right.S.empty",
        ),
        ("left.ml", "let x = Shared.A module S = Set.Make (Int)"),
        ("right.ml", "open Shared let y = A module S = Set.Make (Int)"),
        ("shared.ml", "type t = A"),
    ];
    for algorithm in ALGORITHMS {
        assert_eq!(types(&result(&files, &["--algo", algorithm])), ["Shared.t list", "Left.S.t"]);
    }
}

#[test]
fn other_files_take_no_steps_and_no_variables() {
    let trace = |util| {
        run(
            &[("main.ml", "let a x = Util.id x"), ("util.ml", util)],
            &["trace", "main.ml", "--format", "json"],
        )
        .out
    };
    assert_eq!(
        trace("let id x = x"),
        trace("let twice f x = f (f x) let id x = twice (fun y -> y) x")
    );
}

#[test]
fn modules_are_found_beside_then_in_the_project_then_where_the_user_says() {
    let mut files = vec![("bin/main.ml", "let a = Util.x"), ("extra/util.ml", "let x = 'c'")];
    assert_eq!(errors(&result(&files, &[])), ["unsupported 1"]);
    assert_eq!(types(&result(&files, &["-I", "extra"])), ["char"]);
    files.extend([
        ("dune-project", ""),
        ("lib/dune", "(library\n (name course))"),
        ("lib/util.ml", "type t = A let x = A"),
    ]);
    assert_eq!(types(&result(&files, &["-I", "extra"])), ["Util.t"]);
    files[0].1 = "let a = Course.Util.x open Course let b = Util.A";
    assert_eq!(types(&result(&files, &[])), ["Course.Util.t"; 2]);
    files[0].1 = "let a = Util.x";
    files.push(("bin/Util.ml", "let x = 1"));
    assert_eq!(types(&result(&files, &["-I", "extra"])), ["int"]);
    assert_eq!(run(&files, &["check", "bin/main.ml", "-I", "nowhere"]).code, 2);
}

#[test]
fn a_file_hides_the_librarys_module_unless_only_that_fits() {
    let stack = ("stack.ml", "let create = 1 let other = Stack.length");
    assert_eq!(types(&result(&[("main.ml", "let a = Stack.create"), stack], &[])), ["int"]);
    let other = result(&[("main.ml", "let a = Stack.length (Stack.create ())"), stack], &[]);
    assert_eq!(types(&other), ["int"]);
    assert!(other["notes"][0].as_str().unwrap().contains("in place of `stack.ml`"));
}

#[test]
fn a_file_is_held_against_its_interface() {
    let with = |interface| {
        result(&[("a.ml", "type t = int\nlet f x = x + 1\nlet g x = x"), ("a.mli", interface)], &[])
    };
    assert_eq!(types(&with("type t val f : t -> t")), ["int -> int", "'a -> 'a"]);
    let wrong = with("val f : 'a -> 'a\nval g : int -> bool");
    assert_eq!(errors(&wrong), ["mismatch 2", "mismatch 3"]);
    assert_eq!(
        (&wrong["error"]["expected"], &wrong["error"]["found"]),
        (&json!("'a -> 'a"), &json!("int -> int"))
    );
    assert!(
        with("val h : int")["error"]["message"]
            .as_str()
            .unwrap()
            .contains("`a.mli` asks for a value `h`")
    );
    assert_eq!(errors(&with("\nval f : nothing")), ["unbound a.mli 2"]);
    assert_eq!(errors(&with("val f : x:int -> int")), ["unsupported a.mli 1"]);
}

#[test]
fn an_error_in_another_file_is_reported_there_and_once() {
    let main = ("main.ml", "let a = Util.x\nlet b = Util.x\nlet c = 1 + true");
    assert_eq!(
        errors(&result(&[main, ("util.ml", "\nlet x = not 1")], &[])),
        ["mismatch util.ml 2", "mismatch 3"]
    );
    assert_eq!(
        errors(&result(&[main, ("util.ml", "let x = (")], &[])),
        ["syntax util.ml 1", "mismatch 3"]
    );
    let files = [main, ("util.ml", "let x = Deep.y"), ("deep.ml", "\n\nlet y = z")];
    assert_eq!(errors(&result(&files, &[]))[0], "unbound deep.ml 3");
    for name in ["check", "explain", "trace"] {
        let printed = run(&files, &[name, "main.ml"]);
        assert!(printed.code == 1 && printed.out.contains("--> deep.ml:3:9"), "{}", printed.out);
    }
}

#[test]
fn what_another_file_has_unread_matters_only_where_it_is_needed() {
    let util = (
        "util.ml",
        "let one = 1\nlet add ~x y = x + y\nlet id y = ignore add; y\ntype t = [ `A ]\ntype u = U of t",
    );
    assert_eq!(types(&result(&[("main.ml", "open Util let a = one"), util], &[])), ["int"]);
    for main in
        ["let a = Util.add", "let a = Util.id", "let f (x : Util.t) = x", "let a = Util.U 1"]
    {
        assert_eq!(
            errors(&result(&[("main.ml", main), util], &[])),
            ["unsupported util.ml 2"],
            "{main}"
        );
    }
}

#[test]
fn a_cycle_names_its_files() {
    let files = [("a.ml", "let x = B.y"), ("b.ml", "let y = C.z"), ("c.ml", "let z = A.x")];
    let printed = run(&files, &["check", "a.ml"]);
    assert_eq!(printed.code, 2);
    assert!(
        printed.err.contains("cycle: `a.ml` needs `b.ml` needs `c.ml` needs `a.ml`"),
        "{}",
        printed.err
    );
    assert!(run(&[("a.ml", "#use \"a.ml\";;")], &["check", "a.ml"]).err.contains("cycle"));
    // This `A` is no file.
    assert_eq!(types(&result(&[files[0], ("b.ml", "module A = Int let y = A.one")], &[])), ["int"]);
}

#[test]
fn use_reads_a_file_as_the_toplevel_does() {
    let files = [
        (
            "main.ml",
            "#load \"str.cma\"\n#require \"x\";;\n#use \"one.ml\"\n#use \"sub/two.ml\";;\nlet () = r := [B]\nlet c = r",
        ),
        ("one.ml", "type t = A | B let r = ref []"),
        ("sub/two.ml", "let a = A"),
    ];
    assert_eq!(types(&result(&files, &[])), ["t list ref", "t", "t list ref"]);
    let wrong = [files[0], files[1], ("sub/two.ml", "let () = r := [A]\nlet a = not A")];
    assert_eq!(errors(&result(&wrong, &[])), ["mismatch sub/two.ml 2"]);
    let late = [("main.ml", "let n = 1;;\n#use \"one.ml\";;"), ("one.ml", "let m = n")];
    assert_eq!(errors(&result(&late, &[])), ["unsupported 2"]);
    let hiding =
        [("main.ml", "let max = 1;;\n#use \"one.ml\";;\nm + 1"), ("one.ml", "let m = max")];
    assert_eq!(errors(&result(&hiding, &[])), ["unsupported 2"]);
    assert_eq!(errors(&result(&[("main.ml", "#use \"gone.ml\";;\nlet a = b")], &[])), ["io 1"]);
}

#[test]
fn no_error_only_follows_from_an_earlier_one() {
    let cases: [(&str, &[&str]); 17] = [
        (
            "let f x = x + true\nlet a = f 1 + 1, f 2 ^ \"\"\nlet b = not 1",
            &["mismatch 1", "mismatch 3"],
        ),
        ("let a, b = 1\nlet c = a + b", &["mismatch 1"]),
        ("let r = ref []\nlet a = r := [1]; 1 + true\nlet b = r := [\"s\"]", &["mismatch 2"]),
        (
            "type t = A of nope | B\nlet f (x : t) = match x with A _ -> 1 | B -> 2\nlet g (x : t) = 1 + true",
            &["unbound 1", "mismatch 3"],
        ),
        ("exception E of nope\nlet a = E 1", &["unbound 1"]),
        (
            "type a = { n : int } type b = { n : bool }\nlet f () : a = 1\nlet n = (f ()).n + 1",
            &["mismatch 2"],
        ),
        (
            "open Graphics\nlet a : color = rgb Red\nlet b = 1 + true",
            &["unsupported 1", "mismatch 3"],
        ),
        (
            "open Core\nlet a = match List.hd [] with Some x -> x + 1 | None -> 1 = 1.0",
            &["unsupported 1"],
        ),
        ("let a = Lst.map\nlet b = a 1\nlet c = d", &["unsupported 1", "unbound 3"]),
        (
            "module M = Nope.Make (Int)\nlet a : M.t = M.f M.A\nlet b = not 1",
            &["unsupported 1", "mismatch 3"],
        ),
        (
            "module M : sig val x : int end = struct\nlet x = 1 + true\nend\nlet y = M.x ^ \"\"",
            &["mismatch 2", "mismatch 4"],
        ),
        ("module M : sig val x : int end = struct end\nlet y = M.x + 1", &["mismatch 1"]),
        (
            "module M = struct\nlet f ~x = x\nlet g = 1\nend\nlet a = M.f 1 + M.g\nlet b = not M.g",
            &["unsupported 2", "mismatch 6"],
        ),
        (
            "module type S = sig\nval f : x:int -> int\nend\nmodule M : S = struct let f = 1 end",
            &["unsupported 2"],
        ),
        (
            "type t = [ `A ] and u = U of { n : int }\nlet f (x : t) (U r) = r.n\nlet a = not 1",
            &["unsupported 1", "mismatch 3"],
        ),
        (
            "class c = object method m = let x = 1 in x end\nlet f (x : c) = x\nlet a = g",
            &["unsupported 1", "unbound 3"],
        ),
        ("let f o = o#m \"s\"\nlet a = f 1 + 1, f 1 2", &["unsupported 1"]),
    ];
    for algorithm in ALGORITHMS {
        for ((source, expected), result) in
            cases.iter().zip(check(algorithm, "ml", &cases.map(|case| case.0)))
        {
            assert_eq!(errors(&result), *expected, "{algorithm}: {source}: {result}");
            assert_eq!(result["error"], result["errors"][0]);
        }
    }
}

#[test]
fn later_errors_leave_the_run_as_it_is() {
    let [short, long] =
        ["let a = 1 + true", "let a = 1 + true\nlet b = not 2"].map(|text| [("a.ml", text)]);
    assert_eq!(result(&short, &[])["calls"], result(&long, &[])["calls"]);
    assert_eq!(run(&short, &["trace", "a.ml"]).out, run(&long, &["trace", "a.ml"]).out);
    for name in ["check", "explain"] {
        let text = run(&long, &[name, "a.ml"]).out;
        assert!(text.contains("--> a.ml:2:13") && text.contains("\na.ml: 2 errors\n"), "{text}");
        assert_eq!(text.ends_with("run this again.\n"), name == "explain", "{text}");
    }
}

#[test]
fn each_value_that_is_missing_or_wrong_is_an_error() {
    let text = "module M : sig val a : int val b : int val c : int end = struct\nlet b = \"\"\nend\nlet d = M.a";
    for algorithm in ALGORITHMS {
        let result = &check(algorithm, "ml", &[text])[0];
        assert_eq!(errors(result), ["mismatch 1", "mismatch 1", "mismatch 2"], "{result}");
    }
}

#[test]
fn a_name_that_a_module_keeps_is_pointed_out() {
    let cases = [
        ("module M : sig end = struct let y = 1 end let a = M.y", "its signature hides that"),
        ("module M = struct let size = 1 end let a = size", "did you mean `M.size`?"),
        ("module type S = sig val x : int end let a = S.x", "`S` is a module type"),
        (
            "module M : sig type t val x : t end = struct type t = int let x = 1 end let a = M.x + 1",
            "hides what `M.t` is",
        ),
        ("let a = Array.shuffle", "`val Array.shuffle : …`"),
        ("module M = struct val x : int end", "`val` belongs in a signature"),
        ("module type S = sig val a : int let x = 1 end", "`let` belongs in a structure"),
        ("module M = Map.Make (int)", "`int` is no module"),
        ("let a = Lisst.map", "did you mean `List`?"),
        ("module S = Set.Make (Int) let a = S.add 'c'", "`S.elt` stands for `int`"),
    ];
    for ((_, words), result) in cases.iter().zip(check("m", "ml", &cases.map(|case| case.0))) {
        assert!(result["error"]["message"].as_str().unwrap().contains(words), "{result}");
    }
}

#[test]
fn a_folder_is_checked_in_order_and_counted() {
    let mut files = vec![
        ("b/a.ml", "let a = Util.x + true"),
        ("b/util.ml", "let x = 1"),
        ("a/z.hs", "f x = x"),
        ("a/notes.txt", "no program"),
        ("a/_build/z.ml", "("),
        ("c.ml", "let = ("),
        ("d.ml", "\0\0\u{1}"),
        ("e.ml", "let o = object end"),
    ];
    let printed = run(&files, &["check", "."]);
    let count = "6 programs: 2 well typed, 1 with a type error, 1 with a syntax error, 1 unsupported, 1 unreadable\n";
    assert!(printed.code == 2 && printed.out.ends_with(count), "{}", printed.out);
    let names: Vec<_> = (100..300).map(|number| format!("many/{number}.ml")).collect();
    files.extend(names.iter().map(|name| (&**name, "let a = List.length []")));
    let results = json_lines(&run(&files, &["check", "many", "--format", "json"]).out);
    assert!(
        results.iter().map(|result| result["file"].as_str().unwrap().replace('\\', "/")).eq(names)
    );
}

const HOMEWORK: &str = "\
module type S = sig val id : int -> int end
module M : S = struct
  let id x = x
end
let a = 1 + true
let b = a ^ \"s\"
let c = not 2
";

#[test]
fn a_signature_is_met_in_a_step_under_every_algorithm() {
    for algorithm in ALGORITHMS {
        let steps = json_lines(
            &run(
                &[("a.ml", HOMEWORK)],
                &["trace", "a.ml", "--format", "json", "--algo", algorithm],
            )
            .out,
        );
        let check =
            steps.iter().find(|step| step["rule"].as_str().unwrap().ends_with("-conform")).unwrap();
        assert_eq!(
            (&check["unify"][0], &check["bindings"][0]["type"]),
            (&json!("int -> int"), &json!("int"))
        );
        assert!(check["sentence"].as_str().unwrap().contains("is an instance of"));
    }
}

#[test]
fn the_contents_mark_each_error_and_go_there() {
    let after = |keys| {
        let mut screen = Screen::open("a.ml", HOMEWORK).unwrap();
        press(&mut screen, keys);
        screen.text(80, 24)
    };
    insta::assert_snapshot!(after("c"));
    assert!(after("cG⏎").contains("Error on line 7"));
    assert!(after("cG⏎c↑↑⏎").contains("Error on line 5"));
    assert!(after("g]]]]").contains("`id`"));
}

#[cfg(unix)]
#[test]
fn no_link_leads_out_of_a_submission() {
    let folder = tempfile::tempdir().unwrap();
    let root = folder.path();
    crate::common::write(root, "secret/marks.ml", "let x = CANARY\n");
    for student in ["a", "b", "c"] {
        crate::common::write(root, &format!("class/{student}/hw.ml"), "let y = Util.x\n");
    }
    for link in ["a/util.ml", "b/hw.mli", "c/dune", "d.ml"] {
        std::os::unix::fs::symlink(root.join("secret/marks.ml"), root.join("class").join(link))
            .unwrap();
    }
    std::os::unix::fs::symlink(root.join("secret"), root.join("class/e")).unwrap();
    let printed = finish(command().current_dir(root).args(["check", "--submissions", "class"]));
    assert!(printed.out.contains("5 submissions: 0 ok, 5 not"), "{}", printed.out);
    assert!(!(printed.out + &printed.err).contains("CANARY"));
}

/// So many files share the check of those that they need, which must change no answer.
#[test]
fn a_file_gets_the_same_answer_in_a_large_folder_as_alone() {
    let bodies = [
        "type t = A of N.t | B let x = A N.x",
        "include N let twice f y = f (f y)",
        "module S = Set.Make (String) type t = N.t let x = N.x let s = S.singleton \"\"",
        "type t = { n : N.t } let x = { n = N.x } let up s = String.uppercase s",
        "open N type t = int let x = ignore x; 1 let weak = List.map fst",
        "type t = N.t let x = N.x let a = Cell.r := [1]",
        "type t = N.t let x = N.x let a = List.length !Cell.r + 1",
        "type t = N.t let x = N.x let a = if List.hd !Cell.r then 1 else 2",
    ];
    let folder = tempfile::tempdir().unwrap();
    let mut files = vec![("cell.ml".to_owned(), "let r = ref []".to_owned())];
    for (chain, count) in [("f", 4), ("g", 8)] {
        for index in 0..24 {
            let next = format!("{}{}", chain.to_uppercase(), index + 1);
            let body = bodies[index % count].replace('N', &next);
            files.push((format!("{chain}{index}.ml"), body));
        }
        files.push((format!("{chain}24.ml"), "type t = int let x = 1".into()));
    }
    files.extend(
        bodies.iter().zip('a'..).map(|(body, c)| (format!("h{c}.ml"), body.replace('N', "F3"))),
    );
    files.push(("f8.mli".into(), "type t val x : t".into()));
    files.iter().for_each(|(name, text)| crate::common::write(folder.path(), name, text));
    for algorithm in ["m", "c"] {
        let check = |inputs: &[&str]| {
            let arguments = ["check", "--format", "json", "--algo", algorithm];
            finish(command().current_dir(&folder).args(arguments).args(inputs)).out
        };
        let names: Vec<_> = files.iter().map(|(name, _)| name.as_str()).collect();
        let together = check(&names);
        assert_eq!(together, names.iter().map(|name| check(&[name])).collect::<String>());
        assert!(together.matches("\"ok\":true").count() > 32);
    }
}
