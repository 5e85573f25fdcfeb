-- The vocabulary of the option schema, and the check of a user's table against it.
local M = {}

--- A leaf has `test`; a group has `fields`, or `each` where the user chooses the keys.
---@class unobtrusive_fold.Rule
---@field accepts string
---@field test? fun(value: any): boolean
---@field expand? fun(value: any): any turns a shorthand, such as `true` for a group, into the full form
---@field convert? fun(value: any): any
---@field fields? table<string, unobtrusive_fold.Rule>
---@field each? unobtrusive_fold.Rule

---@param value any
---@return boolean
local function is_list(value)
  return type(value) == 'table' and vim.tbl_count(value) == #value
end

---@param accepts string
---@param test fun(value: any): boolean
---@return unobtrusive_fold.Rule
function M.leaf(accepts, test)
  return { accepts = accepts, test = test }
end

--- Vimscript's 0 and 1 count too.
M.boolean = M.leaf('true or false', function(value)
  return type(value) == 'boolean' or value == 0 or value == 1
end)
M.boolean.convert = function(value)
  return value == true or value == 1
end

M.string = M.leaf('a string', function(value)
  return type(value) == 'string'
end)

M.regex = M.leaf('a Vim regex', function(value)
  return type(value) == 'string' and pcall(vim.fn.match, '', value)
end)

---@param min integer
---@return unobtrusive_fold.Rule
function M.integer(min)
  return M.leaf(('a whole number from %d'):format(min), function(value)
    return type(value) == 'number' and value >= min and value % 1 == 0
  end)
end

---@param ... string|boolean
---@return unobtrusive_fold.Rule
function M.one_of(...)
  local choices = { ... }
  return M.leaf(table.concat(vim.tbl_map(vim.json.encode, choices), ', '), function(value)
    return vim.tbl_contains(choices, value)
  end)
end

---@param item unobtrusive_fold.Rule a leaf
---@return unobtrusive_fold.Rule
function M.list(item)
  return M.leaf('a list, each item ' .. item.accepts, function(value)
    return is_list(value) and #vim.tbl_filter(item.test, value) == #value
  end)
end

---@param first unobtrusive_fold.Rule a leaf
---@param second unobtrusive_fold.Rule a leaf
---@return unobtrusive_fold.Rule
function M.either(first, second)
  local rule = M.leaf(first.accepts .. ', or ' .. second.accepts, function(value)
    return first.test(value) or second.test(value)
  end)
  rule.convert = function(value)
    local convert = (first.test(value) and first or second).convert
    if convert then
      return convert(value)
    end
    return value
  end
  return rule
end

---@param fields table<string, unobtrusive_fold.Rule>
---@return unobtrusive_fold.Rule
function M.group(fields)
  return { accepts = 'a table of options', fields = fields }
end

---@param each unobtrusive_fold.Rule
---@return unobtrusive_fold.Rule
function M.map(each)
  return { accepts = 'a table by name', each = each }
end

--- Returns what is right in `value`, and adds a sentence to `problems` for each thing that is not.
---@param rule unobtrusive_fold.Rule
---@param value any
---@param path string
---@param problems string[]
---@return any
function M.check(rule, value, path, problems)
  if rule.expand then
    value = rule.expand(value)
  end
  local fits = rule.test and rule.test(value) or (not rule.test and type(value) == 'table' and #value == 0)
  if not fits then
    local shown = vim.inspect(value, { newline = ' ', indent = '' }):sub(1, 60)
    table.insert(problems, ('%s is %s; it accepts %s'):format(path, shown, rule.accepts))
    return nil
  elseif rule.convert then
    return rule.convert(value)
  elseif rule.test then
    return value
  end
  local checked = {}
  for key, item in pairs(value) do
    local item_rule = rule.each or rule.fields[key]
    if item_rule then
      checked[key] = M.check(item_rule, item, path .. '.' .. tostring(key), problems)
    elseif type(key) ~= 'boolean' then -- Neovim marks an empty Dictionary with such a key.
      local names = vim.tbl_keys(rule.fields)
      table.sort(names)
      table.insert(problems, ('%s.%s is no option; %s accepts %s'):format(path, key, path, table.concat(names, ', ')))
    end
  end
  return checked
end

--- Lays checked options over others: groups merge, and all else is replaced.
---@param rule unobtrusive_fold.Rule
---@param base any
---@param over any
---@return any
function M.merge(rule, base, over)
  if over == nil then
    return base
  elseif base == nil or rule.test then
    return over
  end
  local merged = vim.tbl_extend('force', {}, base)
  for key, value in pairs(over) do
    merged[key] = M.merge(rule.each or rule.fields[key], base[key], value)
  end
  return merged
end

return M
