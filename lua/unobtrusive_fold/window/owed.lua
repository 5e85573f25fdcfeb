-- What was asked of a window's folds before they existed, and is done when they do.
local native = require('unobtrusive_fold.window.native')

local M = {}

local api, fn = vim.api, vim.fn

--- By window: the buffer that it showed, the fold commands in their order, where `persist` puts the cursor,
--- and whether its opening went on without folds.
---@type table<integer, { buf: integer, commands: table[], cursor?: table, cursor_line?: boolean, late?: boolean }>
local debts = {}

--- What is left to do of each fold command. `zm` and `zM` need no folds.
---@type table<string, fun(line: integer, count: integer, depth: integer)>
local COMMANDS = {
  zR = function(_, _, depth)
    native.set('foldlevel', depth)
  end,
  zr = function(_, count, depth)
    native.set('foldlevel', math.min(vim.wo.foldlevel + count, depth))
  end,
  zv = function(line)
    native.reveal(line)
  end,
}
COMMANDS.zx = COMMANDS.zv

---@param win integer
---@return table
local function debt_of(win)
  local buf = api.nvim_win_get_buf(win)
  if not debts[win] or debts[win].buf ~= buf then
    debts[win] = { buf = buf, commands = {} }
  end
  return debts[win]
end

--- A fold command is about to run in the current window, without folds.
---@param keys string
function M.command(keys)
  local debt = debt_of(api.nvim_get_current_win())
  if keys == 'zM' or keys == 'zX' then
    debt.commands, debt.cursor_line = {}, nil
  elseif COMMANDS[keys] then
    table.insert(debt.commands, { run = COMMANDS[keys], line = fn.line('.'), count = vim.v.count1 })
  end
end

--- The user goes on in the current window without folds, so theirs must not close over the cursor.
function M.cursor_line()
  debt_of(api.nvim_get_current_win()).cursor_line = true
end

--- The command that opened the current window's buffer goes on without folds, and may jump.
function M.late_opening()
  debt_of(api.nvim_get_current_win()).late = true
end

--- Whether it has.
---@return boolean
function M.is_late()
  return debt_of(api.nvim_get_current_win()).late == true
end

---@param win integer
---@param cursor integer[]
function M.remembered_cursor(win, cursor)
  debt_of(win).cursor = cursor
end

--- Whether anything is owed to the current window.
---@return boolean
function M.any()
  return debts[api.nvim_get_current_win()] ~= nil
end

--- The window is not going to get our folds.
---@param win integer
function M.cancel(win)
  debts[win] = nil
end

--- Which of the jumps that 'foldopen' names has put the cursor where it is, while there were no folds to open.
--- Neovim tells of none, but each leaves a record.
---@return string?
function M.jump()
  if not M.is_late() then
    return nil
  end
  local buf, line = api.nvim_get_current_buf(), fn.line('.')
  local function getloclist(what)
    return fn.getloclist(0, what)
  end
  for _, read in ipairs({ fn.getqflist, getloclist }) do
    local index = read({ idx = 0 }).idx
    local entry = index > 0 and read({ idx = index, items = 0 }).items[1]
    if entry and entry.bufnr == buf and (entry.lnum == line or entry.pattern ~= '') then
      return 'quickfix'
    end
  end
  local tags = fn.gettagstack()
  local pushed, popped = tags.items[tags.curidx - 1], tags.items[tags.curidx]
  if pushed and fn.getline(line):find(pushed.tagname, 1, true) then
    return 'tag'
  elseif popped and popped.from[1] == buf and popped.from[2] == line then
    return 'tag'
  end
  local jumps, at = unpack(fn.getjumplist())
  local marks = vim.tbl_filter(function(mark)
    return mark.mark:find('%u') and mark.pos[1] == buf and mark.pos[2] == line
  end, fn.getmarklist())
  local jump = jumps[at + 1]
  return (#marks > 0 or (jump and jump.bufnr == buf and jump.lnum == line)) and 'mark' or nil
end

--- Does it all, in the current window.
---@param depth integer the deepest level
---@param jump? string from `M.jump`
function M.pay(depth, jump)
  local win = api.nvim_get_current_win()
  local debt = debt_of(win)
  debts[win] = nil
  if debt.cursor and fn.line('.') == 1 and not jump and not debt.cursor_line then
    pcall(api.nvim_win_set_cursor, 0, debt.cursor)
  end
  for _, command in ipairs(debt.commands) do
    command.run(command.line, command.count, depth)
  end
  if debt.cursor_line or (jump and (vim.o.foldopen:find(jump) or vim.o.foldopen:find('all'))) then
    native.reveal(fn.line('.'))
  end
end

return M
