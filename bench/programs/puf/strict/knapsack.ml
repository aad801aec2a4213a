(* Dynamic programming over lists: the rows of a knapsack's table. *)
let rec copies n x = if n = 0 then [] else x :: copies (n - 1) x
let rec better worth without shifted = match (without, shifted) with
  | (a :: s, b :: t) -> (if b >= 0 && b + worth > a then b + worth else a) :: better worth s t
  | _ -> []
let rec last = function [] -> 0 | [x] -> x | _ :: t -> last t
let rec pack i row =
  if i = 0 then last row else pack (i - 1) (better (1 + i * i mod 97) row (copies (1 + i mod 41) (-1) @ row))
let answer = pack 2500 (copies 2000 0)
