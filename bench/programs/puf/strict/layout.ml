(* A larger program with data types: a text is drawn at random, marked up, and parsed. Its words
   are hyphenated and broken into lines at the least cost, the lines into pages, and the pages get
   an index. Letters are numbers. *)

type token = Letter of int | Space | Break | Star | Hash | Dash
type style = Plain | Bold
type word = Word of style * int list

type block =
  | Heading of word list
  | Paragraph of word list
  | Items of word list list

type item =
  | Box of int * int
  | Glue of int * int * int
  | Penalty of int * int

type line = Line of int * int list | Title of int list | Gap
type start = Start of int * int * int * int * int * int list
type trie = Node of int * (int * trie) list
type index = Tip | Fork of index * int * int list * index

(* Lists *)

let rec onto l r = match l with
  | [] -> r
  | h :: t -> onto t (h :: r)

let reverse l = onto l []
let join l r = onto (reverse l) r

let rec fold f z l = match l with
  | [] -> z
  | h :: t -> fold f (f z h) t

let rec map f l = match l with
  | [] -> []
  | h :: t -> let first = f h in first :: map f t

let rec keep wanted l = match l with
  | [] -> []
  | h :: t -> if wanted h then h :: keep wanted t else keep wanted t

let gather f l = reverse (fold (fun all x -> onto (f x) all) [] l)
let length l = fold (fun n _ -> n + 1) 0 l
let larger a b = if a > b then a else b
let mix sum n = (sum * 31 + n) mod 1000000007

(* The text *)

let next seed = seed * 48271 mod 2147483647

let rec letters n seed text =
  if n = 0 then text
  else
    let vowel = 4 * (seed mod 5) in
    let letter = if n mod 2 = 0 then vowel else 1 + seed mod 11 in
    letters (n - 1) (next seed) (Letter letter :: text)

let spelled seed text =
  let stem = 1 + seed mod 400 in
  letters (2 + stem mod 9) (next stem) text

let rec sentence n seed text =
  if n = 0 then (seed, text)
  else if seed mod 13 = 0 then
    sentence (n - 1) (next seed) (Space :: Star :: spelled seed (Star :: text))
  else sentence (n - 1) (next seed) (Space :: spelled seed text)

let rec bullets n seed text =
  if n = 0 then (seed, text)
  else
    let (later, longer) = sentence (5 + seed mod 20) seed (Dash :: text) in
    bullets (n - 1) later longer

let rec compose n seed text =
  if n = 0 then reverse text
  else
    let (later, longer) = match seed mod 7 with
      | 0 -> sentence 3 seed (Hash :: text)
      | 1 -> bullets 4 seed text
      | _ -> sentence (30 + seed mod 70) seed text in
    compose (n - 1) later (Break :: longer)

(* Parsing *)

let rec spelling tokens sofar = match tokens with
  | Letter l :: rest -> spelling rest (l :: sofar)
  | _ -> (reverse sofar, tokens)

let other = function
  | Plain -> Bold
  | Bold -> Plain

let rec words style tokens sofar = match tokens with
  | Space :: rest -> words style rest sofar
  | Star :: rest -> words (other style) rest sofar
  | Letter _ :: _ ->
    let (spelt, rest) = spelling tokens [] in
    words style rest (Word (style, spelt) :: sofar)
  | _ -> (reverse sofar, tokens)

let rec entries tokens sofar = match tokens with
  | Dash :: rest ->
    let (entry, behind) = words Plain rest [] in
    entries behind (entry :: sofar)
  | _ -> (reverse sofar, tokens)

let rec parse tokens sofar = match tokens with
  | [] -> reverse sofar
  | Break :: rest -> parse rest sofar
  | Hash :: rest ->
    let (title, behind) = words Bold rest [] in
    parse behind (Heading title :: sofar)
  | Dash :: _ ->
    let (all, behind) = entries tokens [] in
    parse behind (Items all :: sofar)
  | _ ->
    let (text, behind) = words Plain tokens [] in
    parse behind (Paragraph text :: sofar)

(* Hyphenation. A pattern gives a mark to the place behind its first letter. The highest counts,
   and an odd one allows a hyphen. *)

let rec child letter children = match children with
  | [] -> None
  | (l, below) :: rest -> if l = letter then Some below else child letter rest

let rec learn pattern mark trie = match (pattern, trie) with
  | ([], Node (_, children)) -> Node (mark, children)
  | (letter :: rest, Node (own, children)) ->
    let below = match child letter children with
      | Some known -> known
      | None -> Node (0, []) in
    let others = keep (fun (l, _) -> l <> letter) children in
    Node (own, (letter, learn rest mark below) :: others)

let rec patterns n seed trie =
  if n = 0 then trie
  else
    let (pattern, _) = spelling (letters (2 + seed mod 3) (next seed) []) [] in
    patterns (n - 1) (next (next seed)) (learn pattern (1 + seed mod 4) trie)

let rec highest spelt trie best = match (spelt, trie) with
  | ([], Node (own, _)) -> larger own best
  | (letter :: rest, Node (own, children)) ->
    (match child letter children with
     | None -> larger own best
     | Some below -> highest rest below (larger own best))

let rec syllables trie spelt current = match spelt with
  | [] -> [reverse current]
  | letter :: rest ->
    if length current > 0 && length rest > 1 && highest spelt trie 0 mod 2 = 1
    then reverse (letter :: current) :: syllables trie rest []
    else syllables trie rest (letter :: current)

(* Boxes and glue *)

let width style letter = match style with
  | Plain -> 4 + letter mod 4
  | Bold -> 5 + letter mod 5

let measured style spelt = fold (fun sum letter -> sum + width style letter) 0 spelt
let name = function Word (_, spelt) -> fold mix 1 spelt

let rec boxes style key parts = match parts with
  | [] -> [Glue (4, 3, 1)]
  | [last] -> Box (measured style last, key) :: boxes style key []
  | part :: rest -> Box (measured style part, 0) :: Penalty (3, 50) :: boxes style key rest

let items trie word = match word with
  | Word (style, spelt) -> boxes style (name word) (syllables trie spelt [])

(* Breaking lines. A start is a place where a line may begin. It has its position, the sums of
   width, stretch and shrink since then, the cost so far, and the breaks that lead to it. *)

let widen w y z = function
  | Start (at, wide, more, less, cost, breaks) ->
    Start (at, wide + w, more + y, less + z, cost, breaks)

let badness excess room =
  if excess = 0 then 0
  else if room = 0 then 10000
  else
    let ratio = 100 * excess / room in
    if ratio > 460 then 10000 else ratio * ratio * ratio / 10000

let demerits size extra = function
  | Start (_, wide, more, less, cost, _) ->
    let natural = wide + extra in
    let bad =
      if natural > size then badness (natural - size) less else badness (size - natural) more in
    cost + (10 + bad) * (10 + bad)

let fits size = function Start (_, wide, _, less, _, _) -> wide - less <= size

let rec cheapest price starts best = match (starts, best) with
  | ([], _) -> best
  | (start :: rest, None) -> cheapest price rest (Some (price start, start))
  | (start :: rest, Some (least, _)) ->
    let cost = price start in
    cheapest price rest (if cost < least then Some (cost, start) else best)

let break_at size at extra fine starts = match cheapest (demerits size extra) starts None with
  | None -> []
  | Some (cost, Start (_, _, _, _, _, breaks)) ->
    [Start (at, 0, 0, 0, cost + fine * fine, at :: breaks)]

let rec breaks size at all starts = match all with
  | [] ->
    (match cheapest (fun (Start (_, _, _, _, cost, _)) -> cost) starts None with
     | None -> []
     | Some (_, Start (_, _, _, _, _, found)) -> reverse found)
  | Box (w, _) :: rest -> breaks size (at + 1) rest (keep (fits size) (map (widen w 0 0) starts))
  | Penalty (w, fine) :: rest ->
    breaks size (at + 1) rest (join (break_at size at w fine starts) starts)
  | Glue (w, y, z) :: rest ->
    breaks size (at + 1) rest (join (break_at size at 0 0 starts) (map (widen w y z) starts))

let rec cut indent at all places keys = match (all, places) with
  | ([], _) -> (match keys with [] -> [] | _ -> [Line (indent, keys)])
  | (_ :: rest, place :: later) when place = at ->
    Line (indent, keys) :: cut indent (at + 1) rest later []
  | (Box (_, key) :: rest, _) when key > 0 -> cut indent (at + 1) rest places (key :: keys)
  | (_ :: rest, _) -> cut indent (at + 1) rest places keys

let lines trie size indent text =
  let all = gather (items trie) text in
  cut indent 0 all (breaks (size - indent) 0 all [Start (0, 0, 0, 0, 0, [])]) []

let set trie size = function
  | Heading title -> [Gap; Title (map name title)]
  | Paragraph text -> Gap :: lines trie size 0 text
  | Items all -> Gap :: gather (lines trie size 20) all

(* Pages. None begins with a gap or ends with a title. *)

let rec paginate height all page used pages = match all with
  | [] -> reverse (reverse page :: pages)
  | Gap :: rest when used = 0 -> paginate height rest page 0 pages
  | Title _ :: _ when used > height - 3 -> paginate height all [] 0 (reverse page :: pages)
  | line :: rest ->
    if used = height then paginate height all [] 0 (reverse page :: pages)
    else paginate height rest (line :: page) (used + 1) pages

(* The index *)

let noted page pages = match pages with
  | last :: _ when last = page -> pages
  | _ -> page :: pages

let rec enter page index key = match index with
  | Tip -> Fork (Tip, key, [page], Tip)
  | Fork (left, k, pages, right) ->
    if key < k then Fork (enter page left key, k, pages, right)
    else if key > k then Fork (left, k, pages, enter page right key)
    else Fork (left, k, noted page pages, right)

let keys = function
  | Line (_, all) -> all
  | Title all -> all
  | Gap -> []

let rec indexed number pages index = match pages with
  | [] -> index
  | page :: rest -> indexed (number + 1) rest (fold (enter number) index (gather keys page))

let rec ranges pages = match pages with
  | [] -> []
  | page :: rest ->
    (match ranges rest with
     | (last, first) :: others when last + 1 = page -> (page, first) :: others
     | others -> (page, page) :: others)

let rec digest index sum = match index with
  | Tip -> sum
  | Fork (left, key, pages, right) ->
    let add total (last, first) = mix (mix total first) last in
    digest right (fold add (mix (digest left sum) key) (ranges pages))

(* One book in several formats *)

let book trie blocks sum (size, height) =
  let pages = paginate height (gather (set trie size) blocks) [] 0 [] in
  digest (indexed 1 pages Tip) (mix sum (length pages))

let answer =
  let trie = patterns 150 5 (Node (0, [])) in
  let blocks = parse (compose 700 11 []) [] in
  fold (book trie blocks) 0 [(260, 30); (300, 36); (340, 40); (400, 44); (460, 50)]
