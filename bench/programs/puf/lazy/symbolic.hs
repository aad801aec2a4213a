-- Data types: differentiating and simplifying a term.
data Term = X | Const Int | Plus Term Term | Times Term Term
plus (Const 0) b = b
plus a (Const 0) = a
plus a b = Plus a b
times (Const 0) _ = Const 0
times _ (Const 0) = Const 0
times (Const 1) b = b
times a b = Times a b
derive X = Const 1
derive (Const _) = Const 0
derive (Plus a b) = plus (derive a) (derive b)
derive (Times a b) = plus (times (derive a) b) (times a (derive b))
at x X = x
at x (Const c) = c
at x (Plus a b) = (at x a + at x b) `mod` 10007
at x (Times a b) = (at x a * at x b) `mod` 10007
factors :: Int -> Term
factors n = if n == 0 then X else Times (Plus X (Const n)) (factors (n - 1))
rounds n = if n == 0 then 0 else at n (derive (derive (derive (derive (factors 12))))) + rounds (n - 1)
answer = rounds 12
