(* Higher-order functions: parser combinators over a list of tokens. *)
type token = Digit of int | Plus | Times | Open | Close
let return x input = Some (x, input)
let bind p f input = match p input with None -> None | Some (x, rest) -> f x rest
let either p q input = match p input with None -> q input | found -> found
let pick f = function [] -> None | t :: rest -> (match f t with None -> None | Some x -> Some (x, rest))
let digit = pick (function Digit d -> Some d | _ -> None)
let plus = pick (function Plus -> Some (fun a b -> (a + b) mod 10007) | _ -> None)
let times = pick (function Times -> Some (fun a b -> a * b mod 10007) | _ -> None)
let opening = pick (function Open -> Some 0 | _ -> None)
let closing = pick (function Close -> Some 0 | _ -> None)
let chain p op =
  let rec more a = either (bind op (fun f -> bind p (fun b -> more (f a b)))) (return a) in
  bind p more
let rec sum input = chain (chain factor times) plus input
and factor input = either digit (bind opening (fun _ -> bind sum (fun x -> bind closing (fun _ -> return x)))) input
let rec text n rest =
  if n = 0 then Digit 7 :: rest else Open :: text (n - 1) (Times :: Digit n :: Plus :: text (n - 1) (Close :: rest))
let tokens = text 10 []
let rec rounds n = if n = 0 then 0 else (match sum tokens with Some (x, _) -> x | None -> 0) + rounds (n - 1)
let answer = rounds 400
