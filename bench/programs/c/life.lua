local N, now, later, alive = 64, {}, {}, 0
local function neighbours(r, c)
  local sum = -now[r][c]
  for i = -1, 1 do for j = -1, 1 do sum = sum + now[(r + i + N) % N][(c + j + N) % N] end end
  return sum
end
for r = 0, N - 1 do
  now[r], later[r] = {}, {}
  for c = 0, N - 1 do now[r][c] = (r * r + c * 5 + r * c) % 7 < 3 and 1 or 0 end
end
for round = 1, 400 do
  for r = 0, N - 1 do
    for c = 0, N - 1 do
      local n = neighbours(r, c)
      later[r][c] = (n == 3 or (n == 2 and now[r][c] == 1)) and 1 or 0
    end
  end
  for r = 0, N - 1 do for c = 0, N - 1 do now[r][c] = later[r][c]; alive = alive + now[r][c] end end
end
print(alive)
