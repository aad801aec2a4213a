local entries, different = {}, 0
local function count(word)
  local hash = 0
  for i = 1, #word do hash = (hash * 31 + word:byte(i)) % 1021 end
  local e = entries[hash]
  while e and e.word ~= word do e = e.next end
  if not e then
    e = {word = word, count = 0, next = entries[hash]}; entries[hash] = e
    different = different + 1
  end
  e.count = e.count + 1
end
local x = 1
for i = 1, 500000 do
  x = x * 48271 % 2147483647
  count(string.format("w%d", x % 3000))
end
print(different)
