(* Nested patterns: insertion into a red-black tree. *)
type colour = Red | Black
type tree = Empty | Node of colour * tree * int * tree
let balance = function
  | (Black, Node (Red, Node (Red, a, x, b), y, c), z, d)
  | (Black, Node (Red, a, x, Node (Red, b, y, c)), z, d)
  | (Black, a, x, Node (Red, Node (Red, b, y, c), z, d))
  | (Black, a, x, Node (Red, b, y, Node (Red, c, z, d))) ->
    Node (Red, Node (Black, a, x, b), y, Node (Black, c, z, d))
  | (colour, l, x, r) -> Node (colour, l, x, r)
let rec add x t = match t with
  | Empty -> Node (Red, Empty, x, Empty)
  | Node (colour, l, y, r) ->
    if x < y then balance (colour, add x l, y, r)
    else if x > y then balance (colour, l, y, add x r) else t
let insert x t = match add x t with Node (_, l, y, r) -> Node (Black, l, y, r) | Empty -> Empty
let rec weight = function Empty -> 0 | Node (_, l, x, r) -> weight l + x + weight r
let rec fill n x t = if n = 0 then t else fill (n - 1) (x * 48271 mod 2147483647) (insert (x mod 9973) t)
let answer = weight (fill 250000 1 Empty)
