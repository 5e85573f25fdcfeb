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
---@return unobtrusive_fold.wire.Edit?
local function unless_refused(change)
  if type(change) == 'table' then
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

--- Plans an edit at the cursor, where a range starts too. Returns what carries it out, or says why nothing can.
---@param order unobtrusive_fold.Order
---@param target? integer the row of the heading that `order.title` names, if that is known
---@return fun()?
local function prepare(order, target)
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
  local register, cursor = order.register and register_lines(order.register), api.nvim_win_get_cursor(0)
  local edit = unless_refused(ask.host('plan', {
    action = order.action,
    line = ask.row(),
    range = range,
    closedFrom = whole(fn.line('.'), fn.line('.')) - 1,
    count = order.count,
    bang = order.bang,
    target = target,
    register = register,
  }))
  if not edit then
    return nil
  end
  return function()
    -- `g@` moves it to the start of a closed fold.
    api.nvim_win_set_cursor(0, cursor)
    perform(edit, register)
    if edit.subject and range then
      follow_range(order, edit.subject, was_selected)
    end
    if edit.subject and order.title then
      fn.setpos("''", { 0, edit.subject[1] + 1, 1, 0 })
      message.echo("Refiled; '' goes there")
    end
  end
end

---@param order unobtrusive_fold.Order
---@param target? integer
local function obey(order, target)
  local carry_out = prepare(order, target)
  if carry_out then
    carry_out()
  end
end

--- What `.` repeats.
---@type unobtrusive_fold.Order
local last_order
--- The operator's first run is planned before it starts, so that a refusal leaves `.` as it was.
---@type fun()?
local first_run

function M.operator()
  local run = first_run
  first_run = nil
  if not run and vim.v.count > 0 then
    last_order.count = vim.v.count
  end
  interrupt.passed_on(run or obey)(last_order)
end

---@param order unobtrusive_fold.Order
---@param cursor integer[]
---@param target? integer
local function start(order, cursor, target)
  if not is_modifiable() then
    return
  end
  api.nvim_win_set_cursor(0, cursor)
  if api.nvim_get_mode().mode ~= 'n' then
    return obey(order, target)
  end
  first_run = prepare(order, target)
  if first_run then
    last_order = order
    vim.o.operatorfunc = "v:lua.require'unobtrusive_fold.features.outline.edit'.operator"
    api.nvim_command('normal! g@l')
  end
end

--- Where an action without a count works: on a command's single address, else at the cursor.
---@param call unobtrusive_fold.Call
---@param cursor integer[]
---@return integer[]
local function addressed(call, cursor)
  return call.line and { math.max(call.line, 1), 0 } or cursor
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
  cursor, order.title = addressed(call, cursor), vim.trim(tostring(call.args[1] or ''))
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
  local order = { action = 'put', count = 1, bang = call.bang, register = register }
  start(order, addressed(call, api.nvim_win_get_cursor(0)))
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
  local edit = unless_refused(ask.host('append', { last = last, text = options.text or '', separated = not joins }))
  if edit then
    perform(edit)
  end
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
