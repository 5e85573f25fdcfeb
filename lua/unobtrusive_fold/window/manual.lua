-- Keeps the folds that a user made by hand in the current window while ours are shown.
local native = require('unobtrusive_fold.window.native')

local M = {}

local api, fn = vim.api, vim.fn
local namespace = api.nvim_create_namespace('unobtrusive_fold_manual')

---@alias unobtrusive_fold.ManualFold { mark: integer, closed: boolean }

---@return boolean
local function any_fold()
  if fn.foldlevel('.') > 0 or not api.nvim_get_mode().mode:find('^[nc]') then
    return true
  end
  local view = fn.winsaveview()
  local found = false
  for _, keys in ipairs({ 'zj', 'zk' }) do
    native.normal(keys)
    found = found or fn.line('.') ~= view.lnum
  end
  fn.winrestview(view)
  return found
end

--- Lists the folds, outer ones first, with extmarks that follow later edits. It leaves them all open.
---@return unobtrusive_fold.ManualFold[]
function M.save()
  local folds, ends = {}, {}
  native.borrow({ foldenable = 1, foldminlines = 0 }, function()
    if not any_fold() then
      return
    end
    for line = 1, fn.line('$') do
      while (ends[#ends] or line) < line do
        table.remove(ends)
      end
      local level = fn.foldlevel(line)
      if level > #ends then
        local was_closed = {}
        while fn.foldclosed(line) ~= -1 do
          was_closed[fn.foldclosedend(line)] = true
          native.open(line)
        end
        -- Only a closed fold tells where it ends, and folds close from the inside out.
        local starting = {}
        for _ = #ends + 1, level do
          vim.cmd(line .. 'foldclose')
          table.insert(starting, 1, fn.foldclosedend(line))
        end
        for _, last in ipairs(starting) do
          native.open(line)
          table.insert(ends, last)
          local mark = api.nvim_buf_set_extmark(0, namespace, line - 1, 0, { end_row = last - 1, end_col = 0 })
          table.insert(folds, { mark = mark, closed = was_closed[last] == true })
        end
      end
    end
  end)
  return folds
end

--- Makes the folds again. Where another method has made them, it only opens and closes them.
---@param folds unobtrusive_fold.ManualFold[]
function M.restore(folds)
  local to_close, are_made = {}, vim.wo.foldmethod ~= 'manual'
  native.with_foldenable(true, function()
    for _, fold in ipairs(folds) do
      local mark = api.nvim_buf_get_extmark_by_id(0, namespace, fold.mark, { details = true })
      if mark[1] and mark[3].end_row < fn.line('$') then
        if not are_made then
          vim.cmd(('%d,%dfold'):format(mark[1] + 1, mark[3].end_row + 1))
        end
        native.open(mark[1] + 1)
        to_close[#to_close + 1] = fold.closed and { mark[1] + 1, mark[3].end_row + 1 } or nil
      end
    end
    for index = #to_close, 1, -1 do
      local first, last = unpack(to_close[index])
      for _ = 1, fn.foldlevel(first) do
        vim.cmd(first .. 'foldclose')
        if fn.foldclosedend(first) >= last or first == last then
          break
        end
      end
    end
  end)
end

return M
