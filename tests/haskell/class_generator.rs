//! Seeded programs with classes. They are put together with no regard to types, so most are wrong.

use fastrand::Rng;

const TYPES: &str =
    "a | b | Int | Double | Bool | [a] | (Maybe a) | (T a) | (a, b) | (f a) | String | E";
const PREDICATES: &str = "\
    Eq a | Ord a | Show a | Num a | Integral a | Fractional a | Enum a | C a | Show b | Num b | Eq b | \
    Functor f | Monad f | Foldable f | K f | Monoid a";
const LEAVES: &str =
    "x | x | x | y | y | y | 1 | 2 | 2.5 | A | [] | mempty | n | 'c' | Nothing | minBound | empty";
const UNARY: &str = "\
    show # | c # | Just # | T # | [#] | length # | sum # | return # | fromIntegral # | negate # | - # | \
    read # | succ # | round # | sqrt # | fmap show # | fmap (+ 1) # | wrap # | print # | g # | null # | \
    (# :: Int) | [# ..] | even # | (,) 1 # | const # | maximum # | concatMap show #";
const BINARY: &str = "\
    # == # | # < # | # + # | # / # | # `div` # | # ^ # | (#, #) | (#, #) | (#, #) | # : # | # <> # | \
    # >> # | # <*> # | # `elem` # | max # # | if # == y then # else x | let z = # in (z, #) | \
    let h v = v == # in h # | let h v = (show v, #) in (h 'c', h #) | do { z <- #; return (z, #) } | \
    do { Just z <- #; # } | case # of { 0 -> #; _ -> y } | [z | z <- #, z > #] | const # # | foldr (+) # #";

pub struct ClassGenerator(Rng);

impl ClassGenerator {
    pub fn new(seed: u64) -> Self {
        Self(Rng::with_seed(seed))
    }

    fn pick(&mut self, list: &'static str) -> &'static str {
        let bar = |at: &(usize, &str)| !list[..at.0].ends_with("[z");
        let cuts: Vec<_> = list.match_indices(" | ").filter(bar).map(|(at, _)| at).collect();
        let index = self.0.usize(..=cuts.len());
        let start = index.checked_sub(1).map_or(0, |before| cuts[before] + 3);
        &list[start..cuts.get(index).copied().unwrap_or(list.len())]
    }

    pub fn program(&mut self) -> String {
        let derived =
            self.pick("Eq | Eq, Ord, Show | Eq, Show, Functor | Eq, Ord, Show, Functor, Foldable");
        let lines = [
            format!(
                "data E = A | B deriving ({})",
                self.pick("Eq | Eq, Show | Eq, Ord, Show, Enum, Bounded")
            ),
            format!(
                "data T a = T a | U [a] {} deriving ({derived})",
                self.pick(" | Int | (T a) | E")
            ),
            format!(
                "class {}C a where c :: a -> Int",
                self.pick(" | Eq a =>  | Eq a =>  | Show a => ")
            ),
            format!("instance C {} where c _ = 0", self.pick("Int | Integer | Char | Double")),
            format!(
                "instance {} => C [a] where c = length",
                self.pick("C a | C a | (Ord a, Show a)")
            ),
            "class K f where { wrap :: Eq a => a -> f a; empty :: f a }".into(),
            format!(
                "instance K {} where wrap = undefined",
                self.pick("[] | Maybe | T | (Either e)")
            ),
            format!("n = {}", self.pick("1 | 1 | 1.5 | 'c' | length []")),
            format!("g x = {}", self.pick("x | x + 1 | x == x | show x | c x | fmap not x")),
            self.signature(),
            format!("f x y = {}", self.term(3)),
        ];
        lines.join("\n")
    }

    fn signature(&mut self) -> String {
        if self.0.u8(..4) > 0 {
            return String::new();
        }
        let ty = format!("{} -> {} -> ()", self.pick(TYPES), self.pick(TYPES));
        let is_about = |predicate: &&str| {
            ty.split(|c: char| !c.is_alphabetic()).any(|it| predicate.ends_with(&format!(" {it}")))
        };
        let context: Vec<_> =
            [(); 6].map(|()| self.pick(PREDICATES)).into_iter().filter(is_about).collect();
        format!("s :: ({}) => {ty}\ns x y = const () {}", context.join(", "), self.term(2))
    }

    fn term(&mut self, depth: u32) -> String {
        let form = match self.0.u32(..10) {
            _ if depth == 0 => return self.pick(LEAVES).into(),
            0..3 => return self.pick(LEAVES).into(),
            3..6 => self.pick(UNARY),
            _ => self.pick(BINARY),
        };
        let mut pieces = form.split('#');
        let first = pieces.next().unwrap().to_owned();
        format!("({})", pieces.fold(first, |text, piece| text + &self.term(depth - 1) + piece))
    }
}
