-- What an Ex command line has to do with folds, by Neovim's reading of it.
local M = {}

local api, fn = vim.api, vim.fn

---@alias unobtrusive_fold.LineKind
---| 'saving' writes a view or a session
---| 'folding' works on folds, closed or not
---| 'opaque' may look at folds
---| 'editing' depends on closed folds alone
---| 'leaving' only writes or quits

---@type table<string, unobtrusive_fold.LineKind>
local KINDS = { [''] = 'editing' }
for kind, names in pairs({
  saving = 'mkview mksession',
  folding = 'foldopen foldclose folddoopen folddoclosed',
  editing = 'substitute delete move copy t join yank',
  leaving = 'write wall wq wqall quit qall quitall xit xall exit',
}) do
  for name in names:gmatch('%S+') do
    KINDS[name] = kind
  end
end
local RANKS = { leaving = 1, editing = 2, opaque = 3, folding = 4, saving = 5 }
--- Their arguments hold commands, as do those of `:windo` and its like. Old editors take a modifier for a command.
local RUNNERS = ' global vglobal execute normal call lua silent noautocmd keepjumps '

---@param line string
---@return string? name, string arguments, string next_command
local function parse(line)
  -- Neovim would run the search of a range.
  local ok, command = pcall(not line:find('^%A*[/?]') and api.nvim_parse_cmd or error, line, {})
  if ok and command then
    return command.cmd, table.concat(command.args or {}, ' '), command.nextcmd
  end
  local name = fn.fullcommand(line)
  return (name ~= '' or not line:find('%a')) and name or nil, line, ''
end

---@param a unobtrusive_fold.LineKind
---@param b unobtrusive_fold.LineKind
---@return unobtrusive_fold.LineKind
local function stronger(a, b)
  return RANKS[a] > RANKS[b] and a or b
end

--- Where Neovim cannot say before running it, a line is taken for more than it may be.
---@param line string
---@return unobtrusive_fold.LineKind
function M.kind(line)
  local name, arguments, next_command = parse(line)
  local kind = KINDS[name] or 'opaque'
  if not name or name:find('do$') or RUNNERS:find(' ' .. name .. ' ', 1, true) or arguments:find('|', 1, true) then
    kind = stronger(kind, 'opaque')
    for word in arguments:gmatch('%a+') do
      kind = stronger(kind, KINDS[fn.fullcommand(word)] or kind)
    end
  elseif arguments:find('\\=', 1, true) then
    kind = stronger(kind, 'opaque')
  end
  return next_command == '' and kind or stronger(kind, M.kind(next_command))
end

return M
