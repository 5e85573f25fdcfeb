-- Reads folds back from Neovim itself.
local M = {}

local fn = vim.fn

function M.closed()
  local found, line = {}, 1
  while line <= fn.line('$') do
    if fn.foldclosed(line) ~= -1 then
      table.insert(found, line .. '-' .. fn.foldclosedend(line))
      line = fn.foldclosedend(line)
    end
    line = line + 1
  end
  return table.concat(found, ' ')
end

--- Runs `read` in a split, which has a copy of the folds. No event or key gives the plugin a cue.
local function in_copy(read)
  local origin, view, sizes = fn.win_getid(), fn.winsaveview(), fn.winrestcmd()
  fn.foldlevel(1)
  vim.cmd('noautocmd sbuffer | noautocmd setlocal foldmethod=manual foldenable foldminlines=0')
  local copy, result = fn.win_getid(), read()
  -- A window that closes leaves its options to the buffer's next one.
  vim.cmd('noautocmd call win_gotoid(' .. origin .. ')')
  for _, name in ipairs({ 'foldmethod', 'foldenable', 'foldminlines' }) do
    fn.win_execute(copy, ('noautocmd let &l:%s = getwinvar(%d, "&%s")'):format(name, origin, name))
  end
  vim.cmd('noautocmd call nvim_win_close(' .. copy .. ', v:true) | ' .. sizes)
  fn.winrestview(view)
  return result
end

--- Every fold as `{ first, last, closed }`, outer ones first, hidden ones too.
function M.tree()
  return in_copy(function()
    local folds, ends = {}, {}
    for line = 1, fn.line('$') do
      while (ends[#ends] or line) < line do
        table.remove(ends)
      end
      local starting, closed = {}, {}
      while fn.foldclosed(line) ~= -1 do
        closed[fn.foldclosedend(line)] = true
        vim.cmd(line .. 'foldopen')
      end
      for _ = #ends + 1, fn.foldlevel(line) do
        vim.cmd(line .. 'foldclose')
        table.insert(starting, 1, fn.foldclosedend(line))
      end
      for _, last in ipairs(starting) do
        vim.cmd(line .. 'foldopen')
        table.insert(ends, last)
        table.insert(folds, { line, last, closed[last] == true })
      end
    end
    return folds
  end)
end

function M.folds()
  return table.concat(
    vim.tbl_map(function(fold)
      return fold[1] .. '-' .. fold[2]
    end, M.tree()),
    ' '
  )
end

return M
