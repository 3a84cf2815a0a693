val f : 'a * 'a * 'a -> 'a
let r = f(false,1,2)
