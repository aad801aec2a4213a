(* An interpreter with environments and closures. *)
type term = Num of int | Var of int | Sub of term * term | Add of term * term
  | Ifz of term * term * term | Fix of term | App of term * term
type value = Int of int | Closure of term * value list
let rec nth l i = match l with [] -> Int 0 | h :: t -> if i = 0 then h else nth t (i - 1)
let number = function Int n -> n | Closure _ -> 0
let rec eval env = function
  | Num n -> Int n
  | Var i -> nth env i
  | Sub (a, b) -> Int (number (eval env a) - number (eval env b))
  | Add (a, b) -> Int (number (eval env a) + number (eval env b))
  | Ifz (c, a, b) -> if number (eval env c) <= 0 then eval env a else eval env b
  | Fix body -> Closure (body, env)
  | App (f, a) ->
    (match eval env f with
     | Closure (body, outer) as self -> eval (eval env a :: self :: outer) body
     | other -> other)
let less k = App (Var 1, Sub (Var 0, Num k))
let answer = number (eval [] (App (Fix (Ifz (Var 0, Num 1, Add (less 1, less 2))), Num 28)))
