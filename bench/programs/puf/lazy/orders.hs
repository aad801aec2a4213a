-- All orders of a list, and how many of them leave nothing in its place.
each f [] = []
each f (h : t) = f h : each f t
joined f [] = []
joined f (h : t) = f h ++ joined f t
before h t = h : t
places x [] = [[x]]
places x (h : t) = (x : h : t) : each (before h) (places x t)
orders [] = [[]]
orders (h : t) = joined (places h) (orders t)
moved :: Int -> [Int] -> Bool
moved i [] = True
moved i (h : t) = h /= i && moved (i + 1) t
count :: Int -> [[Int]] -> Int
count n [] = n
count n (l : rest) = if n >= 0 && moved 1 l then count (n + 1) rest else count n rest
answer = count 0 (orders [1, 2, 3, 4, 5, 6, 7, 8, 9])
