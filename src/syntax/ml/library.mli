(* The modules of OCaml 5.3's standard library, and Str, Unix and OUnit2, each after those that it
   mentions. A `val` is on one line. Optional parameters are left out. In a module that OCaml 4.13
   has too, a line is marked `new` if that lacks it, and `removed` if only that has it. *)

module Either : sig
  type ('a, 'b) t = Left of 'a | Right of 'b
  val left : 'a -> ('a, 'b) t
  val right : 'b -> ('a, 'b) t
  val is_left : ('a, 'b) t -> bool
  val is_right : ('a, 'b) t -> bool
  val find_left : ('a, 'b) t -> 'a option
  val find_right : ('a, 'b) t -> 'b option
  val map_left : ('a1 -> 'a2) -> ('a1, 'b) t -> ('a2, 'b) t
  val map_right : ('b1 -> 'b2) -> ('a, 'b1) t -> ('a, 'b2) t
end

module Seq : sig
  type 'a t = unit -> 'a node and 'a node = Nil | Cons of 'a * 'a t
  val empty : 'a t
  val return : 'a -> 'a t
  val cons : 'a -> 'a t -> 'a t
  val append : 'a t -> 'a t -> 'a t
  val map : ('a -> 'b) -> 'a t -> 'b t
  val filter : ('a -> bool) -> 'a t -> 'a t
  val filter_map : ('a -> 'b option) -> 'a t -> 'b t
  val concat : 'a t t -> 'a t
  val flat_map : ('a -> 'b t) -> 'a t -> 'b t
  val concat_map : ('a -> 'b t) -> 'a t -> 'b t
  val fold_left : ('a -> 'b -> 'a) -> 'a -> 'b t -> 'a
  val iter : ('a -> unit) -> 'a t -> unit
  val unfold : ('b -> ('a * 'b) option) -> 'b -> 'a t
  val is_empty : 'a t -> bool (* new *)
  val uncons : 'a t -> ('a * 'a t) option (* new *)
  val length : 'a t -> int (* new *)
  val iteri : (int -> 'a -> unit) -> 'a t -> unit (* new *)
  val fold_lefti : ('acc -> int -> 'a -> 'acc) -> 'acc -> 'a t -> 'acc (* new *)
  val for_all : ('a -> bool) -> 'a t -> bool (* new *)
  val exists : ('a -> bool) -> 'a t -> bool (* new *)
  val find : ('a -> bool) -> 'a t -> 'a option (* new *)
  val find_index : ('a -> bool) -> 'a t -> int option (* new *)
  val find_map : ('a -> 'b option) -> 'a t -> 'b option (* new *)
  val find_mapi : (int -> 'a -> 'b option) -> 'a t -> 'b option (* new *)
  val iter2 : ('a -> 'b -> unit) -> 'a t -> 'b t -> unit (* new *)
  val fold_left2 : ('acc -> 'a -> 'b -> 'acc) -> 'acc -> 'a t -> 'b t -> 'acc (* new *)
  val for_all2 : ('a -> 'b -> bool) -> 'a t -> 'b t -> bool (* new *)
  val exists2 : ('a -> 'b -> bool) -> 'a t -> 'b t -> bool (* new *)
  val equal : ('a -> 'b -> bool) -> 'a t -> 'b t -> bool (* new *)
  val compare : ('a -> 'b -> int) -> 'a t -> 'b t -> int (* new *)
  val init : int -> (int -> 'a) -> 'a t (* new *)
  val repeat : 'a -> 'a t (* new *)
  val forever : (unit -> 'a) -> 'a t (* new *)
  val cycle : 'a t -> 'a t (* new *)
  val iterate : ('a -> 'a) -> 'a -> 'a t (* new *)
  val mapi : (int -> 'a -> 'b) -> 'a t -> 'b t (* new *)
  val scan : ('b -> 'a -> 'b) -> 'b -> 'a t -> 'b t (* new *)
  val take : int -> 'a t -> 'a t (* new *)
  val drop : int -> 'a t -> 'a t (* new *)
  val take_while : ('a -> bool) -> 'a t -> 'a t (* new *)
  val drop_while : ('a -> bool) -> 'a t -> 'a t (* new *)
  val group : ('a -> 'a -> bool) -> 'a t -> 'a t t (* new *)
  val memoize : 'a t -> 'a t (* new *)
  exception Forced_twice (* new *)
  val once : 'a t -> 'a t (* new *)
  val transpose : 'a t t -> 'a t t (* new *)
  val zip : 'a t -> 'b t -> ('a * 'b) t (* new *)
  val map2 : ('a -> 'b -> 'c) -> 'a t -> 'b t -> 'c t (* new *)
  val interleave : 'a t -> 'a t -> 'a t (* new *)
  val sorted_merge : ('a -> 'a -> int) -> 'a t -> 'a t -> 'a t (* new *)
  val product : 'a t -> 'b t -> ('a * 'b) t (* new *)
  val map_product : ('a -> 'b -> 'c) -> 'a t -> 'b t -> 'c t (* new *)
  val unzip : ('a * 'b) t -> 'a t * 'b t (* new *)
  val split : ('a * 'b) t -> 'a t * 'b t (* new *)
  val partition_map : ('a -> ('b, 'c) Either.t) -> 'a t -> 'b t * 'c t (* new *)
  val partition : ('a -> bool) -> 'a t -> 'a t * 'a t (* new *)
  val of_dispenser : (unit -> 'a option) -> 'a t (* new *)
  val to_dispenser : 'a t -> unit -> 'a option (* new *)
  val ints : int -> int t (* new *)
end

module Uchar : sig
  type t
  val min : t
  val max : t
  val bom : t
  val rep : t
  val succ : t -> t
  val pred : t -> t
  val is_valid : int -> bool
  val of_int : int -> t
  val unsafe_of_int : int -> t
  val to_int : t -> int
  val is_char : t -> bool
  val of_char : char -> t
  val to_char : t -> char
  val unsafe_to_char : t -> char
  val equal : t -> t -> bool
  val compare : t -> t -> int
  val hash : t -> int
  val seeded_hash : int -> t -> int (* new *)
  type utf_decode (* new *)
  val utf_decode_is_valid : utf_decode -> bool (* new *)
  val utf_decode_uchar : utf_decode -> t (* new *)
  val utf_decode_length : utf_decode -> int (* new *)
  val utf_decode : int -> t -> utf_decode (* new *)
  val utf_decode_invalid : int -> utf_decode (* new *)
  val utf_8_byte_length : t -> int (* new *)
  val utf_16_byte_length : t -> int (* new *)
end

module Option : sig
  type 'a t = 'a option = None | Some of 'a
  val none : 'a option
  val some : 'a -> 'a option
  val get : 'a option -> 'a
  val bind : 'a option -> ('a -> 'b option) -> 'b option
  val join : 'a option option -> 'a option
  val map : ('a -> 'b) -> 'a option -> 'b option
  val iter : ('a -> unit) -> 'a option -> unit
  val is_none : 'a option -> bool
  val is_some : 'a option -> bool
  val equal : ('a -> 'a -> bool) -> 'a option -> 'a option -> bool
  val compare : ('a -> 'a -> int) -> 'a option -> 'a option -> int
  val to_list : 'a option -> 'a list
  val to_seq : 'a option -> 'a Seq.t
end

module Result : sig
  type ('a, 'e) t = ('a, 'e) result = Ok of 'a | Error of 'e
  val ok : 'a -> ('a, 'e) result
  val error : 'e -> ('a, 'e) result
  val get_ok : ('a, 'e) result -> 'a
  val get_error : ('a, 'e) result -> 'e
  val bind : ('a, 'e) result -> ('a -> ('b, 'e) result) -> ('b, 'e) result
  val join : (('a, 'e) result, 'e) result -> ('a, 'e) result
  val map : ('a -> 'b) -> ('a, 'e) result -> ('b, 'e) result
  val map_error : ('e -> 'f) -> ('a, 'e) result -> ('a, 'f) result
  val iter : ('a -> unit) -> ('a, 'e) result -> unit
  val iter_error : ('e -> unit) -> ('a, 'e) result -> unit
  val is_ok : ('a, 'e) result -> bool
  val is_error : ('a, 'e) result -> bool
  val to_option : ('a, 'e) result -> 'a option
  val to_list : ('a, 'e) result -> 'a list
  val to_seq : ('a, 'e) result -> 'a Seq.t
end

module Bool : sig
  type t = bool
  val not : bool -> bool
  val ( && ) : bool -> bool -> bool
  val ( || ) : bool -> bool -> bool
  val equal : bool -> bool -> bool
  val compare : bool -> bool -> int
  val to_int : bool -> int
  val to_float : bool -> float
  val to_string : bool -> string
  val seeded_hash : int -> bool -> int (* new *)
  val hash : bool -> int (* new *)
end

module Char : sig
  val code : char -> int
  val chr : int -> char
  val escaped : char -> string
  val lowercase : char -> char (* removed *)
  val uppercase : char -> char (* removed *)
  val lowercase_ascii : char -> char
  val uppercase_ascii : char -> char
  type t = char
  val compare : t -> t -> int
  val equal : t -> t -> bool
  val unsafe_chr : int -> char
  val seeded_hash : int -> t -> int (* new *)
  val hash : t -> int (* new *)
end

module Int : sig
  type t = int
  val zero : int
  val one : int
  val minus_one : int
  val neg : int -> int
  val add : int -> int -> int
  val sub : int -> int -> int
  val mul : int -> int -> int
  val div : int -> int -> int
  val rem : int -> int -> int
  val succ : int -> int
  val pred : int -> int
  val abs : int -> int
  val max_int : int
  val min_int : int
  val logand : int -> int -> int
  val logor : int -> int -> int
  val logxor : int -> int -> int
  val lognot : int -> int
  val shift_left : int -> int -> int
  val shift_right : int -> int -> int
  val shift_right_logical : int -> int -> int
  val equal : int -> int -> bool
  val compare : int -> int -> int
  val min : int -> int -> int
  val max : int -> int -> int
  val to_float : int -> float
  val of_float : float -> int
  val to_string : int -> string
  val seeded_hash : int -> int -> int (* new *)
  val hash : int -> int (* new *)
end

module Int32 : sig
  val zero : int32
  val one : int32
  val minus_one : int32
  val neg : int32 -> int32
  val add : int32 -> int32 -> int32
  val sub : int32 -> int32 -> int32
  val mul : int32 -> int32 -> int32
  val div : int32 -> int32 -> int32
  val unsigned_div : int32 -> int32 -> int32
  val rem : int32 -> int32 -> int32
  val unsigned_rem : int32 -> int32 -> int32
  val succ : int32 -> int32
  val pred : int32 -> int32
  val abs : int32 -> int32
  val max_int : int32
  val min_int : int32
  val logand : int32 -> int32 -> int32
  val logor : int32 -> int32 -> int32
  val logxor : int32 -> int32 -> int32
  val lognot : int32 -> int32
  val shift_left : int32 -> int -> int32
  val shift_right : int32 -> int -> int32
  val shift_right_logical : int32 -> int -> int32
  val of_int : int -> int32
  val to_int : int32 -> int
  val unsigned_to_int : int32 -> int option
  val of_float : float -> int32
  val to_float : int32 -> float
  val of_string : string -> int32
  val of_string_opt : string -> int32 option
  val to_string : int32 -> string
  val bits_of_float : float -> int32
  val float_of_bits : int32 -> float
  type t = int32
  val compare : t -> t -> int
  val unsigned_compare : t -> t -> int
  val equal : t -> t -> bool
  val min : t -> t -> t
  val max : t -> t -> t
  val format : string -> int32 -> string (* removed *)
  val seeded_hash : int -> t -> int (* new *)
  val hash : t -> int (* new *)
end

module Int64 : sig
  val zero : int64
  val one : int64
  val minus_one : int64
  val neg : int64 -> int64
  val add : int64 -> int64 -> int64
  val sub : int64 -> int64 -> int64
  val mul : int64 -> int64 -> int64
  val div : int64 -> int64 -> int64
  val unsigned_div : int64 -> int64 -> int64
  val rem : int64 -> int64 -> int64
  val unsigned_rem : int64 -> int64 -> int64
  val succ : int64 -> int64
  val pred : int64 -> int64
  val abs : int64 -> int64
  val max_int : int64
  val min_int : int64
  val logand : int64 -> int64 -> int64
  val logor : int64 -> int64 -> int64
  val logxor : int64 -> int64 -> int64
  val lognot : int64 -> int64
  val shift_left : int64 -> int -> int64
  val shift_right : int64 -> int -> int64
  val shift_right_logical : int64 -> int -> int64
  val of_int : int -> int64
  val to_int : int64 -> int
  val unsigned_to_int : int64 -> int option
  val of_float : float -> int64
  val to_float : int64 -> float
  val of_int32 : int32 -> int64
  val to_int32 : int64 -> int32
  val of_nativeint : nativeint -> int64
  val to_nativeint : int64 -> nativeint
  val of_string : string -> int64
  val of_string_opt : string -> int64 option
  val to_string : int64 -> string
  val bits_of_float : float -> int64
  val float_of_bits : int64 -> float
  type t = int64
  val compare : t -> t -> int
  val unsigned_compare : t -> t -> int
  val equal : t -> t -> bool
  val min : t -> t -> t
  val max : t -> t -> t
  val format : string -> int64 -> string (* removed *)
  val seeded_hash : int -> t -> int (* new *)
  val hash : t -> int (* new *)
end

module Nativeint : sig
  val zero : nativeint
  val one : nativeint
  val minus_one : nativeint
  val neg : nativeint -> nativeint
  val add : nativeint -> nativeint -> nativeint
  val sub : nativeint -> nativeint -> nativeint
  val mul : nativeint -> nativeint -> nativeint
  val div : nativeint -> nativeint -> nativeint
  val unsigned_div : nativeint -> nativeint -> nativeint
  val rem : nativeint -> nativeint -> nativeint
  val unsigned_rem : nativeint -> nativeint -> nativeint
  val succ : nativeint -> nativeint
  val pred : nativeint -> nativeint
  val abs : nativeint -> nativeint
  val size : int
  val max_int : nativeint
  val min_int : nativeint
  val logand : nativeint -> nativeint -> nativeint
  val logor : nativeint -> nativeint -> nativeint
  val logxor : nativeint -> nativeint -> nativeint
  val lognot : nativeint -> nativeint
  val shift_left : nativeint -> int -> nativeint
  val shift_right : nativeint -> int -> nativeint
  val shift_right_logical : nativeint -> int -> nativeint
  val of_int : int -> nativeint
  val to_int : nativeint -> int
  val unsigned_to_int : nativeint -> int option
  val of_float : float -> nativeint
  val to_float : nativeint -> float
  val of_int32 : int32 -> nativeint
  val to_int32 : nativeint -> int32
  val of_string : string -> nativeint
  val of_string_opt : string -> nativeint option
  val to_string : nativeint -> string
  type t = nativeint
  val compare : t -> t -> int
  val unsigned_compare : t -> t -> int
  val equal : t -> t -> bool
  val min : t -> t -> t
  val max : t -> t -> t
  val format : string -> nativeint -> string (* removed *)
  val seeded_hash : int -> t -> int (* new *)
  val hash : t -> int (* new *)
end

module Float : sig
  val zero : float
  val one : float
  val minus_one : float
  val neg : float -> float
  val add : float -> float -> float
  val sub : float -> float -> float
  val mul : float -> float -> float
  val div : float -> float -> float
  val fma : float -> float -> float -> float
  val rem : float -> float -> float
  val succ : float -> float
  val pred : float -> float
  val abs : float -> float
  val infinity : float
  val neg_infinity : float
  val nan : float
  val pi : float
  val max_float : float
  val min_float : float
  val epsilon : float
  val is_finite : float -> bool
  val is_infinite : float -> bool
  val is_nan : float -> bool
  val is_integer : float -> bool
  val of_int : int -> float
  val to_int : float -> int
  val of_string : string -> float
  val of_string_opt : string -> float option
  val to_string : float -> string
  type nonrec fpclass = fpclass = FP_normal | FP_subnormal | FP_zero | FP_infinite | FP_nan
  val classify_float : float -> fpclass
  val pow : float -> float -> float
  val sqrt : float -> float
  val cbrt : float -> float
  val exp : float -> float
  val exp2 : float -> float
  val log : float -> float
  val log10 : float -> float
  val log2 : float -> float
  val expm1 : float -> float
  val log1p : float -> float
  val cos : float -> float
  val sin : float -> float
  val tan : float -> float
  val acos : float -> float
  val asin : float -> float
  val atan : float -> float
  val atan2 : float -> float -> float
  val hypot : float -> float -> float
  val cosh : float -> float
  val sinh : float -> float
  val tanh : float -> float
  val acosh : float -> float
  val asinh : float -> float
  val atanh : float -> float
  val erf : float -> float
  val erfc : float -> float
  val trunc : float -> float
  val round : float -> float
  val ceil : float -> float
  val floor : float -> float
  val next_after : float -> float -> float
  val copy_sign : float -> float -> float
  val sign_bit : float -> bool
  val frexp : float -> float * int
  val ldexp : float -> int -> float
  val modf : float -> float * float
  type t = float
  val compare : t -> t -> int
  val equal : t -> t -> bool
  val min : t -> t -> t
  val max : float -> float -> float
  val min_max : float -> float -> float * float
  val min_num : t -> t -> t
  val max_num : t -> t -> t
  val min_max_num : float -> float -> float * float
  val hash : t -> int
  val signaling_nan : float (* new *)
  val quiet_nan : float (* new *)
  val seeded_hash : int -> t -> int (* new *)
end

module Fun : sig
  val id : 'a -> 'a
  val const : 'a -> 'b -> 'a
  val flip : ('a -> 'b -> 'c) -> 'b -> 'a -> 'c
  val negate : ('a -> bool) -> 'a -> bool
  exception Finally_raised of exn
  val compose : ('b -> 'c) -> ('a -> 'b) -> 'a -> 'c (* new *)
end

module Unit : sig
  type t = unit
  val equal : t -> t -> bool
  val compare : t -> t -> int
  val to_string : t -> string
end

module List : sig
  type 'a t = 'a list
  val length : 'a list -> int
  val compare_lengths : 'a list -> 'b list -> int
  val compare_length_with : 'a list -> int -> int
  val cons : 'a -> 'a list -> 'a list
  val hd : 'a list -> 'a
  val tl : 'a list -> 'a list
  val nth : 'a list -> int -> 'a
  val nth_opt : 'a list -> int -> 'a option
  val rev : 'a list -> 'a list
  val init : int -> (int -> 'a) -> 'a list
  val append : 'a list -> 'a list -> 'a list
  val rev_append : 'a list -> 'a list -> 'a list
  val concat : 'a list list -> 'a list
  val flatten : 'a list list -> 'a list
  val equal : ('a -> 'a -> bool) -> 'a list -> 'a list -> bool
  val compare : ('a -> 'a -> int) -> 'a list -> 'a list -> int
  val iter : ('a -> unit) -> 'a list -> unit
  val iteri : (int -> 'a -> unit) -> 'a list -> unit
  val map : ('a -> 'b) -> 'a list -> 'b list
  val mapi : (int -> 'a -> 'b) -> 'a list -> 'b list
  val rev_map : ('a -> 'b) -> 'a list -> 'b list
  val filter_map : ('a -> 'b option) -> 'a list -> 'b list
  val concat_map : ('a -> 'b list) -> 'a list -> 'b list
  val fold_left_map : ('a -> 'b -> 'a * 'c) -> 'a -> 'b list -> 'a * 'c list
  val fold_left : ('a -> 'b -> 'a) -> 'a -> 'b list -> 'a
  val fold_right : ('a -> 'b -> 'b) -> 'a list -> 'b -> 'b
  val iter2 : ('a -> 'b -> unit) -> 'a list -> 'b list -> unit
  val map2 : ('a -> 'b -> 'c) -> 'a list -> 'b list -> 'c list
  val rev_map2 : ('a -> 'b -> 'c) -> 'a list -> 'b list -> 'c list
  val fold_left2 : ('a -> 'b -> 'c -> 'a) -> 'a -> 'b list -> 'c list -> 'a
  val fold_right2 : ('a -> 'b -> 'c -> 'c) -> 'a list -> 'b list -> 'c -> 'c
  val for_all : ('a -> bool) -> 'a list -> bool
  val exists : ('a -> bool) -> 'a list -> bool
  val for_all2 : ('a -> 'b -> bool) -> 'a list -> 'b list -> bool
  val exists2 : ('a -> 'b -> bool) -> 'a list -> 'b list -> bool
  val mem : 'a -> 'a list -> bool
  val memq : 'a -> 'a list -> bool
  val find : ('a -> bool) -> 'a list -> 'a
  val find_opt : ('a -> bool) -> 'a list -> 'a option
  val find_map : ('a -> 'b option) -> 'a list -> 'b option
  val filter : ('a -> bool) -> 'a list -> 'a list
  val find_all : ('a -> bool) -> 'a list -> 'a list
  val filteri : (int -> 'a -> bool) -> 'a list -> 'a list
  val partition : ('a -> bool) -> 'a list -> 'a list * 'a list
  val partition_map : ('a -> ('b, 'c) Either.t) -> 'a list -> 'b list * 'c list
  val assoc : 'a -> ('a * 'b) list -> 'b
  val assoc_opt : 'a -> ('a * 'b) list -> 'b option
  val assq : 'a -> ('a * 'b) list -> 'b
  val assq_opt : 'a -> ('a * 'b) list -> 'b option
  val mem_assoc : 'a -> ('a * 'b) list -> bool
  val mem_assq : 'a -> ('a * 'b) list -> bool
  val remove_assoc : 'a -> ('a * 'b) list -> ('a * 'b) list
  val remove_assq : 'a -> ('a * 'b) list -> ('a * 'b) list
  val split : ('a * 'b) list -> 'a list * 'b list
  val combine : 'a list -> 'b list -> ('a * 'b) list
  val sort : ('a -> 'a -> int) -> 'a list -> 'a list
  val stable_sort : ('a -> 'a -> int) -> 'a list -> 'a list
  val fast_sort : ('a -> 'a -> int) -> 'a list -> 'a list
  val sort_uniq : ('a -> 'a -> int) -> 'a list -> 'a list
  val merge : ('a -> 'a -> int) -> 'a list -> 'a list -> 'a list
  val to_seq : 'a list -> 'a Seq.t
  val of_seq : 'a Seq.t -> 'a list
  val is_empty : 'a list -> bool (* new *)
  val find_index : ('a -> bool) -> 'a list -> int option (* new *)
  val find_mapi : (int -> 'a -> 'b option) -> 'a list -> 'b option (* new *)
  val take : int -> 'a list -> 'a list (* new *)
  val drop : int -> 'a list -> 'a list (* new *)
  val take_while : ('a -> bool) -> 'a list -> 'a list (* new *)
  val drop_while : ('a -> bool) -> 'a list -> 'a list (* new *)
end

module Array : sig
  type 'a t = 'a array
  val length : 'a array -> int
  val get : 'a array -> int -> 'a
  val set : 'a array -> int -> 'a -> unit
  val make : int -> 'a -> 'a array
  val create : int -> 'a -> 'a array (* removed *)
  val create_float : int -> float array
  val make_float : int -> float array (* removed *)
  val init : int -> (int -> 'a) -> 'a array
  val make_matrix : int -> int -> 'a -> 'a array array
  val create_matrix : int -> int -> 'a -> 'a array array (* removed *)
  val append : 'a array -> 'a array -> 'a array
  val concat : 'a array list -> 'a array
  val sub : 'a array -> int -> int -> 'a array
  val copy : 'a array -> 'a array
  val fill : 'a array -> int -> int -> 'a -> unit
  val blit : 'a array -> int -> 'a array -> int -> int -> unit
  val to_list : 'a array -> 'a list
  val of_list : 'a list -> 'a array
  val iter : ('a -> unit) -> 'a array -> unit
  val iteri : (int -> 'a -> unit) -> 'a array -> unit
  val map : ('a -> 'b) -> 'a array -> 'b array
  val mapi : (int -> 'a -> 'b) -> 'a array -> 'b array
  val fold_left : ('a -> 'b -> 'a) -> 'a -> 'b array -> 'a
  val fold_left_map : ('a -> 'b -> 'a * 'c) -> 'a -> 'b array -> 'a * 'c array
  val fold_right : ('b -> 'a -> 'a) -> 'b array -> 'a -> 'a
  val iter2 : ('a -> 'b -> unit) -> 'a array -> 'b array -> unit
  val map2 : ('a -> 'b -> 'c) -> 'a array -> 'b array -> 'c array
  val for_all : ('a -> bool) -> 'a array -> bool
  val exists : ('a -> bool) -> 'a array -> bool
  val for_all2 : ('a -> 'b -> bool) -> 'a array -> 'b array -> bool
  val exists2 : ('a -> 'b -> bool) -> 'a array -> 'b array -> bool
  val mem : 'a -> 'a array -> bool
  val memq : 'a -> 'a array -> bool
  val find_opt : ('a -> bool) -> 'a array -> 'a option
  val find_map : ('a -> 'b option) -> 'a array -> 'b option
  val split : ('a * 'b) array -> 'a array * 'b array
  val combine : 'a array -> 'b array -> ('a * 'b) array
  val sort : ('a -> 'a -> int) -> 'a array -> unit
  val stable_sort : ('a -> 'a -> int) -> 'a array -> unit
  val fast_sort : ('a -> 'a -> int) -> 'a array -> unit
  val to_seq : 'a array -> 'a Seq.t
  val to_seqi : 'a array -> (int * 'a) Seq.t
  val of_seq : 'a Seq.t -> 'a array
  val unsafe_get : 'a array -> int -> 'a
  val unsafe_set : 'a array -> int -> 'a -> unit
  val init_matrix : int -> int -> (int -> int -> 'a) -> 'a array array (* new *)
  val map_inplace : ('a -> 'a) -> 'a array -> unit (* new *)
  val mapi_inplace : (int -> 'a -> 'a) -> 'a array -> unit (* new *)
  val find_index : ('a -> bool) -> 'a array -> int option (* new *)
  val find_mapi : (int -> 'a -> 'b option) -> 'a array -> 'b option (* new *)
end

module Bytes : sig
  val length : bytes -> int
  val get : bytes -> int -> char
  val set : bytes -> int -> char -> unit
  val create : int -> bytes
  val make : int -> char -> bytes
  val init : int -> (int -> char) -> bytes
  val empty : bytes
  val copy : bytes -> bytes
  val of_string : string -> bytes
  val to_string : bytes -> string
  val sub : bytes -> int -> int -> bytes
  val sub_string : bytes -> int -> int -> string
  val extend : bytes -> int -> int -> bytes
  val fill : bytes -> int -> int -> char -> unit
  val blit : bytes -> int -> bytes -> int -> int -> unit
  val blit_string : string -> int -> bytes -> int -> int -> unit
  val concat : bytes -> bytes list -> bytes
  val cat : bytes -> bytes -> bytes
  val iter : (char -> unit) -> bytes -> unit
  val iteri : (int -> char -> unit) -> bytes -> unit
  val map : (char -> char) -> bytes -> bytes
  val mapi : (int -> char -> char) -> bytes -> bytes
  val fold_left : ('a -> char -> 'a) -> 'a -> bytes -> 'a
  val fold_right : (char -> 'a -> 'a) -> bytes -> 'a -> 'a
  val for_all : (char -> bool) -> bytes -> bool
  val exists : (char -> bool) -> bytes -> bool
  val trim : bytes -> bytes
  val escaped : bytes -> bytes
  val index : bytes -> char -> int
  val index_opt : bytes -> char -> int option
  val rindex : bytes -> char -> int
  val rindex_opt : bytes -> char -> int option
  val index_from : bytes -> int -> char -> int
  val index_from_opt : bytes -> int -> char -> int option
  val rindex_from : bytes -> int -> char -> int
  val rindex_from_opt : bytes -> int -> char -> int option
  val contains : bytes -> char -> bool
  val contains_from : bytes -> int -> char -> bool
  val rcontains_from : bytes -> int -> char -> bool
  val uppercase : bytes -> bytes (* removed *)
  val lowercase : bytes -> bytes (* removed *)
  val capitalize : bytes -> bytes (* removed *)
  val uncapitalize : bytes -> bytes (* removed *)
  val uppercase_ascii : bytes -> bytes
  val lowercase_ascii : bytes -> bytes
  val capitalize_ascii : bytes -> bytes
  val uncapitalize_ascii : bytes -> bytes
  type t = bytes
  val compare : t -> t -> int
  val equal : t -> t -> bool
  val unsafe_to_string : bytes -> string
  val unsafe_of_string : string -> bytes
  val split_on_char : char -> bytes -> bytes list
  val to_seq : t -> char Seq.t
  val to_seqi : t -> (int * char) Seq.t
  val of_seq : char Seq.t -> t
  val get_uint8 : bytes -> int -> int
  val get_int8 : bytes -> int -> int
  val get_uint16_ne : bytes -> int -> int
  val get_uint16_be : bytes -> int -> int
  val get_uint16_le : bytes -> int -> int
  val get_int16_ne : bytes -> int -> int
  val get_int16_be : bytes -> int -> int
  val get_int16_le : bytes -> int -> int
  val get_int32_ne : bytes -> int -> int32
  val get_int32_be : bytes -> int -> int32
  val get_int32_le : bytes -> int -> int32
  val get_int64_ne : bytes -> int -> int64
  val get_int64_be : bytes -> int -> int64
  val get_int64_le : bytes -> int -> int64
  val set_uint8 : bytes -> int -> int -> unit
  val set_int8 : bytes -> int -> int -> unit
  val set_uint16_ne : bytes -> int -> int -> unit
  val set_uint16_be : bytes -> int -> int -> unit
  val set_uint16_le : bytes -> int -> int -> unit
  val set_int16_ne : bytes -> int -> int -> unit
  val set_int16_be : bytes -> int -> int -> unit
  val set_int16_le : bytes -> int -> int -> unit
  val set_int32_ne : bytes -> int -> int32 -> unit
  val set_int32_be : bytes -> int -> int32 -> unit
  val set_int32_le : bytes -> int -> int32 -> unit
  val set_int64_ne : bytes -> int -> int64 -> unit
  val set_int64_be : bytes -> int -> int64 -> unit
  val set_int64_le : bytes -> int -> int64 -> unit
  val unsafe_get : bytes -> int -> char
  val unsafe_set : bytes -> int -> char -> unit
  val unsafe_blit : bytes -> int -> bytes -> int -> int -> unit
  val unsafe_blit_string : string -> int -> bytes -> int -> int -> unit
  val unsafe_fill : bytes -> int -> int -> char -> unit
  val get_utf_8_uchar : t -> int -> Uchar.utf_decode (* new *)
  val set_utf_8_uchar : t -> int -> Uchar.t -> int (* new *)
  val is_valid_utf_8 : t -> bool (* new *)
  val get_utf_16be_uchar : t -> int -> Uchar.utf_decode (* new *)
  val set_utf_16be_uchar : t -> int -> Uchar.t -> int (* new *)
  val is_valid_utf_16be : t -> bool (* new *)
  val get_utf_16le_uchar : t -> int -> Uchar.utf_decode (* new *)
  val set_utf_16le_uchar : t -> int -> Uchar.t -> int (* new *)
  val is_valid_utf_16le : t -> bool (* new *)
  val unsafe_escape : bytes -> bytes (* new *)
end

module String : sig
  type t = string
  val make : int -> char -> string
  val init : int -> (int -> char) -> string
  val empty : string
  val of_bytes : bytes -> string
  val to_bytes : string -> bytes
  val length : string -> int
  val get : string -> int -> char
  val concat : string -> string list -> string
  val cat : string -> string -> string
  val equal : t -> t -> bool
  val compare : t -> t -> int
  val contains_from : string -> int -> char -> bool
  val rcontains_from : string -> int -> char -> bool
  val contains : string -> char -> bool
  val sub : string -> int -> int -> string
  val split_on_char : char -> string -> string list
  val map : (char -> char) -> string -> string
  val mapi : (int -> char -> char) -> string -> string
  val fold_left : ('a -> char -> 'a) -> 'a -> string -> 'a
  val fold_right : (char -> 'a -> 'a) -> string -> 'a -> 'a
  val for_all : (char -> bool) -> string -> bool
  val exists : (char -> bool) -> string -> bool
  val trim : string -> string
  val escaped : string -> string
  val uppercase_ascii : string -> string
  val lowercase_ascii : string -> string
  val capitalize_ascii : string -> string
  val uncapitalize_ascii : string -> string
  val iter : (char -> unit) -> string -> unit
  val iteri : (int -> char -> unit) -> string -> unit
  val index_from : string -> int -> char -> int
  val index_from_opt : string -> int -> char -> int option
  val rindex_from : string -> int -> char -> int
  val rindex_from_opt : string -> int -> char -> int option
  val index : string -> char -> int
  val index_opt : string -> char -> int option
  val rindex : string -> char -> int
  val rindex_opt : string -> char -> int option
  val to_seq : t -> char Seq.t
  val to_seqi : t -> (int * char) Seq.t
  val of_seq : char Seq.t -> t
  val create : int -> bytes (* removed *)
  val set : bytes -> int -> char -> unit (* removed *)
  val blit : string -> int -> bytes -> int -> int -> unit
  val copy : string -> string (* removed *)
  val fill : bytes -> int -> int -> char -> unit (* removed *)
  val uppercase : string -> string (* removed *)
  val lowercase : string -> string (* removed *)
  val capitalize : string -> string (* removed *)
  val uncapitalize : string -> string (* removed *)
  val get_uint8 : string -> int -> int
  val get_int8 : string -> int -> int
  val get_uint16_ne : string -> int -> int
  val get_uint16_be : string -> int -> int
  val get_uint16_le : string -> int -> int
  val get_int16_ne : string -> int -> int
  val get_int16_be : string -> int -> int
  val get_int16_le : string -> int -> int
  val get_int32_ne : string -> int -> int32
  val get_int32_be : string -> int -> int32
  val get_int32_le : string -> int -> int32
  val get_int64_ne : string -> int -> int64
  val get_int64_be : string -> int -> int64
  val get_int64_le : string -> int -> int64
  val unsafe_get : string -> int -> char
  val unsafe_set : bytes -> int -> char -> unit (* removed *)
  val unsafe_blit : string -> int -> bytes -> int -> int -> unit
  val unsafe_fill : bytes -> int -> int -> char -> unit (* removed *)
  val get_utf_8_uchar : t -> int -> Uchar.utf_decode (* new *)
  val is_valid_utf_8 : t -> bool (* new *)
  val get_utf_16be_uchar : t -> int -> Uchar.utf_decode (* new *)
  val is_valid_utf_16be : t -> bool (* new *)
  val get_utf_16le_uchar : t -> int -> Uchar.utf_decode (* new *)
  val is_valid_utf_16le : t -> bool (* new *)
  val hash : t -> int (* new *)
  val seeded_hash : int -> t -> int (* new *)
end

module Buffer : sig
  type t
  val create : int -> t
  val contents : t -> string
  val to_bytes : t -> bytes
  val sub : t -> int -> int -> string
  val blit : t -> int -> bytes -> int -> int -> unit
  val nth : t -> int -> char
  val length : t -> int
  val clear : t -> unit
  val reset : t -> unit
  val output_buffer : out_channel -> t -> unit
  val truncate : t -> int -> unit
  val add_char : t -> char -> unit
  val add_utf_8_uchar : t -> Uchar.t -> unit
  val add_utf_16le_uchar : t -> Uchar.t -> unit
  val add_utf_16be_uchar : t -> Uchar.t -> unit
  val add_string : t -> string -> unit
  val add_bytes : t -> bytes -> unit
  val add_substring : t -> string -> int -> int -> unit
  val add_subbytes : t -> bytes -> int -> int -> unit
  val add_substitute : t -> (string -> string) -> string -> unit
  val add_buffer : t -> t -> unit
  val add_channel : t -> in_channel -> int -> unit
  val to_seq : t -> char Seq.t
  val to_seqi : t -> (int * char) Seq.t
  val add_seq : t -> char Seq.t -> unit
  val of_seq : char Seq.t -> t
  val add_uint8 : t -> int -> unit
  val add_int8 : t -> int -> unit
  val add_uint16_ne : t -> int -> unit
  val add_uint16_be : t -> int -> unit
  val add_uint16_le : t -> int -> unit
  val add_int16_ne : t -> int -> unit
  val add_int16_be : t -> int -> unit
  val add_int16_le : t -> int -> unit
  val add_int32_ne : t -> int32 -> unit
  val add_int32_be : t -> int32 -> unit
  val add_int32_le : t -> int32 -> unit
  val add_int64_ne : t -> int64 -> unit
  val add_int64_be : t -> int64 -> unit
  val add_int64_le : t -> int64 -> unit
end

module Hashtbl : sig
  type ('a, 'b) t
  val create : int -> ('a, 'b) t
  val clear : ('a, 'b) t -> unit
  val reset : ('a, 'b) t -> unit
  val copy : ('a, 'b) t -> ('a, 'b) t
  val add : ('a, 'b) t -> 'a -> 'b -> unit
  val find : ('a, 'b) t -> 'a -> 'b
  val find_opt : ('a, 'b) t -> 'a -> 'b option
  val find_all : ('a, 'b) t -> 'a -> 'b list
  val mem : ('a, 'b) t -> 'a -> bool
  val remove : ('a, 'b) t -> 'a -> unit
  val replace : ('a, 'b) t -> 'a -> 'b -> unit
  val iter : ('a -> 'b -> unit) -> ('a, 'b) t -> unit
  val filter_map_inplace : ('a -> 'b -> 'b option) -> ('a, 'b) t -> unit
  val fold : ('a -> 'b -> 'c -> 'c) -> ('a, 'b) t -> 'c -> 'c
  val length : ('a, 'b) t -> int
  val randomize : unit -> unit
  val is_randomized : unit -> bool
  val rebuild : ('a, 'b) t -> ('a, 'b) t
  type statistics = { num_bindings : int; num_buckets : int; max_bucket_length : int; bucket_histogram : int array }
  val stats : ('a, 'b) t -> statistics
  val to_seq : ('a, 'b) t -> ('a * 'b) Seq.t
  val to_seq_keys : ('a, 'b) t -> 'a Seq.t
  val to_seq_values : ('a, 'b) t -> 'b Seq.t
  val add_seq : ('a, 'b) t -> ('a * 'b) Seq.t -> unit
  val replace_seq : ('a, 'b) t -> ('a * 'b) Seq.t -> unit
  val of_seq : ('a * 'b) Seq.t -> ('a, 'b) t
  module type HashedType = sig
    type t
    val equal : t -> t -> bool
    val hash : t -> int
  end
  module type S = sig
    type key
    type !'a t
    val create : int -> 'a t
    val clear : 'a t -> unit
    val reset : 'a t -> unit
    val copy : 'a t -> 'a t
    val add : 'a t -> key -> 'a -> unit
    val remove : 'a t -> key -> unit
    val find : 'a t -> key -> 'a
    val find_opt : 'a t -> key -> 'a option
    val find_all : 'a t -> key -> 'a list
    val replace : 'a t -> key -> 'a -> unit
    val mem : 'a t -> key -> bool
    val iter : (key -> 'a -> unit) -> 'a t -> unit
    val filter_map_inplace : (key -> 'a -> 'a option) -> 'a t -> unit
    val fold : (key -> 'a -> 'b -> 'b) -> 'a t -> 'b -> 'b
    val length : 'a t -> int
    val stats : 'a t -> statistics
    val to_seq : 'a t -> (key * 'a) Seq.t
    val to_seq_keys : 'a t -> key Seq.t
    val to_seq_values : 'a t -> 'a Seq.t
    val add_seq : 'a t -> (key * 'a) Seq.t -> unit
    val replace_seq : 'a t -> (key * 'a) Seq.t -> unit
    val of_seq : (key * 'a) Seq.t -> 'a t
  end
  module Make (H : HashedType) : S with type key = H.t
  val hash : 'a -> int
  val seeded_hash : int -> 'a -> int
  val hash_param : int -> int -> 'a -> int
  val seeded_hash_param : int -> int -> int -> 'a -> int
end

module Map : sig
  module type OrderedType = sig
    type t
    val compare : t -> t -> int
  end
  module type S = sig
    type key
    type +!'a t
    val empty : 'a t
    val is_empty : 'a t -> bool
    val mem : key -> 'a t -> bool
    val add : key -> 'a -> 'a t -> 'a t
    val update : key -> ('a option -> 'a option) -> 'a t -> 'a t
    val singleton : key -> 'a -> 'a t
    val remove : key -> 'a t -> 'a t
    val merge : (key -> 'a option -> 'b option -> 'c option) -> 'a t -> 'b t -> 'c t
    val union : (key -> 'a -> 'a -> 'a option) -> 'a t -> 'a t -> 'a t
    val compare : ('a -> 'a -> int) -> 'a t -> 'a t -> int
    val equal : ('a -> 'a -> bool) -> 'a t -> 'a t -> bool
    val iter : (key -> 'a -> unit) -> 'a t -> unit
    val fold : (key -> 'a -> 'b -> 'b) -> 'a t -> 'b -> 'b
    val for_all : (key -> 'a -> bool) -> 'a t -> bool
    val exists : (key -> 'a -> bool) -> 'a t -> bool
    val filter : (key -> 'a -> bool) -> 'a t -> 'a t
    val filter_map : (key -> 'a -> 'b option) -> 'a t -> 'b t
    val partition : (key -> 'a -> bool) -> 'a t -> 'a t * 'a t
    val cardinal : 'a t -> int
    val bindings : 'a t -> (key * 'a) list
    val min_binding : 'a t -> key * 'a
    val min_binding_opt : 'a t -> (key * 'a) option
    val max_binding : 'a t -> key * 'a
    val max_binding_opt : 'a t -> (key * 'a) option
    val choose : 'a t -> key * 'a
    val choose_opt : 'a t -> (key * 'a) option
    val split : key -> 'a t -> 'a t * 'a option * 'a t
    val find : key -> 'a t -> 'a
    val find_opt : key -> 'a t -> 'a option
    val find_first : (key -> bool) -> 'a t -> key * 'a
    val find_first_opt : (key -> bool) -> 'a t -> (key * 'a) option
    val find_last : (key -> bool) -> 'a t -> key * 'a
    val find_last_opt : (key -> bool) -> 'a t -> (key * 'a) option
    val map : ('a -> 'b) -> 'a t -> 'b t
    val mapi : (key -> 'a -> 'b) -> 'a t -> 'b t
    val to_seq : 'a t -> (key * 'a) Seq.t
    val to_rev_seq : 'a t -> (key * 'a) Seq.t
    val to_seq_from : key -> 'a t -> (key * 'a) Seq.t
    val add_seq : (key * 'a) Seq.t -> 'a t -> 'a t
    val of_seq : (key * 'a) Seq.t -> 'a t
    val add_to_list : key -> 'a -> 'a list t -> 'a list t (* new *)
    val to_list : 'a t -> (key * 'a) list (* new *)
    val of_list : (key * 'a) list -> 'a t (* new *)
  end
  module Make (Ord : OrderedType) : S with type key = Ord.t
end

module Set : sig
  module type OrderedType = sig
    type t
    val compare : t -> t -> int
  end
  module type S = sig
    type elt
    type t
    val empty : t
    val is_empty : t -> bool
    val mem : elt -> t -> bool
    val add : elt -> t -> t
    val singleton : elt -> t
    val remove : elt -> t -> t
    val union : t -> t -> t
    val inter : t -> t -> t
    val disjoint : t -> t -> bool
    val diff : t -> t -> t
    val compare : t -> t -> int
    val equal : t -> t -> bool
    val subset : t -> t -> bool
    val iter : (elt -> unit) -> t -> unit
    val map : (elt -> elt) -> t -> t
    val fold : (elt -> 'a -> 'a) -> t -> 'a -> 'a
    val for_all : (elt -> bool) -> t -> bool
    val exists : (elt -> bool) -> t -> bool
    val filter : (elt -> bool) -> t -> t
    val filter_map : (elt -> elt option) -> t -> t
    val partition : (elt -> bool) -> t -> t * t
    val cardinal : t -> int
    val elements : t -> elt list
    val min_elt : t -> elt
    val min_elt_opt : t -> elt option
    val max_elt : t -> elt
    val max_elt_opt : t -> elt option
    val choose : t -> elt
    val choose_opt : t -> elt option
    val split : elt -> t -> t * bool * t
    val find : elt -> t -> elt
    val find_opt : elt -> t -> elt option
    val find_first : (elt -> bool) -> t -> elt
    val find_first_opt : (elt -> bool) -> t -> elt option
    val find_last : (elt -> bool) -> t -> elt
    val find_last_opt : (elt -> bool) -> t -> elt option
    val of_list : elt list -> t
    val to_seq_from : elt -> t -> elt Seq.t
    val to_seq : t -> elt Seq.t
    val to_rev_seq : t -> elt Seq.t
    val add_seq : elt Seq.t -> t -> t
    val of_seq : elt Seq.t -> t
    val to_list : t -> elt list (* new *)
  end
  module Make (Ord : OrderedType) : S with type elt = Ord.t
end

module Queue : sig
  type 'a t
  exception Empty
  val create : unit -> 'a t
  val add : 'a -> 'a t -> unit
  val push : 'a -> 'a t -> unit
  val take : 'a t -> 'a
  val take_opt : 'a t -> 'a option
  val pop : 'a t -> 'a
  val peek : 'a t -> 'a
  val peek_opt : 'a t -> 'a option
  val top : 'a t -> 'a
  val clear : 'a t -> unit
  val copy : 'a t -> 'a t
  val is_empty : 'a t -> bool
  val length : 'a t -> int
  val iter : ('a -> unit) -> 'a t -> unit
  val fold : ('b -> 'a -> 'b) -> 'b -> 'a t -> 'b
  val transfer : 'a t -> 'a t -> unit
  val to_seq : 'a t -> 'a Seq.t
  val add_seq : 'a t -> 'a Seq.t -> unit
  val of_seq : 'a Seq.t -> 'a t
  val drop : 'a t -> unit (* new *)
end

module Stack : sig
  type 'a t
  exception Empty
  val create : unit -> 'a t
  val push : 'a -> 'a t -> unit
  val pop : 'a t -> 'a
  val pop_opt : 'a t -> 'a option
  val top : 'a t -> 'a
  val top_opt : 'a t -> 'a option
  val clear : 'a t -> unit
  val copy : 'a t -> 'a t
  val is_empty : 'a t -> bool
  val length : 'a t -> int
  val iter : ('a -> unit) -> 'a t -> unit
  val fold : ('b -> 'a -> 'b) -> 'b -> 'a t -> 'b
  val to_seq : 'a t -> 'a Seq.t
  val add_seq : 'a t -> 'a Seq.t -> unit
  val of_seq : 'a Seq.t -> 'a t
  val drop : 'a t -> unit (* new *)
end

module Stream : sig
  type 'a t
  exception Failure
  exception Error of string
  val from : (int -> 'a option) -> 'a t
  val of_list : 'a list -> 'a t
  val of_string : string -> char t
  val of_bytes : bytes -> char t
  val of_channel : in_channel -> char t
  val iter : ('a -> unit) -> 'a t -> unit
  val next : 'a t -> 'a
  val empty : 'a t -> unit
  val peek : 'a t -> 'a option
  val junk : 'a t -> unit
  val count : 'a t -> int
  val npeek : int -> 'a t -> 'a list
  val iapp : 'a t -> 'a t -> 'a t
  val icons : 'a -> 'a t -> 'a t
  val ising : 'a -> 'a t
  val lapp : (unit -> 'a t) -> 'a t -> 'a t
  val lcons : (unit -> 'a) -> 'a t -> 'a t
  val lsing : (unit -> 'a) -> 'a t
  val sempty : 'a t
  val slazy : (unit -> 'a t) -> 'a t
  val dump : ('a -> unit) -> 'a t -> unit
end

module Lazy : sig
  type 'a t = 'a lazy_t
  exception Undefined
  val force : 'a t -> 'a
  val map : ('a -> 'b) -> 'a t -> 'b t
  val is_val : 'a t -> bool
  val from_val : 'a -> 'a t
  val map_val : ('a -> 'b) -> 'a t -> 'b t
  val from_fun : (unit -> 'a) -> 'a t
  val force_val : 'a t -> 'a
  val lazy_from_fun : (unit -> 'a) -> 'a t (* removed *)
  val lazy_from_val : 'a -> 'a t (* removed *)
  val lazy_is_val : 'a t -> bool (* removed *)
end

module Random : sig
  val init : int -> unit
  val full_init : int array -> unit
  val self_init : unit -> unit
  val bits : unit -> int
  val int : int -> int
  val full_int : int -> int
  val int32 : Int32.t -> Int32.t
  val nativeint : Nativeint.t -> Nativeint.t
  val int64 : Int64.t -> Int64.t
  val float : float -> float
  val bool : unit -> bool
  module State : sig
    type t
    val make : int array -> t
    val make_self_init : unit -> t
    val copy : t -> t
    val bits : t -> int
    val int : t -> int -> int
    val full_int : t -> int -> int
    val int32 : t -> Int32.t -> Int32.t
    val nativeint : t -> Nativeint.t -> Nativeint.t
    val int64 : t -> Int64.t -> Int64.t
    val float : t -> float -> float
    val bool : t -> bool
    val bits32 : t -> Int32.t (* new *)
    val bits64 : t -> Int64.t (* new *)
    val nativebits : t -> Nativeint.t (* new *)
    val split : t -> t (* new *)
    val to_binary_string : t -> string (* new *)
    val of_binary_string : string -> t (* new *)
  end
  val get_state : unit -> State.t
  val set_state : State.t -> unit
  val bits32 : unit -> Int32.t (* new *)
  val bits64 : unit -> Int64.t (* new *)
  val nativebits : unit -> Nativeint.t (* new *)
  val split : unit -> State.t (* new *)
end

module Printf : sig
  val fprintf : out_channel -> ('a, out_channel, unit) format -> 'a
  val printf : ('a, out_channel, unit) format -> 'a
  val eprintf : ('a, out_channel, unit) format -> 'a
  val sprintf : ('a, unit, string) format -> 'a
  val bprintf : Buffer.t -> ('a, Buffer.t, unit) format -> 'a
  val ifprintf : 'b -> ('a, 'b, 'c, unit) format4 -> 'a
  val ibprintf : Buffer.t -> ('a, Buffer.t, unit) format -> 'a
  val kfprintf : (out_channel -> 'd) -> out_channel -> ('a, out_channel, unit, 'd) format4 -> 'a
  val ikfprintf : ('b -> 'd) -> 'b -> ('a, 'b, 'c, 'd) format4 -> 'a
  val ksprintf : (string -> 'd) -> ('a, unit, string, 'd) format4 -> 'a
  val kbprintf : (Buffer.t -> 'd) -> Buffer.t -> ('a, Buffer.t, unit, 'd) format4 -> 'a
  val ikbprintf : (Buffer.t -> 'd) -> Buffer.t -> ('a, Buffer.t, unit, 'd) format4 -> 'a
  val kprintf : (string -> 'b) -> ('a, unit, string, 'b) format4 -> 'a
end

module Format : sig
  type formatter
  val pp_open_box : formatter -> int -> unit
  val open_box : int -> unit
  val pp_close_box : formatter -> unit -> unit
  val close_box : unit -> unit
  val pp_open_hbox : formatter -> unit -> unit
  val open_hbox : unit -> unit
  val pp_open_vbox : formatter -> int -> unit
  val open_vbox : int -> unit
  val pp_open_hvbox : formatter -> int -> unit
  val open_hvbox : int -> unit
  val pp_open_hovbox : formatter -> int -> unit
  val open_hovbox : int -> unit
  val pp_print_string : formatter -> string -> unit
  val print_string : string -> unit
  val pp_print_bytes : formatter -> bytes -> unit
  val print_bytes : bytes -> unit
  val pp_print_as : formatter -> int -> string -> unit
  val print_as : int -> string -> unit
  val pp_print_int : formatter -> int -> unit
  val print_int : int -> unit
  val pp_print_float : formatter -> float -> unit
  val print_float : float -> unit
  val pp_print_char : formatter -> char -> unit
  val print_char : char -> unit
  val pp_print_bool : formatter -> bool -> unit
  val print_bool : bool -> unit
  val pp_print_space : formatter -> unit -> unit
  val print_space : unit -> unit
  val pp_print_cut : formatter -> unit -> unit
  val print_cut : unit -> unit
  val pp_print_break : formatter -> int -> int -> unit
  val print_break : int -> int -> unit
  val pp_force_newline : formatter -> unit -> unit
  val force_newline : unit -> unit
  val pp_print_if_newline : formatter -> unit -> unit
  val print_if_newline : unit -> unit
  val pp_print_flush : formatter -> unit -> unit
  val print_flush : unit -> unit
  val pp_print_newline : formatter -> unit -> unit
  val print_newline : unit -> unit
  val pp_set_margin : formatter -> int -> unit
  val set_margin : int -> unit
  val pp_get_margin : formatter -> unit -> int
  val get_margin : unit -> int
  val pp_set_max_indent : formatter -> int -> unit
  val set_max_indent : int -> unit
  val pp_get_max_indent : formatter -> unit -> int
  val get_max_indent : unit -> int
  type geometry = { max_indent : int; margin : int }
  val check_geometry : geometry -> bool
  val pp_update_geometry : formatter -> (geometry -> geometry) -> unit
  val update_geometry : (geometry -> geometry) -> unit
  val pp_get_geometry : formatter -> unit -> geometry
  val get_geometry : unit -> geometry
  val pp_set_max_boxes : formatter -> int -> unit
  val set_max_boxes : int -> unit
  val pp_get_max_boxes : formatter -> unit -> int
  val get_max_boxes : unit -> int
  val pp_over_max_boxes : formatter -> unit -> bool
  val over_max_boxes : unit -> bool
  val pp_open_tbox : formatter -> unit -> unit
  val open_tbox : unit -> unit
  val pp_close_tbox : formatter -> unit -> unit
  val close_tbox : unit -> unit
  val pp_set_tab : formatter -> unit -> unit
  val set_tab : unit -> unit
  val pp_print_tab : formatter -> unit -> unit
  val print_tab : unit -> unit
  val pp_print_tbreak : formatter -> int -> int -> unit
  val print_tbreak : int -> int -> unit
  val pp_set_ellipsis_text : formatter -> string -> unit
  val set_ellipsis_text : string -> unit
  val pp_get_ellipsis_text : formatter -> unit -> string
  val get_ellipsis_text : unit -> string
  type stag
  type tag = string
  val pp_open_stag : formatter -> stag -> unit
  val open_stag : stag -> unit
  val pp_close_stag : formatter -> unit -> unit
  val close_stag : unit -> unit
  val pp_set_tags : formatter -> bool -> unit
  val set_tags : bool -> unit
  val pp_set_print_tags : formatter -> bool -> unit
  val set_print_tags : bool -> unit
  val pp_set_mark_tags : formatter -> bool -> unit
  val set_mark_tags : bool -> unit
  val pp_get_print_tags : formatter -> unit -> bool
  val get_print_tags : unit -> bool
  val pp_get_mark_tags : formatter -> unit -> bool
  val get_mark_tags : unit -> bool
  val pp_set_formatter_out_channel : formatter -> out_channel -> unit
  val set_formatter_out_channel : out_channel -> unit
  val pp_set_formatter_output_functions : formatter -> (string -> int -> int -> unit) -> (unit -> unit) -> unit
  val set_formatter_output_functions : (string -> int -> int -> unit) -> (unit -> unit) -> unit
  val pp_get_formatter_output_functions : formatter -> unit -> (string -> int -> int -> unit) * (unit -> unit)
  val get_formatter_output_functions : unit -> (string -> int -> int -> unit) * (unit -> unit)
  type formatter_out_functions = { out_string : string -> int -> int -> unit; out_flush : unit -> unit; out_newline : unit -> unit; out_spaces : int -> unit; out_indent : int -> unit }
  val pp_set_formatter_out_functions : formatter -> formatter_out_functions -> unit
  val set_formatter_out_functions : formatter_out_functions -> unit
  val pp_get_formatter_out_functions : formatter -> unit -> formatter_out_functions
  val get_formatter_out_functions : unit -> formatter_out_functions
  type formatter_stag_functions = { mark_open_stag : stag -> string; mark_close_stag : stag -> string; print_open_stag : stag -> unit; print_close_stag : stag -> unit }
  val pp_set_formatter_stag_functions : formatter -> formatter_stag_functions -> unit
  val set_formatter_stag_functions : formatter_stag_functions -> unit
  val pp_get_formatter_stag_functions : formatter -> unit -> formatter_stag_functions
  val get_formatter_stag_functions : unit -> formatter_stag_functions
  val formatter_of_out_channel : out_channel -> formatter
  val std_formatter : formatter
  val err_formatter : formatter
  val formatter_of_buffer : Buffer.t -> formatter
  val stdbuf : Buffer.t
  val str_formatter : formatter
  val flush_str_formatter : unit -> string
  val make_formatter : (string -> int -> int -> unit) -> (unit -> unit) -> formatter
  val formatter_of_out_functions : formatter_out_functions -> formatter
  type symbolic_output_item = Output_flush | Output_newline | Output_string of string | Output_spaces of int | Output_indent of int
  type symbolic_output_buffer
  val make_symbolic_output_buffer : unit -> symbolic_output_buffer
  val clear_symbolic_output_buffer : symbolic_output_buffer -> unit
  val get_symbolic_output_buffer : symbolic_output_buffer -> symbolic_output_item list
  val flush_symbolic_output_buffer : symbolic_output_buffer -> symbolic_output_item list
  val add_symbolic_output_item : symbolic_output_buffer -> symbolic_output_item -> unit
  val formatter_of_symbolic_output_buffer : symbolic_output_buffer -> formatter
  val pp_print_list : (formatter -> 'a -> unit) -> formatter -> 'a list -> unit
  val pp_print_seq : (formatter -> 'a -> unit) -> formatter -> 'a Seq.t -> unit
  val pp_print_text : formatter -> string -> unit
  val pp_print_option : (formatter -> 'a -> unit) -> formatter -> 'a option -> unit
  val fprintf : formatter -> ('a, formatter, unit) format -> 'a
  val printf : ('a, formatter, unit) format -> 'a
  val eprintf : ('a, formatter, unit) format -> 'a
  val sprintf : ('a, unit, string) format -> 'a
  val asprintf : ('a, formatter, unit, string) format4 -> 'a
  val dprintf : ('a, formatter, unit, formatter -> unit) format4 -> 'a
  val ifprintf : formatter -> ('a, formatter, unit) format -> 'a
  val kfprintf : (formatter -> 'a) -> formatter -> ('b, formatter, unit, 'a) format4 -> 'b
  val kdprintf : ((formatter -> unit) -> 'a) -> ('b, formatter, unit, 'a) format4 -> 'b
  val ikfprintf : (formatter -> 'a) -> formatter -> ('b, formatter, unit, 'a) format4 -> 'b
  val ksprintf : (string -> 'a) -> ('b, unit, string, 'a) format4 -> 'b
  val kasprintf : (string -> 'a) -> ('b, formatter, unit, 'a) format4 -> 'b
  val bprintf : Buffer.t -> ('a, formatter, unit) format -> 'a (* removed *)
  val kprintf : (string -> 'a) -> ('b, unit, string, 'a) format4 -> 'b (* removed *)
  val get_all_formatter_output_functions : unit -> (string -> int -> int -> unit) * (unit -> unit) * (unit -> unit) * (int -> unit) (* removed *)
  val pp_get_all_formatter_output_functions : formatter -> unit -> (string -> int -> int -> unit) * (unit -> unit) * (unit -> unit) * (int -> unit) (* removed *)
  val pp_open_tag : formatter -> tag -> unit (* removed *)
  val open_tag : tag -> unit (* removed *)
  val pp_close_tag : formatter -> unit -> unit (* removed *)
  val close_tag : unit -> unit (* removed *)
  type formatter_tag_functions = { mark_open_tag : tag -> string; mark_close_tag : tag -> string; print_open_tag : tag -> unit; print_close_tag : tag -> unit } (* removed *)
  val pp_set_formatter_tag_functions : formatter -> formatter_tag_functions -> unit (* removed *)
  val set_formatter_tag_functions : formatter_tag_functions -> unit (* removed *)
  val pp_get_formatter_tag_functions : formatter -> unit -> formatter_tag_functions (* removed *)
  val get_formatter_tag_functions : unit -> formatter_tag_functions (* removed *)
  val pp_print_nothing : formatter -> unit -> unit (* new *)
  val pp_infinity : int (* new *)
  val get_std_formatter : unit -> formatter (* new *)
  val get_err_formatter : unit -> formatter (* new *)
  val get_stdbuf : unit -> Buffer.t (* new *)
  val get_str_formatter : unit -> formatter (* new *)
  val pp_print_iter : (('a -> unit) -> 'b -> unit) -> (formatter -> 'a -> unit) -> formatter -> 'b -> unit (* new *)
  val pp_print_array : (formatter -> 'a -> unit) -> formatter -> 'a array -> unit (* new *)
end

module Scanf : sig
  module Scanning : sig
    type in_channel
    type scanbuf = in_channel
    val stdin : in_channel
    type file_name = string
    val open_in : file_name -> in_channel
    val open_in_bin : file_name -> in_channel
    val close_in : in_channel -> unit
    val from_file : file_name -> in_channel
    val from_file_bin : string -> in_channel
    val from_string : string -> in_channel
    val from_function : (unit -> char) -> in_channel
    val from_channel : Stdlib.in_channel -> in_channel
    val end_of_input : in_channel -> bool
    val beginning_of_input : in_channel -> bool
    val name_of_input : in_channel -> string
    val stdib : in_channel (* removed *)
  end
  type ('a, 'b, 'c, 'd) scanner = ('a, Scanning.in_channel, 'b, 'c, 'a -> 'd, 'd) format6 -> 'c
  exception Scan_failure of string
  val bscanf : Scanning.in_channel -> ('a, 'b, 'c, 'd) scanner
  val sscanf : string -> ('a, 'b, 'c, 'd) scanner
  val scanf : ('a, 'b, 'c, 'd) scanner
  val kscanf : Scanning.in_channel -> (Scanning.in_channel -> exn -> 'd) -> ('a, 'b, 'c, 'd) scanner
  val ksscanf : string -> (Scanning.in_channel -> exn -> 'd) -> ('a, 'b, 'c, 'd) scanner
  val bscanf_format : Scanning.in_channel -> ('a, 'b, 'c, 'd, 'e, 'f) format6 -> (('a, 'b, 'c, 'd, 'e, 'f) format6 -> 'g) -> 'g
  val sscanf_format : string -> ('a, 'b, 'c, 'd, 'e, 'f) format6 -> (('a, 'b, 'c, 'd, 'e, 'f) format6 -> 'g) -> 'g
  val format_from_string : string -> ('a, 'b, 'c, 'd, 'e, 'f) format6 -> ('a, 'b, 'c, 'd, 'e, 'f) format6
  val unescaped : string -> string
  val fscanf : Stdlib.in_channel -> ('a, 'b, 'c, 'd) scanner (* removed *)
  val kfscanf : in_channel -> (Scanning.in_channel -> exn -> 'd) -> ('a, 'b, 'c, 'd) scanner (* removed *)
  type ('a, 'b, 'c, 'd) scanner_opt = ('a, Scanning.in_channel, 'b, 'c, 'a -> 'd option, 'd) format6 -> 'c (* new *)
  val bscanf_opt : Scanning.in_channel -> ('a, 'b, 'c, 'd) scanner_opt (* new *)
  val sscanf_opt : string -> ('a, 'b, 'c, 'd) scanner_opt (* new *)
  val scanf_opt : ('a, 'b, 'c, 'd) scanner_opt (* new *)
end

module Sys : sig
  val argv : string array
  val executable_name : string
  val file_exists : string -> bool
  val is_directory : string -> bool
  val remove : string -> unit
  val rename : string -> string -> unit
  val getenv : string -> string
  val getenv_opt : string -> string option
  val command : string -> int
  val time : unit -> float
  val chdir : string -> unit
  val mkdir : string -> int -> unit
  val rmdir : string -> unit
  val getcwd : unit -> string
  val readdir : string -> string array
  val interactive : bool ref
  val os_type : string
  type backend_type = Native | Bytecode | Other of string
  val backend_type : backend_type
  val unix : bool
  val win32 : bool
  val cygwin : bool
  val word_size : int
  val int_size : int
  val big_endian : bool
  val max_string_length : int
  val max_array_length : int
  val max_floatarray_length : int
  val runtime_variant : unit -> string
  val runtime_parameters : unit -> string
  type signal_behavior = Signal_default | Signal_ignore | Signal_handle of (int -> unit)
  val signal : int -> signal_behavior -> signal_behavior
  val set_signal : int -> signal_behavior -> unit
  val sigabrt : int
  val sigalrm : int
  val sigfpe : int
  val sighup : int
  val sigill : int
  val sigint : int
  val sigkill : int
  val sigpipe : int
  val sigquit : int
  val sigsegv : int
  val sigterm : int
  val sigusr1 : int
  val sigusr2 : int
  val sigchld : int
  val sigcont : int
  val sigstop : int
  val sigtstp : int
  val sigttin : int
  val sigttou : int
  val sigvtalrm : int
  val sigprof : int
  val sigbus : int
  val sigpoll : int
  val sigsys : int
  val sigtrap : int
  val sigurg : int
  val sigxcpu : int
  val sigxfsz : int
  exception Break
  val catch_break : bool -> unit
  val ocaml_version : string
  val enable_runtime_warnings : bool -> unit
  val runtime_warnings_enabled : unit -> bool
  val opaque_identity : 'a -> 'a
  val is_regular_file : string -> bool (* new *)
  val poll_actions : unit -> unit (* new *)
  val development_version : bool (* new *)
end

module Filename : sig
  val current_dir_name : string
  val parent_dir_name : string
  val dir_sep : string
  val concat : string -> string -> string
  val is_relative : string -> bool
  val is_implicit : string -> bool
  val check_suffix : string -> string -> bool
  val chop_suffix : string -> string -> string
  val extension : string -> string
  val remove_extension : string -> string
  val chop_extension : string -> string
  val basename : string -> string
  val dirname : string -> string
  val null : string
  val temp_file : string -> string -> string
  val open_temp_file : string -> string -> string * out_channel
  val get_temp_dir_name : unit -> string
  val set_temp_dir_name : string -> unit
  val temp_dir_name : string (* removed *)
  val quote : string -> string
  val quote_command : string -> string list -> string
  val temp_dir : string -> string -> string (* new *)
end

module Obj : sig
  type t
  type raw_data = nativeint
  val repr : 'a -> t
  val obj : t -> 'a
  val magic : 'a -> 'b
  val is_block : t -> bool
  val is_int : t -> bool
  val tag : t -> int
  val size : t -> int
  val reachable_words : t -> int
  val field : t -> int -> t
  val set_field : t -> int -> t -> unit
  val set_tag : t -> int -> unit (* removed *)
  val double_field : t -> int -> float
  val set_double_field : t -> int -> float -> unit
  val raw_field : t -> int -> raw_data
  val set_raw_field : t -> int -> raw_data -> unit
  val new_block : int -> int -> t
  val dup : t -> t
  val truncate : t -> int -> unit (* removed *)
  val add_offset : t -> Int32.t -> t
  val with_tag : int -> t -> t
  val first_non_constant_constructor_tag : int
  val last_non_constant_constructor_tag : int
  val lazy_tag : int
  val closure_tag : int
  val object_tag : int
  val infix_tag : int
  val forward_tag : int
  val no_scan_tag : int
  val abstract_tag : int
  val string_tag : int
  val double_tag : int
  val double_array_tag : int
  val custom_tag : int
  val final_tag : int (* removed *)
  val int_tag : int
  val out_of_heap_tag : int
  val unaligned_tag : int
  val marshal : t -> bytes (* removed *)
  val unmarshal : bytes -> int -> t * int (* removed *)
  val forcing_tag : int (* new *)
  val cont_tag : int (* new *)
end

module Printexc : sig
  type t = exn
  val to_string : exn -> string
  val to_string_default : exn -> string
  val print : ('a -> 'b) -> 'a -> 'b
  val catch : ('a -> 'b) -> 'a -> 'b
  val print_backtrace : out_channel -> unit
  val get_backtrace : unit -> string
  val record_backtrace : bool -> unit
  val backtrace_status : unit -> bool
  val register_printer : (exn -> string option) -> unit
  val use_printers : exn -> string option
  type raw_backtrace
  type raw_backtrace_entry
  val raw_backtrace_entries : raw_backtrace -> raw_backtrace_entry array
  val get_raw_backtrace : unit -> raw_backtrace
  val print_raw_backtrace : out_channel -> raw_backtrace -> unit
  val raw_backtrace_to_string : raw_backtrace -> string
  val raise_with_backtrace : exn -> raw_backtrace -> 'a
  val get_callstack : int -> raw_backtrace
  val default_uncaught_exception_handler : exn -> raw_backtrace -> unit
  val set_uncaught_exception_handler : (exn -> raw_backtrace -> unit) -> unit
  type backtrace_slot
  val backtrace_slots : raw_backtrace -> backtrace_slot array option
  val backtrace_slots_of_raw_entry : raw_backtrace_entry -> backtrace_slot array option
  type location = { filename : string; line_number : int; start_char : int; end_char : int }
  module Slot : sig
    type t = backtrace_slot
    val is_raise : t -> bool
    val is_inline : t -> bool
    val location : t -> location option
    val name : t -> string option
    val format : int -> t -> string option
  end
  type raw_backtrace_slot
  val raw_backtrace_length : raw_backtrace -> int
  val get_raw_backtrace_slot : raw_backtrace -> int -> raw_backtrace_slot
  val convert_raw_backtrace_slot : raw_backtrace_slot -> backtrace_slot
  val get_raw_backtrace_next_slot : raw_backtrace_slot -> raw_backtrace_slot option
  val exn_slot_id : exn -> int
  val exn_slot_name : exn -> string
  val string_of_extension_constructor : Obj.t -> string (* new *)
end

module Arg : sig
  type spec = Unit of (unit -> unit) | Bool of (bool -> unit) | Set of bool ref | Clear of bool ref | String of (string -> unit) | Set_string of string ref | Int of (int -> unit) | Set_int of int ref | Float of (float -> unit) | Set_float of float ref | Tuple of spec list | Symbol of string list * (string -> unit) | Rest of (string -> unit) | Rest_all of (string list -> unit) | Expand of (string -> string array)
  type key = string
  type doc = string
  type usage_msg = string
  type anon_fun = string -> unit
  val parse : (key * spec * doc) list -> anon_fun -> usage_msg -> unit
  val parse_dynamic : (key * spec * doc) list ref -> anon_fun -> usage_msg -> unit
  val parse_argv : string array -> (key * spec * doc) list -> anon_fun -> usage_msg -> unit
  val parse_argv_dynamic : string array -> (key * spec * doc) list ref -> anon_fun -> string -> unit
  val parse_and_expand_argv_dynamic : int ref -> string array ref -> (key * spec * doc) list ref -> anon_fun -> string -> unit
  val parse_expand : (key * spec * doc) list -> anon_fun -> usage_msg -> unit
  exception Help of string
  exception Bad of string
  val usage : (key * spec * doc) list -> usage_msg -> unit
  val usage_string : (key * spec * doc) list -> usage_msg -> string
  val align : (key * spec * doc) list -> (key * spec * doc) list
  val current : int ref
  val read_arg : string -> string array
  val read_arg0 : string -> string array
  val write_arg : string -> string array -> unit
  val write_arg0 : string -> string array -> unit
end

module Digest : sig
  type t = string
  val compare : t -> t -> int
  val equal : t -> t -> bool
  val string : string -> t
  val bytes : bytes -> t
  val substring : string -> int -> int -> t
  val subbytes : bytes -> int -> int -> t
  val channel : in_channel -> int -> t
  val file : string -> t
  val output : out_channel -> t -> unit
  val input : in_channel -> t
  val to_hex : t -> string
  val from_hex : string -> t
  val of_hex : string -> t (* new *)
end

module Complex : sig
  type t = { re : float; im : float }
  val zero : t
  val one : t
  val i : t
  val neg : t -> t
  val conj : t -> t
  val add : t -> t -> t
  val sub : t -> t -> t
  val mul : t -> t -> t
  val inv : t -> t
  val div : t -> t -> t
  val sqrt : t -> t
  val norm2 : t -> float
  val norm : t -> float
  val arg : t -> float
  val polar : float -> float -> t
  val exp : t -> t
  val log : t -> t
  val pow : t -> t -> t
end

module Lexing : sig
  type position = { pos_fname : string; pos_lnum : int; pos_bol : int; pos_cnum : int }
  val dummy_pos : position
  type lexbuf = { refill_buff : lexbuf -> unit; mutable lex_buffer : bytes; mutable lex_buffer_len : int; mutable lex_abs_pos : int; mutable lex_start_pos : int; mutable lex_curr_pos : int; mutable lex_last_pos : int; mutable lex_last_action : int; mutable lex_eof_reached : bool; mutable lex_mem : int array; mutable lex_start_p : position; mutable lex_curr_p : position }
  val from_channel : in_channel -> lexbuf
  val from_string : string -> lexbuf
  val from_function : (bytes -> int -> int) -> lexbuf
  val set_position : lexbuf -> position -> unit
  val set_filename : lexbuf -> string -> unit
  val with_positions : lexbuf -> bool
  val lexeme : lexbuf -> string
  val lexeme_char : lexbuf -> int -> char
  val lexeme_start : lexbuf -> int
  val lexeme_end : lexbuf -> int
  val lexeme_start_p : lexbuf -> position
  val lexeme_end_p : lexbuf -> position
  val new_line : lexbuf -> unit
  val flush_input : lexbuf -> unit
  val sub_lexeme : lexbuf -> int -> int -> string
  val sub_lexeme_opt : lexbuf -> int -> int -> string option
  val sub_lexeme_char : lexbuf -> int -> char
  val sub_lexeme_char_opt : lexbuf -> int -> char option
  type lex_tables = { lex_base : string; lex_backtrk : string; lex_default : string; lex_trans : string; lex_check : string; lex_base_code : string; lex_backtrk_code : string; lex_default_code : string; lex_trans_code : string; lex_check_code : string; lex_code : string }
  val engine : lex_tables -> int -> lexbuf -> int
  val new_engine : lex_tables -> int -> lexbuf -> int
end

module Parsing : sig
  val symbol_start : unit -> int
  val symbol_end : unit -> int
  val rhs_start : int -> int
  val rhs_end : int -> int
  val symbol_start_pos : unit -> Lexing.position
  val symbol_end_pos : unit -> Lexing.position
  val rhs_start_pos : int -> Lexing.position
  val rhs_end_pos : int -> Lexing.position
  val clear_parser : unit -> unit
  exception Parse_error
  val set_trace : bool -> bool
  type parser_env
  type parse_tables = { actions : (parser_env -> Obj.t) array; transl_const : int array; transl_block : int array; lhs : string; len : string; defred : string; dgoto : string; sindex : string; rindex : string; gindex : string; tablesize : int; table : string; check : string; error_function : string -> unit; names_const : string; names_block : string }
  exception YYexit of Obj.t
  val yyparse : parse_tables -> int -> (Lexing.lexbuf -> 'a) -> Lexing.lexbuf -> 'b
  val peek_val : parser_env -> int -> 'a
  val is_current_lookahead : 'a -> bool
  val parse_error : string -> unit
end

module Genlex : sig
  type token = Kwd of string | Ident of string | Int of int | Float of float | String of string | Char of char
  val make_lexer : string list -> char Stream.t -> token Stream.t
end

module Marshal : sig
  type extern_flags = No_sharing | Closures | Compat_32
  val to_channel : out_channel -> 'a -> extern_flags list -> unit
  val to_bytes : 'a -> extern_flags list -> bytes
  val to_string : 'a -> extern_flags list -> string
  val to_buffer : bytes -> int -> int -> 'a -> extern_flags list -> int
  val from_channel : in_channel -> 'a
  val from_bytes : bytes -> int -> 'a
  val from_string : string -> int -> 'a
  val header_size : int
  val data_size : bytes -> int -> int
  val total_size : bytes -> int -> int
end

module Gc : sig
  type stat = { minor_words : float; promoted_words : float; major_words : float; minor_collections : int; major_collections : int; heap_words : int; heap_chunks : int; live_words : int; live_blocks : int; free_words : int; free_blocks : int; largest_free : int; fragments : int; compactions : int; top_heap_words : int; stack_size : int; forced_major_collections : int }
  type control = { mutable minor_heap_size : int; mutable major_heap_increment : int; mutable space_overhead : int; mutable verbose : int; mutable max_overhead : int; mutable stack_limit : int; mutable allocation_policy : int; window_size : int; custom_major_ratio : int; custom_minor_ratio : int; custom_minor_max_size : int }
  val stat : unit -> stat
  val quick_stat : unit -> stat
  val counters : unit -> float * float * float
  val minor_words : unit -> float
  val get : unit -> control
  val set : control -> unit
  val minor : unit -> unit
  val major_slice : int -> int
  val major : unit -> unit
  val full_major : unit -> unit
  val compact : unit -> unit
  val print_stat : out_channel -> unit
  val allocated_bytes : unit -> float
  val get_minor_free : unit -> int
  val get_bucket : int -> int (* removed *)
  val get_credit : unit -> int (* removed *)
  val huge_fallback_count : unit -> int (* removed *)
  val finalise : ('a -> unit) -> 'a -> unit
  val finalise_last : (unit -> unit) -> 'a -> unit
  val finalise_release : unit -> unit
  type alarm
  val create_alarm : (unit -> unit) -> alarm
  val delete_alarm : alarm -> unit
  val eventlog_pause : unit -> unit
  val eventlog_resume : unit -> unit
end

module Weak : sig
  type 'a t
  val create : int -> 'a t
  val length : 'a t -> int
  val set : 'a t -> int -> 'a option -> unit
  val get : 'a t -> int -> 'a option
  val get_copy : 'a t -> int -> 'a option
  val check : 'a t -> int -> bool
  val fill : 'a t -> int -> int -> 'a option -> unit
  val blit : 'a t -> int -> 'a t -> int -> int -> unit
  module type S = sig
    type data
    type t
    val create : int -> t
    val clear : t -> unit
    val merge : t -> data -> data
    val add : t -> data -> unit
    val remove : t -> data -> unit
    val find : t -> data -> data
    val find_opt : t -> data -> data option
    val find_all : t -> data -> data list
    val mem : t -> data -> bool
    val iter : (data -> unit) -> t -> unit
    val fold : (data -> 'a -> 'a) -> t -> 'a -> 'a
    val count : t -> int
    val stats : t -> int * int * int * int * int * int
  end
  module Make (H : Hashtbl.HashedType) : S with type data = H.t
end

module Atomic : sig
  type 'a t
  val make : 'a -> 'a t
  val get : 'a t -> 'a
  val set : 'a t -> 'a -> unit
  val exchange : 'a t -> 'a -> 'a
  val compare_and_set : 'a t -> 'a -> 'a -> bool
  val fetch_and_add : int t -> int -> int
  val incr : int t -> unit
  val decr : int t -> unit
  val make_contended : 'a -> 'a t (* new *)
end

module Callback : sig
  val register : string -> 'a -> unit
  val register_exception : string -> exn -> unit
end

module In_channel : sig
  type t = in_channel
  type nonrec open_flag = open_flag = Open_rdonly | Open_wronly | Open_append | Open_creat | Open_trunc | Open_excl | Open_binary | Open_text | Open_nonblock
  val stdin : t
  val open_bin : string -> t
  val open_text : string -> t
  val open_gen : open_flag list -> int -> string -> t
  val with_open_bin : string -> (t -> 'a) -> 'a
  val with_open_text : string -> (t -> 'a) -> 'a
  val with_open_gen : open_flag list -> int -> string -> (t -> 'a) -> 'a
  val close : t -> unit
  val close_noerr : t -> unit
  val input_char : t -> char option
  val input_byte : t -> int option
  val input_line : t -> string option
  val really_input_string : t -> int -> string option
  val input_all : t -> string
  val input_lines : t -> string list
  val input : t -> bytes -> int -> int -> int
  val really_input : t -> bytes -> int -> int -> unit option
  val fold_lines : ('acc -> string -> 'acc) -> 'acc -> t -> 'acc
  val seek : t -> int64 -> unit
  val pos : t -> int64
  val length : t -> int64
  val set_binary_mode : t -> bool -> unit
  val is_binary_mode : t -> bool
  val isatty : t -> bool
end

module Out_channel : sig
  type t = out_channel
  type nonrec open_flag = open_flag = Open_rdonly | Open_wronly | Open_append | Open_creat | Open_trunc | Open_excl | Open_binary | Open_text | Open_nonblock
  val stdout : t
  val stderr : t
  val open_bin : string -> t
  val open_text : string -> t
  val open_gen : open_flag list -> int -> string -> t
  val with_open_bin : string -> (t -> 'a) -> 'a
  val with_open_text : string -> (t -> 'a) -> 'a
  val with_open_gen : open_flag list -> int -> string -> (t -> 'a) -> 'a
  val close : t -> unit
  val close_noerr : t -> unit
  val output_char : t -> char -> unit
  val output_byte : t -> int -> unit
  val output_string : t -> string -> unit
  val output_bytes : t -> bytes -> unit
  val output : t -> bytes -> int -> int -> unit
  val output_substring : t -> string -> int -> int -> unit
  val flush : t -> unit
  val flush_all : unit -> unit
  val seek : t -> int64 -> unit
  val pos : t -> int64
  val length : t -> int64
  val set_binary_mode : t -> bool -> unit
  val is_binary_mode : t -> bool
  val set_buffered : t -> bool -> unit
  val is_buffered : t -> bool
  val isatty : t -> bool
end

module Dynarray : sig
  type 'a t
  val create : unit -> 'a t
  val make : int -> 'a -> 'a t
  val init : int -> (int -> 'a) -> 'a t
  val get : 'a t -> int -> 'a
  val set : 'a t -> int -> 'a -> unit
  val length : 'a t -> int
  val is_empty : 'a t -> bool
  val get_last : 'a t -> 'a
  val find_last : 'a t -> 'a option
  val copy : 'a t -> 'a t
  val add_last : 'a t -> 'a -> unit
  val append_array : 'a t -> 'a array -> unit
  val append_list : 'a t -> 'a list -> unit
  val append : 'a t -> 'a t -> unit
  val append_seq : 'a t -> 'a Seq.t -> unit
  val append_iter : 'a t -> (('a -> unit) -> 'x -> unit) -> 'x -> unit
  val pop_last_opt : 'a t -> 'a option
  val pop_last : 'a t -> 'a
  val remove_last : 'a t -> unit
  val truncate : 'a t -> int -> unit
  val clear : 'a t -> unit
  val iter : ('a -> unit) -> 'a t -> unit
  val iteri : (int -> 'a -> unit) -> 'a t -> unit
  val map : ('a -> 'b) -> 'a t -> 'b t
  val mapi : (int -> 'a -> 'b) -> 'a t -> 'b t
  val fold_left : ('acc -> 'a -> 'acc) -> 'acc -> 'a t -> 'acc
  val fold_right : ('a -> 'acc -> 'acc) -> 'a t -> 'acc -> 'acc
  val filter : ('a -> bool) -> 'a t -> 'a t
  val filter_map : ('a -> 'b option) -> 'a t -> 'b t
  val exists : ('a -> bool) -> 'a t -> bool
  val for_all : ('a -> bool) -> 'a t -> bool
  val mem : 'a -> 'a t -> bool
  val memq : 'a -> 'a t -> bool
  val find_opt : ('a -> bool) -> 'a t -> 'a option
  val find_index : ('a -> bool) -> 'a t -> int option
  val find_map : ('a -> 'b option) -> 'a t -> 'b option
  val find_mapi : (int -> 'a -> 'b option) -> 'a t -> 'b option
  val equal : ('a -> 'a -> bool) -> 'a t -> 'a t -> bool
  val compare : ('a -> 'a -> int) -> 'a t -> 'a t -> int
  val of_array : 'a array -> 'a t
  val to_array : 'a t -> 'a array
  val of_list : 'a list -> 'a t
  val to_list : 'a t -> 'a list
  val of_seq : 'a Seq.t -> 'a t
  val to_seq : 'a t -> 'a Seq.t
  val to_seq_reentrant : 'a t -> 'a Seq.t
  val to_seq_rev : 'a t -> 'a Seq.t
  val to_seq_rev_reentrant : 'a t -> 'a Seq.t
  val capacity : 'a t -> int
  val ensure_capacity : 'a t -> int -> unit
  val ensure_extra_capacity : 'a t -> int -> unit
  val fit_capacity : 'a t -> unit
  val set_capacity : 'a t -> int -> unit
  val reset : 'a t -> unit
end

module Domain : sig
  type 'a t
  val spawn : (unit -> 'a) -> 'a t
  val join : 'a t -> 'a
  type id
  val get_id : 'a t -> id
  val self : unit -> id
  val before_first_spawn : (unit -> unit) -> unit
  val at_exit : (unit -> unit) -> unit
  val cpu_relax : unit -> unit
  val is_main_domain : unit -> bool
  val recommended_domain_count : unit -> int
  val self_index : unit -> int
  module DLS : sig
    type 'a key
    val new_key : (unit -> 'a) -> 'a key
    val get : 'a key -> 'a
    val set : 'a key -> 'a -> unit
  end
end

module Mutex : sig
  type t
  val create : unit -> t
  val lock : t -> unit
  val try_lock : t -> bool
  val unlock : t -> unit
  val protect : t -> (unit -> 'a) -> 'a
end

module Condition : sig
  type t
  val create : unit -> t
  val wait : t -> Mutex.t -> unit
  val signal : t -> unit
  val broadcast : t -> unit
end

module Semaphore : sig
  module Counting : sig
    type t
    val make : int -> t
    val release : t -> unit
    val acquire : t -> unit
    val try_acquire : t -> bool
    val get_value : t -> int
  end
  module Binary : sig
    type t
    val make : bool -> t
    val release : t -> unit
    val acquire : t -> unit
    val try_acquire : t -> bool
  end
end

module Str : sig
  type regexp
  val regexp : string -> regexp
  val regexp_case_fold : string -> regexp
  val quote : string -> string
  val regexp_string : string -> regexp
  val regexp_string_case_fold : string -> regexp
  val string_match : regexp -> string -> int -> bool
  val search_forward : regexp -> string -> int -> int
  val search_backward : regexp -> string -> int -> int
  val string_partial_match : regexp -> string -> int -> bool
  val matched_string : string -> string
  val match_beginning : unit -> int
  val match_end : unit -> int
  val matched_group : int -> string -> string
  val group_beginning : int -> int
  val group_end : int -> int
  val global_replace : regexp -> string -> string -> string
  val replace_first : regexp -> string -> string -> string
  val global_substitute : regexp -> (string -> string) -> string -> string
  val substitute_first : regexp -> (string -> string) -> string -> string
  val replace_matched : string -> string -> string
  val split : regexp -> string -> string list
  val bounded_split : regexp -> string -> int -> string list
  val split_delim : regexp -> string -> string list
  val bounded_split_delim : regexp -> string -> int -> string list
  type split_result = Text of string | Delim of string
  val full_split : regexp -> string -> split_result list
  val bounded_full_split : regexp -> string -> int -> split_result list
  val string_before : string -> int -> string
  val string_after : string -> int -> string
  val first_chars : string -> int -> string
  val last_chars : string -> int -> string
end

module Unix : sig
  type error = E2BIG | EACCES | EAGAIN | EBADF | EBUSY | ECHILD | EDEADLK | EDOM | EEXIST | EFAULT | EFBIG | EINTR | EINVAL | EIO | EISDIR | EMFILE | EMLINK | ENAMETOOLONG | ENFILE | ENODEV | ENOENT | ENOEXEC | ENOLCK | ENOMEM | ENOSPC | ENOSYS | ENOTDIR | ENOTEMPTY | ENOTTY | ENXIO | EPERM | EPIPE | ERANGE | EROFS | ESPIPE | ESRCH | EXDEV | EWOULDBLOCK | EINPROGRESS | EALREADY | ENOTSOCK | EDESTADDRREQ | EMSGSIZE | EPROTOTYPE | ENOPROTOOPT | EPROTONOSUPPORT | ESOCKTNOSUPPORT | EOPNOTSUPP | EPFNOSUPPORT | EAFNOSUPPORT | EADDRINUSE | EADDRNOTAVAIL | ENETDOWN | ENETUNREACH | ENETRESET | ECONNABORTED | ECONNRESET | ENOBUFS | EISCONN | ENOTCONN | ESHUTDOWN | ETOOMANYREFS | ETIMEDOUT | ECONNREFUSED | EHOSTDOWN | EHOSTUNREACH | ELOOP | EOVERFLOW | EUNKNOWNERR of int
  exception Unix_error of error * string * string
  val error_message : error -> string
  val handle_unix_error : ('a -> 'b) -> 'a -> 'b
  val environment : unit -> string array
  val unsafe_environment : unit -> string array
  val getenv : string -> string
  val unsafe_getenv : string -> string
  val putenv : string -> string -> unit
  type process_status = WEXITED of int | WSIGNALED of int | WSTOPPED of int
  type wait_flag = WNOHANG | WUNTRACED
  val execv : string -> string array -> 'a
  val execve : string -> string array -> string array -> 'a
  val execvp : string -> string array -> 'a
  val execvpe : string -> string array -> string array -> 'a
  val fork : unit -> int
  val wait : unit -> int * process_status
  val waitpid : wait_flag list -> int -> int * process_status
  val system : string -> process_status
  val _exit : int -> 'a
  val getpid : unit -> int
  val getppid : unit -> int
  val nice : int -> int
  type file_descr
  val stdin : file_descr
  val stdout : file_descr
  val stderr : file_descr
  type open_flag = O_RDONLY | O_WRONLY | O_RDWR | O_NONBLOCK | O_APPEND | O_CREAT | O_TRUNC | O_EXCL | O_NOCTTY | O_DSYNC | O_SYNC | O_RSYNC | O_SHARE_DELETE | O_CLOEXEC | O_KEEPEXEC
  type file_perm = int
  val openfile : string -> open_flag list -> file_perm -> file_descr
  val close : file_descr -> unit
  val fsync : file_descr -> unit
  val read : file_descr -> bytes -> int -> int -> int
  val write : file_descr -> bytes -> int -> int -> int
  val single_write : file_descr -> bytes -> int -> int -> int
  val write_substring : file_descr -> string -> int -> int -> int
  val single_write_substring : file_descr -> string -> int -> int -> int
  val in_channel_of_descr : file_descr -> in_channel
  val out_channel_of_descr : file_descr -> out_channel
  val descr_of_in_channel : in_channel -> file_descr
  val descr_of_out_channel : out_channel -> file_descr
  type seek_command = SEEK_SET | SEEK_CUR | SEEK_END
  val lseek : file_descr -> int -> seek_command -> int
  val truncate : string -> int -> unit
  val ftruncate : file_descr -> int -> unit
  type file_kind = S_REG | S_DIR | S_CHR | S_BLK | S_LNK | S_FIFO | S_SOCK
  type stats = { st_dev : int; st_ino : int; st_kind : file_kind; st_perm : file_perm; st_nlink : int; st_uid : int; st_gid : int; st_rdev : int; st_size : int; st_atime : float; st_mtime : float; st_ctime : float }
  val stat : string -> stats
  val lstat : string -> stats
  val fstat : file_descr -> stats
  val isatty : file_descr -> bool
  val unlink : string -> unit
  val rename : string -> string -> unit
  val link : string -> string -> unit
  val realpath : string -> string
  type access_permission = R_OK | W_OK | X_OK | F_OK
  val chmod : string -> file_perm -> unit
  val fchmod : file_descr -> file_perm -> unit
  val chown : string -> int -> int -> unit
  val fchown : file_descr -> int -> int -> unit
  val umask : int -> int
  val access : string -> access_permission list -> unit
  val dup : file_descr -> file_descr
  val dup2 : file_descr -> file_descr -> unit
  val set_close_on_exec : file_descr -> unit
  val clear_close_on_exec : file_descr -> unit
  val mkdir : string -> file_perm -> unit
  val rmdir : string -> unit
  val chdir : string -> unit
  val getcwd : unit -> string
  val chroot : string -> unit
  type dir_handle
  val opendir : string -> dir_handle
  val readdir : dir_handle -> string
  val rewinddir : dir_handle -> unit
  val closedir : dir_handle -> unit
  val pipe : unit -> file_descr * file_descr
  val mkfifo : string -> file_perm -> unit
  val create_process : string -> string array -> file_descr -> file_descr -> file_descr -> int
  val create_process_env : string -> string array -> string array -> file_descr -> file_descr -> file_descr -> int
  val open_process_in : string -> in_channel
  val open_process_out : string -> out_channel
  val open_process : string -> in_channel * out_channel
  val open_process_full : string -> string array -> in_channel * out_channel * in_channel
  val open_process_args_in : string -> string array -> in_channel
  val open_process_args_out : string -> string array -> out_channel
  val open_process_args : string -> string array -> in_channel * out_channel
  val open_process_args_full : string -> string array -> string array -> in_channel * out_channel * in_channel
  val process_in_pid : in_channel -> int
  val process_out_pid : out_channel -> int
  val process_pid : in_channel * out_channel -> int
  val process_full_pid : in_channel * out_channel * in_channel -> int
  val close_process_in : in_channel -> process_status
  val close_process_out : out_channel -> process_status
  val close_process : in_channel * out_channel -> process_status
  val close_process_full : in_channel * out_channel * in_channel -> process_status
  val symlink : string -> string -> unit
  val has_symlink : unit -> bool
  val readlink : string -> string
  val select : file_descr list -> file_descr list -> file_descr list -> float -> file_descr list * file_descr list * file_descr list
  val kill : int -> int -> unit
  val pause : unit -> unit
  type process_times = { tms_utime : float; tms_stime : float; tms_cutime : float; tms_cstime : float }
  type tm = { tm_sec : int; tm_min : int; tm_hour : int; tm_mday : int; tm_mon : int; tm_year : int; tm_wday : int; tm_yday : int; tm_isdst : bool }
  val time : unit -> float
  val gettimeofday : unit -> float
  val gmtime : float -> tm
  val localtime : float -> tm
  val mktime : tm -> float * tm
  val alarm : int -> int
  val sleep : int -> unit
  val sleepf : float -> unit
  val times : unit -> process_times
  val utimes : string -> float -> float -> unit
  val getuid : unit -> int
  val geteuid : unit -> int
  val setuid : int -> unit
  val getgid : unit -> int
  val getegid : unit -> int
  val setgid : int -> unit
  val getlogin : unit -> string
  val listen : file_descr -> int -> unit
  val setsid : unit -> int
end

module OUnit2 : sig
  type test_ctxt
  type test
  type test_fun = test_ctxt -> unit
  val assert_failure : string -> 'a
  val assert_bool : string -> bool -> unit
  val assert_string : string -> unit
  val assert_equal : 'a -> 'a -> unit
  val assert_raises : exn -> (unit -> 'a) -> unit
  val skip_if : bool -> string -> unit
  val todo : string -> unit
  val cmp_float : float -> float -> bool
  val non_fatal : test_ctxt -> (test_ctxt -> unit) -> unit
  val bracket : (test_ctxt -> 'a) -> ('a -> test_ctxt -> unit) -> test_ctxt -> 'a
  val bracket_tmpfile : test_ctxt -> string * out_channel
  val bracket_tmpdir : test_ctxt -> string
  val ( >: ) : string -> test -> test
  val ( >:: ) : string -> test_fun -> test
  val ( >::: ) : string -> test list -> test
  val test_case : test_fun -> test
  val test_list : test list -> test
  val run_test_tt_main : test -> unit
end
