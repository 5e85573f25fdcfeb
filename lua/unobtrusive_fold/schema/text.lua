local v = require('unobtrusive_fold.validate')

local component = v.leaf('a string or a function', function(value)
  return type(value) == 'string' or type(value) == 'function'
end)
local pair = v.leaf('an opening and a closing string', function(value)
  return v.list(v.string).test(value) and #value == 2
end)

local text = {
  preset = v.one_of('plain', 'pretty', 'outline', 'blank'),
  left = v.list(component),
  right = v.list(component),
  fill_char = v.string,
  keep_indentation = v.boolean,
  remove_fold_markers = v.boolean,
  comment_signs = v.one_of('delete', 'spaces', false),
  stop_words = v.list(v.regex),
  add_close_pattern = v.either(v.boolean, v.one_of('last_line')),
  matchup_patterns = v.list(pair),
  highlight = v.boolean,
}
local methods = {}
for _, method in ipairs({ 'manual', 'indent', 'expr', 'marker', 'syntax', 'diff' }) do
  methods[method] = v.group(text)
end

return {
  text = v.group(vim.tbl_extend('error', text, { methods = v.group(methods) })),
  preview = v.group({
    keys = v.either(v.boolean, v.one_of('preview', 'open-close')),
    border = v.one_of('none', 'single', 'double', 'rounded', 'solid', 'shadow'),
  }),
}
