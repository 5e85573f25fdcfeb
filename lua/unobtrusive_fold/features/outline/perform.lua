-- Carries out an edit that the host has planned, and keeps folds open or closed through it.
local ask = require('unobtrusive_fold.features.outline.ask')
local native = require('unobtrusive_fold.window.native')
local state = require('unobtrusive_fold.window.state')
local views = require('unobtrusive_fold.window.views')

local api, fn = vim.api, vim.fn

---@type table<string, fun(operation: table, register: string[])>
local OPERATIONS = {}

function OPERATIONS.lines(operation, register)
  local from = operation.registerLine
  local lines = from and vim.list_slice(register, from + 1, from + #operation.lines) or operation.lines
  api.nvim_buf_set_lines(0, operation.line, operation.line + operation.removed, true, lines)
end

function OPERATIONS.ends(operation)
  local length = #api.nvim_buf_get_lines(0, operation.line, operation.line + 1, true)[1]:gsub('\r$', '')
  if operation.tail > 0 or operation.suffix ~= '' then
    api.nvim_buf_set_text(0, operation.line, length - operation.tail, operation.line, length, { operation.suffix })
  end
  api.nvim_buf_set_text(0, operation.line, 0, operation.line, operation.head, { operation.prefix })
end

function OPERATIONS.move(operation)
  native.with_foldenable(false, function()
    api.nvim_command(('silent keepjumps %d,%dmove %d'):format(operation.line + 1, operation.last + 1, operation.before))
  end)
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
        vim.cmd('silent! undojoin')
        api.nvim_buf_set_lines(0, below - 1, below, true, {})
        api.nvim_buf_set_lines(0, line, line, true, { fitted })
        api.nvim_buf_set_lines(0, line - 1 - (overlined and 1 or 0), line - 1, true, { overlined and fitted or nil })
      end
    end,
  })
end

---@param edit unobtrusive_fold.wire.Edit
---@param register? string[] what `put` puts
return function(edit, register)
  local column, length, was_seen = fn.col('.') - 1, fn.col('$'), fn.foldclosed('.') == -1
  local buffer = edit.shuffled and ask.current()
  if buffer and views.is_active(buffer) then
    state.read(buffer, views.of(buffer), edit.shuffled[1] + 1, edit.shuffled[2] + 1)
  end
  for _, operation in ipairs(edit.operations) do
    OPERATIONS[operation.op](operation, register or {})
  end
  local line = edit.line + 1
  if edit.shuffled then
    -- The cursor gets its line afterwards, and must open nothing on its way.
    api.nvim_win_set_cursor(0, { edit.shuffled[1] + 1, 0 })
  end
  ask.current()
  column = edit.typeAt and edit.typeAt - (api.nvim_get_mode().mode:find('^i') and 0 or 1)
    or column + #fn.getline(line) + 1 - length
  api.nvim_win_set_cursor(0, { line, math.max(column, 0) })
  if edit.staysHidden then
    local top = fn.foldclosed(line)
    line = top == -1 and line or top
    api.nvim_win_set_cursor(0, { line, #fn.getline(line):match('^%s*') })
  elseif edit.shuffled and edit.subject and not was_seen then
    -- What moved stays closed, though its fold may start above the cursor, at a lead.
    native.reveal(edit.subject[1] + 1, true)
  else
    native.reveal(line, not (was_seen or edit.typeAt))
  end
  if edit.rules and edit.rules[1] then
    fit_rules(line, edit.rules[1] < 0)
  end
  -- Keys, since :startinsert begins a new undo step and waits for a macro's end. These may come twice.
  if edit.typeAt and not api.nvim_get_mode().mode:find('^i') then
    api.nvim_feedkeys('\28\14a', 'in', false)
  end
end
