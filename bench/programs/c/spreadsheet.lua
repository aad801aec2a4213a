local ROWS, COLUMNS = 20, 12
local CELLS = ROWS * COLUMNS
local NUMBER, REFERENCE, PLUS, MINUS, TIMES, OVER, SUM, LEAST, GREATEST = 0, 1, 2, 3, 4, 5, 6, 7, 8
local sheet, order, seed = {}, {}, 7
for i = 0, CELLS - 1 do sheet[i] = {value = 0.0} end
local function draw(n)
  seed = seed * 48271 % 2147483647
  return seed % n
end
local function name(cell) return string.format("%c%d", 65 + cell % COLUMNS, cell // COLUMNS) end
local function invent(cell, depth)
  local choice = depth == 0 and draw(2) or 2 + draw(5)
  if choice == 0 then return tostring(draw(5)) end
  if choice == 1 then return name(draw(cell)) end
  if choice == 2 then
    local from = draw(cell)
    local to = from + draw(6)
    local k = draw(3) + 1
    return ("slg"):sub(k, k) .. "(" .. name(from) .. ":" .. name(to < cell and to or cell - 1) .. ")"
  end
  local left = invent(cell, depth - 1)
  return "(" .. left .. ("+-*/"):sub(choice - 2, choice - 2) .. invent(cell, depth - 1) .. ")"
end
local text, at
local function peek() return text:byte(at) or 0 end
local function make(kind, left, right)
  return {kind = kind, number = 0.0, from = 0, to = 0, left = left, right = right}
end
local function digits()
  local n = 0
  while peek() >= 48 and peek() <= 57 do n = 10 * n + peek() - 48; at = at + 1 end
  return n
end
local function address()
  local column = peek() - 65
  at = at + 1
  return digits() * COLUMNS + column
end
local expression
local function factor()
  local c, n = peek(), nil
  if c >= 48 and c <= 57 then
    n = make(NUMBER); n.number = digits() + 0.0
  elseif c >= 65 and c <= 90 then
    n = make(REFERENCE); n.from = address(); n.to = n.from
  elseif c == 40 then
    at = at + 1; n = expression(); at = at + 1
  else
    n = make(c == 115 and SUM or c == 108 and LEAST or GREATEST)
    at = at + 2; n.from = address(); at = at + 1; n.to = address(); at = at + 1
  end
  return n
end
local function term()
  local n = factor()
  while peek() == 42 or peek() == 47 do
    local kind = peek() == 42 and TIMES or OVER
    at = at + 1; n = make(kind, n, factor())
  end
  return n
end
function expression()
  local n = term()
  while peek() == 43 or peek() == 45 do
    local kind = peek() == 43 and PLUS or MINUS
    at = at + 1; n = make(kind, n, term())
  end
  return n
end
local function range(n)
  local result = sheet[n.from].value
  for i = n.from + 1, n.to do
    local v = sheet[i].value
    if n.kind == SUM then result = result + v
    elseif n.kind == LEAST and v < result or n.kind == GREATEST and v > result then result = v end
  end
  return result
end
local function value(n)
  local kind = n.kind
  if kind == NUMBER then return n.number
  elseif kind == REFERENCE then return sheet[n.from].value
  elseif kind == PLUS then return value(n.left) + value(n.right)
  elseif kind == MINUS then return value(n.left) - value(n.right)
  elseif kind == TIMES then return value(n.left) * value(n.right)
  elseif kind == OVER then
    local divisor = value(n.right)
    return divisor == 0 and 0.0 or value(n.left) / divisor
  end
  return range(n)
end
local function simplified(n)
  if not n.left then return n end
  n.left = simplified(n.left); n.right = simplified(n.right)
  if n.left.kind == NUMBER and n.right.kind == NUMBER then
    local constant = make(NUMBER); constant.number = value(n)
    return constant
  end
  local neutral = (n.kind == PLUS or n.kind == MINUS) and 0 or 1
  if n.right.kind == NUMBER and n.right.number == neutral then return n.left end
  return n
end
local visit
local function needs(n)
  if n.left then needs(n.left); needs(n.right)
  elseif n.kind ~= NUMBER then for i = n.from, n.to do visit(i) end end
end
function visit(cell)
  if sheet[cell].mark or cell < COLUMNS then return end
  sheet[cell].mark = true
  needs(sheet[cell].formula)
  order[#order + 1] = cell
end
local function load()
  order = {}
  for i = COLUMNS, CELLS - 1 do
    text, at = invent(i, 3), 1
    sheet[i].formula = simplified(expression()); sheet[i].mark = false
  end
  for i = CELLS - 1, 0, -1 do visit(i) end
end
local function recompute()
  local positive = 0
  for i = 0, COLUMNS - 1 do sheet[i].value = draw(100) / 8.0 end
  for i = 1, #order do
    local c = sheet[order[i]]
    local v = value(c.formula)
    c.value = v > 1000 and 1000.0 or v < -1000 and -1000.0 or v
    if v > 0 then positive = positive + 1 end
  end
  return positive
end
local total = 0
for round = 1, 10 do
  load()
  for i = 1, 200 do total = total + recompute() end
end
print(total)
