sorted = qsort [3, 1, 2]

qsort [] = []
qsort (x:xs) = qsort small ++ x : qsort large
  where small = filter (< x) xs
        large = [y | y <- xs, y >= x]
