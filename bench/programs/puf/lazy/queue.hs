-- Breadth first with a queue of two lists: the circle of Josephus.
data Queue = Queue [Int] [Int]
turned done [] = done
turned done (h : t) = turned (h : done) t
put x (Queue front back) = Queue front (x : back)
get (Queue [] back) = get (Queue (turned [] back) [])
get (Queue (h : t) back) = (h, Queue t back)
from a b = if a > b then [] else a : from (a + 1) b
survivor :: Int -> Int -> Queue -> Int
survivor left count q = case get q of
  (x, rest) | left == 1 -> x
            | count == 0 -> survivor (left - 1) 6 rest
            | otherwise -> survivor left (count - 1) (put x rest)
rounds n = if n == 0 then 0 else survivor (1000 + n) 6 (Queue (from 1 (1000 + n)) []) + rounds (n - 1)
answer = rounds 40
