-- An endless tree as a table of known results: the ways to change an amount of money.
data Table = Table Int Table Table
build f n = Table (f n) (build f (2 * n)) (build f (2 * n + 1))
node t 1 = t
node t n = case node t (n `div` 2) of Table _ l r -> if n `mod` 2 == 0 then l else r
entry t n = case node t (n + 1) of Table v _ _ -> v
ways :: [Int] -> Int -> Int
ways [] = none where none n = if n == 0 then 1 else 0
ways (coin : rest) = entry table
  where table = build sum 1
        others = ways rest
        sum k = (others (k - 1) + (if k > coin then entry table (k - 1 - coin) else 0)) `mod` 1000003
upto f n sum = if n > 6000 || sum < 0 then sum else upto f (n + 1) ((sum + f n) `mod` 1000003)
answer = upto (ways [1, 2, 5, 10, 20, 50, 100]) 0 0
