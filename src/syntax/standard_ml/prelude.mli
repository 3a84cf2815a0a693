(* The prelude of the Standard ML dialect, in OCaml's notation: one declaration a line. *)
(* The dialect reads no reals or words, so arithmetic is on int alone. *)

type 'a option
val nil : 'a list
val NONE : 'a option
val SOME : 'a -> 'a option
val ( + ) : int -> int -> int
val ( - ) : int -> int -> int
val ( * ) : int -> int -> int
val div : int -> int -> int
val mod : int -> int -> int
val ( ~ ) : int -> int
val abs : int -> int
val ( = ) : 'a -> 'a -> bool
val ( <> ) : 'a -> 'a -> bool
val ( < ) : int -> int -> bool
val ( > ) : int -> int -> bool
val ( <= ) : int -> int -> bool
val ( >= ) : int -> int -> bool
val not : bool -> bool
val andalso : bool -> bool -> bool
val orelse : bool -> bool -> bool
val o : ('a -> 'b) -> ('c -> 'a) -> 'c -> 'b
val ignore : 'a -> unit
val ( @ ) : 'a list -> 'a list -> 'a list
val hd : 'a list -> 'a
val tl : 'a list -> 'a list
val null : 'a list -> bool
val length : 'a list -> int
val rev : 'a list -> 'a list
val map : ('a -> 'b) -> 'a list -> 'b list
val app : ('a -> unit) -> 'a list -> unit
val foldl : ('a * 'b -> 'b) -> 'b -> 'a list -> 'b
val foldr : ('a * 'b -> 'b) -> 'b -> 'a list -> 'b
val valOf : 'a option -> 'a
val isSome : 'a option -> bool
val getOpt : 'a option * 'a -> 'a
val ( ^ ) : string -> string -> string
val size : string -> int
val concat : string list -> string
val substring : string * int * int -> string
val explode : string -> char list
val implode : char list -> string
val str : char -> string
val ord : char -> int
val chr : int -> char
val print : string -> unit
