type expr = Num of int | X | Add of expr * expr | Mul of expr * expr | Neg of expr
let rec derive = function
  | Num _ -> Num 0
  | X -> Num 1
  | Add (a, b) -> Add (derive a, derive b)
  | Mul (a, b) -> Add (Mul (derive a, b), Mul (a, derive b))
  | Neg a -> Neg (derive a)
let tidy = function
  | Add (Num 0, e) | Add (e, Num 0) | Mul (Num 1, e) | Mul (e, Num 1) | Neg (Neg e) -> e
  | Mul (Num 0, _) | Mul (_, Num 0) -> Num 0
  | Add (Num a, Num b) -> Num (a + b)
  | Neg (Num a) -> Num (-a)
  | e -> e
let rec simplify e =
  match e with
  | Add (a, b) -> tidy (Add (simplify a, simplify b))
  | Mul (a, b) -> tidy (Mul (simplify a, simplify b))
  | Neg a -> tidy (Neg (simplify a))
  | _ -> e
let main = simplify (derive (Add (Mul (X, Mul (Num 3, X)), Neg (Mul (Num 5, X)))))
