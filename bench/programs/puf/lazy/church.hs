-- Nothing but closures: arithmetic on Church numerals.
zero f x = x
next n f x = f (n f x)
add m n f x = m f (n f x)
mul m n f = m (n f)
numeral :: Int -> (Int -> Int) -> Int -> Int
numeral k = if k == 0 then zero else next (numeral (k - 1))
step x = (x + 1) `mod` 1009
rounds n = if n == 0 then 0 else add (mul (numeral 30) (numeral 40)) (numeral n) step 0 + rounds (n - 1)
answer = rounds 400
