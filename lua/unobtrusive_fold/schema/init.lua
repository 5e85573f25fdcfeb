-- Every option and what it accepts. Defaults stand where an option is read.
local v = require('unobtrusive_fold.validate')

local M = {}

M.SOURCES = {
  'char',
  'comment',
  'imports',
  'indent',
  'lsp',
  'markdown',
  'marker',
  'markup',
  'outline',
  'pair',
  'pattern',
  'quickfix',
  'region',
  'search',
  'syntax',
}

local marker_pair = v.leaf('two markers, as "{{{,}}}" or as a list', function(value)
  local text = type(value) == 'table' and #value == 2 and select(2, pcall(table.concat, value, ',')) or value
  return type(text) == 'string' and text:find('^[^,]+,.') ~= nil
end)

local fields = {
  auto = v.either(v.boolean, v.either(v.string, v.list(v.string))),
  exclude_filetypes = v.list(v.string),
  node = v.string,
  sources = v.list(v.one_of(unpack(M.SOURCES))),
  levels = v.one_of('depth', 'literal'),
  trailing_blank = v.one_of('fold', 'show'),
  fold_heading = v.boolean,
  min_level = v.integer(1),
  max_level = v.integer(1),
  close_kinds = v.list(v.string),
  persist = v.boolean,
  update = v.one_of('live', 'lazy'),
  triggers = v.group({ write = v.boolean, commands = v.boolean, motions = v.boolean }),
  markdown = v.group({
    front_matter = v.boolean,
    code_blocks = v.boolean,
    lists = v.boolean,
    divs = v.boolean,
    html_headings = v.boolean,
  }),
  marker = v.group({ pairs = v.list(marker_pair) }),
}
for _, part in ipairs({ 'sources', 'syntax', 'text', 'outline', 'files', 'freeze' }) do
  fields = vim.tbl_extend('error', fields, require('unobtrusive_fold.schema.' .. part))
end

--- One layer of options, as in `b:unobtrusive_fold`.
M.buffer = v.group(fields)
M.global = v.group(vim.tbl_extend('error', fields, { filetypes = v.map(M.buffer) }))

return M
