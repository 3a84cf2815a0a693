//! What people paste around a program.

use crate::common::{bindings, check, spanned};

#[test]
fn wrappings_are_read_past_and_positions_are_those_of_the_pasted_text() {
    let utop = "─( 10:00:00 )─< command 0 >───{ counter: 0 }─\nutop # let é = 1;;\nval é : int = 1\n\
        ─( 10:00:01 )─< command 1 >───{ counter: 0 }─\nutop # é + X;;\n- : int = 2\n┌───┐\n│Arg│\n└───┘\nutop # ";
    let wrappings = [
        "$ ocaml\n        OCaml version 4.13.1\n\n# let f x =\n    x + 1;;\nval f : int -> int = <fun>\n# f X;;\n- : int = 2\n# #quit;;\n",
        "# print_string \"it's \\\"\";;\nit's \"- : unit = ()\n# [1];;\n- : int list \
         =\n[1]\n# succ X;;\n- : int = 2\n#\n",
        "# type t = A;;\ntype t = A\n# let f A n = n + 1;;\nval f : t -> int -> int = \
         <fun>\n# f A X;;\n",
        "# succ X;;\nLine 1, characters 5-9:\n1 | succ true;;\n         ^^^^\nError: This expression has type bool\n",
        "    # let a = 1;;\n    val a : int = 1\n    # a + X;;\n    - : int = 2\n",
        "let f x = x + 1\n# f 1;;\n- : int = 2\nlet g = f;;\n# g X;;\n",
        "let a = 1;;\nval a : int = 1\n[a];;\n- : int list =\n[1]\na + X;;\n- : int = 2\n",
        "utop[0]> succ X;;\n- : int = 2\n",
        "# succ X",
        "# let f x = x + 1\nval f : int -> int = <fun>\n#let a = f X;;\nval a : int = 2\n# a;;",
        "let f x = x + 1\nval f : int -> int = <fun>\n;; f X",
        "```\n$ ocaml a.ml\n```\n```ocaml\nsucc X\n```",
        utop,
        "```ocaml\nsucc X\n```",
        "Here's my \"attempt:\n\n```\nlet f x = x + 1\n```\n\n```sh\n$ ocaml \
         a.ml\n```\nand then\n~~~ocaml\nf X\n~~~\nWhy?",
        "```ocaml\n# succ X;;\n- : int = 2\n```\n",
        "succ X\n```\n",
        "#!/usr/bin/env ocaml\nsucc X",
        "(* For example:\n```\n# f 1;;\n```\n*)\nlet s = \"\n# a;;\n- : \";;\nsucc X",
    ];
    for extension in ["ml", "txt"] {
        for (wrapping, result) in wrappings.iter().zip(check(
            "m",
            extension,
            &wrappings.map(|text| text.replace('X', "1")),
        )) {
            assert_eq!(result["type"], "int", "{wrapping}: {result}");
        }
        let wrong = wrappings.map(|text| text.replace('X', "'x'"));
        for (source, result) in wrong.iter().zip(check("m", extension, &wrong)) {
            assert_eq!(result["error"]["kind"], "mismatch", "{source}: {result}");
            assert_eq!(spanned(source, &result["error"]["span"]), "'x'", "{source}");
        }
    }
}

#[test]
fn no_code_is_dropped_with_a_wrapping() {
    let sources = [
        "let a = 1\n```\nlet b = a\n```\n",
        "# let a = 1;;\nval a : int = 1\nlet b = a\n",
        "let a = 1;;\nval f : int -> int\nlet b = f a\n",
    ];
    for (source, result) in sources.iter().zip(check("m", "ml", &sources)) {
        let both = ["a", "b"].map(|name| (name.to_owned(), "int".to_owned()));
        assert_eq!(bindings(&result["bindings"]), both, "{source}: {result}");
    }
}

#[test]
fn a_fence_names_its_language() {
    let results = check("m", "md", &["```haskell\n[1, 2]\n```", "```python\nprint(1)\n```"]);
    assert_eq!(results[0]["type"], "int list");
    assert_eq!(results[1]["error"]["kind"], "unsupported");
}
