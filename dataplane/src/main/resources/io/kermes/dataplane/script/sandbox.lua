-- Runs once in a new interpreter, and leaves nothing that one script could change for the next.
--
-- Lua has no read-only tables. So a script sees each shared table only through an empty one that forwards reads to
-- it, and the few functions that ignore metatables are told about those views.
local prepare_to_resume, loader_api = ...

local error, next, tonumber, tostring, type = error, next, tonumber, tostring, type
local pairs, rawget, rawset, setmetatable, unpack = pairs, rawget, rawset, setmetatable, unpack
local collectgarbage, loadstring = collectgarbage, loadstring
local concat, insert = table.concat, table.insert
local find, gmatch, gsub, match = string.find, string.gmatch, string.gsub, string.match
local create, resume = coroutine.create, coroutine.resume

local READ_ONLY = 'Attempt to modify a readonly table'
local MAX_PATTERN_BYTES = 65536
local MAX_RESULTS = 8000

local contents_of = {}

local function refuse_write()
  error(READ_ONLY, 2)
end

local function refuse_read(_, name)
  error("Script attempted to access nonexistent global variable '" .. tostring(name) .. "'", 2)
end

local sealed = {}

local function read_only(contents, view)
  contents_of[view] = contents
  local metatable = {__index = contents, __newindex = refuse_write, __metatable = sealed}
  return setmetatable(view, metatable), metatable
end

local function strict(contents)
  return setmetatable(contents, {__index = refuse_read})
end

read_only({}, sealed)

local globals = {}
for name in gmatch([[
  _G _VERSION assert error gcinfo getmetatable ipairs loadstring next pcall rawequal select tonumber tostring type
  xpcall]], '%S+') do
  globals[name] = _G[name]
end

function globals.rawset(t, ...)
  if contents_of[t] then error(READ_ONLY, 2) end
  return rawset(t, ...)
end

function globals.setmetatable(t, ...)
  if contents_of[t] then error(READ_ONLY, 2) end
  return setmetatable(t, ...)
end

function table.insert(t, ...)
  if contents_of[t] then error(READ_ONLY, 2) end
  insert(t, ...)
end

function globals.rawget(t, ...)
  return rawget(contents_of[t] or t, ...)
end

function globals.pairs(t)
  local contents = contents_of[t]
  if not contents then return pairs(t) end
  return function(_, key) return next(contents, key) end, t, nil
end

-- The collector's settings would outlast the script.
local collector_settings = {stop = 0, restart = 0, setpause = 200, setstepmul = 200}

function globals.collectgarbage(option, size)
  local name = type(option) == 'string' and match(option, '^%Z*')
  return collector_settings[name] or collectgarbage(option, size)
end

-- Lua's own takes bytecode, and frees the chunk's name too early if the reader collects garbage (CVE-2025-49844).
function globals.load(reader, name)
  local pieces = {}
  for piece in reader do
    if piece == '' then break end
    pieces[#pieces + 1] = piece
  end
  return loadstring(concat(pieces), name or '=(load)')
end

-- Lua's own counts its results in an int, which can overflow (CVE-2025-46817).
function globals.unpack(t, first, last)
  if first == nil and last == nil then return unpack(t) end
  local from, to = tonumber(first) or 1, tonumber(last) or type(t) == 'table' and #t or 0
  if from > to then return end
  if not (to - from < MAX_RESULTS and from >= -2^31 and to < 2^31) then error('too many results to unpack', 2) end
  return unpack(t, first, last)
end

-- The matcher recurses on the C stack, up to once for each byte of the pattern.
local function bounded(pattern)
  if type(pattern) == 'string' and #pattern > MAX_PATTERN_BYTES then
    error('pattern is longer than ' .. MAX_PATTERN_BYTES .. ' bytes', 3)
  end
  return pattern
end

function string.find(text, pattern, start, plain)
  return find(text, plain and pattern or bounded(pattern), start, plain)
end

function string.match(text, pattern, start)
  return match(text, bounded(pattern), start)
end

function string.gsub(text, pattern, replacement, limit)
  return gsub(text, bounded(pattern), replacement, limit)
end

function string.gmatch(text, pattern)
  return gmatch(text, bounded(pattern))
end

string.gfind = string.gmatch

function coroutine.resume(...)
  prepare_to_resume(...)
  return resume(...)
end

local function results_or_error(succeeded, ...)
  if not succeeded then error((...), 0) end
  return ...
end

function coroutine.wrap(body)
  local thread = create(body)
  return function(...)
    prepare_to_resume(thread, ...)
    return results_or_error(resume(thread, ...))
  end
end

local string_metatable = getmetatable('')
for name, value in pairs(_G) do
  if type(value) == 'table' and value ~= _G then globals[name] = read_only(value, {}) end
end
string_metatable.__metatable = read_only({__index = globals.string}, {})

local loader_globals = {redis = read_only(strict(loader_api), {})}

local view = _G
for name in pairs(view) do view[name] = nil end
local _, metatable = read_only(strict(globals), view)

return globals, strict(loader_globals), metatable
