-- 'langmap', which Neovim applies only after `vim.on_key` has reported a key.
local M = {}

local CHAR = '[^\128-\191][\128-\191]*'
local HIDDEN = { ['\\'] = '\1', [','] = '\2', [';'] = '\3' }
local SHOWN = { ['\1'] = '\\', ['\2'] = ',', ['\3'] = ';' }

local known = { option = '', commands = {} }

---@param text string
---@return fun(): string?
local function chars(text)
  return (text:gsub('\\', ''):gsub('[\1-\3]', SHOWN)):gmatch(CHAR)
end

--- The command that a key stands for.
---@param key string
---@param typed? string empty for a key from a mapping; old editors do not say
---@return string
function M.command(key, typed)
  local option = vim.go.langmap
  if option ~= known.option then
    known = { option = option, commands = {} }
    for part in option:gsub('\\([\\,;])', HIDDEN):gmatch('[^,]+') do
      local from, to = part:match('(.*);(.*)')
      local sources = chars(from or part)
      local targets = to and chars(to) or sources
      for char in sources do
        known.commands[char] = targets()
      end
    end
  end
  return known.commands[key] and (typed ~= '' or vim.o.langremap) and known.commands[key] or key
end

return M
