let rec fold_left f acc = function [] -> acc | x :: xs -> fold_left f (f acc x) xs
let rec map f l = match l with [] -> [] | h :: t -> f h :: map f t
let rec split = function
  | [] -> ([], [])
  | [x] -> ([x], [])
  | x :: y :: rest -> let (a, b) = split rest in (x :: a, y :: b)
let rec merge l r =
  match l, r with
  | [], other | other, [] -> other
  | x :: xs, y :: _ when x <= y -> x :: merge xs r
  | _, y :: ys -> y :: merge l ys
let rec sort = function
  | ([] | [_]) as short -> short
  | l -> let (a, b) = split l in merge (sort a) (sort b)
let rec runs = function
  | [] -> []
  | x :: rest ->
      (match runs rest with
       | (n, y) :: more when x = y -> (n + 1, x) :: more
       | more -> (1, x) :: more)
let numbers = [5; 3; 9; 3; 1] @ map (fun x -> x * x) [3; 1; -2]
let main = (sort numbers, runs (sort numbers), fold_left (+) 0 numbers)
