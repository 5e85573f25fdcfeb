-- Actions that open and close folds.
local Steps = require('unobtrusive_fold.buffer.steps')
local ask = require('unobtrusive_fold.features.outline.ask')
local message = require('unobtrusive_fold.base.message')
local native = require('unobtrusive_fold.window.native')
local state = require('unobtrusive_fold.window.state')
local views = require('unobtrusive_fold.window.views')

local M = {}

local fn = vim.fn

--- Runs fold commands as the user would, so that the plugin sees them too.
---@param keys string
---@param on_a_fold? boolean
local function press(keys, on_a_fold)
  ask.current()
  if on_a_fold and fn.foldlevel('.') == 0 then
    return message.echo('No fold here')
  end
  vim.cmd('normal! ' .. keys)
end

function M.toggle_fold()
  press('za', true)
end

function M.show()
  press('zR')
end

function M.focus()
  press('zMzv')
end

function M.center()
  press('zvzz')
end

--- Closed, then its children, then all of it. Under any 'foldmethod'.
function M.cycle()
  ask.current()
  local line = fn.line('.')
  if fn.foldlevel(line) == 0 then
    return message.echo('No fold here')
  end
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

--- Leaves each of our folds as `decide` says.
---@param decide fun(steps: unobtrusive_fold.Steps, index: integer, closed: boolean): boolean
local function arrange(decide)
  local buffer = ask.current()
  if not buffer or not views.is_active(buffer) then
    return message.echo('No folds of ours here; run :UnobtrusiveFold enable')
  end
  local steps, view = buffer.cache.folds, views.of(buffer)
  vim.cmd('setlocal foldenable')
  state.read(buffer, view, 1, steps.count)
  state.arrange(buffer, view, 1, steps.count, function(index, closed)
    return decide(steps, index, closed)
  end)
end

--- Opens just the folds that contain folds, down to level `n`.
---@param call unobtrusive_fold.Call
function M.skeleton(call)
  local deepest = tonumber(call.args[1] or (call.count > 0 and call.count or math.huge))
  if not deepest then
    return message.warn(('skeleton takes a number, not "%s"'):format(call.args[1]))
  end
  arrange(function(steps, index)
    local has_child = steps.lines[index + 1] and Steps.floor(steps, index + 1) >= steps.levels[index]
    return not has_child or steps.levels[index] > deepest
  end)
end

---@return string[]
function M.kinds()
  local kinds = {}
  for _, fold in ipairs(ask.folds()) do
    kinds[fold.kind] = true
  end
  return fn.sort(vim.tbl_keys(kinds))
end

for name, closing in pairs({ close = true, expand = false }) do
  ---@param call unobtrusive_fold.Call
  M[name] = function(call)
    local chosen = {}
    for _, fold in ipairs(ask.folds()) do
      chosen[fold.id] = vim.tbl_contains(call.args, fold.kind) or nil
    end
    if not next(chosen) then
      return message.echo(('No fold of kind "%s"'):format(table.concat(call.args, ' ')))
    end
    arrange(function(steps, index, closed)
      return (chosen[steps.tags[index]] and closing) or (not chosen[steps.tags[index]] and closed)
    end)
  end
end

return M
