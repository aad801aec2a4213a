data Stream = Cons Int Stream
from n = Cons n (from (n + 1))
keep p (Cons x xs)
  | p x = Cons x rest
  | otherwise = rest
  where rest = keep p xs
misses p x
  | x == 0 = False
  | x < p = True
  | otherwise = misses p (x - p)
sieve (Cons p xs) = Cons p (sieve (keep (misses p) xs))
first 0 _ = []
first n (Cons x xs) = x : first (n - 1) xs
zipped f (Cons x xs) (Cons y ys) = Cons (f x y) (zipped f xs ys)
fibs = Cons 0 later
later = Cons 1 (zipped (+) fibs later)
result = (first 8 (sieve (from 2)), first 10 fibs)
