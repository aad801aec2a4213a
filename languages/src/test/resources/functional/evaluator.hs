data Term = Lit Int | Var Int | Over Term Term | Let Int Term Term
find :: Int -> [(Int, Int)] -> Maybe Int
find _ [] = Nothing
find x ((y, v) : rest) = if x == y then Just v else find x rest
quotient x y = if x < y then 0 else 1 + quotient (x - y) y
andThen Nothing _ = Nothing
andThen (Just v) f = f v
eval _ (Lit n) = Just n
eval env (Var x) = find x env
eval env (Over a b) =
  case (eval env a, eval env b) of
    (Just _, Just 0) -> Nothing
    (Just x, Just y) -> Just (quotient x y)
    _ -> Nothing
eval env (Let x e body) = andThen (eval env e) inner
  where inner v = eval ((x, v) : env) body
result = [eval [] (Let 1 (Lit 4) (Over (Lit 12) (Var 1))), eval [] (Over (Lit 1) (Lit 0)), eval [] (Var 2)]
