-- Reads the arguments of the Ex commands.
local actions = require('unobtrusive_fold.actions')
local message = require('unobtrusive_fold.base.message')

local M = {}

---@return string[]
local function action_names()
  local names = vim.tbl_keys(actions.all)
  table.sort(names)
  return names
end

--- Each returns the commands after a `|`, if any. They cannot have `-bar`: `"` and `|` may be arguments.
---@type table<string, fun(...): string?>
local COMMANDS = {}

---@param text string
---@param bang integer
function COMMANDS.char(text, bang)
  local char, rest = text:match('^(%S+)%s+|(.*)')
  char = char or vim.trim(text)
  if vim.fn.strchars(char, 1) == 1 then
    require('unobtrusive_fold.entry.switch').start({ sources = { 'char' }, char = char, indented = bang == 1 or nil })
  else
    message.warn((':UnobtrusiveFoldChar takes one character, not "%s"'):format(char))
  end
  return rest
end

---@param bang integer
function COMMANDS.comment(bang)
  if vim.bo.commentstring:find('^%s*%S.*%%s') then
    require('unobtrusive_fold.entry.switch').start({ sources = { 'comment' }, indented = bang == 1 or nil })
  end
end

---@param text string
---@param bang integer
---@param addresses integer how many stand before the command: one is a count, two are a range
---@param first integer
---@param last integer
function COMMANDS.action(text, bang, addresses, first, last)
  local own_count, name, own_bang, argument = text:match('^(%d*)%s*([^%s!|]*)(!?)%s*(.*)')
  local action, rest = actions.all[name], nil
  if name == '' then
    return message.warn(':UnobtrusiveFold needs an action, such as enable or doctor; <Tab> lists them')
  elseif not action then
    return message.warn(('"%s" is no action; there are %s'):format(name, table.concat(action_names(), ', ')))
  end
  local args = { argument ~= '' and argument or nil }
  if not action.text then
    args, rest = vim.fn.split(argument:match('^[^|]*')), argument:match('|(.*)')
  end
  local line = addresses == 1 and last or nil
  local count = tonumber(own_count) or line or 0
  local range = addresses == 2 and { math.max(first, 1), last } or nil
  local call = { args = args, bang = bang == 1 or own_bang == '!', count = count, range = range, line = line }
  local answer = actions.run(name, call)
  if action.answers and answer ~= nil then
    message.echo(type(answer) == 'table' and table.concat(answer, ' ') or tostring(answer))
  end
  return rest
end

---@param regex string
function COMMANDS.pattern(regex)
  require('unobtrusive_fold.sources.pattern').fold(regex)
end

function COMMANDS.debug()
  require('unobtrusive_fold.features.debug').toggle()
end

function COMMANDS.debug_columns()
  require('unobtrusive_fold.features.debug').insert_columns()
end

---@param name string
---@param args any[]
function M.run(name, args)
  local rest = COMMANDS[name](unpack(args))
  if rest then
    vim.cmd(rest)
  end
end

--- Completes `:UnobtrusiveFold`. An argument that is free text may span several words.
---@param lead string the word at the cursor
---@param line string the command line up to the cursor
---@return string[]
function M.complete(lead, line)
  local name, typed = line:match('UnobtrusiveF%a*!?%s+([^%s!]+)!?%s+(.*)')
  local action = actions.all[name]
  local candidates = not name and action_names()
    or action and action.complete and actions.module(action)[action.complete](typed)
    or {}
  local prefix = action and action.text and typed or lead
  local matches = {}
  for _, candidate in ipairs(candidates) do
    -- A line break would start another command, as would a bar outside free text.
    if vim.startswith(candidate, prefix) and not candidate:find(action and action.text and '[%z\n\r]' or '[%c|]') then
      table.insert(matches, candidate:sub(#prefix - #lead + 1))
    end
  end
  return matches
end

return M
