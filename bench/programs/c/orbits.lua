local N, bodies = 12, {}
local function pull(a, b, dt)
  local dx, dy = a.x - b.x, a.y - b.y
  local square = dx * dx + dy * dy + 0.5
  local force = dt / (square * math.sqrt(square))
  a.vx = a.vx - dx * b.mass * force; a.vy = a.vy - dy * b.mass * force
  b.vx = b.vx + dx * a.mass * force; b.vy = b.vy + dy * a.mass * force
end
for i = 0, N - 1 do bodies[i + 1] = {x = i + 0.0, y = i * i % 7 + 0.0, vx = 0.0, vy = 0.0, mass = 1.0 + i % 3} end
for step = 1, 30000 do
  for i = 1, N do for j = i + 1, N do pull(bodies[i], bodies[j], 0.001) end end
  for i = 1, N do local b = bodies[i]; b.x = b.x + 0.001 * b.vx; b.y = b.y + 0.001 * b.vy end
end
print(string.format("%.4f", bodies[1].x))
