data Nat = Z | S Nat deriving Show
plus :: Nat -> Nat -> Nat
plus Z n = n
plus (S m) n = S (plus m n)
times Z _ = Z
times (S m) n = plus n (times m n)
least Z _ = Z
least _ Z = Z
least (S m) (S n) = S (least m n)
infinity = S infinity
result = least infinity (times two two)
  where two = S (S Z)
