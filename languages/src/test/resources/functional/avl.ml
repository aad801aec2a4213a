type tree = Leaf | Node of tree * int * tree * int
let height = function Leaf -> 0 | Node (_, _, _, h) -> h
let larger a b = if a > b then a else b
let node l x r = Node (l, x, r, 1 + larger (height l) (height r))
let balance l x r =
  match (l, r) with
  | (Node (a, y, b, h), _) when h > height r + 1 ->
      (match b with
       | Node (c, z, d, k) when k > height a -> node (node a y c) z (node d x r)
       | _ -> node a y (node b x r))
  | (_, Node (a, y, b, h)) when h > height l + 1 ->
      (match a with
       | Node (c, z, d, k) when k > height b -> node (node l x c) z (node d y b)
       | _ -> node (node l x a) y b)
  | _ -> node l x r
let rec insert x = function
  | Leaf -> node Leaf x Leaf
  | Node (l, y, r, _) when x < y -> balance (insert x l) y r
  | Node (l, y, r, _) when x > y -> balance l y (insert x r)
  | t -> t
let rec build n t = if n = 0 then t else build (n - 1) (insert (n * 37 mod 101) t)
let main = (height (build 100 Leaf), build 4 Leaf)
