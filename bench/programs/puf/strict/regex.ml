(* Matching regular expressions by their derivatives. *)
type regex = Zero | One | Char of int | Or of regex * regex | Then of regex * regex | Star of regex
let rec nullable = function
  | Zero | Char _ -> false
  | One | Star _ -> true
  | Or (a, b) -> nullable a || nullable b
  | Then (a, b) -> nullable a && nullable b
let alt a b = match (a, b) with (Zero, r) | (r, Zero) -> r | _ -> Or (a, b)
let seq a b = match a with Zero -> Zero | One -> b | _ -> Then (a, b)
let rec derive c r = match r with
  | Zero | One -> Zero
  | Char d -> if c = d then One else Zero
  | Or (a, b) -> alt (derive c a) (derive c b)
  | Then (a, b) -> if nullable a then alt (seq (derive c a) b) (derive c b) else seq (derive c a) b
  | Star a -> seq (derive c a) r
let any = Or (Char 0, Char 1)
let pattern = Then (Star any, Then (Char 1, Then (any, Then (any, Char 1))))
let rec matches r n = if n = 0 then nullable r else matches (derive (n mod 2) r) (n / 2)
let rec count n sum = if n = 0 then sum else count (n - 1) (if matches pattern n then sum + 1 else sum)
let answer = count 40000 0
