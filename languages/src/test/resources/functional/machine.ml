type instruction = Push of int | Plus | Times | Swap | Skip_if_zero of int
type 'a outcome = Done of 'a | Stuck of instruction * int list
let rec drop n l = match (n, l) with (0, _) | (_, []) -> l | (_, _ :: t) -> drop (n - 1) t
let rec run (code : instruction list) (stack : int list) =
  match (code, stack) with
  | ([], top :: _) -> Done (Some top)
  | ([], []) -> Done None
  | (Push n :: rest, _) -> run rest (n :: stack)
  | (Plus :: rest, a :: b :: below) -> run rest (a + b :: below)
  | (Times :: rest, a :: b :: below) -> run rest (a * b :: below)
  | (Swap :: rest, a :: b :: below) -> run rest (b :: a :: below)
  | (Skip_if_zero n :: rest, 0 :: below) -> run (drop n rest) below
  | (Skip_if_zero _ :: rest, _ :: below) -> run rest below
  | (other :: _, _) -> Stuck (other, stack)
let main =
  [run [Push 2; Push 3; Times; Push 0; Skip_if_zero 1; Plus] []; run [Push 1; Swap] []; run [] []]
