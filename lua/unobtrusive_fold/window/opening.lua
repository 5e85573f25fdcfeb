-- How long the editor waits for a buffer's first folds.
local host = require('unobtrusive_fold.host')
local limits = require('unobtrusive_fold.config.limits')

local M = {}

local WARM_MS, COLD_MS = 25, 180
--- No host folds more than this within a frame.
local FRAME_BYTES = 512 * 1024

--- Whether the command line goes on to do something with folds, as `nvim +%foldclose` does.
---@return boolean
local function startup_needs_folds()
  if vim.v.vim_did_enter == 1 then
    return false
  end
  local argv = vim.v.argv
  for index, arg in ipairs(argv) do
    if (arg:sub(1, 1) == '+' or argv[index - 1] == '-c') and arg:find('fold') then
      return true
    end
  end
  return false
end

---@return boolean
function M.in_autocmd()
  -- Outside one this is an error if 'verbose' is set, as it is under `nvim -l`.
  local ok, buf = pcall(vim.fn.expand, '<abuf>')
  return ok and buf ~= ''
end

--- A running host gets long enough to spare the user one unfolded frame. A starting one is waited for only
--- by a script or a typed command, and only until a key comes.
---@return unobtrusive_fold.WaitOptions
function M.patience()
  if startup_needs_folds() then
    return {}
  elseif host.ready() then
    return { limit = limits.bytes(0) > FRAME_BYTES and 0 or WARM_MS }
  end
  return { limit = (M.in_autocmd() and #vim.api.nvim_list_uis() > 0) and 0 or COLD_MS, until_key = true }
end

---@param buffer unobtrusive_fold.Buffer
function M.wait(buffer)
  local patience = M.patience()
  if patience.limit ~= 0 then
    require('unobtrusive_fold.buffer.exchange').wait(buffer, patience)
  end
end

return M
