(* A larger program with data types: random terms of a small functional language get their types
   inferred, and those that have one are compiled for a stack machine and run. *)

type term =
  | Const of int
  | Var of int
  | Add of term * term
  | Ifz of term * term * term
  | Pair of term * term
  | First of term
  | Second of term
  | Lam of term
  | App of term * term
  | Let of term * term

type ty = Number | Unknown of int | Arrow of ty * ty | Product of ty * ty
type map = Empty | Branch of map * int * ty * map * int

(* Lists *)

let rec nth l n = match l with
  | [] -> None
  | h :: t -> if n = 0 then Some h else nth t (n - 1)

let rec length l n = match l with
  | [] -> n
  | _ :: t -> length t (n + 1)

(* Balanced trees, from the numbers of unknowns to their types *)

let height = function
  | Empty -> 0
  | Branch (_, _, _, _, h) -> h

let branch l k v r =
  Branch (l, k, v, r, 1 + (if height l > height r then height l else height r))

let to_right = function
  | Branch (Branch (a, j, u, b, _), k, v, c, _) -> branch a j u (branch b k v c)
  | t -> t

let to_left = function
  | Branch (a, j, u, Branch (b, k, v, c, _), _) -> branch (branch a j u b) k v c
  | t -> t

let slope = function
  | Empty -> 0
  | Branch (l, _, _, r, _) -> height l - height r

let balance l k v r =
  if height l > height r + 1 then to_right (branch (if slope l < 0 then to_left l else l) k v r)
  else if height r > height l + 1 then to_left (branch l k v (if slope r > 0 then to_right r else r))
  else branch l k v r

let rec insert key value = function
  | Empty -> branch Empty key value Empty
  | Branch (l, k, v, r, _) ->
      if key < k then balance (insert key value l) k v r else balance l k v (insert key value r)

let rec find key = function
  | Empty -> None
  | Branch (l, k, v, r, _) -> if key < k then find key l else if key > k then find key r else Some v

(* Unification *)

let rec resolve s t = match t with
  | Unknown n -> (match find n s with None -> t | Some u -> resolve s u)
  | _ -> t

let rec occurs s n t = match resolve s t with
  | Number -> false
  | Unknown m -> m = n
  | Arrow (a, b) -> occurs s n a || occurs s n b
  | Product (a, b) -> occurs s n a || occurs s n b

let bind o f = match o with
  | None -> None
  | Some x -> f x

let assign s n t = if occurs s n t then None else Some (insert n t s)

let rec unify s t u = match (resolve s t, resolve s u) with
  | (Number, Number) -> Some s
  | (Unknown m, Unknown n) when m = n -> Some s
  | (Unknown n, v) -> assign s n v
  | (v, Unknown n) -> assign s n v
  | (Arrow (a, b), Arrow (c, d)) -> bind (unify s a c) (fun r -> unify r b d)
  | (Product (a, b), Product (c, d)) -> bind (unify s a c) (fun r -> unify r b d)
  | _ -> None

(* Inference. A state is a substitution and the number of the next unknown. *)

let demand state t u =
  let (s, n) = state in
  bind (unify s t u) (fun r -> Some (r, n))

let rec infer env e t state =
  let (s, n) = state in
  let a = Unknown n in
  let b = Unknown (n + 1) in
  let later = (s, n + 2) in
  match e with
  | Const _ -> demand state t Number
  | Var i -> bind (nth env i) (demand state t)
  | Add (x, y) -> bind (bind (demand state t Number) (infer env x Number)) (infer env y Number)
  | Ifz (c, x, y) -> bind (bind (infer env c Number state) (infer env x t)) (infer env y t)
  | Pair (x, y) -> bind (bind (demand later t (Product (a, b))) (infer env x a)) (infer env y b)
  | First x -> infer env x (Product (t, a)) later
  | Second x -> infer env x (Product (a, t)) later
  | Lam x -> bind (demand later t (Arrow (a, b))) (infer (a :: env) x b)
  | App (f, x) -> bind (infer env f (Arrow (a, t)) later) (infer env x a)
  | Let (x, y) -> bind (infer env x a later) (infer (a :: env) y t)

(* The machine *)

type instruction =
  | Push of int
  | Fetch of int
  | Plus
  | Choose of instruction list * instruction list
  | Join
  | Left
  | Right
  | Close of instruction list
  | Apply
  | Enter
  | Leave

type value = Whole of int | Both of value * value | Closure of instruction list * value list

let rec compile e rest = match e with
  | Const n -> Push n :: rest
  | Var i -> Fetch i :: rest
  | Add (x, y) -> compile x (compile y (Plus :: rest))
  | Ifz (c, x, y) -> compile c [Choose (compile x rest, compile y rest)]
  | Pair (x, y) -> compile x (compile y (Join :: rest))
  | First x -> compile x (Left :: rest)
  | Second x -> compile x (Right :: rest)
  | Lam x -> Close (compile x []) :: rest
  | App (f, x) -> compile f (compile x (Apply :: rest))
  | Let (x, y) -> compile x (Enter :: compile y (Leave :: rest))

let rec run code env stack = match (code, stack) with
  | ([], v :: _) -> v
  | (Push n :: c, _) -> run c env (Whole n :: stack)
  | (Fetch i :: c, _) -> (match nth env i with None -> Whole 0 | Some v -> run c env (v :: stack))
  | (Plus :: c, Whole m :: Whole n :: s) -> run c env (Whole (m + n) :: s)
  | (Choose (x, y) :: _, Whole n :: s) -> run (if n = 0 then x else y) env s
  | (Join :: c, w :: v :: s) -> run c env (Both (v, w) :: s)
  | (Left :: c, Both (v, _) :: s) -> run c env (v :: s)
  | (Right :: c, Both (_, w) :: s) -> run c env (w :: s)
  | (Close body :: c, _) -> run c env (Closure (body, env) :: stack)
  | (Apply :: c, v :: Closure (body, e) :: s) -> run c env (run body (v :: e) [] :: s)
  | (Enter :: c, v :: s) -> run c (v :: env) s
  | (Leave :: c, _) -> (match env with [] -> Whole 0 | _ :: e -> run c e stack)
  | _ -> Whole 0

let rec weight = function
  | Whole n -> n
  | Both (v, w) -> weight v + 2 * weight w
  | Closure (body, _) -> length body 0

(* Random terms. Most of them are numbers by construction, but a variable may be of any type. *)

let step x = x * 48271 mod 2147483647

let rec random depth bound seed =
  let x = step seed in
  let kind = x / 16 mod 7 in
  if depth = 0 then
    ((if bound > 0 && kind < 3 then Var (x / 256 mod bound) else Const (x / 256 mod 3)), x)
  else
    let (a, y) = random (depth - 1) bound x in
    let (b, z) = random (depth - 1) (if kind > 3 then bound + 1 else bound) y in
    let e = match kind with
      | 0 -> Add (a, b)
      | 1 -> Ifz (a, b, Const 1)
      | 2 -> First (Pair (a, b))
      | 3 -> Second (Pair (a, b))
      | 4 -> App (Lam b, a)
      | 5 -> Let (a, b)
      | _ -> if z mod 9 = 0 then Let (Pair (a, Const 2), b) else Let (a, Add (Var 0, b)) in
    (e, z)

let rec trials n seed sum =
  if n = 0 then sum
  else
    let (e, later) = random 6 0 seed in
    let score = match infer [] e (Unknown 0) (Empty, 1) with
      | None -> 1
      | Some (s, _) -> height s + weight (run (compile e []) [] []) in
    trials (n - 1) later ((3 * sum + score) mod 1000003)

let answer = trials 3000 1 0
