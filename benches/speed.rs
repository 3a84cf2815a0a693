//! Speed and memory inside the process. `benches/compare.py` times whole processes.

use crossterm::event::{Event, KeyCode};
use divan::{AllocProfiler, Bencher};
use hmstep::unstable::{ALGORITHMS, Course, Screen, explain, is_well_typed};
use hmstep::{Algorithm, Dialect, Method, Program};

#[global_allocator]
static ALLOCATOR: AllocProfiler = AllocProfiler::system();

fn main() {
    divan::main();
}

/// Fifty lines for each copy.
fn course(copies: usize) -> String {
    (0..copies).map(|copy| include_str!("course.ml").replace("_N", &format!("_{copy}"))).collect()
}

fn parse(text: &str) -> Program {
    Program::parse(text, Some(Dialect::Ocaml)).unwrap()
}

/// From the text of 10,000 lines to the verdict, with and without the record.
#[divan::bench_group(sample_count = 20)]
mod run {
    use super::*;

    #[divan::bench(args = [Method::M, Method::W, Method::V, Method::C])]
    fn check(bencher: Bencher, method: Method) {
        let text = course(200);
        bencher.bench(|| parse(&text).check_with(method).unwrap());
    }

    #[divan::bench(args = [Method::M, Method::W, Method::V, Method::C])]
    fn record(bencher: Bencher, method: Method) {
        let text = course(200);
        bencher
            .counter(parse(&text).run_with(method).steps().len())
            .bench(|| parse(&text).run_with(method).calls());
    }
}

/// The same for each course, and for the algorithms that they are based on.
#[divan::bench_group(sample_count = 50)]
mod courses {
    use super::*;

    const NAMES: [&str; 7] = ["C", "cs3110", "tapl", "V", "kit", "W", "cse130"];

    fn named(name: &str) -> (&'static hmstep::unstable::Algorithm, Option<&'static Course>) {
        let course = Course::built_in(name);
        let own = ALGORITHMS.into_iter().find(|algorithm| algorithm.name == name);
        (own.or(course.map(|course| &course.algorithm)).unwrap(), course)
    }

    #[divan::bench(args = NAMES)]
    fn check(bencher: Bencher, name: &str) {
        // One course has `<=` on ints only.
        let text = course(200).replace("<=", "<");
        let (algorithm, course) = named(name);
        bencher.bench(|| assert!(is_well_typed(parse(&text), algorithm, course)));
    }

    /// Without the reading, which they share.
    #[divan::bench(args = NAMES)]
    fn infer(bencher: Bencher, name: &str) {
        let program = parse(&course(200));
        let (algorithm, _) = named(name);
        bencher.bench(|| assert!(is_well_typed(program.clone(), algorithm, None)));
    }
}

/// A jump to a random step and its redraw at 80×24, in runs of about a thousand and a million
/// steps.
#[divan::bench_group(sample_count = 1000, sample_size = 1)]
mod jump {
    use super::*;

    const STEPS: [usize; 2] = [1_000, 1_000_000];

    fn jumps(bencher: Bencher, text: &str, key: char) {
        let mut screen = Screen::open("bench.ml", text).unwrap();
        let mut random = fastrand::Rng::with_seed(1);
        screen.send(Event::Key(KeyCode::Char(key).into()));
        screen.draw(80, 24);
        bencher.bench_local(|| {
            screen.go(random.usize(1..=screen.length()));
            screen.draw(80, 24)
        });
    }

    fn definitions(steps: usize) -> String {
        course(steps.div_ceil(parse(&course(1)).run(Algorithm::M).steps().len()))
    }

    /// One definition on one line, as deep as it is long.
    fn sum(steps: usize) -> String {
        format!("let a = 0{}", " + 1".repeat(steps / 6))
    }

    /// It ends in as many returns in a row as it has lines.
    fn lets(steps: usize) -> String {
        "let x = 1 in\n".repeat(steps / 3) + "x"
    }

    /// `g` stays with M alone, and `r` starts the race.
    #[divan::bench(consts = STEPS, args = ['g', 'r'])]
    fn many_definitions<const N: usize>(bencher: Bencher, key: char) {
        jumps(bencher, &definitions(N), key);
    }

    #[divan::bench(consts = STEPS, args = ['g', 'r'])]
    fn one_sum<const N: usize>(bencher: Bencher, key: char) {
        jumps(bencher, &sum(N), key);
    }

    #[divan::bench(consts = STEPS, args = ['g', 'r'])]
    fn one_let_chain<const N: usize>(bencher: Bencher, key: char) {
        jumps(bencher, &lets(N), key);
    }
}

/// A key at the end of a file of so many lines, while a definition is typed and taken back.
#[divan::bench_group(sample_count = 400, sample_size = 1)]
mod typing {
    use super::*;

    const LINES: [usize; 2] = [500, 5_000];

    fn keys(bencher: Bencher, lines: usize, after_key: fn(&mut Screen)) {
        const TYPED: &str = "let total l = List.fold_left (+) 0 (sort_1 l) ";
        let mut screen = Screen::open("bench.ml", &course(lines / 50)).unwrap();
        let mut press = |code: KeyCode| {
            screen.send(Event::Key(code.into()));
            after_key(&mut screen);
        };
        "Ge".chars().map(KeyCode::Char).chain([KeyCode::Down; 20]).for_each(&mut press);
        let taken_back = TYPED.chars().map(|_| KeyCode::Backspace);
        let mut keys = TYPED.chars().map(KeyCode::Char).chain(taken_back).cycle();
        bencher.bench_local(|| press(keys.next().unwrap()));
    }

    #[divan::bench(args = LINES)]
    fn until_drawn(bencher: Bencher, lines: usize) {
        keys(bencher, lines, |screen| drop(screen.draw_at_once(80, 24)));
    }

    #[divan::bench(args = LINES)]
    fn until_checked(bencher: Bencher, lines: usize) {
        keys(bencher, lines, |screen| {
            screen.draw_at_once(80, 24);
            screen.draw(80, 24);
        });
    }
}

/// From the text of 100 lines to the drawn explanation.
#[divan::bench_group(sample_count = 20)]
mod explanation {
    use super::*;

    #[divan::bench]
    fn error_in_the_last_definition(bencher: Bencher) {
        let text = course(2) + "let wrong l = List.length (encode_1 l) + sort_1 l";
        bencher.bench(|| explain(&text).unwrap());
    }

    /// Every line is part of the conflict, so the search uses up its budget.
    #[divan::bench]
    fn error_through_one_definition(bencher: Bencher) {
        let lines: String = (0..98)
            .map(|line| {
                format!("  let x{} = List.map (fun y -> y) (List.rev x{line}) in\n", line + 1)
            })
            .collect();
        let text = format!("let f () = let x0 = [1] in\n{lines}  x98 @ [true]");
        bencher.bench(|| explain(&text).unwrap());
    }
}
