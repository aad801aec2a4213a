-- A game tree that is built only as far as the search looks at it.
data Tree = Position Int [Tree]
each f [] = []
each f (h : t) = f h : each f t
moves n = [(n * 7 + 1) `mod` 1009, (n * 11 + 5) `mod` 1009, (n * 13 + 2) `mod` 1009, (n + 400) `mod` 1009]
grow n = Position n (each grow (moves n))
value :: Int -> Int -> Int -> Tree -> Int
value depth low high (Position n children) = if depth == 0 then n - 500 else best depth low high children
best depth low high [] = low
best depth low high (c : rest)
  | v >= high = v
  | otherwise = best depth (if v > low then v else low) high rest
  where v = 0 - value (depth - 1) (0 - high) (0 - low) c
answer = value 10 (0 - 1000) 1000 (grow 1)
