-- The opt-in `h` and `l`.
local options = require('unobtrusive_fold.config.options')

local M = {}

local fn = vim.fn

---@param key 'h'|'l'
---@return string keys
local function press(key)
  local style = (options.for_buffer(0).preview or {}).keys
  local closed = fn.foldclosed('.') ~= -1
  if style == 'open-close' then
    local closes = key == 'h' and not closed and fn.foldlevel('.') > 0 and fn.col('.') <= fn.indent('.') + 1
    return closes and 'zc' or (key == 'l' and closed) and 'zo' or key
  elseif not (style and closed) then
    return key
  elseif require('unobtrusive_fold.features.preview').is_open() then
    return "<Cmd>lua require('unobtrusive_fold.features.preview').close()<CR>zo"
  end
  return "<Cmd>lua require('unobtrusive_fold.features.preview').preview()<CR>"
end

---@param resolved table the current buffer's options
function M.consider(resolved)
  for _, key in ipairs(resolved.preview.keys and { 'h', 'l' } or {}) do
    vim.keymap.set('n', key, function()
      return press(key)
    end, { buffer = true, expr = true, desc = 'Preview, open or close a fold' })
  end
end

return M
