class Sized a where
  size :: a -> Int

instance Sized Bool where
  size _ = 1

instance Sized a => Sized [a] where
  size xs = sum (map size xs)

twice x = size [x, x]
