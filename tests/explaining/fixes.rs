//! `explain`: the fixes that it offers, and trying one.

use hmstep::unstable::Screen;
use regex::Regex;

use crate::common::{
    batch, check, command, finish, fixed_programs, hmstep, ocamlc, press, read_jsonl, spanned,
    tight,
};

/// In each, every `«old»new»` is what the first fix changes.
const OCAML: &[&str] = &[
    "let a = sin «cos 1.»(cos 1.)»",
    "let rec f n acc = if n = 0 then acc else f «n-1»(n-1)» acc",
    "let a = abs «-1»(-1)» + 1",
    "let a = print_int «(max 1) 2»(max 1 2)»",
    "let a = max «(succ 1 2)»(succ 1) 2»",
    "let f l = 0 :: List.map «(fun x -> max x 1 l)»(fun x -> max x 1) l»",
    "let f l = List.length (List.map «(fun (a, b) -> (b, a) l)»(fun (a, b) -> (b, a)) l»)",
    "let f x = 1 + (print_int x«,»;» x)",
    "let f l = String.concat \"\" «\"a\"::l»(\"a\"::l)»",
    "type t = A | B let f x y = match x with A -> «match y with 0 -> 1 | _ -> 2»(match y with 0 -> 1 | _ -> 2)» | B -> 3",
    "let f l = List.map «[1] succ»succ [1]»",
    "let n = List.fold_left (fun «s n»n s» -> n + String.length s) 0 [\"a\"]",
    "module S : sig val add : int -> int list -> int list end = struct let add «l x»x l» = if x > 0 then l else [] end",
    "module S : sig val push : 'a -> 'a list -> 'a list end = struct let push «s x»x s» = x :: s end",
    "let rec sum l = match l with [] -> 0 | h :: t -> h + sum«» t»",
    "let a = succ 1« 2»»",
    "let f a b = a + b let c = f «(1, 2)»1 2»",
    "let f (a, b) = a + b let c = f «1 2»(1, 2)»",
    "type t = P of int * int let a = P «1 2»(1, 2)»",
    "let f a b = a + b let c = 1 + (f «1, 2»1 2»)",
    "let rec f a b = if a = 0 then b else (f «(a - 1), b»(a - 1) b»)",
    "let f (l : int list) = l «::»@» l",
    "let f (l : int list) = l «:: 1»@ [1]»",
    "let rec rev l = match l with [] -> [] | h :: t -> rev t «:: h»@ [h]»",
    "let rec app a b = match a with [] -> b | h :: t -> h :: app t«» b»",
    "let rec sum l = match l with [] -> «[]»0» | h :: t -> h + sum t",
    "let ok a b = a > 0 && «!(b > 0)»not (b > 0)»",
    "let f r = 3.14 «* (* twice *) r *»*. (* twice *) r *.» r",
    "let f a b = a «+ \" \" +»^ \" \" ^» b",
    "let f s = print_string \"a\"«»;» print_string s",
    "let f x l = x +. 1. /. «List.length l»float_of_int (List.length l)»",
    "let f (x : int) l = x «@»::» l",
    "let f x = sin x «+»+.» cos x",
    "let f x = «sin x * 2»sin x *. 2.0»",
    "let f x = \"a\" «+»^» string_of_int x",
    "let f r = incr r; r «=»:=» !r + 1",
    "let f x = x *. «2»2.0»",
    "let f s = s.[0] = «\"a\"»'a'»",
    "let r = ref 0 let a = 1+«r» !r»",
    "let a = 1 + «Random.bits»Random.bits ()»",
    "let f x = if x then 1«» else failwith \"to do\"»",
    "let a = List.map succ [1«,»;» 2]",
    "type p = { x : int; y : int } let f a b = { x = a«,»;» y = b }",
    "let f () =\n  print_int 1«»;»\n  print_newline ()",
    "let rec f l = match l with [] -> 0 | «[h :: t]»(h :: t)» -> h + f t",
    "let f (l : «float»int» list) = succ (List.hd l) + List.fold_left max 0 l",
    "let () = List.«map»iter» print_int [1]",
    "let a = 1. +. «abs»abs_float» 2.",
    "let a = «List»String».length (\"a\" ^ \"b\")",
    "let f l = 1. /. «List.length l»float_of_int (List.length l)»",
    "let f n = if n = 0 then \"zero\" else \"n is \" ^ «n»string_of_int n»",
    "let f = function [] -> None | h :: _ -> «h»Some h» let a = f [1] = Some 1",
    "let a = raise «Not_Found»Not_found»",
    "let a = «lenght»List.length» []",
    "let f x y = (x *. «2»2.0», sin y «+»+.» cos y)",
    "let f r = if r > 0. then r «*»*.» r else r «/»/.» 2.",
    "let f n = (abs «succ n»(succ n)», abs «pred n»(pred n)»)",
    "let f s = let c = s.[0] in c = «\"a\"»'a'» || c = «\"e\"»'e'»",
    "let f (n, x) = ignore (n + 1, x +. 1.); «n»string_of_int n» ^ \" \" ^ «x»string_of_float x»",
    "let mean l = «List.fold_left (+) 0 l»float_of_int (List.fold_left (+) 0 l)» /. «List.length l»float_of_int (List.length l)»",
    "let rec keep p = function [] -> [] | h :: t -> if p h then h :: «keep»keep p» t else «keep»keep p» t",
    "let ok n = 0 <= «n»n && n» <= 100",
    "let f a = Array.length a + «a[0]»a.(0)»",
    "let f s = String.length s + Char.code «s[1 + 1]»s.[1 + 1]»",
    "let f l = List.length l + «l[0]»List.nth l 0»",
    "let f x = sqrt (x «^ 2»** 2.0»)",
    "let swap a = let t = a.(0) in a.(0) «=»<-» a.(1); a.(1) «=»<-» t let () = swap [|1; 2|]",
    "type v = I of int | B of bool let f n = if n = 0 then I 0 else if n = 1 then «n + 1»I (n + 1)» else «n > 2»B (n > 2)»",
    "type e = N of int | Add of e * e let rec eval env e = match e with N n -> n + env | Add (a, b) -> «a»eval env a» + «b»eval env b»",
    "let rec sum = function [] -> 0 | h :: t -> h + «t»sum t»",
    "type c = N of int * bool | K of bool let f = function «N n»N (n, _)» -> n | «K»K _» -> 10",
    "let gcd a b = let x = ref a and y = ref b in while «y»!y» <> 0 do let r = «x»!x» mod «y»!y» in x := «y»!y»; y := r done; !x",
    "let sq x = x «^ 2»** 2.0»",
    "let f a b = sqrt (3. *. a «^ 2»** 2.0» +. b «^ 2»** 2.0»)",
    "let f (a : int array) = «a[0]»a.(0)» + «a[1]»a.(1)»",
    "let f (a : int) (b : int) (c : int) = a = «b»b && b» = c",
    "let f s = if 90 <= «s»s && s» <= 100 then 1 else if 80 <= «s»s && s» < 90 then 2 else 3",
    "let f () = let a = ref 0 and b = ref 1 in a «=»:=» !b; !a",
    "let f n = let a = ref 0 and b = ref 1 in for i = 1 to n do let t = !a + !b in a «=»:=» !b; b «=»:=» t done",
    "let reset x = if !x > 9 then «!x =»x :=» 0",
    "let f () =\n  print_int 1«»;»\n  print_int 2«»;»\n  print_newline ()",
    "type t = L | N of t * int * t let rec h = function L -> 0 | «N (l, r)»N (l, _, r)» -> 1 + max (h l) (h r)",
    "type t = L | N of t * int * t let rec add x = function L -> N (L, x, L) | N (l, v, r) -> if x < v then N («add»add x» l, v, r) else N (l, v, add x r)",
    "let top l = let best = ref 0 in List.iter (fun m -> if m > «best»!best» then best := m) l; !best",
    "let f s t = \"(\" ^ String.trim s «\")\"»^ \")\"» ^ t",
    "let f (x : int) = 1 + «2 x»2 * x»",
    "let f (x : int) = 1 + («x ** 2»x * x»)",
    "let run (f, n) = f n + 1 let a = run («fun x -> x + 1, 2»(fun x -> x + 1), 2»)",
    "let size (l : int list) = List.length l let digits n = [n + 0] let f n = if n > 0 then size «n»(digits n)» else 0",
    "let rec pairs = function a :: b :: rest -> (a + b) :: pairs (a + 1 :: «b»b :: rest») | _ -> []",
    "let a = let«» rec» f n = if n = 0 then 0 else f (n - 1) in f 1",
];
const HASKELL: &[&str] = &[
    "f :: Int -> Bool\nf n = n == 0 || f «n-1»(n-1)»",
    "f :: [Int] -> [Int]\nf xs = xs «:»++» xs",
    "f :: Int -> Int\nf n = n «/»`div`» 2",
    "f :: [Int] -> [Int]\nf xs = map «xs succ»succ xs»",
    "add :: Int -> Int -> Int\nadd a b = a + b\nc :: Int\nc = add «(1, 2)»1 2»",
    "f :: Int -> (Int, Int)\nf n = (n «/»`div`» 2, n «/»`div`» 3)",
    "mean :: [Int] -> Double\nmean xs = «sum xs»fromIntegral (sum xs)» / «length xs»fromIntegral (length xs)»",
    "f :: Int -> Bool\nf n = n «mod»`mod`» 2 == 0",
    "f :: [Int] -> Int\nf xs = «xs[0]»xs !! 0»",
    "total :: [Int] -> Int\ntotal [] = 0\ntotal (x:xs) = x + «xs»total xs»",
    "data C = N Int Bool\nf :: C -> Int\nf («N n»N n _») = n",
    "f :: Int -> Int -> String\nf a b = «a»show a» ++ \" / \" ++ «b»show b»",
    "f :: Int -> String\nf n = \"n = \" ++ «n»show n»",
    "f :: «Show a»(Show a, Eq a)» => a -> String\nf x = if x == x then show x else \"\"",
    "f :: «»Ord a => »(a, a) -> Bool\nf (x, y) = x < y",
    "data T a = T a\ninstance «»Show a => »Show (T a) where show (T a) = show a",
    "f = do\n  «let s =»s <-» getLine\n  putStrLn s",
    "f = do\n  s <- getLine\n  «n <-»let n =» length s\n  print n",
    "f :: IO Int\nf = do\n  s <- getLine\n  «length s»return (length s)»",
    "f :: IO ()\nf = «map»mapM_» putStrLn [\"a\"]",
    "data P = P { age :: Int }\nf :: P -> Int\nf p = «p.age»age p»",
    "f :: String -> Bool\nf s = head s == «\"a\"»'a'»",
];

/// The wrong program and the mended one.
fn versions(case: &str) -> [String; 2] {
    let change = Regex::new("«(.*?)»(.*?)»").unwrap();
    ["${1}", "${2}"].map(|side| change.replace_all(case, side).into_owned())
}

#[test]
fn each_kind_of_slip_is_undone_by_the_first_fix() {
    let mut misses = Vec::new();
    for (extension, cases) in [("ml", OCAML), ("hs", HASKELL)] {
        let (wrong, right): (Vec<_>, Vec<_>) =
            cases.iter().map(|case| versions(case).into()).unzip();
        for ((wrong, right), result) in
            wrong.iter().zip(right).zip(batch(&["explain"], extension, &wrong))
        {
            let fixed = fixed_programs(wrong, &result);
            if fixed.first().map(|text| tight(text)) != Some(tight(&right)) {
                misses.push(format!("{wrong}\n{fixed:?}"));
            }
            for result in check("m", extension, &[&fixed[..], &[right]].concat()) {
                assert_eq!(result["ok"], true, "{wrong}\n{result}");
            }
        }
    }
    assert!(misses.is_empty(), "{}", misses.join("\n\n"));
}

#[test]
#[ignore = "needs ocamlc"]
fn the_compiler_accepts_every_fix() {
    let wrong: Vec<_> = OCAML.iter().map(|case| versions(case)[0].clone()).collect();
    for (wrong, result) in wrong.iter().zip(batch(&["explain"], "ml", &wrong)) {
        for fixed in fixed_programs(wrong, &result) {
            assert_eq!(ocamlc(&fixed).err(), None, "{fixed}");
        }
    }
}

#[test]
fn the_worked_cases_get_their_fix_or_their_suspect() {
    for case in read_jsonl("tests/cases/fixes.jsonl") {
        let source = case["source"].as_str().unwrap();
        let result = &batch(&["explain"], "ml", &[source])[0];
        match case["fixed"].as_str() {
            Some(fixed) => {
                assert!(result["suspects"][0]["fix"].is_object(), "{result}");
                assert_eq!(tight(&fixed_programs(source, result)[0]), tight(fixed));
            }
            None => {
                let first = spanned(source, &result["suspects"][0]["span"]);
                assert_eq!(first.trim_matches(['(', ')']), case["suspect"], "{result}");
            }
        }
    }
}

#[test]
fn no_fix_makes_a_new_error_or_only_puts_the_error_off() {
    let fixes = |source: &str| fixed_programs(source, &batch(&["explain"], "ml", &[source])[0]);
    let both = "let f x = x *. 2";
    assert_eq!(fixes(both), ["let f x = x *. 2.0", "let f x = x * 2"]);
    assert_eq!(fixes(&format!("{both} let a = f 1")), ["let f x = x * 2 let a = f 1"]);
    // An error that was there already is not held against a fix.
    assert_eq!(fixes(&format!("{both} let b = not 1")).len(), 2);
    for source in [
        "λx. x x",
        "let f g = List.fold_left g 0 1",
        "let twice (f, x) = f (f x)\nlet g y =\n  twice\n    (y + 1, y, y)",
        "let a = let h x y = (y x, false) in h 1 (fun n b -> n) + 1",
        "let f n = let s = 0 in for i = 1 to n do s := s + i done; s",
        "let f n = let i = ref 0 in while i < n do i := i + 1 done",
        "let n = List.length 1 + 1",
        "let n = 1 + max (1, (* b *) 2)",
    ] {
        assert_eq!(fixes(source), [""; 0]);
    }
    // This call is meant to give a function, but not for want of an argument.
    let pipe = "let pipe fs = let f a x y = a in let id b = b in List.fold_left f id fs";
    assert!(fixes(pipe).iter().all(|fixed| fixed.ends_with("f id fs")), "{:?}", fixes(pipe));
}

#[test]
fn no_fix_sets_a_thing_against_itself_or_plainly_recurs_for_ever() {
    for (extension, source, idle) in [
        ("ml", "let f p q = ignore (p + 1, q ^ \"\"); p < q", "p<p"),
        ("ml", "let rec f (h :: t) = h + t", "ft"),
        ("ml", "let rec f n = if n = 0 then 0 else 1 + f", "+fn"),
        ("hs", "f :: Int -> Int\nf n = 1 + (`mod` 2)\ng :: Int -> Int\ng n = mod n + 1", "modnn"),
    ] {
        let fixes = fixed_programs(source, &batch(&["explain"], extension, &[source])[0]);
        assert!(fixes.iter().all(|fixed| !tight(fixed).contains(idle)), "{fixes:?}");
    }
}

#[test]
fn an_edit_that_only_half_works_is_mentioned_only_if_there_is_no_fix() {
    let is_hinted = |source| tight(&hmstep(&["explain", "-e", source]).out).contains("ithelpsto");
    assert!(!is_hinted("let rec f l = match l with [] -> 0 | h :: t -> sin h +. f t"));
    assert!(is_hinted("let f x = (x *. 2, not 1)"));
    let rev = "let rec rev l = match l with [] -> [] | h :: t -> rev t :: h let a = rev 1";
    let told = hmstep(&["explain", "-e", rev]).out;
    assert!(told.lines().next().unwrap().contains("it helps to write `@ [h]`"), "{told}");
    assert_eq!(hmstep(&["explain", "--apply", "-e", rev]).out.trim(), rev);
    // One tuple of the arguments would leave one error of two, in the new text itself.
    assert!(!is_hinted("let a = print_int List.fold_left (fun n _ -> n + 1) \"ab\""));
    assert!(!is_hinted("let f (a, b, c) = [a; b; c] let a = (f (false, 1, 2), not 1)"));
}

#[test]
fn a_fix_that_mostly_fits_by_chance_is_listed_but_does_not_lead() {
    let source = "let pipe fs = let f a x = a x in let base = 0 in List.fold_left f base fs";
    assert!(!hmstep(&["explain", "--dialect", "ocaml", "-e", source]).out.contains("swap"));
    let told = hmstep(&["explain", "--all", "--dialect", "ocaml", "-e", source]).out;
    assert!(!told.lines().next().unwrap().contains("swap"), "{told}");
    assert!(told.contains("= or: at 1:21, swap `a` and `x`"), "{told}");
    let applied = hmstep(&["explain", "--apply", "-e", source]);
    assert!(applied.out.contains("let f x a = a x") && applied.err.contains("only a guess"));
    let at_m = "let f n = let s = ref 0 in for i = 1 to n do s = !s + i done";
    let told = hmstep(&["explain", "-e", at_m]).out;
    assert!(told.lines().next().unwrap().contains("write `:=`"), "{told}");
}

#[test]
fn a_fix_of_several_lines_marks_only_those_that_it_changes() {
    let told = hmstep(&["explain", "-e", "let f x = (x *. 2,\n  sin x,\n  x -. 3)"]).out;
    assert!(told.contains("1 ~ let f x = (x *. 2.0,\n2 |   sin x,\n3 ~   x -. 3.0)"), "{told}");
}

#[test]
fn a_repeated_slip_is_one_fix_but_unlike_slips_are_not() {
    let source = "let f x = (x *. 2,\n  x +. 1, x -. 3)";
    let told = hmstep(&["explain", "-e", source]).out;
    assert!(
        told.contains("write `2.0` in place of `2`, and make 2 more changes like it"),
        "{told}"
    );
    let apply = |source| hmstep(&["explain", "--apply", "-e", source]);
    assert_eq!(apply(source).out.trim(), "let f x = (x *. 2.0,\n  x +. 1.0, x -. 3.0)");
    assert!(apply("let f x = (sin x *. 2, \"a\" + \"b\")").err.contains("no fix"));
    assert!(apply("let f g l = (abs g l, not 1)").err.contains("no fix"));
    // The second slip is in another definition, so it is another error.
    let two = "let a = 1. +. 2 let b = 1. +. 2";
    assert_eq!(apply(two).out.trim(), "let a = 1. +. 2.0 let b = 1. +. 2");
}

#[test]
fn only_an_infinite_type_or_a_signature_brings_type_variables_into_the_text() {
    let variable = Regex::new(r"[ `(]'[a-z]\d*[^'a-z]").unwrap();
    for [wrong, _] in OCAML.iter().map(|case| versions(case)) {
        let text = hmstep(&["explain", "--dialect", "ocaml", "-e", &wrong]).out;
        assert!(
            text.starts_with("error[occurs]") || wrong.contains("sig") || !variable.is_match(&text),
            "{text}"
        );
    }
}

#[test]
fn apply_prints_the_fixed_program_and_leaves_the_file() {
    let folder = tempfile::tempdir().unwrap();
    let apply = |text: &str| {
        let file = folder.path().join("a.ml");
        std::fs::write(&file, text).unwrap();
        let printed = finish(command().args(["explain", "--apply"]).arg(&file));
        assert_eq!(std::fs::read_to_string(file).unwrap(), text);
        (printed.out, printed.code, printed.err.contains("no fix"))
    };
    assert_eq!(
        apply("(* é *)\r\nlet a = 1. +. 2\r\n"),
        ("(* é *)\r\nlet a = 1. +. 2.0\r\n".into(), 0, false)
    );
    assert_eq!(
        apply("let a = 1. +. 2 let b = not 1"),
        ("let a = 1. +. 2.0 let b = not 1".into(), 1, false)
    );
    assert_eq!(apply("let a = not 1"), ("let a = not 1".into(), 1, true));
    assert_eq!(apply("let a = 1"), ("let a = 1".into(), 0, false));
    assert_eq!(hmstep(&["explain", "--apply", "-e", "1", "-e", "2"]).code, 2);
}

#[test]
fn a_key_tries_the_fix_and_one_undo_takes_it_back() {
    let mut screen =
        Screen::open("a.ml", "let rec fac n = if n = 0 then 1 else n * fac (n = 1)").unwrap();
    press(&mut screen, "x");
    insta::assert_snapshot!(screen.text(80, 24));
    press(&mut screen, "f");
    let fixed = screen.text(80, 24);
    assert!(
        fixed.contains("fac (n - 1)")
            && fixed.contains("fac : int -> int")
            && fixed.contains("not saved"),
        "{fixed}"
    );
    press(&mut screen, "u");
    assert!(screen.text(80, 24).contains("fac (n = 1)"));
    press(&mut screen, "u");
    assert!(screen.text(80, 24).contains("no edit to take back"));
    press(&mut screen, "xfe⌃u");
    assert!(screen.text(80, 24).contains("fac (n = 1)"));
}

#[test]
fn a_later_error_has_its_fix_too() {
    let mut screen = Screen::open("a.ml", "let a = not 1\nlet b = 1. +. 2").unwrap();
    press(&mut screen, "c↓⏎xf");
    assert!(screen.text(80, 24).contains("1. +. 2.0"), "{}", screen.text(80, 24));
}
