local N, a, b, rows = 3000, {}, {}, {[0] = {}, {}}
local function least(x, y) if x < y then return x else return y end end
for i = 0, N - 1 do a[i + 1] = i * i % 23; b[i + 1] = i * 7 % 19 end
for j = 0, N do rows[0][j] = j end
for i = 1, N do
  local above, row = rows[(i - 1) % 2], rows[i % 2]
  row[0] = i
  for j = 1, N do
    row[j] = least(least(above[j], row[j - 1]) + 1, above[j - 1] + (a[i] ~= b[j] and 1 or 0))
  end
end
print(rows[N % 2][N])
