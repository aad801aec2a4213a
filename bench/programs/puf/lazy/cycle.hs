-- Streams that feed themselves: the rows of Pascal's triangle, and partial sums.
zipping f (a : s) (b : t) = f a b : zipping f s t
zipping f _ _ = []
repeating f x = x : repeating f (f x)
at (h : t) n = if n == 0 then h else at t (n - 1)
add a b = (a + b) `mod` 10007
next row = zipping add (0 : row) (row ++ [0])
sums s = r where r = 0 : zipping add r s
rounds :: Int -> Int
rounds n = if n == 0 then 0 else at (sums (at (repeating next [1]) (200 + n))) 190 + rounds (n - 1)
answer = rounds 40
