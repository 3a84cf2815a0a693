-- The part of Haskell's library that hmstep knows, one declaration a line, by module.
-- A function that is marked Foldable takes other containers too, but is read as taking a list.

module Syntax where
(:) :: a -> [a] -> [a]
(,) :: a -> b -> (a, b)
(,,) :: a -> b -> c -> (a, b, c)
(,,,) :: a -> b -> c -> d -> (a, b, c, d)
(,,,,) :: a -> b -> c -> d -> e -> (a, b, c, d, e)

module Prelude where
type String = [Char]
type FilePath = String
data Maybe a = Nothing | Just a
data Either a b = Left a | Right b
data Ordering = LT | EQ | GT
data IO a
(+) :: Num a => a -> a -> a
(-) :: Num a => a -> a -> a
(*) :: Num a => a -> a -> a
negate :: Num a => a -> a
abs :: Num a => a -> a
signum :: Num a => a -> a
subtract :: Num a => a -> a -> a
(^) :: (Num a, Integral b) => a -> b -> a
div :: Integral a => a -> a -> a
mod :: Integral a => a -> a -> a
quot :: Integral a => a -> a -> a
rem :: Integral a => a -> a -> a
divMod :: Integral a => a -> a -> (a, a)
quotRem :: Integral a => a -> a -> (a, a)
gcd :: Integral a => a -> a -> a
lcm :: Integral a => a -> a -> a
even :: Integral a => a -> Bool
odd :: Integral a => a -> Bool
fromIntegral :: (Integral a, Num b) => a -> b
fromInteger :: Num a => Integer -> a
toInteger :: Integral a => a -> Integer
realToFrac :: (Real a, Fractional b) => a -> b
(/) :: Fractional a => a -> a -> a
(^^) :: (Fractional a, Integral b) => a -> b -> a
recip :: Fractional a => a -> a
(**) :: Floating a => a -> a -> a
pi :: Floating a => a
sqrt :: Floating a => a -> a
exp :: Floating a => a -> a
log :: Floating a => a -> a
logBase :: Floating a => a -> a -> a
sin :: Floating a => a -> a
cos :: Floating a => a -> a
tan :: Floating a => a -> a
asin :: Floating a => a -> a
acos :: Floating a => a -> a
atan :: Floating a => a -> a
round :: (RealFrac a, Integral b) => a -> b
floor :: (RealFrac a, Integral b) => a -> b
ceiling :: (RealFrac a, Integral b) => a -> b
truncate :: (RealFrac a, Integral b) => a -> b
succ :: Enum a => a -> a
pred :: Enum a => a -> a
toEnum :: Enum a => Int -> a
fromEnum :: Enum a => a -> Int
minBound :: Bounded a => a
maxBound :: Bounded a => a
(==) :: Eq a => a -> a -> Bool
(/=) :: Eq a => a -> a -> Bool
(<) :: Ord a => a -> a -> Bool
(<=) :: Ord a => a -> a -> Bool
(>) :: Ord a => a -> a -> Bool
(>=) :: Ord a => a -> a -> Bool
compare :: Ord a => a -> a -> Ordering
min :: Ord a => a -> a -> a
max :: Ord a => a -> a -> a
show :: Show a => a -> String
read :: Read a => String -> a
(&&) :: Bool -> Bool -> Bool
(||) :: Bool -> Bool -> Bool
not :: Bool -> Bool
otherwise :: Bool
id :: a -> a
const :: a -> b -> a
flip :: (a -> b -> c) -> b -> a -> c
(.) :: (b -> c) -> (a -> b) -> a -> c
($) :: (a -> b) -> a -> b
($!) :: (a -> b) -> a -> b
seq :: a -> b -> b
until :: (a -> Bool) -> (a -> a) -> a -> a
error :: String -> a
undefined :: a
fst :: (a, b) -> a
snd :: (a, b) -> b
curry :: ((a, b) -> c) -> a -> b -> c
uncurry :: (a -> b -> c) -> (a, b) -> c
maybe :: b -> (a -> b) -> Maybe a -> b
either :: (a -> c) -> (b -> c) -> Either a b -> c
(++) :: [a] -> [a] -> [a]
(!!) :: [a] -> Int -> a
head :: [a] -> a
last :: [a] -> a
tail :: [a] -> [a]
init :: [a] -> [a]
reverse :: [a] -> [a]
map :: (a -> b) -> [a] -> [b]
filter :: (a -> Bool) -> [a] -> [a]
take :: Int -> [a] -> [a]
drop :: Int -> [a] -> [a]
splitAt :: Int -> [a] -> ([a], [a])
takeWhile :: (a -> Bool) -> [a] -> [a]
dropWhile :: (a -> Bool) -> [a] -> [a]
span :: (a -> Bool) -> [a] -> ([a], [a])
break :: (a -> Bool) -> [a] -> ([a], [a])
lookup :: Eq a => a -> [(a, b)] -> Maybe b
replicate :: Int -> a -> [a]
repeat :: a -> [a]
iterate :: (a -> a) -> a -> [a]
cycle :: [a] -> [a]
scanl :: (b -> a -> b) -> b -> [a] -> [b]
scanr :: (a -> b -> b) -> b -> [a] -> [b]
scanl1 :: (a -> a -> a) -> [a] -> [a]
scanr1 :: (a -> a -> a) -> [a] -> [a]
zip :: [a] -> [b] -> [(a, b)]
zip3 :: [a] -> [b] -> [c] -> [(a, b, c)]
zipWith :: (a -> b -> c) -> [a] -> [b] -> [c]
zipWith3 :: (a -> b -> c -> d) -> [a] -> [b] -> [c] -> [d]
unzip :: [(a, b)] -> ([a], [b])
unzip3 :: [(a, b, c)] -> ([a], [b], [c])
words :: String -> [String]
unwords :: [String] -> String
lines :: String -> [String]
unlines :: [String] -> String
null :: [a] -> Bool -- Foldable
length :: [a] -> Int -- Foldable
elem :: Eq a => a -> [a] -> Bool -- Foldable
notElem :: Eq a => a -> [a] -> Bool -- Foldable
foldr :: (a -> b -> b) -> b -> [a] -> b -- Foldable
foldl :: (b -> a -> b) -> b -> [a] -> b -- Foldable
foldr1 :: (a -> a -> a) -> [a] -> a -- Foldable
foldl1 :: (a -> a -> a) -> [a] -> a -- Foldable
sum :: Num a => [a] -> a -- Foldable
product :: Num a => [a] -> a -- Foldable
maximum :: Ord a => [a] -> a -- Foldable
minimum :: Ord a => [a] -> a -- Foldable
and :: [Bool] -> Bool -- Foldable
or :: [Bool] -> Bool -- Foldable
any :: (a -> Bool) -> [a] -> Bool -- Foldable
all :: (a -> Bool) -> [a] -> Bool -- Foldable
concat :: [[a]] -> [a] -- Foldable
concatMap :: (a -> [b]) -> [a] -> [b] -- Foldable
putStr :: String -> IO ()
putStrLn :: String -> IO ()
print :: Show a => a -> IO ()
getLine :: IO String
interact :: (String -> String) -> IO ()

module Data.List where
(\\) :: Eq a => [a] -> [a] -> [a]
sort :: Ord a => [a] -> [a]
sortBy :: (a -> a -> Ordering) -> [a] -> [a]
sortOn :: Ord b => (a -> b) -> [a] -> [a]
insert :: Ord a => a -> [a] -> [a]
delete :: Eq a => a -> [a] -> [a]
nub :: Eq a => [a] -> [a]
nubBy :: (a -> a -> Bool) -> [a] -> [a]
union :: Eq a => [a] -> [a] -> [a]
intersect :: Eq a => [a] -> [a] -> [a]
group :: Eq a => [a] -> [[a]]
groupBy :: (a -> a -> Bool) -> [a] -> [[a]]
partition :: (a -> Bool) -> [a] -> ([a], [a])
intersperse :: a -> [a] -> [a]
intercalate :: [a] -> [[a]] -> [a]
transpose :: [[a]] -> [[a]]
inits :: [a] -> [[a]]
tails :: [a] -> [[a]]
subsequences :: [a] -> [[a]]
permutations :: [a] -> [[a]]
isPrefixOf :: Eq a => [a] -> [a] -> Bool
isSuffixOf :: Eq a => [a] -> [a] -> Bool
isInfixOf :: Eq a => [a] -> [a] -> Bool
stripPrefix :: Eq a => [a] -> [a] -> Maybe [a]
dropWhileEnd :: (a -> Bool) -> [a] -> [a]
elemIndex :: Eq a => a -> [a] -> Maybe Int
elemIndices :: Eq a => a -> [a] -> [Int]
findIndex :: (a -> Bool) -> [a] -> Maybe Int
findIndices :: (a -> Bool) -> [a] -> [Int]
uncons :: [a] -> Maybe (a, [a])
unfoldr :: (b -> Maybe (a, b)) -> b -> [a]
genericLength :: Num b => [a] -> b
find :: (a -> Bool) -> [a] -> Maybe a -- Foldable
foldl' :: (b -> a -> b) -> b -> [a] -> b -- Foldable
maximumBy :: (a -> a -> Ordering) -> [a] -> a -- Foldable
minimumBy :: (a -> a -> Ordering) -> [a] -> a -- Foldable

module Data.Char where
ord :: Char -> Int
chr :: Int -> Char
digitToInt :: Char -> Int
intToDigit :: Int -> Char
toUpper :: Char -> Char
toLower :: Char -> Char
isUpper :: Char -> Bool
isLower :: Char -> Bool
isAlpha :: Char -> Bool
isLetter :: Char -> Bool
isDigit :: Char -> Bool
isAlphaNum :: Char -> Bool
isSpace :: Char -> Bool
isPunctuation :: Char -> Bool

module Data.Maybe where
fromMaybe :: a -> Maybe a -> a
fromJust :: Maybe a -> a
isJust :: Maybe a -> Bool
isNothing :: Maybe a -> Bool
catMaybes :: [Maybe a] -> [a]
mapMaybe :: (a -> Maybe b) -> [a] -> [b]
listToMaybe :: [a] -> Maybe a
maybeToList :: Maybe a -> [a]

-- It cannot be imported, but slides use it, so a program that is no module has it.
module Data.Function where
fix :: (a -> a) -> a
