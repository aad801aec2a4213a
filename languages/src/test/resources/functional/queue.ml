type 'a queue = Queue of 'a list * 'a list
type 'a rose = Rose of 'a * 'a rose list
let rec rev_append l r = match l with [] -> r | h :: t -> rev_append t (h :: r)
let rec pop = function
  | Queue ([], []) -> None
  | Queue ([], back) -> pop (Queue (rev_append back [], []))
  | Queue (x :: front, back) -> Some (x, Queue (front, back))
let push_all xs (Queue (front, back)) = Queue (front, rev_append xs back)
let rec levels q =
  match pop q with
  | None -> []
  | Some (Rose (x, children), rest) -> x :: levels (push_all children rest)
let rec size (Rose (_, children)) = 1 + sizes children
and sizes = function [] -> 0 | t :: ts -> size t + sizes ts
let tree = Rose (1, [Rose (2, [Rose (4, []); Rose (5, [])]); Rose (3, [Rose (6, [])])])
let main = (levels (Queue ([tree], [])), size tree)
