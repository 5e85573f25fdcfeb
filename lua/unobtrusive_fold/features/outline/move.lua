-- Motions and text objects.
local ask = require('unobtrusive_fold.features.outline.ask')
local message = require('unobtrusive_fold.base.message')
local native = require('unobtrusive_fold.window.native')

local M = {}

local api, fn = vim.api, vim.fn

--- Stops on a heading. An operator, a selection and a closed fold start at the anchors above it.
---@param place? integer[]|false the line and its section's first, counted from 0
---@param boundary string what to say without a place
---@param reveal? boolean open what hides the place, short of a fold that starts there
local function jump(place, boundary, reveal)
  if not place then
    return message.echo(boundary)
  end
  local mode, start = api.nvim_get_mode().mode, place[2] + 1
  if reveal and not mode:find('^no') then
    native.reveal(start, true)
  end
  local line = (mode:find('^no') or mode:find('^[vV\22]') or fn.foldclosed(start) > 0) and start or place[1] + 1
  fn.setpos("''", fn.getpos('.'))
  api.nvim_win_set_cursor(0, { line, #fn.getline(line):match('^%s*') })
end

for _, motion in ipairs({ 'parent', 'child', 'next', 'previous', 'first', 'last' }) do
  ---@param call unobtrusive_fold.Call
  M[motion] = function(call)
    local place = ask.host('move', { motion = motion, line = ask.row(), count = math.max(call.count, 1) })
    jump(place, ('No %s section here'):format(motion), true)
  end
end

--- The count-th line in a direction that `wanted` accepts, or the furthest, as `wanted` places it.
---@param call unobtrusive_fold.Call
---@param direction 1|-1
---@param wanted fun(line: integer): integer[]|false|nil
---@return integer[]?
local function seek(call, direction, wanted)
  local edge = direction > 0 and fn.foldclosedend('.') or fn.foldclosed('.')
  local left, found = math.max(call.count, 1), nil
  for line = (edge == -1 and fn.line('.') or edge) + direction, direction > 0 and fn.line('$') or 1, direction do
    local place = wanted(line)
    if place then
      left, found = left - 1, place
      if left == 0 then
        break
      end
    end
  end
  return found
end

for name, direction in pairs({ next = 1, previous = -1 }) do
  ---@param call unobtrusive_fold.Call
  M[name .. '_visible'] = function(call)
    local starts, lines, cursor = {}, ask.host('starts') or {}, fn.line('.') - 1
    for index = 1, #lines, 2 do
      starts[lines[index] + 1] = (cursor < lines[index + 1] or cursor > lines[index]) and lines[index + 1]
    end
    local function visible_heading(line)
      local start = starts[line]
      return start and (fn.foldclosed(line) == -1 or fn.foldclosed(line) == start + 1) and { line - 1, start }
    end
    jump(seek(call, direction, visible_heading), ('No %s heading'):format(name))
  end
  ---@param call unobtrusive_fold.Call
  M[name .. '_closed'] = function(call)
    ask.current()
    local function starts_closed(line)
      return fn.foldclosed(line) == line and { line - 1, line - 1 }
    end
    jump(seek(call, direction, starts_closed), ('No %s closed fold'):format(name))
  end
end

---@return string[]
function M.titles()
  return vim.tbl_map(function(heading)
    return heading.title
  end, ask.host('headings') or {})
end

--- A trailing number is a level only if no title ends in it.
---@param call unobtrusive_fold.Call
function M.go_to(call)
  local text, headings = vim.trim(tostring(call.args[1] or '')), ask.host('headings') or {}
  local function find(title, level)
    for _, heading in ipairs(headings) do
      if heading.title == title and heading.level == (tonumber(level) or heading.level) then
        return { heading.line, heading.start }
      end
    end
  end
  local place = find(text, call.args[2]) or find(text:match('^(.-)%s+(%d+)$'))
  local inside = place and call.bang and ask.host('move', { motion = 'child', line = place[1], count = 1 })
  jump(inside or place, ('No heading "%s"'):format(text), true)
end
M['goto'] = M.go_to

for name, inner in pairs({ inner = true, around = false }) do
  ---@param call unobtrusive_fold.Call
  M[name] = function(call)
    local extent = ask.host('extent', { line = ask.row(), count = call.count, inner = inner })
    local mode = api.nvim_get_mode().mode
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
