(\x -> x) :: Int -> ?
