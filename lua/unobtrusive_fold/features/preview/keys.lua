-- The opt-in `h` and `l`, and their recursive partners `^` and `$`.
local options = require('unobtrusive_fold.config.options')

local M = {}

local fn = vim.fn
--- What each key does to a fold under 'open-close'.
local KEYS = {
  h = { 'zc', 'Close the fold, or move left' },
  l = { 'zo', 'Open the fold, or move right' },
  ['^'] = { 'zC', "Close all folds here, or go to the line's start" },
  ['$'] = { 'zO', "Open all folds here, or go to the line's end" },
}

---@param key string
---@return string keys
local function press(key)
  local style = (options.for_buffer(0).preview or {}).keys
  local closed = fn.foldclosed('.') ~= -1
  if style == 'open-close' then
    local in_indent = not fn.getline('.'):sub(1, fn.col('.') - 1):find('%S')
    local opens = key == 'l' or key == '$'
    local acts = opens and closed or not (opens or closed) and in_indent and fn.foldlevel('.') > 0
    return acts and KEYS[key][1] or key
  elseif not (style and closed and key:find('%a')) then
    return key
  elseif require('unobtrusive_fold.features.preview').is_open() then
    return "<Cmd>lua require('unobtrusive_fold.features.preview').close()<CR>zo"
  end
  return "<Cmd>lua require('unobtrusive_fold.features.preview').preview()<CR>"
end

---@param resolved table the current buffer's options
function M.consider(resolved)
  local style = resolved.preview.keys
  for key, action in pairs(style and KEYS or {}) do
    if key:find('%a') or (style == 'open-close' and fn.maparg(key, 'n') == '') then
      vim.keymap.set('n', key, function()
        return press(key)
      end, { buffer = true, expr = true, desc = style == 'open-close' and action[2] or 'Preview, then open the fold' })
    end
  end
end

return M
