-- What the editor is in the middle of.
local version = require('unobtrusive_fold.base.version')

local M = {}

local get_mode = vim.api.nvim_get_mode

--- Whether the mode is Insert or Replace.
---@return boolean
function M.inserting()
  return get_mode().mode:find('^[iR]') ~= nil
end

--- The same, or one command from there by CTRL-O.
---@return boolean
function M.typing()
  local mode = get_mode().mode
  return (mode:find('^[iR]') or mode:find('^ni')) ~= nil
end

--- Whether the mode is Visual or Select.
---@return boolean
function M.selecting()
  return get_mode().mode:find('^[vV\22sS\19]') ~= nil
end

--- The first byte of the key that waits, or ''. A `:normal` that has run out of keys offers <Esc> or CTRL-C.
---@return string
function M.next_key()
  local code = version.peeks_unchanged and vim.fn.getchar(1, { simplify = false }) or vim.fn.getchar(1)
  return code == 0 and '' or type(code) == 'number' and string.char(code % 256) or '\128'
end

---@return boolean
function M.in_autocmd()
  -- Outside one this is an error if 'verbose' is set, as it is under `nvim -l`.
  local ok, buf = pcall(vim.fn.expand, '<abuf>')
  return ok and buf ~= ''
end

--- Whether Neovim's command line may go on to do something with folds, as `nvim +%foldclose` does.
---@return boolean
function M.startup_needs_folds()
  local argv = vim.v.vim_did_enter == 0 and vim.v.argv or {}
  for index, arg in ipairs(argv) do
    if (argv[index - 1] == '-c' or arg:find('^%+')) and arg:find('fold') then
      return true
    end
  end
  return false
end

--- Whether an autocommand or a command of the start runs, which may go on to use folds.
---@return boolean
function M.in_opening_script()
  -- netrw visits each window at VimEnter, and needs no folds. Those who come after it may.
  local by_netrw = vim.fn.expand('<sfile>'):find('%d_VimEnter')
  local last = by_netrw and table.remove(vim.api.nvim_get_autocmds({ event = 'VimEnter' }))
  if last and last.group_name == 'FileExplorer' then
    return false
  end
  return vim.v.vim_did_enter == 0 or M.in_autocmd()
end

--- A 'foldexpr' from a modeline runs in the sandbox, which forbids processes.
---@return boolean
function M.sandboxed()
  return type(select(2, pcall(vim.fn.jobwait, {}, 0))) ~= 'table'
end

return M
