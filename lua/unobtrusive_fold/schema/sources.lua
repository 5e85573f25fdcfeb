local v = require('unobtrusive_fold.validate')

local template = v.leaf('a string with %s in it', function(value)
  return type(value) == 'string' and value:find('%s', 1, true) ~= nil
end)

return {
  outline = v.group({
    symbol = v.string,
    template = template,
    ignore = v.regex,
    highlight_titles = v.boolean,
    highlight_delimiters = v.boolean,
  }),
  pair = v.group({ start = v.regex, stop = v.regex }),
  pattern = v.group({
    start = v.regex,
    stop = v.regex,
    prefix = v.regex,
    nested_start = v.regex,
    nested_stop = v.regex,
    marker_start = v.regex,
    marker_stop = v.regex,
    subfolds = v.boolean,
  }),
  search = v.group({ context = v.integer(0) }),
  quickfix = v.group({ by = v.one_of('file', 'directory', 'make', 'severity') }),
}
