-- Motions and text objects.
local ask = require('unobtrusive_fold.features.outline.ask')
local message = require('unobtrusive_fold.base.message')
local native = require('unobtrusive_fold.window.native')

local M = {}

local api, fn = vim.api, vim.fn

--- Whether a motion is to take whole entries, with their leads.
---@return boolean
local function is_spanning()
  local mode = api.nvim_get_mode().mode
  return (mode:find('^no') or mode:find('^[vV\22]')) ~= nil
end

--- Stops on a head. An operator, a selection and a closed fold start at the lead above it.
---@param stop integer[]|false|nil the line and its lead's first, counted from 0
---@param boundary string what to say without one
---@param reveal? boolean open what hides the stop, short of its own fold
local function jump(stop, boundary, reveal)
  if not stop then
    return message.echo(boundary)
  end
  local head, start = stop[1] + 1, stop[2] + 1
  if not api.nvim_get_mode().mode:find('^no') then
    vim.cmd("normal! m'")
    if reveal then
      native.reveal(start, true)
    end
  end
  local line = (is_spanning() or fn.foldclosed(head) == start) and start or head
  api.nvim_win_set_cursor(0, { line, #fn.getline(line):match('^%s*') })
end

for _, motion in ipairs({ 'parent', 'child', 'next', 'previous', 'first', 'last' }) do
  ---@param call unobtrusive_fold.Call
  M[motion] = function(call)
    local place = ask.host('move', { motion = motion, line = ask.row(), count = math.max(call.count, 1) })
    jump(place, ('No %s section here'):format(motion), true)
  end
end

--- The cursor's line, or the far end of the closed fold that it is in.
---@param direction 1|-1
---@return integer
local function edge(direction)
  local line = direction > 0 and fn.foldclosedend('.') or fn.foldclosed('.')
  return line == -1 and fn.line('.') or line
end

--- The count-th head in a direction that no closed fold hides, or the furthest.
---@param of_folds boolean of every section and fold, not of the entries
---@param count integer
---@param direction 1|-1
---@return integer[]?
local function visible_stop(of_folds, count, direction)
  local from, cursor, found = edge(direction) - 1, fn.line('.') - 1, nil
  local passes_own = of_folds or is_spanning()
  repeat
    local stops = ask.host('stops', { line = from, direction = direction, ofFolds = of_folds }) or {}
    for _, stop in ipairs(stops) do
      local head, start = unpack(stop)
      local closed = fn.foldclosed(head + 1)
      from = head
      if closed ~= -1 and closed <= start then
        -- The rest of that fold is hidden too.
        from = direction > 0 and fn.foldclosedend(head + 1) - 1 or head
      elseif not (passes_own and cursor >= start and cursor <= head) then
        found, count = stop, count - 1
      end
      if count == 0 then
        return found
      end
    end
  until #stops == 0
  return found
end

for name, direction in pairs({ next = 1, previous = -1 }) do
  for action, of_folds in pairs({ heading = false, visible = true }) do
    ---@param call unobtrusive_fold.Call
    M[name .. '_' .. action] = function(call)
      ask.current()
      jump(visible_stop(of_folds, math.max(call.count, 1), direction), ('No %s heading'):format(name))
    end
  end
  ---@param call unobtrusive_fold.Call
  M[name .. '_closed'] = function(call)
    ask.current()
    local left, found = math.max(call.count, 1), nil
    for line = edge(direction) + direction, direction > 0 and fn.line('$') or 1, direction do
      if fn.foldclosed(line) == line then
        left, found = left - 1, { line - 1, line - 1 }
      end
      if left == 0 then
        break
      end
    end
    jump(found, ('No %s closed fold'):format(name))
  end
end

---@return string[]
function M.titles()
  return ask.host('names') or {}
end

---@param call unobtrusive_fold.Call
function M.go_to(call)
  local text = vim.trim(tostring(call.args[1] or ''))
  if text == '' then
    return ask.choose('Go to', nil, function(entry)
      jump(entry.stop, '', true)
    end)
  end
  local stop = ask.host('find', { text = text, level = tonumber(call.args[2]), inside = call.bang })
  jump(stop, ('No heading "%s"'):format(text), true)
end
M['goto'] = M.go_to

for name, inner in pairs({ inner = true, around = false }) do
  ---@param call unobtrusive_fold.Call
  M[name] = function(call)
    local mode, row = api.nvim_get_mode().mode, ask.row()
    local grows = not inner and mode:find('^[vV\22]') and fn.line('v') ~= fn.line('.')
    local ends = grows and { fn.line('v') - 1, fn.line('.') - 1 } or { row }
    local first, last = math.min(unpack(ends)), math.max(unpack(ends))
    local extent = ask.host('extent', { first = first, last = last, count = call.count, inner = inner })
    if not extent then
      return message.echo('No fold to select')
    elseif mode:find('^[vV\22]') then
      native.normal('\27')
    end
    -- A selection grows to cover closed folds.
    if inner then
      native.reveal(extent[1] + 1, true)
    end
    api.nvim_win_set_cursor(0, { extent[1] + 1, 0 })
    vim.cmd('normal! V')
    api.nvim_win_set_cursor(0, { extent[2] + 1, 0 })
  end
end

return M
