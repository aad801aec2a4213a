data Tree = Tip Int Int | Bin Int Tree Tree deriving Show
weight (Tip w _) = w
weight (Bin w _ _) = w
place t [] = [t]
place t all@(u : us)
  | weight t <= weight u = t : all
  | otherwise = u : place t us
forest [] = []
forest ((c, w) : rest) = place (Tip w c) (forest rest)
combine [t] = t
combine (a : b : rest) = combine (place (Bin (weight a + weight b) a b) rest)
codes path (Tip _ c) = [(c, path)]
codes path (Bin _ l r) = codes (path ++ [0]) l ++ codes (path ++ [1]) r
result = (tree, codes [] tree)
  where tree = combine (forest [(1, 9), (2, 2), (3, 4), (4, 3)])
