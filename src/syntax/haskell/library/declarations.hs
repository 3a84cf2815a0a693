-- The part of Haskell's libraries that hmstep knows, each name under the first module that has it.
-- A declaration takes one line, and a class one more for each type among its methods.
-- The last parameter of a class determines any others.

-- No import brings these. Its values are syntax, and `Equal a b` is GHC's `a ~ b`.
module Syntax where
infixr 5 :
class Equal a b
(:) :: a -> [a] -> [a]
(negate′) :: Num a => a -> a
(,) :: a -> b -> (a, b)
(,,) :: a -> b -> c -> (a, b, c)
(,,,) :: a -> b -> c -> d -> (a, b, c, d)
(,,,,) :: a -> b -> c -> d -> e -> (a, b, c, d, e)
(,,,,,) :: a -> b -> c -> d -> e -> f -> (a, b, c, d, e, f)
(,,,,,,) :: a -> b -> c -> d -> e -> f -> g -> (a, b, c, d, e, f, g)

module Prelude where
infixr 9 .
infixr 8 ^, ^^, **
infixl 7 *, /, div, mod, quot, rem
infixl 6 +, -
infixr 6 <>
infixr 5 ++
infix 4 ==, /=, <, <=, >, >=, elem, notElem
infixl 4 <$>, <$, <*>, <*, *>
infixr 3 &&
infixr 2 ||
infixl 1 >>, >>=
infixr 1 =<<
infixr 0 $, $!, seq
data Bool = False | True
data Char
data Int
data Integer
data Word
data Float
data Double
data Maybe a = Nothing | Just a
data Either a b = Left a | Right b
data Ordering = LT | EQ | GT
data IO a
type String = [Char]
type FilePath = String
type Rational = Ratio Integer
type ShowS = String -> String
type ReadS a = String -> [(a, String)]
type IOError = IOException
class Eq a where
  (==), (/=) :: a -> a -> Bool
class Eq a => Ord a where
  compare :: a -> a -> Ordering
  (<), (<=), (>), (>=) :: a -> a -> Bool
  min, max :: a -> a -> a
class Show a where
  show :: a -> String
  showsPrec :: Int -> a -> ShowS
  showList :: [a] -> ShowS
class Read a where
  readsPrec :: Int -> ReadS a
  readList :: ReadS [a]
class Enum a where
  succ, pred :: a -> a
  toEnum :: Int -> a
  fromEnum :: a -> Int
  enumFrom :: a -> [a]
  enumFromThen, enumFromTo :: a -> a -> [a]
  enumFromThenTo :: a -> a -> a -> [a]
class Bounded a where
  minBound, maxBound :: a
class Num a where
  (+), (-), (*) :: a -> a -> a
  negate, abs, signum :: a -> a
  fromInteger :: Integer -> a
class (Num a, Ord a) => Real a where
  toRational :: a -> Rational
class (Real a, Enum a) => Integral a where
  div, mod, quot, rem :: a -> a -> a
  divMod, quotRem :: a -> a -> (a, a)
  toInteger :: a -> Integer
class Num a => Fractional a where
  (/) :: a -> a -> a
  recip :: a -> a
  fromRational :: Rational -> a
class Fractional a => Floating a where
  pi :: a
  (**), logBase :: a -> a -> a
  sqrt, exp, log, sin, cos, tan, asin, acos, atan, sinh, cosh, tanh, asinh, acosh, atanh :: a -> a
class (Real a, Fractional a) => RealFrac a where
  round, floor, ceiling, truncate :: Integral b => a -> b
  properFraction :: Integral b => a -> (b, a)
class (RealFrac a, Floating a) => RealFloat a where
  atan2 :: a -> a -> a
  isNaN, isInfinite, isDenormalized, isNegativeZero, isIEEE :: a -> Bool
  floatRadix :: a -> Integer
  floatDigits, exponent :: a -> Int
  floatRange :: a -> (Int, Int)
  decodeFloat :: a -> (Integer, Int)
  encodeFloat :: Integer -> Int -> a
  significand :: a -> a
  scaleFloat :: Int -> a -> a
class Semigroup a where
  (<>) :: a -> a -> a
class Semigroup a => Monoid a where
  mempty :: a
  mappend :: a -> a -> a
  mconcat :: [a] -> a
class Functor f where
  fmap :: (a -> b) -> f a -> f b
  (<$) :: a -> f b -> f a
class Functor f => Applicative f where
  pure :: a -> f a
  (<*>) :: f (a -> b) -> f a -> f b
  (*>) :: f a -> f b -> f b
  (<*) :: f a -> f b -> f a
class Applicative m => Monad m where
  return :: a -> m a
  (>>=) :: m a -> (a -> m b) -> m b
  (>>) :: m a -> m b -> m b
class Monad m => MonadFail m where
  fail :: String -> m a
class Foldable t where
  foldr :: (a -> b -> b) -> b -> t a -> b
  foldl :: (b -> a -> b) -> b -> t a -> b
  foldr1, foldl1 :: (a -> a -> a) -> t a -> a
  foldMap :: Monoid m => (a -> m) -> t a -> m
  null :: t a -> Bool
  length :: t a -> Int
  elem :: Eq a => a -> t a -> Bool
  sum, product :: Num a => t a -> a
  maximum, minimum :: Ord a => t a -> a
class (Functor t, Foldable t) => Traversable t where
  traverse :: Applicative f => (a -> f b) -> t a -> f (t b)
  sequenceA :: Applicative f => t (f a) -> f (t a)
  mapM :: Monad m => (a -> m b) -> t a -> m (t b)
  sequence :: Monad m => t (m a) -> m (t a)
subtract :: Num a => a -> a -> a
(^) :: (Num a, Integral b) => a -> b -> a
(^^) :: (Fractional a, Integral b) => a -> b -> a
gcd, lcm :: Integral a => a -> a -> a
even, odd :: Integral a => a -> Bool
fromIntegral :: (Integral a, Num b) => a -> b
realToFrac :: (Real a, Fractional b) => a -> b
shows :: Show a => a -> ShowS
showChar :: Char -> ShowS
showString :: String -> ShowS
showParen :: Bool -> ShowS -> ShowS
read :: Read a => String -> a
reads :: Read a => ReadS a
readParen :: Bool -> ReadS a -> ReadS a
lex :: ReadS String
(&&), (||) :: Bool -> Bool -> Bool
not :: Bool -> Bool
otherwise :: Bool
id :: a -> a
const :: a -> b -> a
asTypeOf :: a -> a -> a
flip :: (a -> b -> c) -> b -> a -> c
(.) :: (b -> c) -> (a -> b) -> a -> c
($), ($!) :: (a -> b) -> a -> b
seq :: a -> b -> b
until :: (a -> Bool) -> (a -> a) -> a -> a
error, errorWithoutStackTrace :: String -> a
undefined :: a
fst :: (a, b) -> a
snd :: (a, b) -> b
curry :: ((a, b) -> c) -> a -> b -> c
uncurry :: (a -> b -> c) -> (a, b) -> c
maybe :: b -> (a -> b) -> Maybe a -> b
either :: (a -> c) -> (b -> c) -> Either a b -> c
(<$>) :: Functor f => (a -> b) -> f a -> f b
(=<<) :: Monad m => (a -> m b) -> m a -> m b
mapM_ :: (Foldable t, Monad m) => (a -> m b) -> t a -> m ()
sequence_ :: (Foldable t, Monad m) => t (m a) -> m ()
(++) :: [a] -> [a] -> [a]
(!!) :: [a] -> Int -> a
head, last :: [a] -> a
tail, init, reverse, cycle :: [a] -> [a]
map :: (a -> b) -> [a] -> [b]
filter, takeWhile, dropWhile :: (a -> Bool) -> [a] -> [a]
take, drop :: Int -> [a] -> [a]
splitAt :: Int -> [a] -> ([a], [a])
span, break :: (a -> Bool) -> [a] -> ([a], [a])
lookup :: Eq a => a -> [(a, b)] -> Maybe b
replicate :: Int -> a -> [a]
repeat :: a -> [a]
iterate :: (a -> a) -> a -> [a]
scanl :: (b -> a -> b) -> b -> [a] -> [b]
scanr :: (a -> b -> b) -> b -> [a] -> [b]
scanl1, scanr1 :: (a -> a -> a) -> [a] -> [a]
zip :: [a] -> [b] -> [(a, b)]
zip3 :: [a] -> [b] -> [c] -> [(a, b, c)]
zipWith :: (a -> b -> c) -> [a] -> [b] -> [c]
zipWith3 :: (a -> b -> c -> d) -> [a] -> [b] -> [c] -> [d]
unzip :: [(a, b)] -> ([a], [b])
unzip3 :: [(a, b, c)] -> ([a], [b], [c])
words, lines :: String -> [String]
unwords, unlines :: [String] -> String
notElem :: (Foldable t, Eq a) => a -> t a -> Bool
and, or :: Foldable t => t Bool -> Bool
any, all :: Foldable t => (a -> Bool) -> t a -> Bool
concat :: Foldable t => t [a] -> [a]
concatMap :: Foldable t => (a -> [b]) -> t a -> [b]
putChar :: Char -> IO ()
putStr, putStrLn :: String -> IO ()
print :: Show a => a -> IO ()
getChar :: IO Char
getLine, getContents :: IO String
interact :: (String -> String) -> IO ()
readFile :: FilePath -> IO String
writeFile, appendFile :: FilePath -> String -> IO ()
readIO :: Read a => String -> IO a
readLn :: Read a => IO a
ioError :: IOError -> IO a
userError :: String -> IOError

module Data.Foldable where
class Foldable t where
  fold :: Monoid m => t m -> m
  foldMap' :: Monoid m => (a -> m) -> t a -> m
  foldr' :: (a -> b -> b) -> b -> t a -> b
  foldl' :: (b -> a -> b) -> b -> t a -> b
  toList :: t a -> [a]
find :: Foldable t => (a -> Bool) -> t a -> Maybe a
maximumBy, minimumBy :: Foldable t => (a -> a -> Ordering) -> t a -> a
traverse_ :: (Foldable t, Applicative f) => (a -> f b) -> t a -> f ()
for_ :: (Foldable t, Applicative f) => t a -> (a -> f b) -> f ()
forM_ :: (Foldable t, Monad m) => t a -> (a -> m b) -> m ()
sequenceA_ :: (Foldable t, Applicative f) => t (f a) -> f ()
asum :: (Foldable t, Alternative f) => t (f a) -> f a
msum :: (Foldable t, MonadPlus m) => t (m a) -> m a
foldlM :: (Foldable t, Monad m) => (b -> a -> m b) -> b -> t a -> m b
foldrM :: (Foldable t, Monad m) => (a -> b -> m b) -> b -> t a -> m b

module Data.Traversable where
for :: (Traversable t, Applicative f) => t a -> (a -> f b) -> f (t b)
forM :: (Traversable t, Monad m) => t a -> (a -> m b) -> m (t b)
mapAccumL, mapAccumR :: Traversable t => (s -> a -> (s, b)) -> s -> t a -> (s, t b)
fmapDefault :: Traversable t => (a -> b) -> t a -> t b
foldMapDefault :: (Traversable t, Monoid m) => (a -> m) -> t a -> m

module Data.List where
infix 5 \\
(\\), union, intersect :: Eq a => [a] -> [a] -> [a]
unionBy, intersectBy, deleteFirstsBy :: (a -> a -> Bool) -> [a] -> [a] -> [a]
sort :: Ord a => [a] -> [a]
sortBy :: (a -> a -> Ordering) -> [a] -> [a]
sortOn :: Ord b => (a -> b) -> [a] -> [a]
insert :: Ord a => a -> [a] -> [a]
insertBy :: (a -> a -> Ordering) -> a -> [a] -> [a]
delete :: Eq a => a -> [a] -> [a]
deleteBy :: (a -> a -> Bool) -> a -> [a] -> [a]
nub :: Eq a => [a] -> [a]
nubBy :: (a -> a -> Bool) -> [a] -> [a]
group :: Eq a => [a] -> [[a]]
groupBy :: (a -> a -> Bool) -> [a] -> [[a]]
partition :: (a -> Bool) -> [a] -> ([a], [a])
intersperse :: a -> [a] -> [a]
intercalate :: [a] -> [[a]] -> [a]
transpose :: [[a]] -> [[a]]
inits, tails, subsequences, permutations :: [a] -> [[a]]
isPrefixOf, isSuffixOf, isInfixOf, isSubsequenceOf :: Eq a => [a] -> [a] -> Bool
stripPrefix :: Eq a => [a] -> [a] -> Maybe [a]
dropWhileEnd :: (a -> Bool) -> [a] -> [a]
elemIndex :: Eq a => a -> [a] -> Maybe Int
elemIndices :: Eq a => a -> [a] -> [Int]
findIndex :: (a -> Bool) -> [a] -> Maybe Int
findIndices :: (a -> Bool) -> [a] -> [Int]
uncons :: [a] -> Maybe (a, [a])
singleton :: a -> [a]
unfoldr :: (b -> Maybe (a, b)) -> b -> [a]
foldl1' :: (a -> a -> a) -> [a] -> a
scanl' :: (b -> a -> b) -> b -> [a] -> [b]
iterate' :: (a -> a) -> a -> [a]
zip4 :: [a] -> [b] -> [c] -> [d] -> [(a, b, c, d)]
zipWith4 :: (a -> b -> c -> d -> e) -> [a] -> [b] -> [c] -> [d] -> [e]
unzip4 :: [(a, b, c, d)] -> ([a], [b], [c], [d])
genericLength :: Num b => [a] -> b
genericTake, genericDrop :: Integral i => i -> [a] -> [a]
genericSplitAt :: Integral i => i -> [a] -> ([a], [a])
genericIndex :: Integral i => [a] -> i -> a
genericReplicate :: Integral i => i -> a -> [a]

module Data.Char where
ord, digitToInt :: Char -> Int
chr, intToDigit :: Int -> Char
toUpper, toLower, toTitle :: Char -> Char
isUpper, isLower, isAlpha, isLetter, isDigit, isAlphaNum, isSpace, isPunctuation :: Char -> Bool
isAscii, isAsciiUpper, isAsciiLower, isLatin1, isControl, isPrint, isMark :: Char -> Bool
isOctDigit, isHexDigit, isNumber, isSymbol, isSeparator :: Char -> Bool

module Data.Maybe where
fromMaybe :: a -> Maybe a -> a
fromJust :: Maybe a -> a
isJust, isNothing :: Maybe a -> Bool
catMaybes :: [Maybe a] -> [a]
mapMaybe :: (a -> Maybe b) -> [a] -> [b]
listToMaybe :: [a] -> Maybe a
maybeToList :: Maybe a -> [a]

module Data.Either where
lefts :: [Either a b] -> [a]
rights :: [Either a b] -> [b]
partitionEithers :: [Either a b] -> ([a], [b])
isLeft, isRight :: Either a b -> Bool
fromLeft :: a -> Either a b -> a
fromRight :: b -> Either a b -> b

module Data.Function where
infixl 1 &
infixl 0 on
fix :: (a -> a) -> a
on :: (b -> b -> c) -> (a -> b) -> a -> a -> c
(&) :: a -> (a -> b) -> b

module Data.Ord where
newtype Down a = Down { getDown :: a }
comparing :: Ord a => (b -> a) -> b -> b -> Ordering

module Data.Tuple where
swap :: (a, b) -> (b, a)

module Data.Bool where
bool :: a -> a -> Bool -> a

module Data.Ratio where
infixl 7 %
data Ratio a
(%) :: Integral a => a -> a -> Ratio a
numerator, denominator :: Ratio a -> a

module Data.Complex where
infix 6 :+
data Complex a = (:+) a a
realPart, imagPart :: Complex a -> a
magnitude, phase :: RealFloat a => Complex a -> a
conjugate :: Num a => Complex a -> Complex a
mkPolar :: Floating a => a -> a -> Complex a

module Data.Int where
data Int8
data Int16
data Int32
data Int64

module Data.Word where
data Word8
data Word16
data Word32
data Word64

module Numeric.Natural where
data Natural

module Numeric where
showHex, showOct :: (Integral a, Show a) => a -> ShowS
showIntAtBase :: (Integral a, Show a) => a -> (Int -> Char) -> a -> ShowS
showFFloat :: RealFloat a => Maybe Int -> a -> ShowS
readHex, readOct, readDec :: (Eq a, Num a) => ReadS a

module Data.Bits where
infixl 8 shift, shiftL, shiftR, rotate
infixl 7 .&.
infixl 6 xor
infixl 5 .|.
class Eq a => Bits a where
  (.&.), (.|.), xor :: a -> a -> a
  complement :: a -> a
  shift, shiftL, shiftR, rotate, setBit, clearBit, complementBit :: a -> Int -> a
  testBit :: a -> Int -> Bool
  bit :: Int -> a
  zeroBits :: a
  popCount :: a -> Int

module Data.String where
class IsString a where
  fromString :: String -> a

module Data.Typeable where
class Typeable a

module Data.Void where
data Void
absurd :: Void -> a

module GHC.Exts where
sortWith :: Ord b => (a -> b) -> [a] -> [a]
groupWith :: Ord b => (a -> b) -> [a] -> [[a]]

module Data.List.NonEmpty where
infixr 5 :|, <|
data NonEmpty a = (:|) a [a]
nonEmpty :: [a] -> Maybe (NonEmpty a)
fromList :: [a] -> NonEmpty a
toList, tail, init :: NonEmpty a -> [a]
head, last :: NonEmpty a -> a
length :: NonEmpty a -> Int
(<|), cons :: a -> NonEmpty a -> NonEmpty a
map :: (a -> b) -> NonEmpty a -> NonEmpty b
reverse :: NonEmpty a -> NonEmpty a
group :: (Foldable f, Eq a) => f a -> [NonEmpty a]

module Data.Monoid where
newtype Sum a = Sum { getSum :: a }
newtype Product a = Product { getProduct :: a }
newtype All = All { getAll :: Bool }
newtype Any = Any { getAny :: Bool }
newtype First a = First { getFirst :: Maybe a }
newtype Last a = Last { getLast :: Maybe a }
newtype Dual a = Dual { getDual :: a }
newtype Endo a = Endo { appEndo :: a -> a }

module Data.Semigroup where
class Semigroup a where
  sconcat :: NonEmpty a -> a
  stimes :: Integral b => b -> a -> a
newtype Min a = Min { getMin :: a }
newtype Max a = Max { getMax :: a }

module Data.Functor where
infixl 4 $>
infixl 1 <&>
void :: Functor f => f a -> f ()
($>) :: Functor f => f a -> b -> f b
(<&>) :: Functor f => f a -> (a -> b) -> f b

module Data.Functor.Identity where
newtype Identity a = Identity { runIdentity :: a }

module Data.Bifunctor where
class Bifunctor p where
  bimap :: (a -> b) -> (c -> d) -> p a c -> p b d
  first :: (a -> b) -> p a c -> p b c
  second :: (b -> c) -> p a b -> p a c

module Control.Applicative where
infixl 4 <**>
infixl 3 <|>
newtype ZipList a = ZipList { getZipList :: [a] }
class Applicative f where
  liftA2 :: (a -> b -> c) -> f a -> f b -> f c
class Applicative f => Alternative f where
  empty :: f a
  (<|>) :: f a -> f a -> f a
  some, many :: f a -> f [a]
(<**>) :: Applicative f => f a -> f (a -> b) -> f b
liftA :: Applicative f => (a -> b) -> f a -> f b
liftA3 :: Applicative f => (a -> b -> c -> d) -> f a -> f b -> f c -> f d
optional :: Alternative f => f a -> f (Maybe a)

module Control.Monad where
infixr 1 >=>, <=<
class (Alternative m, Monad m) => MonadPlus m where
  mzero :: m a
  mplus :: m a -> m a -> m a
when, unless :: Applicative f => Bool -> f () -> f ()
guard :: Alternative f => Bool -> f ()
forever :: Applicative f => f a -> f b
join :: Monad m => m (m a) -> m a
(>=>) :: Monad m => (a -> m b) -> (b -> m c) -> a -> m c
(<=<) :: Monad m => (b -> m c) -> (a -> m b) -> a -> m c
liftM :: Monad m => (a -> b) -> m a -> m b
liftM2 :: Monad m => (a -> b -> c) -> m a -> m b -> m c
liftM3 :: Monad m => (a -> b -> c -> d) -> m a -> m b -> m c -> m d
ap :: Monad m => m (a -> b) -> m a -> m b
foldM :: (Foldable t, Monad m) => (b -> a -> m b) -> b -> t a -> m b
foldM_ :: (Foldable t, Monad m) => (b -> a -> m b) -> b -> t a -> m ()
filterM :: Applicative m => (a -> m Bool) -> [a] -> m [a]
mfilter :: MonadPlus m => (a -> Bool) -> m a -> m a
replicateM :: Applicative m => Int -> m a -> m [a]
replicateM_ :: Applicative m => Int -> m a -> m ()
zipWithM :: Applicative m => (a -> b -> m c) -> [a] -> [b] -> m [c]
zipWithM_ :: Applicative m => (a -> b -> m c) -> [a] -> [b] -> m ()

module Control.Monad.Fail where

module Control.Arrow where
infixr 3 ***, &&&
infixr 1 >>>, <<<
class Category p => Arrow p where
  arr :: (a -> b) -> p a b
  first :: p a b -> p (a, c) (b, c)
  second :: p a b -> p (c, a) (c, b)
  (***) :: p a b -> p c d -> p (a, c) (b, d)
  (&&&) :: p a b -> p a c -> p a (b, c)
(>>>) :: Category p => p a b -> p b c -> p a c
(<<<) :: Category p => p b c -> p a b -> p a c

module Control.Category where
infixr 9 .
class Category p where
  id :: p a a
  (.) :: p b c -> p a b -> p a c

module Control.Exception where
data SomeException
data IOException
data ArithException
data ErrorCall = ErrorCall String
class Show e => Exception e where
  toException :: e -> SomeException
  fromException :: SomeException -> Maybe e
  displayException :: e -> String
throw :: Exception e => e -> a
throwIO :: Exception e => e -> IO a
catch :: Exception e => IO a -> (e -> IO a) -> IO a
handle :: Exception e => (e -> IO a) -> IO a -> IO a
try :: Exception e => IO a -> IO (Either e a)
evaluate :: a -> IO a
finally :: IO a -> IO b -> IO a
bracket :: IO a -> (a -> IO b) -> (a -> IO c) -> IO c
assert :: Bool -> a -> a

module Data.IORef where
data IORef a
newIORef :: a -> IO (IORef a)
readIORef :: IORef a -> IO a
writeIORef :: IORef a -> a -> IO ()
modifyIORef, modifyIORef' :: IORef a -> (a -> a) -> IO ()

module System.IO where
data Handle
data IOMode = ReadMode | WriteMode | AppendMode | ReadWriteMode
data BufferMode = NoBuffering | LineBuffering | BlockBuffering (Maybe Int)
stdin, stdout, stderr :: Handle
openFile :: FilePath -> IOMode -> IO Handle
withFile :: FilePath -> IOMode -> (Handle -> IO a) -> IO a
hClose, hFlush :: Handle -> IO ()
hSetBuffering :: Handle -> BufferMode -> IO ()
hSetEcho :: Handle -> Bool -> IO ()
hGetEcho, hIsEOF, hReady :: Handle -> IO Bool
isEOF :: IO Bool
hGetChar :: Handle -> IO Char
hGetLine, hGetContents :: Handle -> IO String
hPutChar :: Handle -> Char -> IO ()
hPutStr, hPutStrLn :: Handle -> String -> IO ()
hPrint :: Show a => Handle -> a -> IO ()

module System.IO.Unsafe where
unsafePerformIO :: IO a -> a

module System.Environment where
getArgs :: IO [String]
getProgName :: IO String
getEnv :: String -> IO String
lookupEnv :: String -> IO (Maybe String)

module System.Exit where
data ExitCode = ExitSuccess | ExitFailure Int
exitWith :: ExitCode -> IO a
exitSuccess, exitFailure :: IO a
die :: String -> IO a

module System.CPUTime where
getCPUTime :: IO Integer

module Control.Concurrent where
threadDelay :: Int -> IO ()

module Text.Read where
readMaybe :: Read a => String -> Maybe a
readEither :: Read a => String -> Either String a

module Text.Printf where
class PrintfType r
class PrintfArg a
class IsChar c where
  toChar :: c -> Char
  fromChar :: Char -> c
printf :: PrintfType r => String -> r

module Debug.Trace where
trace :: String -> a -> a
traceShow :: Show a => a -> b -> b
traceShowId :: Show a => a -> a
traceM :: Applicative f => String -> f ()

module Data.Ix where
class Ord a => Ix a where
  range :: (a, a) -> [a]
  index :: (a, a) -> a -> Int
  inRange :: (a, a) -> a -> Bool
  rangeSize :: (a, a) -> Int

module Data.Array where
data Array i e
array :: Ix i => (i, i) -> [(i, e)] -> Array i e
listArray :: Ix i => (i, i) -> [e] -> Array i e
accumArray :: Ix i => (e -> a -> e) -> e -> (i, i) -> [(i, a)] -> Array i e
accum :: Ix i => (e -> a -> e) -> Array i e -> [(i, a)] -> Array i e
(!) :: Ix i => Array i e -> i -> e
(//) :: Ix i => Array i e -> [(i, e)] -> Array i e
bounds :: Array i e -> (i, i)
indices :: Ix i => Array i e -> [i]
elems :: Array i e -> [e]
assocs :: Ix i => Array i e -> [(i, e)]

module Data.Set where
data Set a
empty :: Set a
singleton :: a -> Set a
fromList :: Ord a => [a] -> Set a
fromAscList :: Eq a => [a] -> Set a
toList, toAscList, toDescList, elems :: Set a -> [a]
insert, delete :: Ord a => a -> Set a -> Set a
member, notMember :: Ord a => a -> Set a -> Bool
null :: Set a -> Bool
size :: Set a -> Int
union, intersection, difference, (\\) :: Ord a => Set a -> Set a -> Set a
unions :: (Foldable f, Ord a) => f (Set a) -> Set a
isSubsetOf, isProperSubsetOf, disjoint :: Ord a => Set a -> Set a -> Bool
powerSet :: Set a -> Set (Set a)
cartesianProduct :: Set a -> Set b -> Set (a, b)
filter :: (a -> Bool) -> Set a -> Set a
partition :: (a -> Bool) -> Set a -> (Set a, Set a)
map :: Ord b => (a -> b) -> Set a -> Set b
foldr, fold :: (a -> b -> b) -> b -> Set a -> b
foldl, foldl' :: (b -> a -> b) -> b -> Set a -> b
findMin, findMax :: Set a -> a
lookupMin, lookupMax :: Set a -> Maybe a
deleteMin, deleteMax :: Set a -> Set a
minView, maxView :: Set a -> Maybe (a, Set a)
deleteFindMin :: Set a -> (a, Set a)
elemAt :: Int -> Set a -> a

module Data.Map where
data Map k a
empty :: Map k a
singleton :: k -> a -> Map k a
fromList :: Ord k => [(k, a)] -> Map k a
fromAscList :: Eq k => [(k, a)] -> Map k a
fromListWith :: Ord k => (a -> a -> a) -> [(k, a)] -> Map k a
fromSet :: (k -> a) -> Set k -> Map k a
toList, toAscList, toDescList, assocs :: Map k a -> [(k, a)]
keys :: Map k a -> [k]
keysSet :: Map k a -> Set k
elems :: Map k a -> [a]
insert :: Ord k => k -> a -> Map k a -> Map k a
insertWith :: Ord k => (a -> a -> a) -> k -> a -> Map k a -> Map k a
delete :: Ord k => k -> Map k a -> Map k a
adjust :: Ord k => (a -> a) -> k -> Map k a -> Map k a
update :: Ord k => (a -> Maybe a) -> k -> Map k a -> Map k a
alter :: Ord k => (Maybe a -> Maybe a) -> k -> Map k a -> Map k a
lookup :: Ord k => k -> Map k a -> Maybe a
(!) :: Ord k => Map k a -> k -> a
(!?) :: Ord k => Map k a -> k -> Maybe a
findWithDefault :: Ord k => a -> k -> Map k a -> a
member, notMember :: Ord k => k -> Map k a -> Bool
null :: Map k a -> Bool
size :: Map k a -> Int
union :: Ord k => Map k a -> Map k a -> Map k a
unionWith :: Ord k => (a -> a -> a) -> Map k a -> Map k a -> Map k a
unions :: (Foldable f, Ord k) => f (Map k a) -> Map k a
unionsWith :: (Foldable f, Ord k) => (a -> a -> a) -> f (Map k a) -> Map k a
difference, intersection, (\\) :: Ord k => Map k a -> Map k b -> Map k a
intersectionWith :: Ord k => (a -> b -> c) -> Map k a -> Map k b -> Map k c
restrictKeys, withoutKeys :: Ord k => Map k a -> Set k -> Map k a
map :: (a -> b) -> Map k a -> Map k b
mapWithKey :: (k -> a -> b) -> Map k a -> Map k b
mapKeys :: Ord j => (k -> j) -> Map k a -> Map j a
mapMaybe :: (a -> Maybe b) -> Map k a -> Map k b
filter :: (a -> Bool) -> Map k a -> Map k a
filterWithKey :: (k -> a -> Bool) -> Map k a -> Map k a
partition :: (a -> Bool) -> Map k a -> (Map k a, Map k a)
foldr :: (a -> b -> b) -> b -> Map k a -> b
foldl, foldl' :: (b -> a -> b) -> b -> Map k a -> b
foldrWithKey :: (k -> a -> b -> b) -> b -> Map k a -> b
foldlWithKey :: (b -> k -> a -> b) -> b -> Map k a -> b
findMin, findMax :: Map k a -> (k, a)
lookupMin, lookupMax :: Map k a -> Maybe (k, a)
deleteMin, deleteMax :: Map k a -> Map k a
minViewWithKey, maxViewWithKey :: Map k a -> Maybe ((k, a), Map k a)

module Data.IntMap where
data IntMap a
type Key = Int
empty :: IntMap a
singleton :: Key -> a -> IntMap a
fromList :: [(Key, a)] -> IntMap a
fromListWith :: (a -> a -> a) -> [(Key, a)] -> IntMap a
toList, toAscList, assocs :: IntMap a -> [(Key, a)]
keys :: IntMap a -> [Key]
elems :: IntMap a -> [a]
insert :: Key -> a -> IntMap a -> IntMap a
insertWith :: (a -> a -> a) -> Key -> a -> IntMap a -> IntMap a
delete :: Key -> IntMap a -> IntMap a
adjust :: (a -> a) -> Key -> IntMap a -> IntMap a
lookup :: Key -> IntMap a -> Maybe a
(!) :: IntMap a -> Key -> a
findWithDefault :: a -> Key -> IntMap a -> a
member :: Key -> IntMap a -> Bool
size :: IntMap a -> Int
union :: IntMap a -> IntMap a -> IntMap a
map :: (a -> b) -> IntMap a -> IntMap b
filter :: (a -> Bool) -> IntMap a -> IntMap a

module Data.Sequence where
infixl 5 |>
infixr 5 <|, ><
data Seq a
empty :: Seq a
singleton :: a -> Seq a
fromList :: [a] -> Seq a
replicate :: Int -> a -> Seq a
(<|) :: a -> Seq a -> Seq a
(|>) :: Seq a -> a -> Seq a
(><) :: Seq a -> Seq a -> Seq a
length :: Seq a -> Int
null :: Seq a -> Bool
index :: Seq a -> Int -> a
lookup :: Int -> Seq a -> Maybe a
update :: Int -> a -> Seq a -> Seq a
take, drop :: Int -> Seq a -> Seq a
reverse :: Seq a -> Seq a

module Data.Tree where
data Tree a = Node { rootLabel :: a, subForest :: [Tree a] }
type Forest a = [Tree a]
flatten :: Tree a -> [a]
levels :: Tree a -> [[a]]
foldTree :: (a -> [b] -> b) -> Tree a -> b
unfoldTree :: (b -> (a, [b])) -> b -> Tree a
drawTree :: Tree String -> String

module Control.Monad.IO.Class where
class Monad m => MonadIO m where
  liftIO :: IO a -> m a

module Control.Monad.Trans.Class where
class MonadTrans t where
  lift :: Monad m => m a -> t m a

module Control.Monad.Trans where

module Control.Monad.Identity where

module Control.Monad.Trans.Maybe where
newtype MaybeT m a = MaybeT { runMaybeT :: m (Maybe a) }

module Control.Monad.State where
newtype StateT s m a = StateT { runStateT :: s -> m (a, s) }
type State s = StateT s Identity
class Monad m => MonadState s m where
  get :: m s
  put :: s -> m ()
  state :: (s -> (a, s)) -> m a
modify, modify' :: MonadState s m => (s -> s) -> m ()
gets :: MonadState s m => (s -> a) -> m a
runState :: State s a -> s -> (a, s)
evalState :: State s a -> s -> a
execState :: State s a -> s -> s
evalStateT :: Monad m => StateT s m a -> s -> m a
execStateT :: Monad m => StateT s m a -> s -> m s

module Control.Monad.Reader where
newtype ReaderT r m a = ReaderT { runReaderT :: r -> m a }
type Reader r = ReaderT r Identity
class Monad m => MonadReader r m where
  ask :: m r
  local :: (r -> r) -> m a -> m a
  reader :: (r -> a) -> m a
asks :: MonadReader r m => (r -> a) -> m a
runReader :: Reader r a -> r -> a

module Control.Monad.Writer where
newtype WriterT w m a = WriterT { runWriterT :: m (a, w) }
type Writer w = WriterT w Identity
class (Monoid w, Monad m) => MonadWriter w m where
  tell :: w -> m ()
  writer :: (a, w) -> m a
  listen :: m a -> m (a, w)
  pass :: m (a, w -> w) -> m a
censor :: MonadWriter w m => (w -> w) -> m a -> m a
runWriter :: Writer w a -> (a, w)
execWriter :: Writer w a -> w
execWriterT :: Monad m => WriterT w m a -> m w

module Control.Monad.Except where
newtype ExceptT e m a = ExceptT (m (Either e a))
type Except e = ExceptT e Identity
class Monad m => MonadError e m where
  throwError :: e -> m a
  catchError :: m a -> (e -> m a) -> m a
runExceptT :: ExceptT e m a -> m (Either e a)
runExcept :: Except e a -> Either e a
liftEither :: MonadError e m => Either e a -> m a

module System.Random where
data StdGen
class RandomGen g where
  next :: g -> (Int, g)
  split :: g -> (g, g)
class Random a where
  random :: RandomGen g => g -> (a, g)
  randomR :: RandomGen g => (a, a) -> g -> (a, g)
  randoms :: RandomGen g => g -> [a]
  randomRs :: RandomGen g => (a, a) -> g -> [a]
mkStdGen :: Int -> StdGen
newStdGen, getStdGen :: MonadIO m => m StdGen
getStdRandom :: MonadIO m => (StdGen -> (a, StdGen)) -> m a
randomIO :: (Random a, MonadIO m) => m a
randomRIO :: (Random a, MonadIO m) => (a, a) -> m a

module Test.QuickCheck where
infix 4 ===, =/=
infixr 1 .&&., .||.
infixr 0 ==>
data Gen a
data Property
newtype Positive a = Positive { getPositive :: a }
newtype NonNegative a = NonNegative { getNonNegative :: a }
newtype NonZero a = NonZero { getNonZero :: a }
newtype NonEmptyList a = NonEmpty { getNonEmpty :: [a] }
newtype OrderedList a = Ordered { getOrdered :: [a] }
class Arbitrary a where
  arbitrary :: Gen a
  shrink :: a -> [a]
class CoArbitrary a where
  coarbitrary :: a -> Gen b -> Gen b
class Testable p where
  property :: p -> Property
quickCheck, verboseCheck :: Testable p => p -> IO ()
(==>) :: Testable p => Bool -> p -> Property
(===), (=/=) :: (Eq a, Show a) => a -> a -> Property
(.&&.), (.||.) :: (Testable p, Testable q) => p -> q -> Property
forAll :: (Show a, Testable p) => Gen a -> (a -> p) -> Property
collect :: (Show a, Testable p) => a -> p -> Property
classify :: Testable p => Bool -> String -> p -> Property
label, counterexample :: Testable p => String -> p -> Property
withMaxSuccess, within :: Testable p => Int -> p -> Property
once, expectFailure :: Testable p => p -> Property
conjoin, disjoin :: Testable p => [p] -> Property
choose :: Random a => (a, a) -> Gen a
chooseInt :: (Int, Int) -> Gen Int
elements :: [a] -> Gen a
oneof :: [Gen a] -> Gen a
frequency :: [(Int, Gen a)] -> Gen a
listOf, listOf1, infiniteListOf :: Gen a -> Gen [a]
vector :: Arbitrary a => Int -> Gen [a]
vectorOf :: Int -> Gen a -> Gen [a]
shuffle, sublistOf :: [a] -> Gen [a]
sized :: (Int -> Gen a) -> Gen a
resize :: Int -> Gen a -> Gen a
suchThat :: Gen a -> (a -> Bool) -> Gen a
generate :: Gen a -> IO a
sample :: Show a => Gen a -> IO ()
sample' :: Gen a -> IO [a]
