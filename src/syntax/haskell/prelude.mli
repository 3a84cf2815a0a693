(* The prelude of the haskell dialect, in OCaml's notation. With no classes, arithmetic is on int. *)
type string = char list
type 'a option = Nothing | Just of 'a
type ('a, 'b) either = Left of 'a | Right of 'b
val ( + ) : int -> int -> int
val ( - ) : int -> int -> int
val ( * ) : int -> int -> int
val ( ^ ) : int -> int -> int
val div : int -> int -> int
val mod : int -> int -> int
val ( / ) : float -> float -> float
val negate : int -> int
val abs : int -> int
val succ : int -> int
val pred : int -> int
val even : int -> bool
val odd : int -> bool
val ( == ) : 'a -> 'a -> bool
val ( /= ) : 'a -> 'a -> bool
val ( < ) : 'a -> 'a -> bool
val ( <= ) : 'a -> 'a -> bool
val ( > ) : 'a -> 'a -> bool
val ( >= ) : 'a -> 'a -> bool
val min : 'a -> 'a -> 'a
val max : 'a -> 'a -> 'a
val ( && ) : bool -> bool -> bool
val ( || ) : bool -> bool -> bool
val not : bool -> bool
val otherwise : bool
val id : 'a -> 'a
val const : 'a -> 'b -> 'a
val flip : ('a -> 'b -> 'c) -> 'b -> 'a -> 'c
val ( . ) : ('a -> 'b) -> ('c -> 'a) -> 'c -> 'b
val ( $ ) : ('a -> 'b) -> 'a -> 'b
val fix : ('a -> 'a) -> 'a
val fst : 'a * 'b -> 'a
val snd : 'a * 'b -> 'b
val curry : ('a * 'b -> 'c) -> 'a -> 'b -> 'c
val uncurry : ('a -> 'b -> 'c) -> 'a * 'b -> 'c
val ( : ) : 'a -> 'a list -> 'a list
val ( ++ ) : 'a list -> 'a list -> 'a list
val ( !! ) : 'a list -> int -> 'a
val head : 'a list -> 'a
val last : 'a list -> 'a
val tail : 'a list -> 'a list
val init : 'a list -> 'a list
val reverse : 'a list -> 'a list
val null : 'a list -> bool
val length : 'a list -> int
val elem : 'a -> 'a list -> bool
val take : int -> 'a list -> 'a list
val drop : int -> 'a list -> 'a list
val map : ('a -> 'b) -> 'a list -> 'b list
val filter : ('a -> bool) -> 'a list -> 'a list
val foldr : ('a -> 'b -> 'b) -> 'b -> 'a list -> 'b
val foldl : ('a -> 'b -> 'a) -> 'a -> 'b list -> 'a
val concat : 'a list list -> 'a list
val zip : 'a list -> 'b list -> ('a * 'b) list
val sum : int list -> int
val product : int list -> int
val show : 'a -> string
val error : string -> 'a
val undefined : 'a
