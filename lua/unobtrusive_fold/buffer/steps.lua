-- The editor's cache of levels: one entry where something starts or the level drops, none between.
local M = {}

---@class unobtrusive_fold.Steps
---@field lines integer[] ascending; several folds may start on one line
---@field levels integer[] the level from that line on
---@field tags any[] the fold's id or the entry's name; false where the level only drops
---@field count integer the number of lines that the steps describe
---@field hint integer the last index that `expr` used

---@class unobtrusive_fold.Patch: unobtrusive_fold.Steps
---@field from integer
---@field to integer the line after the last one replaced

---@param count integer
---@return unobtrusive_fold.Steps
function M.new(count)
  return { lines = {}, levels = {}, tags = {}, count = count, hint = 0 }
end

--- The last step on or above the line, else 0.
---@param steps unobtrusive_fold.Steps
---@param lnum integer
---@return integer
function M.index(steps, lnum)
  local lines, low, high = steps.lines, 0, #steps.lines
  while low < high do
    local middle = math.ceil((low + high) / 2)
    if lines[middle] <= lnum then
      low = middle
    else
      high = middle - 1
    end
  end
  return low
end

--- How many folds go on through a step.
---@param steps unobtrusive_fold.Steps
---@param index integer
---@return integer
function M.floor(steps, index)
  return steps.levels[index] - (steps.tags[index] and 1 or 0)
end

--- The last line of what starts at a step.
---@param steps unobtrusive_fold.Steps
---@param index integer
---@return integer
function M.last_line(steps, index)
  for later = index + 1, #steps.lines do
    if M.floor(steps, later) < steps.levels[index] then
      return steps.lines[later] - 1
    end
  end
  return steps.count
end

--- The last line of all that starts on these lines, or `last` if that is further.
---@param steps unobtrusive_fold.Steps
---@param first integer
---@param last integer
---@return integer
function M.reach(steps, first, last)
  local outermost
  for index = M.index(steps, first - 1) + 1, M.index(steps, last) do
    if outermost and M.floor(steps, index) < steps.levels[outermost] then
      outermost = nil
    end
    outermost = outermost or (steps.tags[index] and index or nil)
  end
  return math.max(last, outermost and M.last_line(steps, outermost) or 0)
end

--- The steps that start all that is still open after step `index`, outermost first.
---@param steps unobtrusive_fold.Steps
---@param index integer
---@return integer[]
function M.enclosing(steps, index)
  local found, level = {}, steps.levels[index] or 0
  for earlier = index, 1, -1 do
    if level == 0 then
      break
    elseif steps.tags[earlier] and steps.levels[earlier] <= level then
      table.insert(found, 1, earlier)
      level = steps.levels[earlier] - 1
    end
  end
  return found
end

--- `>n` ends only folds of level n. Where several start at once, the line above has to end the old ones
--- with `<n`. That keeps the level of the line before it, so each line that ends a fold must say so in turn.
---@param steps unobtrusive_fold.Steps
---@param index integer the last step on or above the line
---@param lnum integer
---@return integer? level
local function level_to_end(steps, index, lnum)
  local lines, levels, tags = steps.lines, steps.levels, steps.tags
  if lines[index + 1] ~= lnum + 1 then
    return nil
  end
  local after_start = lines[index] == lnum and lines[index - 1] == lnum - 1 and tags[index - 1]
  local level
  if tags[index + 1] then
    level = lines[index + 2] == lnum + 1 and levels[index + 1]
  else
    level = level_to_end(steps, index + 1, lnum + 1) and levels[index + 1] + 1
  end
  return level and not after_start and level <= (levels[index] or 0) and level or nil
end

--- The 'foldexpr' result for a line.
---@param steps unobtrusive_fold.Steps
---@param lnum integer
---@return integer|string
function M.expr(steps, lnum)
  local lines, index = steps.lines, steps.hint
  if (lines[index] or 0) > lnum or (lines[index + 1] or math.huge) <= lnum or index > #lines then
    index = M.index(steps, lnum)
    steps.hint = index
  end
  local level = steps.levels[index] or 0
  if lines[index] == lnum and steps.tags[index] then
    return '>' .. level
  end
  local ending = level_to_end(steps, index, lnum)
  return ending and '<' .. ending or level
end

--- Puts `new` in place of the steps `first` to `last`.
---@param steps unobtrusive_fold.Steps
---@param first integer
---@param last integer
---@param new { lines: integer[], levels: integer[], tags: any[] }
local function replace(steps, first, last, new)
  local size, growth = #steps.lines, #new.lines - (last - first + 1)
  for _, field in ipairs({ 'lines', 'levels', 'tags' }) do
    local list = steps[field]
    for index = size + 1, size + growth do
      list[index] = false
    end
    if growth > 0 then
      for index = size, last + 1, -1 do
        list[index + growth] = list[index]
      end
    elseif growth < 0 then
      for index = last + 1, size - growth do
        list[index + growth] = list[index]
      end
    end
    for index, value in ipairs(new[field]) do
      list[first + index - 1] = value
    end
  end
end

---@param steps unobtrusive_fold.Steps
---@param first integer
---@param delta integer
local function shift(steps, first, delta)
  local lines = steps.lines
  for index = first, #lines do
    lines[index] = lines[index] + delta
  end
  steps.count = steps.count + delta
end

--- New lines join only the folds that go on around them, so that none lands in a closed neighbour.
---@param steps unobtrusive_fold.Steps
---@param at integer
---@param count integer
local function insert_lines(steps, at, count)
  local first = M.index(steps, at - 1) + 1
  local level = at > steps.count and 0 or steps.lines[first] == at and M.floor(steps, first)
  shift(steps, first, count)
  if level and level < (steps.levels[first - 1] or 0) then
    replace(steps, first, first - 1, { lines = { at }, levels = { level }, tags = { false } })
  end
end

--- A fold that loses its first lines starts on the first that is left, as Neovim's own does.
---@param steps unobtrusive_fold.Steps
---@param at integer
---@param count integer
local function delete_lines(steps, at, count)
  local first, last = M.index(steps, at - 1) + 1, M.index(steps, at + count)
  local left = { lines = {}, levels = {}, tags = {} }
  if first <= last and at + count <= steps.count then
    for _, index in ipairs(M.enclosing(steps, last)) do
      if index >= first then
        table.insert(left.lines, at)
        table.insert(left.levels, steps.levels[index])
        table.insert(left.tags, steps.tags[index])
      end
    end
    if #left.lines == 0 then
      left = { lines = { at }, levels = { steps.levels[last] }, tags = { false } }
    end
  end
  shift(steps, last + 1, -count)
  replace(steps, first, last, left)
end

--- Moves the steps as Neovim moves its folds when lines come or go at line `at`.
---@param steps unobtrusive_fold.Steps
---@param at integer
---@param delta integer
---@param extends? boolean new lines join what is above them, as they do not a fold
function M.follow(steps, at, delta, extends)
  if delta > 0 and extends then
    shift(steps, M.index(steps, at - 1) + 1, delta)
  elseif delta > 0 then
    insert_lines(steps, at, delta)
  else
    delete_lines(steps, at, -delta)
  end
end

--- LuaJIT can make a list at its full size.
local new_list = jit and require('table.new') or function()
  return {}
end

local BASE, ZERO = 32, ('0'):byte()

--- As `packSteps` in src/protocol/patches.ts.
---@param steps unobtrusive_fold.Steps
---@return string
function M.pack(steps)
  local digits = {}
  for index, line in ipairs(steps.lines) do
    for _, number in ipairs({ line - (steps.lines[index - 1] or 1), steps.levels[index], steps.tags[index] or 0 }) do
      while number >= BASE do
        digits[#digits + 1], number = string.char(ZERO + BASE + number % BASE), math.floor(number / BASE)
      end
      digits[#digits + 1] = string.char(ZERO + number)
    end
  end
  return table.concat(digits)
end

---@param packed unobtrusive_fold.wire.PackedPatch
---@return unobtrusive_fold.Patch
function M.unpack(packed)
  local text, room = packed.steps, math.floor(#packed.steps / 3)
  local lines, levels, tags = new_list(room, 0), new_list(room, 0), new_list(room, 0)
  local number, scale, field, count = 0, 1, 1, 1
  for at = 1, #text do
    local digit = text:byte(at) - ZERO
    number, scale = number + digit % BASE * scale, scale * BASE
    if digit < BASE then
      if field == 1 then
        lines[count] = (lines[count - 1] or packed.from) + number
      elseif field == 2 then
        levels[count] = number
      else
        tags[count], count = number > 0 and number, count + 1
      end
      number, scale, field = 0, 1, field % 3 + 1
    end
  end
  return { from = packed.from, to = packed.to, lines = lines, levels = levels, tags = tags }
end

--- The lines whose folds a patch changes; nothing if it changes none. A fold's descendants count too.
---@param steps unobtrusive_fold.Steps
---@param patch unobtrusive_fold.Patch
---@return integer? first, integer? last
function M.affected(steps, patch)
  local old, old_last = M.index(steps, patch.from - 1) + 1, M.index(steps, patch.to - 1)
  local new, new_last = 1, #patch.lines
  local function same(a, b)
    return steps.lines[a] == patch.lines[b] and steps.levels[a] == patch.levels[b] and steps.tags[a] == patch.tags[b]
  end
  while old <= old_last and new <= new_last and same(old, new) do
    old, new = old + 1, new + 1
  end
  while old <= old_last and new <= new_last and same(old_last, new_last) do
    old_last, new_last = old_last - 1, new_last - 1
  end

  local first, floor = math.huge, math.huge
  for _, side in ipairs({ { steps, old, old_last }, { patch, new, new_last } }) do
    for index = side[2], side[3] do
      first, floor = math.min(first, side[1].lines[index]), math.min(floor, M.floor(side[1], index))
    end
  end
  if first == math.huge then
    return nil
  end
  for index = old_last + 1, #steps.lines do
    if M.floor(steps, index) <= floor then
      return first, steps.lines[index]
    end
  end
  return first, steps.count
end

---@param steps unobtrusive_fold.Steps
---@param patch unobtrusive_fold.Patch
function M.patch(steps, patch)
  local first, last = M.index(steps, patch.from - 1) + 1, M.index(steps, patch.to - 1)
  if first == 1 and last == #steps.lines then
    steps.lines, steps.levels, steps.tags = patch.lines, patch.levels, patch.tags
  else
    replace(steps, first, last, patch)
  end
end

return M
