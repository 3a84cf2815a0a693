member x [] = False
member x (y:ys) = x == y || member x ys

found = member "ab" ["a", "ab"]
