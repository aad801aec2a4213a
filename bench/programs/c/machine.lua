local CONST <const>, LOAD <const>, STORE <const>, ADD <const>, MOD <const> = 0, 1, 2, 3, 4
local LESS <const>, JUMP <const>, JUMPZ <const>, HALT <const> = 5, 6, 7, 8
local code = {
  [0] = LOAD, 0, CONST, 100000, LESS, JUMPZ, 52, LOAD, 0, STORE, 1, CONST, 5040, STORE, 2,
  LOAD, 2, JUMPZ, 34, LOAD, 2, LOAD, 1, LOAD, 2, MOD, STORE, 2, STORE, 1, JUMP, 15, HALT, HALT,
  LOAD, 3, LOAD, 1, ADD, STORE, 3, LOAD, 0, CONST, 1, ADD, STORE, 0, JUMP, 0, HALT, HALT, HALT}
local stack, cells, sp, pc = {}, {[0] = 0, 0, 0, 0}, 0, 0
while true do
  local op = code[pc]
  pc = pc + 1
  if op == CONST then sp = sp + 1; stack[sp] = code[pc]; pc = pc + 1
  elseif op == LOAD then sp = sp + 1; stack[sp] = cells[code[pc]]; pc = pc + 1
  elseif op == STORE then cells[code[pc]] = stack[sp]; sp = sp - 1; pc = pc + 1
  elseif op == ADD then sp = sp - 1; stack[sp] = stack[sp] + stack[sp + 1]
  elseif op == MOD then sp = sp - 1; stack[sp] = stack[sp] % stack[sp + 1]
  elseif op == LESS then sp = sp - 1; stack[sp] = stack[sp] < stack[sp + 1] and 1 or 0
  elseif op == JUMP then pc = code[pc]
  elseif op == JUMPZ then pc = stack[sp] ~= 0 and pc + 1 or code[pc]; sp = sp - 1
  else print(cells[3]); break end
end
