-- Carries out the host's outline edits, each as one operator so that `.` repeats it.
local ask = require('unobtrusive_fold.features.outline.ask')
local interrupt = require('unobtrusive_fold.base.interrupt')
local message = require('unobtrusive_fold.base.message')
local native = require('unobtrusive_fold.window.native')
local regex = require('unobtrusive_fold.base.regex')
local state = require('unobtrusive_fold.window.state')
local views = require('unobtrusive_fold.window.views')

local M = {}

local api, fn = vim.api, vim.fn

---@type table<string, fun(step: table)>
local STEPS = {}

function STEPS.lines(step)
  api.nvim_buf_set_lines(0, step.line, step.line + step.removed, true, step.lines)
end

function STEPS.ends(step)
  local length = #api.nvim_buf_get_lines(0, step.line, step.line + 1, true)[1]:gsub('\r$', '')
  if step.tail > 0 or step.suffix ~= '' then
    api.nvim_buf_set_text(0, step.line, length - step.tail, step.line, length, { step.suffix })
  end
  api.nvim_buf_set_text(0, step.line, 0, step.line, step.head, { step.prefix })
end

function STEPS.move(step)
  native.with_foldenable(false, function()
    vim.cmd(('silent keepjumps %d,%dmove %d'):format(step.line + 1, step.last + 1, step.before))
  end)
end

---@param name string
---@param call unobtrusive_fold.Call
---@return table|string|nil
local function plan(name, call)
  if name ~= 'append' then
    return ask.host('plan', { action = name, line = ask.row(), count = math.max(call.count, 1), bang = call.bang })
  end
  local last = ask.host('ownEnd', { line = ask.row() })
  local options = require('unobtrusive_fold.config.options').for_buffer(0).append or {}
  local line = last and fn.getline(last + 1)
  local joins = line and (line == '' or options.pattern and fn.match(line, regex.cased(options.pattern)) >= 0)
  return last and ask.host('append', { last = last, text = options.text or '', separated = not joins })
end

--- When typing ends, fits a new title's rules to it. Lines typed after the title have pushed its underline down.
---@param line integer
---@param overlined boolean
local function fit_rules(line, overlined)
  local count, rule = fn.line('$'), fn.getline(line + 1)
  api.nvim_create_autocmd('ModeChanged', {
    group = api.nvim_create_augroup('unobtrusive_fold_rules', {}),
    pattern = 'i*:n',
    once = true,
    callback = function()
      local below, width = line + 1 + fn.line('$') - count, fn.strdisplaywidth(fn.getline(line))
      if width > 0 and fn.getline(below) == rule then
        local fitted = rule:sub(1, 1):rep(math.max(width, overlined and #rule or 0))
        -- CTRL-C has ended the undo step by now.
        pcall(vim.cmd, 'undojoin')
        api.nvim_buf_set_lines(0, below - 1, below, true, {})
        api.nvim_buf_set_lines(0, line, line, true, { fitted })
        api.nvim_buf_set_lines(0, line - 1 - (overlined and 1 or 0), line - 1, true, { overlined and fitted or nil })
      end
    end,
  })
end

---@param name string
---@param call unobtrusive_fold.Call
local function perform(name, call)
  local change = not vim.bo.modifiable and "The buffer is not 'modifiable'" or plan(name, call)
  if type(change) ~= 'table' then
    return change and message.echo(change)
  end
  local column, length, was_seen = fn.col('.') - 1, fn.col('$'), fn.foldclosed('.') == -1
  local buffer = change.shuffled and ask.current()
  if buffer and views.is_active(buffer) then
    state.read(buffer, views.of(buffer), change.shuffled[1] + 1, change.shuffled[2] + 1)
  end
  for _, step in ipairs(change.steps) do
    STEPS[step.op](step)
  end
  local line = change.line + 1
  if change.shuffled then
    -- The cursor gets its line afterwards, and must open nothing on its way.
    api.nvim_win_set_cursor(0, { change.shuffled[1] + 1, 0 })
  end
  ask.current()
  column = change.typeAt and change.typeAt - (api.nvim_get_mode().mode:find('^i') and 0 or 1)
    or column + #fn.getline(line) + 1 - length
  api.nvim_win_set_cursor(0, { line, math.max(column, 0) })
  native.reveal(line, not (was_seen or change.typeAt))
  if change.rules and change.rules[1] then
    fit_rules(line, change.rules[1] < 0)
  end
  -- Keys, since :startinsert begins a new undo step and waits for a macro's end. These may come twice.
  if change.typeAt and not api.nvim_get_mode().mode:find('^i') then
    api.nvim_feedkeys('\28\14a', 'in', false)
  end
end

---@type { name: string, call: unobtrusive_fold.Call, cursor?: integer[] }
local last

function M.operator()
  if last.cursor then
    api.nvim_win_set_cursor(0, last.cursor)
  elseif vim.v.count > 0 then
    last.call.count = vim.v.count
  end
  last.cursor = nil
  interrupt.passed_on(perform)(last.name, last.call)
end

for _, name in ipairs({ 'promote', 'demote', 'move_up', 'move_down', 'open', 'append' }) do
  ---@param call unobtrusive_fold.Call
  M[name] = function(call)
    -- Typing follows `open` and `append`, and is then what `.` repeats.
    if name == 'open' or name == 'append' or api.nvim_get_mode().mode ~= 'n' or not vim.bo.modifiable then
      return perform(name, call)
    end
    last = { name = name, call = call, cursor = api.nvim_win_get_cursor(0) }
    vim.o.operatorfunc = "v:lua.require'unobtrusive_fold.features.outline.edit'.operator"
    vim.cmd('normal! g@l')
  end
end

for name, action in pairs({ tab = { 'demote', '<Tab>' }, shift_tab = { 'promote', '<S-Tab>' } }) do
  M[name] = function()
    if ask.level() > 0 then
      perform(action[1], { args = {}, bang = false, count = 1 })
    elseif api.nvim_get_mode().mode:find('^i') then
      api.nvim_feedkeys(api.nvim_replace_termcodes(action[2], true, true, true), 'in', false)
    end
  end
end

return M
