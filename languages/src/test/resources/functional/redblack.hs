data Colour = R | B deriving Show
data Tree a = E | T Colour (Tree a) a (Tree a) deriving Show
balance B (T R (T R a x b) y c) z d = T R (T B a x b) y (T B c z d)
balance B (T R a x (T R b y c)) z d = T R (T B a x b) y (T B c z d)
balance B a x (T R (T R b y c) z d) = T R (T B a x b) y (T B c z d)
balance B a x (T R b y (T R c z d)) = T R (T B a x b) y (T B c z d)
balance colour a x b = T colour a x b
add x s = blacken (ins s)
  where
    ins E = T R E x E
    ins t@(T colour a y b)
      | x < y = balance colour (ins a) y b
      | x > y = balance colour a y (ins b)
      | otherwise = t
    blacken (T _ a y b) = T B a y b
addAll [] t = t
addAll (x : xs) t = addAll xs (add x t)
result = addAll [1, 2, 3, 7, 5, 4, 2] E
