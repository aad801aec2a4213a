local function height(n) return n and n.height or 0 end
local function measured(n)
  local l, r = height(n.left), height(n.right)
  n.height = 1 + (l > r and l or r)
  return n
end
local function turnRight(n) local l = n.left; n.left = l.right; l.right = measured(n); return measured(l) end
local function turnLeft(n) local r = n.right; n.right = r.left; r.left = measured(n); return measured(r) end
local function insert(n, key)
  if not n then n = {key = key, height = 0, left = false, right = false}
  elseif key < n.key then n.left = insert(n.left, key)
  elseif key > n.key then n.right = insert(n.right, key) end
  local tilt = height(n.left) - height(n.right)
  if tilt > 1 then
    if key > n.left.key then n.left = turnLeft(n.left) end
    return turnRight(n)
  elseif tilt < -1 then
    if key < n.right.key then n.right = turnRight(n.right) end
    return turnLeft(n)
  end
  return measured(n)
end
local root, x = false, 1
for i = 1, 150000 do x = x * 48271 % 2147483647; root = insert(root, x % 30011) end
print(100 * root.key + root.height)
