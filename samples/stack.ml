module type STACK = sig
  type 'a t
  val empty : 'a t
  val push : 'a -> 'a t -> 'a t
end

module S : STACK = struct
  type 'a t = 'a list
  let empty = []
  let push x s = x :: s
end

let size = List.length (S.push 1 S.empty)
