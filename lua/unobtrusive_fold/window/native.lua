-- Neovim's own folds in the current window: recomputing, building, opening and closing them.
local interrupt = require('unobtrusive_fold.base.interrupt')
local mode = require('unobtrusive_fold.base.mode')
local option = require('unobtrusive_fold.base.option')

local M = {}

local api, fn = vim.api, vim.fn

--- From this many lines on, asking 'foldexpr' about each one is worth avoiding.
M.MANY_LINES = 5000

local NO_COMMAND = api.nvim_replace_termcodes('<Cmd>:<CR>', true, true, true)

--- Set while `in_window` is in a tab other than the user's.
local visiting = false

local pressing = false

--- Whether the keys that come now are the plugin's own.
---@return boolean
function M.pressing()
  return pressing
end

---@generic T
---@param win integer
---@param work fun(): T?
---@return T?
function M.in_window(win, work)
  if win == api.nvim_get_current_win() then
    return work()
  end
  local was_visiting, ok, result = visiting, nil, nil
  visiting = visiting or api.nvim_win_get_tabpage(win) ~= api.nvim_get_current_tabpage()
  api.nvim_win_call(win, function()
    ok, result = pcall(work)
  end)
  visiting = was_visiting
  if not ok then
    error(result, 0)
  end
  return result
end

--- Whether to spare the current window an evaluation of every line. Not in a tab behind: `unevaluated`
--- switches windows, and Neovim would take the last one for that tab's current window.
---@return boolean
function M.avoids_evaluation()
  return fn.line('$') >= M.MANY_LINES and not visiting
end

--- Sets a window option for the present buffer alone, so that it does not leak to the next one.
---@param name string
---@param value unobtrusive_fold.OptionValue
function M.set(name, value)
  -- Setting an option forgets the column that `j` and `k` aim for.
  local wanted = fn.winsaveview().curswant
  option.set(name, value)
  fn.winrestview({ curswant = wanted })
end

--- Runs `work` with other values of window options. They are put back whatever happens, CTRL-C included.
---@param values table<string, unobtrusive_fold.OptionValue>
---@param work fun()
function M.borrow(values, work)
  local function set_all(wanted)
    for name, value in pairs(wanted) do
      if option.get(name) ~= value then
        M.set(name, value)
      end
    end
  end
  local before = {}
  for name in pairs(values) do
    before[name] = option.get(name)
  end
  local ok, err = pcall(function()
    set_all(values)
    work()
  end)
  repeat
    local restored, cause = pcall(set_all, before)
    ok, err = ok and restored, err or cause
  until not interrupt.is(cause)
  if not ok then
    error(err, 0)
  end
end

--- Keys that do nothing but leave `v:prevcount` and `v:count` as they are now.
---@return string
function M.count_keys()
  local function digits(count)
    return count > 0 and count or ''
  end
  return digits(vim.v.prevcount) .. NO_COMMAND .. digits(vim.v.count) .. NO_COMMAND
end

--- Presses keys, and keeps the user's counts. A key that fails neither beeps nor ends a macro.
---@param keys string
function M.normal(keys)
  local was_pressing = pressing
  pressing = true
  local ok, err = pcall(api.nvim_command, 'silent! noautocmd keepjumps normal! ' .. keys .. M.count_keys())
  pressing = was_pressing
  assert(ok, err)
end

---@type fun()?
local pending
local RESUME = [[v:lua.require'unobtrusive_fold.window.native'.resume()]]

--- Runs the function that `outside_insert` or `return_to_expr` left for it.
---@return integer
function M.resume()
  local work = pending
  pending = nil
  if work then
    work()
  end
  return 0
end

--- Neovim drops every fold update in Insert mode, in all windows; under `:normal` it does not.
---@param work fun()
function M.outside_insert(work)
  if not mode.inserting() then
    return work()
  end
  local view = fn.winsaveview()
  pending = work
  M.normal(api.nvim_replace_termcodes(('<Cmd>call %s<CR>'):format(RESUME), true, true, true))
  fn.winrestview(view)
end

local scratch = -1

--- Returns to the expr method and keeps the window's folds as they are. Neovim does not update folds while it is
--- updating others, so this is done inside an empty buffer's 'foldexpr'. Should that ever change or fail, the folds
--- are computed once more, and come out the same.
local function return_to_expr()
  local win, view = api.nvim_get_current_win(), fn.winsaveview()
  pending = function()
    api.nvim_win_call(win, function()
      M.set('foldmethod', 'expr')
      fn.foldclosed(1)
    end)
  end
  if not api.nvim_buf_is_loaded(scratch) then
    scratch = api.nvim_create_buf(false, true)
  end
  pcall(api.nvim_buf_call, scratch, function()
    M.set('foldexpr', RESUME)
    M.set('foldmethod', 'expr')
    fn.foldclosed(1)
  end)
  pending = nil
  -- No selection is active over there, so a cursor past the end of its line was pulled back.
  fn.winrestview(view)
end

--- Spares a window with the expr method the evaluation that is due, and lets `work` make its folds by hand.
---@param work? fun()
function M.unevaluated(work)
  M.borrow({ foldmethod = 'manual' }, function()
    if work then
      work()
    end
    return_to_expr()
  end)
end

--- Has 'foldexpr' asked again about these lines, or about all where Neovim cannot do less.
---@param first? integer
---@param last? integer
function M.refresh(first, last)
  if first and vim._foldupdate then
    vim._foldupdate(api.nvim_get_current_win(), math.max(first - 1, 0), last)
  else
    M.set('foldmethod', 'expr')
  end
  fn.foldclosed(1)
end

---@param name? string 'foldmethod' by default
---@return boolean
function M.is_from_modeline(name)
  return option.origin(name or 'foldmethod').is_modeline
end

--- Forgets which folds were opened and closed by hand.
function M.apply_foldlevel()
  M.set('foldlevel', vim.wo.foldlevel)
end

--- Runs `work` with 'foldenable' as given.
---@param enabled boolean
---@param work fun()
function M.with_foldenable(enabled, work)
  if vim.wo.foldenable == enabled then
    return work()
  end
  M.borrow({ foldenable = enabled and 1 or 0 }, work)
end

--- Removes all folds; the method must be manual. Outside a diff that method finds none, and `zE` is a key.
function M.erase()
  M.borrow({ foldmethod = 'diff' }, function()
    fn.foldclosed(1)
  end)
end

--- Makes folds with `:fold`, which costs by the fold where 'foldexpr' costs by the line.
---@param commands string[] outer folds first
---@param afresh boolean
function M.build(commands, afresh)
  M.unevaluated(function()
    if afresh then
      M.erase()
    end
    M.with_foldenable(false, function()
      vim.cmd(table.concat(commands, '\n'))
    end)
    M.apply_foldlevel()
  end)
end

--- Runs a fold command that may find no fold.
---@param command string
local function try(command)
  local ok, err = pcall(api.nvim_command, command)
  if not ok and interrupt.is(err) then
    interrupt.raise()
  end
end

--- Opens the outermost closed fold at the line.
---@param line integer
function M.open(line)
  try(line .. 'foldopen')
end

--- Closes the innermost open fold at the line.
---@param line integer
function M.close(line)
  try(line .. 'foldclose')
end

--- Opens the folds that hide a line.
---@param line integer
---@param keep_own? boolean a closed fold that starts on the line stays closed
function M.reveal(line, keep_own)
  for _ = 1, fn.foldlevel(line) do
    local start = fn.foldclosed(line)
    if start == -1 or (keep_own and start == line) then
      return
    end
    M.open(line)
  end
end

return M
