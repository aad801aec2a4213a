-- A larger program: digital circuits as endless lists of bits. A small processor is built from
-- gates and latches, and runs a program that is assembled from a tree.

data Expr = Lit Int | Input | Plus Expr Int | Mask Expr Int | Flip Expr Int
data Order = Load Int | Read | Add Int | And Int | Xor Int | Emit

-- Lists

each f [] = []
each f (h : t) = f h : each f t

pairwise f (a : s) (b : t) = f a b : pairwise f s t
pairwise f _ _ = []

fold f z [] = z
fold f z (h : t) = f h (fold f z t)

first n l
  | n == 0 = []
  | otherwise = case l of
      [] -> []
      h : t -> h : first (n - 1) t

behind n l
  | n == 0 = l
  | otherwise = behind (n - 1) (rest l)

top (h : _) = h
top [] = 0

rest (_ : t) = t
rest [] = []

always x = x : always x

upto a b = if a > b then [] else a : upto (a + 1) b

glue [] l = l
glue (h : t) l = h : glue t l

-- Gates. A signal is the list of its values at each tick.

low = always 0
high = always 1

inverted s = each (minus 1) s
minus a b = a - b

both a b = if a == 0 then 0 else b
some a b = if a == 0 then b else 1
differ a b = if a == b then 0 else 1

andGate s t = pairwise both s t
orGate s t = pairwise some s t
xorGate s t = pairwise differ s t

latch s = 0 : s

choose c s t = orGate (andGate (inverted c) s) (andGate c t)

-- Words are lists of signals, the lowest bit first. `wire` lets a word be used before it is made.

wire n word
  | n == 0 = []
  | otherwise = line word : wire (n - 1) (rest word)

line (h : _) = h
line [] = low

constant n value
  | n == 0 = []
  | value `mod` 2 == 0 = low : constant (n - 1) (value `div` 2)
  | otherwise = high : constant (n - 1) (value `div` 2)

adder carry (a : s) (b : t) = xorGate half carry : adder next s t
  where
    half = xorGate a b
    next = orGate (andGate a b) (andGate half carry)
adder carry _ _ = []

select c v w = pairwise (choose c) v w

gated c word = each (andGate c) word

merged n words = fold (pairwise orGate) (constant n 0) words

register n input = each latch (wire n input)

counter n = state
  where state = register n (adder high state (constant n 0))

-- One line for each value of the word.
decoder [] = [high]
decoder (bit : bits) = fold (split bit (inverted bit)) [] (decoder bits)

split on off s others = andGate s off : andGate s on : others

memory n contents address = merged n (pairwise gated (decoder address) (each (constant n) contents))

-- A shift register with feedback, as a source of input.
noise n = state
  where
    state = register n (feedback : state)
    feedback = inverted (xorGate (line (behind 3 state)) (line (behind (n - 1) state)))

-- The processor

unit operation a b input = select (line (behind 2 operation)) keeping computing
  where
    bit0 = line operation
    bit1 = line (rest operation)
    loading = select bit0 b input
    arithmetic = select bit0 (adder low a b) (pairwise andGate a b)
    keeping = select bit1 loading arithmetic
    computing = select bit0 (pairwise xorGate a b) a

processor program = gated emitting accumulator
  where
    word = memory 11 program (counter 4)
    operation = first 3 word
    operand = behind 3 word
    accumulator = register 8 (unit operation accumulator operand (noise 8))
    emitting = andGate (line operation) (line (behind 2 operation))

numbers [] = low
numbers (bit : bits) = pairwise shifted bit (numbers bits)

shifted bit higher = bit + 2 * higher

-- The assembler

orders (Lit n) later = Load n : later
orders Input later = Read : later
orders (Plus e n) later = orders e (Add n : later)
orders (Mask e n) later = orders e (And n : later)
orders (Flip e n) later = orders e (Xor n : later)

tidy (Add m : Add n : later) = tidy (Add ((m + n) `mod` 256) : later)
tidy (Load m : Add n : later) = tidy (Load ((m + n) `mod` 256) : later)
tidy (Add 0 : later) = tidy later
tidy (order : later) = order : tidy later
tidy [] = []

encoded (Load n) = 8 * n
encoded Read = 1
encoded (Add n) = 8 * n + 2
encoded (And n) = 8 * n + 3
encoded (Xor n) = 8 * n + 4
encoded Emit = 5

emitted e later = orders e (Emit : later)

assembled exprs = first 16 (glue (each encoded (tidy (fold emitted [] exprs))) (always 2))

sample k =
  [ Flip (Plus (Plus Input k) 3) 85
  , Mask (Plus Input (7 * k `mod` 256)) 127
  , Plus (Flip (Plus (Lit k) 9) 170) k
  ]

-- The test bench

digest sum [] = sum
digest sum (h : t)
  | next < 0 = 0
  | otherwise = digest next t
  where next = (3 * sum + h) `mod` 1000003

trial k = digest 0 (first 250 (numbers (processor (assembled (sample k)))))

answer = digest 0 (each trial (upto 1 4))
