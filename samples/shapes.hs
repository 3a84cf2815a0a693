data Shape = Circle Double | Square Double

area (Circle r) = pi * r * r
area (Square s) = s * s
