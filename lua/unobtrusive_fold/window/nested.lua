-- Reaches each of the current window's folds by its step, where Neovim only tells of a line's outermost closed one.
local Steps = require('unobtrusive_fold.buffer.steps')
local native = require('unobtrusive_fold.window.native')

local M = {}

local fn = vim.fn

--- Whether the fold that starts at a step is closed; its ancestors must be open.
---@param steps unobtrusive_fold.Steps
---@param index integer
---@return boolean
function M.is_closed(steps, index)
  local line = steps.lines[index]
  if steps.lines[index + 1] == line then
    return fn.foldclosedend(line) >= Steps.last_line(steps, index)
  end
  return fn.foldclosed(line) ~= -1
end

---@param steps unobtrusive_fold.Steps
---@param index integer
local function close(steps, index)
  local line, inner = steps.lines[index], index
  repeat
    native.close(line)
    inner = inner + 1
  until steps.lines[inner] ~= line or M.is_closed(steps, index)
end

--- Visits folds, also those hidden in closed ones, and leaves each as `decide` says.
---@param steps unobtrusive_fold.Steps
---@param indices integer[] steps that start folds, ascending, with all their ancestors
---@param decide fun(index: integer, closed: boolean, hidden: boolean): boolean whether it is to be closed
function M.walk(steps, indices, decide)
  local levels, to_close = steps.levels, {}
  local function close_down_to(level)
    while #to_close > 0 and levels[to_close[#to_close]] >= level do
      close(steps, table.remove(to_close))
    end
  end
  native.with_foldenable(true, function()
    for position, index in ipairs(indices) do
      close_down_to(levels[index])
      local closed = M.is_closed(steps, index)
      local wanted = decide(index, closed, #to_close > 0)
      local descends = (levels[indices[position + 1]] or 0) > levels[index]
      -- Opening comes first even so: a fold too small to look closed may be, and its parent would close.
      if wanted ~= closed or (closed and descends) then
        native.open(steps.lines[index])
        to_close[#to_close + 1] = wanted and index or nil
      end
    end
    close_down_to(0)
  end)
end

return M
