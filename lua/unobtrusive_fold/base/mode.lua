-- What the editor is in the middle of.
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

---@return boolean
function M.in_autocmd()
  -- Outside one this is an error if 'verbose' is set, as it is under `nvim -l`.
  local ok, buf = pcall(vim.fn.expand, '<abuf>')
  return ok and buf ~= ''
end

--- The Ex commands that Neovim's command line has yet to run, but for plain jumps.
---@return string[]
function M.startup_commands()
  local commands, argv = {}, vim.v.vim_did_enter == 0 and vim.v.argv or {}
  for index, arg in ipairs(argv) do
    local command = argv[index - 1] == '-c' and arg or arg == '-S' and 'source' or arg:match('^%+(.*)')
    if command and not (command:find('^[%d$]*$') or command:find('^/[^/]*$')) then
      table.insert(commands, command)
    end
  end
  return commands
end

--- Whether the command line goes on to do something with folds, as `nvim +%foldclose` does.
---@return boolean
function M.startup_needs_folds()
  return table.concat(M.startup_commands(), ' '):find('fold') ~= nil
end

--- A 'foldexpr' from a modeline runs in the sandbox, which forbids processes.
---@return boolean
function M.sandboxed()
  return type(select(2, pcall(vim.fn.jobwait, {}, 0))) ~= 'table'
end

return M
