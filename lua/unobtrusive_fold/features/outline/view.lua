-- Actions that open and close folds.
local ask = require('unobtrusive_fold.features.outline.ask')
local claim = require('unobtrusive_fold.window.claim')
local counts = require('unobtrusive_fold.features.text.counts')
local gate = require('unobtrusive_fold.buffer.gate')
local message = require('unobtrusive_fold.base.message')
local native = require('unobtrusive_fold.window.native')
local state = require('unobtrusive_fold.window.state')
local views = require('unobtrusive_fold.window.views')

local M = {}

local fn = vim.fn

--- Runs fold commands as the user would, so that the plugin sees them too.
---@param keys string
local function press(keys)
  ask.current()
  vim.cmd('normal! ' .. keys)
end

--- Runs `work` with the cursor in the fold at hand. That of a heading may start below it.
---@param work fun()
local function in_own_fold(work)
  ask.current()
  local body = ask.body_fold()
  if body == 0 or fn.foldlevel(body or '.') == 0 then
    return message.echo('No fold here')
  elseif not body then
    return work()
  end
  local cursor = vim.api.nvim_win_get_cursor(0)
  vim.api.nvim_win_set_cursor(0, { body, 0 })
  work()
  vim.api.nvim_win_set_cursor(0, cursor)
end

function M.toggle_fold()
  in_own_fold(function()
    press('za')
  end)
end

function M.show()
  press('zR')
end

function M.center()
  press('zvzz')
end

--- Closed, then its children, then all of it. Under any 'foldmethod'.
local function cycle()
  local line = fn.line('.')
  local was_closed = fn.foldclosed(line) ~= -1
  if not was_closed then
    press('zc')
  end
  local first, last = fn.foldclosed(line), fn.foldclosedend(line)
  if first == -1 then
    return
  end
  native.open(first)
  local level, hides = fn.foldlevel(first), false
  for inside = last, first + 1, -1 do
    hides = hides or fn.foldclosed(inside) ~= -1
    while was_closed and fn.foldlevel(inside) > level and fn.foldclosed(inside) == -1 do
      vim.cmd(inside .. 'foldclose')
      if fn.foldclosed(inside) <= first then
        -- The child is too small to close.
        native.open(first)
        break
      end
    end
  end
  if not was_closed then
    vim.cmd(first .. 'foldclose')
    if hides then
      vim.cmd(('%d,%dfoldopen!'):format(first, last))
    end
  end
end

function M.cycle()
  in_own_fold(cycle)
end

--- The current buffer with its folds up to date, if the window shows ours; else the user is told.
---@return unobtrusive_fold.Buffer?
function M.our_buffer()
  local buffer = claim.current()
  if buffer and views.is_active(buffer) then
    return gate.wait(buffer, gate.PATIENT) and buffer or nil
  end
  message.echo('No folds of ours here; run :UnobtrusiveFold enable')
end

--- Closes or opens the folds that the host picks, without changing 'foldlevel'. Returns how many it picked.
---@param pick fun(): integer[]? asks the host for their ids
---@param closing boolean
---@param opens_others? boolean
---@return integer?
local function arrange(pick, closing, opens_others)
  local buffer = M.our_buffer()
  local ids, picked = buffer and pick(), {}
  if not (buffer and ids) then
    return nil
  end
  for _, id in ipairs(ids) do
    picked[id] = closing
  end
  local steps, view = buffer.cache.folds, views.of(buffer)
  native.set('foldenable', 1)
  state.read(buffer, view, 1, steps.count)
  state.arrange(buffer, view, 1, steps.count, function(index, closed)
    local wanted = picked[steps.tags[index]]
    return wanted or (wanted == nil and not opens_others and closed)
  end)
  return #ids
end

--- Opens just the folds that contain folds, down to level `n`.
---@param call unobtrusive_fold.Call
function M.skeleton(call)
  local deepest = tonumber(call.args[1] or (call.count > 0 and call.count or 99))
  if not deepest then
    return message.warn(('skeleton takes a number, not "%s"'):format(call.args[1]))
  end
  arrange(function()
    return ask.host('leaves', { deepest = deepest })
  end, true, true)
end

function M.definitions()
  arrange(function()
    return ask.host('definitions')
  end, true, true)
end

---@return string[]
function M.subjects()
  return { 'changes', 'diagnostics', 'matches' }
end

--- Goes to the nearest of these lines, unless one of them is on the screen.
---@param rows integer[] counted from 0
local function bring_into_view(rows)
  local cursor, top, bottom, nearest = fn.line('.'), fn.line('w0'), fn.line('w$'), math.huge
  for _, row in ipairs(rows) do
    if row + 1 >= top and row + 1 <= bottom then
      return
    elseif math.abs(row + 1 - cursor) < math.abs(nearest - cursor) then
      nearest = row + 1
    end
  end
  vim.cmd(('normal! %dG'):format(nearest))
end

--- Closes all folds but the cursor's, or but those that hold what the argument names.
---@param call unobtrusive_fold.Call
function M.focus(call)
  local subject, lines = call.args[1], {}
  if not subject then
    return press('zMzv')
  elseif not counts.LISTS[subject] then
    return message.warn(('focus takes %s, not "%s"'):format(table.concat(M.subjects(), ', '), subject))
  end
  for _, item in ipairs(counts.LISTS[subject]()) do
    lines[#lines + 1] = item[3] > 0 and item[1] - 1 or nil
  end
  if #lines == 0 then
    return message.echo(('No %s here%s'):format(subject, subject == 'changes' and ' that gitsigns knows of' or ''))
  end
  local function others()
    return ask.host('without', { lines = lines })
  end
  if arrange(others, true, true) then
    bring_into_view(lines)
  end
end

---@return string[]
function M.kinds()
  return gate.call(claim.current(), 'kinds') or {}
end

for name, closing in pairs({ close = true, expand = false }) do
  ---@param call unobtrusive_fold.Call
  M[name] = function(call)
    local words = vim.tbl_map(tostring, call.args)
    local function of_kinds()
      return ask.host('ofKinds', { kinds = words })
    end
    if arrange(of_kinds, closing) == 0 then
      local what = tonumber(words[1]) and 'level' or 'kind'
      message.echo(#words > 0 and ('No fold of %s "%s"'):format(what, table.concat(words, ' ')) or 'No folds')
    end
  end
end

return M
