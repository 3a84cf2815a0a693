second :: (a, b) -> b
second (x, _) = x
