(* Sorting with a leftist heap. *)
type heap = Nothing | Heap of int * int * heap * heap
let rank = function Nothing -> 0 | Heap (r, _, _, _) -> r
let make x a b = if rank a >= rank b then Heap (rank b + 1, x, a, b) else Heap (rank a + 1, x, b, a)
let rec merge g h = match (g, h) with
  | (Nothing, _) -> h
  | (_, Nothing) -> g
  | (Heap (_, x, a, b), Heap (_, y, c, d)) -> if x <= y then make x a (merge b h) else make y c (merge g d)
let rec fill n x h =
  if n = 0 then h else fill (n - 1) (x * 48271 mod 2147483647) (merge (make x Nothing Nothing) h)
let rec drain sum = function Nothing -> sum | Heap (_, x, a, b) -> drain ((3 * sum + x) mod 1000003) (merge a b)
let rec rounds n = if n = 0 then 0 else drain 0 (fill 20000 n Nothing) + rounds (n - 1)
let answer = rounds 10
