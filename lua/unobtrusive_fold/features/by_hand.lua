-- `create` and `delete`: folds made by hand, beside those of the sources.
local Steps = require('unobtrusive_fold.buffer.steps')
local buffers = require('unobtrusive_fold.buffer')
local changes = require('unobtrusive_fold.buffer.changes')
local gate = require('unobtrusive_fold.buffer.gate')
local interrupt = require('unobtrusive_fold.base.interrupt')
local message = require('unobtrusive_fold.base.message')
local native = require('unobtrusive_fold.window.native')
local state = require('unobtrusive_fold.window.state')
local view_actions = require('unobtrusive_fold.features.outline.view')
local views = require('unobtrusive_fold.window.views')

local M = {}

local api, fn = vim.api, vim.fn

--- Lets `edit` change the current buffer's ranges, and says whether the folds show that now.
---@param edit fun(ranges: table[]): boolean whether it changed any
---@return boolean
local function change(edit)
  local buffer = view_actions.our_buffer()
  if not (buffer and gate.wait(buffer, gate.PATIENT)) then
    return false
  end
  local ranges = buffer.changes.reports.manual or {}
  if not edit(ranges) then
    return false
  end
  changes.report(buffer.changes, 'manual', ranges)
  return gate.wait(buffer, gate.PATIENT)
end

---@param first integer
---@param last integer
local function create(first, last)
  local function add(ranges)
    table.insert(ranges, { line = first - 1, ['end'] = last - 1 })
    return true
  end
  local buffer = change(add) and buffers.current()
  if not buffer then
    return
  end
  local steps, view, made = buffer.cache.folds, views.of(buffer), nil
  -- It may have been cut at the end of the fold that it starts in.
  for index = Steps.index(steps, first), Steps.index(steps, first - 1) + 1, -1 do
    made = steps.tags[index] and Steps.last_line(steps, index) <= last and index or made
  end
  state.close(buffer, view, first, made)
end

local OPERATOR = "v:lua.require'unobtrusive_fold.features.by_hand'.operator"
--- What `g@` overwrites and `zf` does not.
---@type { operator?: string|function, marks: table<string, integer[]> }
local before = { marks = {} }

--- Has `.` repeat the change before `g@`. A yank that fails for being empty takes back the last change's record.
local function give_back_dot()
  local cpoptions, view = vim.o.cpoptions, fn.winsaveview()
  vim.cmd('noautocmd set cpoptions=E')
  native.with_foldenable(false, function()
    native.normal('0"_y0', 'silent!')
  end)
  vim.cmd('noautocmd let &cpoptions = ' .. fn.string(cpoptions))
  fn.winrestview(view)
  -- A lambda may be gone by now.
  pcall(function()
    vim.go.operatorfunc = before.operator or ''
  end)
end

M.operator = interrupt.passed_on(function()
  local first, last = fn.line("'["), fn.line("']")
  give_back_dot()
  for mark, position in pairs(before.marks) do
    fn.setpos(mark, position)
  end
  create(first, last)
end)

--- Over the lines given, else over the selection or the motion that follows.
---@param call unobtrusive_fold.Call
function M.create(call)
  local first, last = unpack(call.range or vim.tbl_map(tonumber, call.args))
  if not call.range and #call.args == 0 and fn.mode():find('^[vV\22]') then
    -- `g@` would replace the size of the selection that `.` repeats on.
    first, last = math.min(fn.line('v'), fn.line('.')), math.max(fn.line('v'), fn.line('.'))
    first, last = fn.foldclosed(first) > 0 and fn.foldclosed(first) or first, math.max(last, fn.foldclosedend(last))
    native.normal('\27' .. first .. 'G')
  elseif not call.range and #call.args == 0 then
    before.operator = vim.o.operatorfunc ~= OPERATOR and vim.o.operatorfunc or before.operator
    before.marks = { ["'["] = fn.getpos("'["), ["']"] = fn.getpos("']") }
    vim.o.operatorfunc = OPERATOR
    return api.nvim_feedkeys((call.count > 0 and call.count or '') .. 'g@', 'in', false)
  elseif not (first and last and first >= 1 and first <= last and last <= fn.line('$')) then
    local given = table.concat(call.range or call.args, ' ')
    return message.warn(('create takes a first and a last line of the buffer, not "%s"'):format(given))
  end
  create(first, last)
end

--- Removes the one that is closed at the cursor, else the innermost.
function M.delete()
  change(function(ranges)
    local line, chosen = fn.line('.') - 1, nil
    local function rank(range)
      local is_shown = range.line == fn.foldclosed('.') - 1 and range['end'] >= fn.foldclosedend('.') - 1
      return is_shown and -1 or range['end'] - range.line
    end
    for index, range in ipairs(ranges) do
      local around = range.line <= line and line <= range['end']
      chosen = around and (not chosen or rank(range) < rank(ranges[chosen])) and index or chosen
    end
    if not chosen then
      message.echo('No fold made by hand here')
    end
    return chosen and table.remove(ranges, chosen)
  end)
end

return M
