let d0 x = (x, x)
let d1 x = d0 (d0 x)
let d2 x = d1 (d1 x)
let d3 x = d2 (d2 x)
