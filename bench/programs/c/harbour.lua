local BERTHS, STACKS, HEIGHT, TOWNS, LORRIES, FAR = 6, 40, 8, 30, 25, 1000000
local ARRIVAL, UNLOADED, COLLECTION, RETURNED, TIDE = 0, 1, 2, 3, 4
local accounts, berths, yard, agenda, road, distance, waiting = {}, {}, {}, {}, {}, {}, {}
local waits, trips = {count = 0, mean = 0.0, squares = 0.0}, {count = 0, mean = 0.0, squares = 0.0}
local firstReady, lastReady
local events, stored, idle, tide, shuffles, turnedAway = 0, 0, LORRIES, 0, 0, 0
local now, seed = 0.0, 11
local abs = math.abs

local function draw(n)
  seed = seed * 48271 % 2147483647
  return seed % n
end

local function around(mean)
  local first = draw(1000)
  return mean * (first + draw(1000) + 1) / 1000.0
end

local function observe(t, x)
  local step = x - t.mean
  t.count = t.count + 1
  t.mean = t.mean + step / t.count
  t.squares = t.squares + step * (x - t.mean)
end

local function deviation(t)
  local variance = t.squares / t.count
  local root = variance + 1
  for _ = 1, 40 do root = (root + variance / root) / 2 end
  return root
end

local function schedule(delay, kind, berth, box)
  local e, at = {time = now + delay, kind = kind, berth = berth, box = box}, events
  events = events + 1
  while at > 0 and agenda[(at - 1) // 2].time > e.time do
    agenda[at] = agenda[(at - 1) // 2]
    at = (at - 1) // 2
  end
  agenda[at] = e
end

local function earliest()
  events = events - 1
  local first, last, at = agenda[0], agenda[events], 0
  while 2 * at + 1 < events do
    local child = 2 * at + 1
    if child + 1 < events and agenda[child + 1].time < agenda[child].time then child = child + 1 end
    if agenda[child].time >= last.time then break end
    agenda[at] = agenda[child]
    at = child
  end
  agenda[at] = last
  return first
end

local function survey()
  local done = {}
  for t = 0, TOWNS - 1 do distance[t], done[t] = t == 0 and 0 or FAR, false end
  for _ = 1, TOWNS do
    local near = -1
    for t = 0, TOWNS - 1 do
      if not done[t] and (near < 0 or distance[t] < distance[near]) then near = t end
    end
    done[near] = true
    for t = 0, TOWNS - 1 do
      if road[near][t] > 0 and distance[near] + road[near][t] < distance[t] then
        distance[t] = distance[near] + road[near][t]
      end
    end
  end
end

local function pave(a, b)
  road[b][a] = 5 + draw(30)
  road[a][b] = road[b][a]
end

local function repair()
  local a = draw(TOWNS)
  pave(a, (a + 1 + draw(4)) % TOWNS)
  survey()
end

local function customer()
  local number, codes = draw(200), {}
  for i = 0, 3 do
    codes[i + 1] = 65 + (number + 7 * i) % 26
    number = number // 3
  end
  local name = string.char(table.unpack(codes))
  accounts[name] = accounts[name] or {name = name, boxes = 0, late = 0, owed = 0.0}
  return accounts[name]
end

local function charge(b, arrival)
  local price = 40 + 0.25 * b.weight * distance[b.town]
  if arrival > b.due then
    price = price * 0.75
    b.owner.late = b.owner.late + 1
  end
  b.owner.boxes = b.owner.boxes + 1
  b.owner.owed = b.owner.owed + price
end

local function burden(s, b)
  local cost = s.height
  for i = 1, s.height do
    if s.boxes[i].due < b.due then cost = cost + 5 end
    if s.boxes[i].weight < b.weight then cost = cost + 0.5 end
  end
  return cost
end

local function put(b, from, avoided)
  local best, least = -1, FAR
  for s = 0, STACKS - 1 do
    if s ~= avoided and yard[s].height < HEIGHT then
      local cost = burden(yard[s], b) + 0.125 * abs(s - from)
      if cost < least then least, best = cost, s end
    end
  end
  b.stack = best
  yard[best].height = yard[best].height + 1
  yard[best].boxes[yard[best].height] = b
end

local function dig(b)
  local s = yard[b.stack]
  while true do
    local top = s.boxes[s.height]
    s.height = s.height - 1
    if top == b then break end
    put(top, b.stack, b.stack)
    shuffles = shuffles + 1
  end
  stored = stored - 1
end

local function dispatch()
  while idle > 0 and firstReady do
    local b = firstReady
    firstReady, idle = b.next, idle - 1
    dig(b)
    local way = 0.25 + distance[b.town] / (70.0 - b.weight)
    charge(b, now + way)
    observe(trips, way)
    schedule(2 * way, RETURNED)
  end
end

local function collect(b)
  if firstReady then lastReady.next = b else firstReady = b end
  lastReady = b
  dispatch()
end

local function berthFor(s)
  local best = -1
  for i = 0, BERTHS - 1 do
    if not berths[i].ship and berths[i].depth + tide >= s.draught then
      if best < 0 or berths[i].depth < berths[best].depth then best = i end
    end
  end
  return best
end

local function admit()
  local link = waiting
  while link.next do
    local s = link.next
    local berth = berthFor(s)
    if berth < 0 then
      link = s
    else
      link.next, berths[berth].ship = s.next, s
      observe(waits, now - s.arrived)
      schedule(1, UNLOADED, berth)
    end
  end
end

local function arrive()
  local link, queued = waiting, 0
  while link.next do link, queued = link.next, queued + 1 end
  if queued > 8 then
    turnedAway = turnedAway + 1
  else
    local draught = 6 + draw(8)
    link.next = {draught = draught, boxes = 10 + draw(40), arrived = now}
    admit()
  end
  schedule(around(4), ARRIVAL)
end

local function unload(berth)
  local s = berths[berth].ship
  if stored < (STACKS - 2) * HEIGHT then
    local stay = around(20)
    local b = {town = 1 + draw(TOWNS - 1), due = now + stay + 2}
    b.weight = 2 + draw(28)
    b.owner = customer()
    put(b, berths[berth].place, -1)
    stored, s.boxes = stored + 1, s.boxes - 1
    schedule(stay, COLLECTION, 0, b)
  end
  if s.boxes > 0 then
    schedule(around(0.5), UNLOADED, berth)
  else
    berths[berth].ship = nil
    admit()
  end
end

local function handle(e)
  now = e.time
  if e.kind == ARRIVAL then arrive()
  elseif e.kind == UNLOADED then unload(e.berth)
  elseif e.kind == COLLECTION then collect(e.box)
  elseif e.kind == RETURNED then
    idle = idle + 1
    dispatch()
  else
    tide = 2 - tide
    repair()
    admit()
    schedule(6.25, TIDE)
  end
end

local function audit()
  local all, sum = {}, 0
  for _, a in pairs(accounts) do all[#all + 1] = a end
  table.sort(all, function(a, b)
    if a.boxes ~= b.boxes then return a.boxes > b.boxes end
    return a.name < b.name
  end)
  for _, a in ipairs(all) do sum = (sum * 31 + math.floor(a.owed) + a.late) % 1000000007 end
  return sum
end

for t = 0, TOWNS - 1 do
  road[t] = {}
  for u = 0, TOWNS - 1 do road[t][u] = 0 end
end
for t = 0, TOWNS - 1 do pave(t, (t + 1) % TOWNS) end
for s = 0, STACKS - 1 do yard[s] = {height = 0, boxes = {}} end
for i = 0, BERTHS - 1 do berths[i] = {depth = 7 + i, place = 3 + 7 * i} end
schedule(0, TIDE)
schedule(0.5, ARRIVAL)
while now < 3000 do handle(earliest()) end
local spread = math.floor(1000 * (deviation(waits) + deviation(trips)))
print(audit() + spread + shuffles + turnedAway)
