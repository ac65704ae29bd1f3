-- Comes before each line of cases.txt.

cjson.encode_sparse_array(false, 2, 10)
cjson.encode_max_depth(1000)
cjson.decode_max_depth(1000)
cjson.encode_number_precision(14)
cjson.encode_keep_buffer(true)
cjson.encode_invalid_numbers(false)
cjson.decode_invalid_numbers(true)

local function bytes(first, last)
  local text = ''
  for code = first, last do text = text .. string.char(code) end
  return text
end

local function filled(first, last)
  local list = {}
  for index = first, last do list[index] = 1 end
  return list
end

local function nested(depth)
  local outer = {}
  for _ = 2, depth do outer = {outer} end
  return outer
end

local function cycle()
  local ring = {}
  ring.next = ring
  return ring
end

-- Values as text that loses nothing, and does not depend on the order of a table.
local function show(...)
  local values, parts = {...}, {}
  for index = 1, select('#', ...) do
    local value = values[index]
    if type(value) == 'table' then
      local entries = {}
      for key, item in pairs(value) do entries[#entries + 1] = show(key) .. '=' .. show(item) end
      table.sort(entries)
      parts[index] = '{' .. table.concat(entries, ' ') .. '}'
    elseif type(value) == 'number' then
      parts[index] = string.format('%.17g', value)
    elseif type(value) == 'string' then
      parts[index] = '<' .. value .. '>'
    else
      parts[index] = value == cjson.null and 'null' or tostring(value)
    end
  end
  return table.concat(parts, ', ')
end

-- What a function returns or raises for each argument, a line each.
local function each(subject, ...)
  local lines = {}
  for index, argument in ipairs({...}) do lines[index] = show(pcall(subject, argument)) end
  return table.concat(lines, '\n')
end

-- The same for many calls, which get a seeded source of integers below a bound.
local function sampled(subject)
  local state, lines = 1, {}
  local function below(bound)
    state = state * 48271 % 2147483647
    return state % bound
  end
  for index = 1, 1000 do lines[index] = show(pcall(subject, below)) end
  return table.concat(lines, '\n')
end

local function anyNumber(below)
  return (below(2^31 - 1) - 2^30) / 2^below(31) * 10^(below(30) - 15)
end

local function anyText(below, ...)
  local pieces, text = {...}, ''
  for _ = 0, below(8) do text = text .. pieces[below(#pieces) + 1] end
  return text
end
