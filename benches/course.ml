(* Course-style OCaml. The benchmarks repeat it, with a new number for each `_N`. *)
type expr_N =
  | Num_N of int
  | Var_N of string
  | Add_N of expr_N * expr_N
  | Let_N of string * expr_N * expr_N

let rec eval_N env = function
  | Num_N n -> n
  | Var_N x -> (try List.assoc x env with Not_found -> failwith ("unbound " ^ x))
  | Add_N (a, b) -> eval_N env a + eval_N env b
  | Let_N (x, a, b) -> eval_N ((x, eval_N env a) :: env) b

let rec insert_N x l =
  match l with
  | [] -> [x]
  | h :: t -> if x <= h then x :: l else h :: insert_N x t

let sort_N l = List.fold_left (fun sorted x -> insert_N x sorted) [] l

type 'a tree_N = Leaf_N | Node_N of 'a tree_N * 'a * 'a tree_N

(* Adds a key, unless the tree has it already. *)
let rec add_N x = function
  | Leaf_N -> Node_N (Leaf_N, x, Leaf_N)
  | Node_N (l, y, r) as tree ->
      if x < y then Node_N (add_N x l, y, r)
      else if x > y then Node_N (l, y, add_N x r)
      else tree

let rec fold_N f acc = function
  | Leaf_N -> acc
  | Node_N (l, x, r) -> fold_N f (f (fold_N f acc l) x) r

type account_N = { owner_N : string; mutable balance_N : float }

let deposit_N account amount =
  if amount > 0.0 then account.balance_N <- account.balance_N +. amount;
  Printf.sprintf "%s has %.2f" account.owner_N account.balance_N

let encode_N list =
  let rec aux count acc = function
    | [] -> []
    | [x] -> (count + 1, x) :: acc
    | a :: (b :: _ as t) ->
        if a = b then aux (count + 1) acc t
        else aux 0 ((count + 1, a) :: acc) t
  in
  List.rev (aux 0 [] list)

