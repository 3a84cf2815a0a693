average xs = sum xs / length xs
