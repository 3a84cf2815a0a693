(* The prelude of the ocaml and paper dialects: one declaration a line, as in OCaml 4.13. *)

(* Types and exceptions *)
type 'a option = None | Some of 'a
type ('a, 'b) result = Ok of 'a | Error of 'b
type 'a ref = { mutable contents : 'a }
type in_channel and out_channel and Buffer.t and Format.formatter
type ('a, 'b) Hashtbl.t and 'a Queue.t and 'a Stack.t
type 'a Seq.t = unit -> 'a Seq.node and 'a Seq.node = Seq.Nil | Seq.Cons of 'a * 'a Seq.t
type ('a, 'b) Either.t = Either.Left of 'a | Either.Right of 'b
type 'a Lazy.t = 'a lazy_t and 'a List.t = 'a list and 'a Array.t = 'a array and 'a Option.t = 'a option
type String.t = string and Char.t = char and Int.t = int and Float.t = float and Bool.t = bool
type ('a, 'b) Result.t = ('a, 'b) result and Bytes.t = bytes
exception Not_found
exception Exit
exception End_of_file
exception Division_by_zero
exception Stack_overflow
exception Out_of_memory
exception Failure of string
exception Invalid_argument of string
exception Sys_error of string
exception Assert_failure of (string * int * int)
exception Match_failure of (string * int * int)
exception Queue.Empty
exception Stack.Empty

(* Stdlib *)
val ( = ) : 'a -> 'a -> bool
val ( <> ) : 'a -> 'a -> bool
val ( < ) : 'a -> 'a -> bool
val ( > ) : 'a -> 'a -> bool
val ( <= ) : 'a -> 'a -> bool
val ( >= ) : 'a -> 'a -> bool
val ( == ) : 'a -> 'a -> bool
val ( != ) : 'a -> 'a -> bool
val compare : 'a -> 'a -> int
val min : 'a -> 'a -> 'a
val max : 'a -> 'a -> 'a
val not : bool -> bool
val ( && ) : bool -> bool -> bool
val ( || ) : bool -> bool -> bool
val ( & ) : bool -> bool -> bool
val ( or ) : bool -> bool -> bool
val ( |> ) : 'a -> ('a -> 'b) -> 'b
val ( @@ ) : ('a -> 'b) -> 'a -> 'b
val ( + ) : int -> int -> int
val ( - ) : int -> int -> int
val ( * ) : int -> int -> int
val ( / ) : int -> int -> int
val ( mod ) : int -> int -> int
val ( land ) : int -> int -> int
val ( lor ) : int -> int -> int
val ( lxor ) : int -> int -> int
val ( lsl ) : int -> int -> int
val ( lsr ) : int -> int -> int
val ( asr ) : int -> int -> int
val ( ~- ) : int -> int
val ( ~+ ) : int -> int
val succ : int -> int
val pred : int -> int
val abs : int -> int
val lnot : int -> int
val max_int : int
val min_int : int
val ( +. ) : float -> float -> float
val ( -. ) : float -> float -> float
val ( *. ) : float -> float -> float
val ( /. ) : float -> float -> float
val ( ** ) : float -> float -> float
val atan2 : float -> float -> float
val hypot : float -> float -> float
val copysign : float -> float -> float
val mod_float : float -> float -> float
val ( ~-. ) : float -> float
val ( ~+. ) : float -> float
val sqrt : float -> float
val exp : float -> float
val log : float -> float
val log10 : float -> float
val expm1 : float -> float
val log1p : float -> float
val cos : float -> float
val sin : float -> float
val tan : float -> float
val acos : float -> float
val asin : float -> float
val atan : float -> float
val cosh : float -> float
val sinh : float -> float
val tanh : float -> float
val acosh : float -> float
val asinh : float -> float
val atanh : float -> float
val ceil : float -> float
val floor : float -> float
val abs_float : float -> float
val frexp : float -> float * int
val ldexp : float -> int -> float
val modf : float -> float * float
val float : int -> float
val float_of_int : int -> float
val truncate : float -> int
val int_of_float : float -> int
val infinity : float
val neg_infinity : float
val nan : float
val max_float : float
val min_float : float
val epsilon_float : float
val ( ^ ) : string -> string -> string
val ( @ ) : 'a list -> 'a list -> 'a list
val int_of_char : char -> int
val char_of_int : int -> char
val ignore : 'a -> unit
val fst : 'a * 'b -> 'a
val snd : 'a * 'b -> 'b
val raise : exn -> 'a
val raise_notrace : exn -> 'a
val failwith : string -> 'a
val invalid_arg : string -> 'a
val exit : int -> 'a
val at_exit : (unit -> unit) -> unit
val ref : 'a -> 'a ref
val ( ! ) : 'a ref -> 'a
val ( := ) : 'a ref -> 'a -> unit
val incr : int ref -> unit
val decr : int ref -> unit
val string_of_bool : bool -> string
val string_of_int : int -> string
val string_of_float : float -> string
val bool_of_string : string -> bool
val int_of_string : string -> int
val float_of_string : string -> float
val bool_of_string_opt : string -> bool option
val int_of_string_opt : string -> int option
val float_of_string_opt : string -> float option
val print_string : string -> unit
val print_endline : string -> unit
val prerr_string : string -> unit
val prerr_endline : string -> unit
val print_char : char -> unit
val prerr_char : char -> unit
val print_int : int -> unit
val prerr_int : int -> unit
val print_float : float -> unit
val prerr_float : float -> unit
val print_bytes : bytes -> unit
val print_newline : unit -> unit
val prerr_newline : unit -> unit
val flush_all : unit -> unit
val read_line : unit -> string
val read_int : unit -> int
val read_float : unit -> float
val read_int_opt : unit -> int option
val read_float_opt : unit -> float option
val stdin : in_channel
val stdout : out_channel
val stderr : out_channel
val open_in : string -> in_channel
val open_in_bin : string -> in_channel
val open_out : string -> out_channel
val open_out_bin : string -> out_channel
val close_in : in_channel -> unit
val close_in_noerr : in_channel -> unit
val flush : out_channel -> unit
val close_out : out_channel -> unit
val close_out_noerr : out_channel -> unit
val input_line : in_channel -> string
val input_char : in_channel -> char
val input_byte : in_channel -> int
val in_channel_length : in_channel -> int
val really_input_string : in_channel -> int -> string
val output_string : out_channel -> string -> unit
val output_char : out_channel -> char -> unit
val output_byte : out_channel -> int -> unit

(* List *)
val List.length : 'a list -> int
val List.compare_lengths : 'a list -> 'b list -> int
val List.compare_length_with : 'a list -> int -> int
val List.cons : 'a -> 'a list -> 'a list
val List.hd : 'a list -> 'a
val List.tl : 'a list -> 'a list
val List.rev : 'a list -> 'a list
val List.nth : 'a list -> int -> 'a
val List.nth_opt : 'a list -> int -> 'a option
val List.init : int -> (int -> 'a) -> 'a list
val List.append : 'a list -> 'a list -> 'a list
val List.rev_append : 'a list -> 'a list -> 'a list
val List.concat : 'a list list -> 'a list
val List.flatten : 'a list list -> 'a list
val List.equal : ('a -> 'a -> bool) -> 'a list -> 'a list -> bool
val List.compare : ('a -> 'a -> int) -> 'a list -> 'a list -> int
val List.iter : ('a -> unit) -> 'a list -> unit
val List.iteri : (int -> 'a -> unit) -> 'a list -> unit
val List.map : ('a -> 'b) -> 'a list -> 'b list
val List.rev_map : ('a -> 'b) -> 'a list -> 'b list
val List.mapi : (int -> 'a -> 'b) -> 'a list -> 'b list
val List.filter_map : ('a -> 'b option) -> 'a list -> 'b list
val List.concat_map : ('a -> 'b list) -> 'a list -> 'b list
val List.fold_left_map : ('a -> 'b -> 'a * 'c) -> 'a -> 'b list -> 'a * 'c list
val List.fold_left : ('a -> 'b -> 'a) -> 'a -> 'b list -> 'a
val List.fold_right : ('a -> 'b -> 'b) -> 'a list -> 'b -> 'b
val List.iter2 : ('a -> 'b -> unit) -> 'a list -> 'b list -> unit
val List.map2 : ('a -> 'b -> 'c) -> 'a list -> 'b list -> 'c list
val List.rev_map2 : ('a -> 'b -> 'c) -> 'a list -> 'b list -> 'c list
val List.fold_left2 : ('a -> 'b -> 'c -> 'a) -> 'a -> 'b list -> 'c list -> 'a
val List.fold_right2 : ('a -> 'b -> 'c -> 'c) -> 'a list -> 'b list -> 'c -> 'c
val List.for_all : ('a -> bool) -> 'a list -> bool
val List.exists : ('a -> bool) -> 'a list -> bool
val List.for_all2 : ('a -> 'b -> bool) -> 'a list -> 'b list -> bool
val List.exists2 : ('a -> 'b -> bool) -> 'a list -> 'b list -> bool
val List.mem : 'a -> 'a list -> bool
val List.memq : 'a -> 'a list -> bool
val List.find : ('a -> bool) -> 'a list -> 'a
val List.find_opt : ('a -> bool) -> 'a list -> 'a option
val List.find_map : ('a -> 'b option) -> 'a list -> 'b option
val List.filter : ('a -> bool) -> 'a list -> 'a list
val List.find_all : ('a -> bool) -> 'a list -> 'a list
val List.filteri : (int -> 'a -> bool) -> 'a list -> 'a list
val List.partition : ('a -> bool) -> 'a list -> 'a list * 'a list
val List.partition_map : ('a -> ('b, 'c) Either.t) -> 'a list -> 'b list * 'c list
val List.assoc : 'a -> ('a * 'b) list -> 'b
val List.assq : 'a -> ('a * 'b) list -> 'b
val List.assoc_opt : 'a -> ('a * 'b) list -> 'b option
val List.assq_opt : 'a -> ('a * 'b) list -> 'b option
val List.mem_assoc : 'a -> ('a * 'b) list -> bool
val List.mem_assq : 'a -> ('a * 'b) list -> bool
val List.remove_assoc : 'a -> ('a * 'b) list -> ('a * 'b) list
val List.remove_assq : 'a -> ('a * 'b) list -> ('a * 'b) list
val List.split : ('a * 'b) list -> 'a list * 'b list
val List.combine : 'a list -> 'b list -> ('a * 'b) list
val List.sort : ('a -> 'a -> int) -> 'a list -> 'a list
val List.stable_sort : ('a -> 'a -> int) -> 'a list -> 'a list
val List.fast_sort : ('a -> 'a -> int) -> 'a list -> 'a list
val List.sort_uniq : ('a -> 'a -> int) -> 'a list -> 'a list
val List.merge : ('a -> 'a -> int) -> 'a list -> 'a list -> 'a list
val List.to_seq : 'a list -> 'a Seq.t
val List.of_seq : 'a Seq.t -> 'a list

(* String *)
val String.empty : string
val String.length : string -> int
val String.get : string -> int -> char
val String.unsafe_get : string -> int -> char
val String.make : int -> char -> string
val String.init : int -> (int -> char) -> string
val String.concat : string -> string list -> string
val String.cat : string -> string -> string
val String.equal : String.t -> String.t -> bool
val String.compare : String.t -> String.t -> int
val String.contains : string -> char -> bool
val String.contains_from : string -> int -> char -> bool
val String.rcontains_from : string -> int -> char -> bool
val String.sub : string -> int -> int -> string
val String.split_on_char : char -> string -> string list
val String.map : (char -> char) -> string -> string
val String.mapi : (int -> char -> char) -> string -> string
val String.fold_left : ('a -> char -> 'a) -> 'a -> string -> 'a
val String.fold_right : (char -> 'a -> 'a) -> string -> 'a -> 'a
val String.for_all : (char -> bool) -> string -> bool
val String.exists : (char -> bool) -> string -> bool
val String.trim : string -> string
val String.escaped : string -> string
val String.copy : string -> string
val String.uppercase_ascii : string -> string
val String.lowercase_ascii : string -> string
val String.capitalize_ascii : string -> string
val String.uncapitalize_ascii : string -> string
val String.uppercase : string -> string
val String.lowercase : string -> string
val String.capitalize : string -> string
val String.uncapitalize : string -> string
val String.iter : (char -> unit) -> string -> unit
val String.iteri : (int -> char -> unit) -> string -> unit
val String.index : string -> char -> int
val String.rindex : string -> char -> int
val String.index_opt : string -> char -> int option
val String.rindex_opt : string -> char -> int option
val String.index_from : string -> int -> char -> int
val String.rindex_from : string -> int -> char -> int
val String.index_from_opt : string -> int -> char -> int option
val String.rindex_from_opt : string -> int -> char -> int option
val String.to_seq : String.t -> char Seq.t
val String.to_seqi : String.t -> (int * char) Seq.t
val String.of_seq : char Seq.t -> String.t
val String.to_bytes : string -> bytes
val String.of_bytes : bytes -> string
val String.blit : string -> int -> bytes -> int -> int -> unit

(* Char *)
val Char.code : char -> int
val Char.chr : int -> char
val Char.escaped : char -> string
val Char.lowercase_ascii : char -> char
val Char.uppercase_ascii : char -> char
val Char.lowercase : char -> char
val Char.uppercase : char -> char
val Char.compare : Char.t -> Char.t -> int
val Char.equal : Char.t -> Char.t -> bool

(* Array *)
val Array.length : 'a array -> int
val Array.get : 'a array -> int -> 'a
val Array.unsafe_get : 'a array -> int -> 'a
val Array.set : 'a array -> int -> 'a -> unit
val Array.unsafe_set : 'a array -> int -> 'a -> unit
val Array.make : int -> 'a -> 'a array
val Array.create : int -> 'a -> 'a array
val Array.create_float : int -> float array
val Array.init : int -> (int -> 'a) -> 'a array
val Array.make_matrix : int -> int -> 'a -> 'a array array
val Array.create_matrix : int -> int -> 'a -> 'a array array
val Array.append : 'a array -> 'a array -> 'a array
val Array.concat : 'a array list -> 'a array
val Array.sub : 'a array -> int -> int -> 'a array
val Array.copy : 'a array -> 'a array
val Array.fill : 'a array -> int -> int -> 'a -> unit
val Array.blit : 'a array -> int -> 'a array -> int -> int -> unit
val Array.to_list : 'a array -> 'a list
val Array.of_list : 'a list -> 'a array
val Array.iter : ('a -> unit) -> 'a array -> unit
val Array.iteri : (int -> 'a -> unit) -> 'a array -> unit
val Array.map : ('a -> 'b) -> 'a array -> 'b array
val Array.mapi : (int -> 'a -> 'b) -> 'a array -> 'b array
val Array.fold_left : ('a -> 'b -> 'a) -> 'a -> 'b array -> 'a
val Array.fold_left_map : ('a -> 'b -> 'a * 'c) -> 'a -> 'b array -> 'a * 'c array
val Array.fold_right : ('a -> 'b -> 'b) -> 'a array -> 'b -> 'b
val Array.iter2 : ('a -> 'b -> unit) -> 'a array -> 'b array -> unit
val Array.map2 : ('a -> 'b -> 'c) -> 'a array -> 'b array -> 'c array
val Array.for_all : ('a -> bool) -> 'a array -> bool
val Array.exists : ('a -> bool) -> 'a array -> bool
val Array.for_all2 : ('a -> 'b -> bool) -> 'a array -> 'b array -> bool
val Array.exists2 : ('a -> 'b -> bool) -> 'a array -> 'b array -> bool
val Array.mem : 'a -> 'a array -> bool
val Array.memq : 'a -> 'a array -> bool
val Array.find_opt : ('a -> bool) -> 'a array -> 'a option
val Array.find_map : ('a -> 'b option) -> 'a array -> 'b option
val Array.split : ('a * 'b) array -> 'a array * 'b array
val Array.combine : 'a array -> 'b array -> ('a * 'b) array
val Array.sort : ('a -> 'a -> int) -> 'a array -> unit
val Array.stable_sort : ('a -> 'a -> int) -> 'a array -> unit
val Array.fast_sort : ('a -> 'a -> int) -> 'a array -> unit
val Array.to_seq : 'a array -> 'a Seq.t
val Array.to_seqi : 'a array -> (int * 'a) Seq.t
val Array.of_seq : 'a Seq.t -> 'a array

(* Option *)
val Option.none : 'a option
val Option.some : 'a -> 'a option
val Option.get : 'a option -> 'a
val Option.bind : 'a option -> ('a -> 'b option) -> 'b option
val Option.join : 'a option option -> 'a option
val Option.map : ('a -> 'b) -> 'a option -> 'b option
val Option.iter : ('a -> unit) -> 'a option -> unit
val Option.is_none : 'a option -> bool
val Option.is_some : 'a option -> bool
val Option.equal : ('a -> 'a -> bool) -> 'a option -> 'a option -> bool
val Option.compare : ('a -> 'a -> int) -> 'a option -> 'a option -> int
val Option.to_list : 'a option -> 'a list
val Option.to_seq : 'a option -> 'a Seq.t

(* Result *)
val Result.ok : 'a -> ('a, 'b) result
val Result.error : 'a -> ('b, 'a) result
val Result.get_ok : ('a, 'b) result -> 'a
val Result.get_error : ('a, 'b) result -> 'b
val Result.bind : ('a, 'b) result -> ('a -> ('c, 'b) result) -> ('c, 'b) result
val Result.join : (('a, 'b) result, 'b) result -> ('a, 'b) result
val Result.map : ('a -> 'b) -> ('a, 'c) result -> ('b, 'c) result
val Result.map_error : ('a -> 'b) -> ('c, 'a) result -> ('c, 'b) result
val Result.iter : ('a -> unit) -> ('a, 'b) result -> unit
val Result.iter_error : ('a -> unit) -> ('b, 'a) result -> unit
val Result.is_ok : ('a, 'b) result -> bool
val Result.is_error : ('a, 'b) result -> bool
val Result.to_option : ('a, 'b) result -> 'a option
val Result.to_list : ('a, 'b) result -> 'a list
val Result.to_seq : ('a, 'b) result -> 'a Seq.t

(* Fun *)
val Fun.id : 'a -> 'a
val Fun.const : 'a -> 'b -> 'a
val Fun.flip : ('a -> 'b -> 'c) -> 'b -> 'a -> 'c
val Fun.negate : ('a -> bool) -> 'a -> bool

(* Hashtbl *)
val Hashtbl.create : int -> ('a, 'b) Hashtbl.t
val Hashtbl.clear : ('a, 'b) Hashtbl.t -> unit
val Hashtbl.reset : ('a, 'b) Hashtbl.t -> unit
val Hashtbl.copy : ('a, 'b) Hashtbl.t -> ('a, 'b) Hashtbl.t
val Hashtbl.add : ('a, 'b) Hashtbl.t -> 'a -> 'b -> unit
val Hashtbl.replace : ('a, 'b) Hashtbl.t -> 'a -> 'b -> unit
val Hashtbl.find : ('a, 'b) Hashtbl.t -> 'a -> 'b
val Hashtbl.find_opt : ('a, 'b) Hashtbl.t -> 'a -> 'b option
val Hashtbl.find_all : ('a, 'b) Hashtbl.t -> 'a -> 'b list
val Hashtbl.mem : ('a, 'b) Hashtbl.t -> 'a -> bool
val Hashtbl.remove : ('a, 'b) Hashtbl.t -> 'a -> unit
val Hashtbl.iter : ('a -> 'b -> unit) -> ('a, 'b) Hashtbl.t -> unit
val Hashtbl.filter_map_inplace : ('a -> 'b -> 'b option) -> ('a, 'b) Hashtbl.t -> unit
val Hashtbl.fold : ('a -> 'b -> 'c -> 'c) -> ('a, 'b) Hashtbl.t -> 'c -> 'c
val Hashtbl.length : ('a, 'b) Hashtbl.t -> int
val Hashtbl.hash : 'a -> int
val Hashtbl.to_seq : ('a, 'b) Hashtbl.t -> ('a * 'b) Seq.t
val Hashtbl.to_seq_keys : ('a, 'b) Hashtbl.t -> 'a Seq.t
val Hashtbl.to_seq_values : ('a, 'b) Hashtbl.t -> 'b Seq.t
val Hashtbl.add_seq : ('a, 'b) Hashtbl.t -> ('a * 'b) Seq.t -> unit
val Hashtbl.replace_seq : ('a, 'b) Hashtbl.t -> ('a * 'b) Seq.t -> unit
val Hashtbl.of_seq : ('a * 'b) Seq.t -> ('a, 'b) Hashtbl.t

(* Buffer *)
val Buffer.create : int -> Buffer.t
val Buffer.contents : Buffer.t -> string
val Buffer.to_bytes : Buffer.t -> bytes
val Buffer.sub : Buffer.t -> int -> int -> string
val Buffer.nth : Buffer.t -> int -> char
val Buffer.length : Buffer.t -> int
val Buffer.clear : Buffer.t -> unit
val Buffer.reset : Buffer.t -> unit
val Buffer.truncate : Buffer.t -> int -> unit
val Buffer.add_char : Buffer.t -> char -> unit
val Buffer.add_string : Buffer.t -> string -> unit
val Buffer.add_bytes : Buffer.t -> bytes -> unit
val Buffer.add_substring : Buffer.t -> string -> int -> int -> unit
val Buffer.add_buffer : Buffer.t -> Buffer.t -> unit
val Buffer.add_channel : Buffer.t -> in_channel -> int -> unit
val Buffer.output_buffer : out_channel -> Buffer.t -> unit

(* Random *)
val Random.init : int -> unit
val Random.self_init : unit -> unit
val Random.bits : unit -> int
val Random.int : int -> int
val Random.full_int : int -> int
val Random.float : float -> float
val Random.bool : unit -> bool

(* Printf *)
val Printf.printf : ('a, out_channel, unit) format -> 'a
val Printf.eprintf : ('a, out_channel, unit) format -> 'a
val Printf.sprintf : ('a, unit, string) format -> 'a
val Printf.fprintf : out_channel -> ('a, out_channel, unit) format -> 'a
val Printf.bprintf : Buffer.t -> ('a, Buffer.t, unit) format -> 'a

(* Format *)
val Format.printf : ('a, Format.formatter, unit) format -> 'a
val Format.eprintf : ('a, Format.formatter, unit) format -> 'a
val Format.sprintf : ('a, unit, string) format -> 'a
val Format.fprintf : Format.formatter -> ('a, Format.formatter, unit) format -> 'a
val Format.std_formatter : Format.formatter
val Format.err_formatter : Format.formatter
val Format.print_string : string -> unit
val Format.print_int : int -> unit
val Format.print_newline : unit -> unit
val Format.print_flush : unit -> unit
val Format.pp_print_string : Format.formatter -> string -> unit
val Format.pp_print_int : Format.formatter -> int -> unit

(* Queue *)
val Queue.create : unit -> 'a Queue.t
val Queue.push : 'a -> 'a Queue.t -> unit
val Queue.add : 'a -> 'a Queue.t -> unit
val Queue.pop : 'a Queue.t -> 'a
val Queue.top : 'a Queue.t -> 'a
val Queue.take : 'a Queue.t -> 'a
val Queue.peek : 'a Queue.t -> 'a
val Queue.take_opt : 'a Queue.t -> 'a option
val Queue.peek_opt : 'a Queue.t -> 'a option
val Queue.clear : 'a Queue.t -> unit
val Queue.copy : 'a Queue.t -> 'a Queue.t
val Queue.is_empty : 'a Queue.t -> bool
val Queue.length : 'a Queue.t -> int
val Queue.iter : ('a -> unit) -> 'a Queue.t -> unit
val Queue.fold : ('a -> 'b -> 'a) -> 'a -> 'b Queue.t -> 'a

(* Stack *)
val Stack.create : unit -> 'a Stack.t
val Stack.push : 'a -> 'a Stack.t -> unit
val Stack.pop : 'a Stack.t -> 'a
val Stack.top : 'a Stack.t -> 'a
val Stack.pop_opt : 'a Stack.t -> 'a option
val Stack.top_opt : 'a Stack.t -> 'a option
val Stack.clear : 'a Stack.t -> unit
val Stack.copy : 'a Stack.t -> 'a Stack.t
val Stack.is_empty : 'a Stack.t -> bool
val Stack.length : 'a Stack.t -> int
val Stack.iter : ('a -> unit) -> 'a Stack.t -> unit
val Stack.fold : ('a -> 'b -> 'a) -> 'a -> 'b Stack.t -> 'a

(* Seq *)
val Seq.empty : 'a Seq.t
val Seq.return : 'a -> 'a Seq.t
val Seq.cons : 'a -> 'a Seq.t -> 'a Seq.t
val Seq.append : 'a Seq.t -> 'a Seq.t -> 'a Seq.t
val Seq.map : ('a -> 'b) -> 'a Seq.t -> 'b Seq.t
val Seq.filter : ('a -> bool) -> 'a Seq.t -> 'a Seq.t
val Seq.filter_map : ('a -> 'b option) -> 'a Seq.t -> 'b Seq.t
val Seq.flat_map : ('a -> 'b Seq.t) -> 'a Seq.t -> 'b Seq.t
val Seq.concat_map : ('a -> 'b Seq.t) -> 'a Seq.t -> 'b Seq.t
val Seq.fold_left : ('a -> 'b -> 'a) -> 'a -> 'b Seq.t -> 'a
val Seq.iter : ('a -> unit) -> 'a Seq.t -> unit
val Seq.unfold : ('a -> ('b * 'a) option) -> 'a -> 'b Seq.t

(* Bytes *)
val Bytes.create : int -> bytes
val Bytes.make : int -> char -> bytes
val Bytes.length : bytes -> int
val Bytes.get : bytes -> int -> char
val Bytes.set : bytes -> int -> char -> unit
val Bytes.copy : bytes -> bytes
val Bytes.of_string : string -> bytes
val Bytes.to_string : bytes -> string

(* Int *)
val Int.zero : int
val Int.one : int
val Int.max_int : int
val Int.min_int : int
val Int.abs : int -> int
val Int.neg : int -> int
val Int.succ : int -> int
val Int.pred : int -> int
val Int.add : int -> int -> int
val Int.sub : int -> int -> int
val Int.mul : int -> int -> int
val Int.div : int -> int -> int
val Int.rem : int -> int -> int
val Int.compare : int -> int -> int
val Int.min : int -> int -> int
val Int.max : int -> int -> int
val Int.equal : int -> int -> bool
val Int.to_float : int -> float
val Int.of_float : float -> int
val Int.to_string : int -> string

(* Float *)
val Float.pi : float
val Float.infinity : float
val Float.nan : float
val Float.epsilon : float
val Float.max_float : float
val Float.abs : float -> float
val Float.neg : float -> float
val Float.sqrt : float -> float
val Float.exp : float -> float
val Float.log : float -> float
val Float.sin : float -> float
val Float.cos : float -> float
val Float.floor : float -> float
val Float.ceil : float -> float
val Float.round : float -> float
val Float.trunc : float -> float
val Float.add : float -> float -> float
val Float.sub : float -> float -> float
val Float.mul : float -> float -> float
val Float.div : float -> float -> float
val Float.rem : float -> float -> float
val Float.pow : float -> float -> float
val Float.min : Float.t -> Float.t -> Float.t
val Float.max : float -> float -> float
val Float.compare : Float.t -> Float.t -> int
val Float.equal : Float.t -> Float.t -> bool
val Float.is_nan : float -> bool
val Float.is_integer : float -> bool
val Float.of_int : int -> float
val Float.to_int : float -> int
val Float.of_string : string -> float
val Float.to_string : float -> string

(* Others *)
val Bool.to_string : bool -> string
val Bool.to_int : bool -> int
val Lazy.force : 'a Lazy.t -> 'a
val Sys.argv : string array
val Sys.time : unit -> float
val Sys.file_exists : string -> bool
val Unix.time : unit -> float
val Unix.gettimeofday : unit -> float
val Printexc.to_string : exn -> string
