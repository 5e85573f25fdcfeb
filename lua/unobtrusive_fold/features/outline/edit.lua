-- The actions that edit the outline, each as one operator so that `.` repeats it.
local ask = require('unobtrusive_fold.features.outline.ask')
local interrupt = require('unobtrusive_fold.base.interrupt')
local message = require('unobtrusive_fold.base.message')
local native = require('unobtrusive_fold.window.native')
local perform = require('unobtrusive_fold.features.outline.perform')
local regex = require('unobtrusive_fold.base.regex')

local M = {}

local api, fn = vim.api, vim.fn

--- An edit, wherever the cursor is.
---@class unobtrusive_fold.Order
---@field action 'promote'|'demote'|'move_up'|'move_down'|'open'|'refile'|'put'
---@field count integer
---@field bang boolean
---@field height? integer how many lines its range has
---@field register? string for `put`
---@field title? string for `refile`: the new parent, as `goto` takes it

---@return boolean
local function is_modifiable()
  if not vim.bo.modifiable then
    message.echo("The buffer is not 'modifiable'")
  end
  return vim.bo.modifiable
end

---@param change? unobtrusive_fold.wire.Edit|string|false an edit, or why there is none
---@param register? string[]
---@return unobtrusive_fold.wire.Edit?
local function carry_out(change, register)
  if type(change) == 'table' then
    perform(change, register)
    return change
  elseif change then
    message.echo(change)
  end
end

--- A range with the closed folds at its ends.
---@param first integer
---@param last integer
---@return integer first, integer last
local function whole(first, last)
  local top = fn.foldclosed(first)
  return top == -1 and first or top, math.max(last, fn.foldclosedend(last))
end

---@param name string
---@return string[]
local function register_lines(name)
  -- Vim's strings hold a NUL as a line feed.
  return vim.tbl_map(function(line)
    return (line:gsub('\n', '\0'))
  end, fn.getreg(name, 1, true) --[=[@as string[]]=])
end

--- Lets `gv` and `.` find the lines of a range again.
---@param order unobtrusive_fold.Order
---@param subject [integer, integer]
---@param was_selected boolean
local function follow_range(order, subject, was_selected)
  order.height = subject[2] - subject[1] + 1
  if was_selected then
    fn.setpos("'<", { 0, subject[1] + 1, 1, 0 })
    fn.setpos("'>", { 0, subject[2] + 1, 1, 0 })
  end
end

--- Edits at the cursor, where a range starts too.
---@param order unobtrusive_fold.Order
---@param target? integer the row of the heading that `order.title` names, if that is known
local function obey(order, target)
  if order.title and not target then
    local stop = ask.host('find', { text = order.title, inside = false })
    if not stop then
      return message.echo(('No heading "%s"'):format(order.title))
    end
    target = stop[1]
  end
  local range, was_selected = nil, false
  if order.height then
    ask.current()
    local first, last = whole(fn.line('.'), math.min(fn.line('.') + order.height - 1, fn.line('$')))
    local selected = { whole(fn.line("'<"), fn.line("'>")) }
    range, was_selected = { first - 1, last - 1 }, vim.deep_equal(selected, { first, last })
  end
  local register = order.register and register_lines(order.register)
  local edit = carry_out(ask.host('plan', {
    action = order.action,
    line = ask.row(),
    range = range,
    closedFrom = whole(fn.line('.'), fn.line('.')) - 1,
    count = order.count,
    bang = order.bang,
    target = target,
    register = register,
  }), register)
  local subject = edit and edit.subject
  if subject and range then
    follow_range(order, subject, was_selected)
  end
  if subject and order.title then
    fn.setpos("''", { 0, subject[1] + 1, 1, 0 })
    message.echo("Refiled; '' goes there")
  end
end

--- What `.` repeats.
---@type unobtrusive_fold.Order
local last_order
--- For the operator's first run, as `g@` moves the cursor to the start of a closed fold.
---@type { cursor: integer[], target?: integer }?
local first_run

function M.operator()
  local run = first_run
  first_run = nil
  if run then
    api.nvim_win_set_cursor(0, run.cursor)
  elseif vim.v.count > 0 then
    last_order.count = vim.v.count
  end
  interrupt.passed_on(obey)(last_order, run and run.target)
end

---@param order unobtrusive_fold.Order
---@param cursor integer[]
---@param target? integer
local function start(order, cursor, target)
  if not is_modifiable() then
    return
  elseif api.nvim_get_mode().mode ~= 'n' then
    api.nvim_win_set_cursor(0, cursor)
    return obey(order, target)
  end
  last_order, first_run = order, { cursor = cursor, target = target }
  vim.o.operatorfunc = "v:lua.require'unobtrusive_fold.features.outline.edit'.operator"
  vim.cmd('normal! g@l')
end

--- What a call asks for, and where: at the start of its range or of the selection, which ends, else at the cursor.
---@param action 'promote'|'demote'|'move_up'|'move_down'|'refile'
---@param call unobtrusive_fold.Call
---@return unobtrusive_fold.Order, integer[] cursor
local function order_of(action, call)
  local range = call.range
  if api.nvim_get_mode().mode:find('^[vV\22]') then
    native.normal('\27')
    range = range or { fn.line("'<"), fn.line("'>") }
  end
  local height = range and range[2] - range[1] + 1
  local order = { action = action, count = math.max(call.count, 1), bang = call.bang, height = height }
  return order, range and { range[1], 0 } or api.nvim_win_get_cursor(0)
end

for _, action in ipairs({ 'promote', 'demote', 'move_up', 'move_down' }) do
  ---@param call unobtrusive_fold.Call
  M[action] = function(call)
    start(order_of(action, call))
  end
end

for _, action in ipairs({ 'promote', 'demote' }) do
  ---@param call unobtrusive_fold.Call
  M[action .. '_tree'] = function(call)
    M[action](vim.tbl_extend('force', call, { bang = true }))
  end
end

M.titles = require('unobtrusive_fold.features.outline.move').titles

---@param call unobtrusive_fold.Call
function M.refile(call)
  local order, cursor = order_of('refile', call)
  order.title = vim.trim(tostring(call.args[1] or ''))
  if order.title ~= '' then
    return start(order, cursor)
  end
  local tick = vim.b.changedtick
  ask.choose('Refile under', 'section', function(entry)
    if vim.b.changedtick ~= tick then
      return message.echo('The text has changed meanwhile')
    end
    order.title = entry.path
    -- Neovim's own list would turn the next message into a prompt.
    vim.cmd('redraw')
    start(order, cursor, entry.stop[1])
  end)
end

---@param call unobtrusive_fold.Call
function M.put(call)
  local register = tostring(call.args[1] or vim.v.register)
  if #register ~= 1 or #call.args > 1 then
    return message.warn(('put takes the name of a register, not "%s"'):format(table.concat(call.args, ' ')))
  end
  start({ action = 'put', count = 1, bang = call.bang, register = register }, api.nvim_win_get_cursor(0))
end

-- Typing follows `open` and `append`, and is then what `.` repeats.

---@param call unobtrusive_fold.Call
function M.open(call)
  if is_modifiable() then
    obey({ action = 'open', count = 1, bang = call.bang })
  end
end

function M.append()
  local last = is_modifiable() and ask.host('ownEnd', { line = ask.row() })
  if not last then
    return
  end
  local options = require('unobtrusive_fold.config.options').for_buffer(0).append or {}
  local line = fn.getline(last + 1)
  local joins = line == '' or (options.pattern and fn.match(line, regex.cased(options.pattern)) >= 0)
  carry_out(ask.host('append', { last = last, text = options.text or '', separated = not joins }))
end

for name, meaning in pairs({ tab = { 'demote', '<Tab>' }, shift_tab = { 'promote', '<S-Tab>' } }) do
  M[name] = function()
    if ask.level() == 0 then
      local typed = api.nvim_get_mode().mode:find('^i') and meaning[2] or ''
      api.nvim_feedkeys(api.nvim_replace_termcodes(typed, true, true, true), 'in', false)
    elseif is_modifiable() then
      obey({ action = meaning[1], count = 1, bang = false })
    end
  end
end

return M
