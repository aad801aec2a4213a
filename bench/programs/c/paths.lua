local N, queue, size, best, sum = 20000, {}, 0, {}, 0
local function put(cost, node)
  size = size + 1
  local i = size
  while i > 1 and queue[i // 2].cost > cost do queue[i] = queue[i // 2]; i = i // 2 end
  queue[i] = {cost = cost, node = node}
end
local function take()
  local top, last, i, child = queue[1], queue[size], 1, 2
  size = size - 1
  while child <= size do
    if child < size and queue[child + 1].cost < queue[child].cost then child = child + 1 end
    if queue[child].cost >= last.cost then break end
    queue[i] = queue[child]; i = child; child = child * 2
  end
  queue[i] = last
  return top
end
for start = 0, 11 do
  for v = 0, N - 1 do best[v] = 1000000000 end
  best[start] = 0; put(0, start)
  while size > 0 do
    local at = take()
    if at.cost <= best[at.node] then
      sum = sum + at.cost
      for k = 1, 6 do
        local to, cost = (at.node * (k + 1) + k * k) % N, at.cost + 1 + (at.node + k * 17) % 50
        if cost < best[to] then best[to] = cost; put(cost, to) end
      end
    end
  end
end
print(sum)
