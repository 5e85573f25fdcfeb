-- `unobtrusive_fold#cite`: completes `@key` from the document's bibliographies.
local M = {}

local env, fn = vim.env, vim.fn

---@param findstart integer
---@param base string
---@return integer|table[]
function M.complete(findstart, base)
  if findstart == 1 then
    local before = ' ' .. fn.getline('.'):sub(1, fn.col('.') - 1)
    local after_at = before:match('[^%w]@()[^%s@;,%]]*$')
    return after_at and after_at - 2 or -3
  end
  local name = vim.api.nvim_buf_get_name(0)
  local last = fn.getline(1):find('^%-%-%-') and 2 or 0
  while last > 0 and last < fn.line('$') and not fn.getline(last):find('^[-.][-.][-.]%s*$') do
    last = last + 1
  end
  return require('unobtrusive_fold.host').call('cite', {
    base = base,
    document = name ~= '' and name or fn.getcwd() .. '/untitled',
    head = vim.api.nvim_buf_get_lines(0, 0, last, false),
    encodings = vim.o.fileencodings,
    options = require('unobtrusive_fold.config.options').for_buffer(0).cite or {},
    env = { HOME = env.HOME, XDG_DATA_HOME = env.XDG_DATA_HOME, APPDATA = env.APPDATA, TEXMFHOME = env.TEXMFHOME },
  }, { patience = 10000 }) or {}
end

return M
