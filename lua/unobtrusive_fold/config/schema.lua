-- Every option and what it accepts. Defaults stand where an option is read.
local v = require('unobtrusive_fold.config.validate')

local M = {}

--- `add_source` adds to these.
M.SOURCES = { unpack(require('unobtrusive_fold.config.sources').names) }

local source = v.leaf(v.one_of(unpack(M.SOURCES)).accepts .. ', a name from add_source()', function(value)
  return vim.tbl_contains(M.SOURCES, value)
end)
local fallbacks = v.leaf('a list of those', v.list(source).test)

local marker_pair = v.leaf('two markers, as "{{{,}}}" or as a list', function(value)
  local text = type(value) == 'table' and #value == 2 and select(2, pcall(table.concat, value, ',')) or value
  return type(text) == 'string' and text:find('^[^,]+,.') ~= nil
end)

local template = v.leaf('a string with %s in it', function(value)
  return type(value) == 'string' and value:find('%s', 1, true) ~= nil
end)

local component = v.leaf('a string or a function', function(value)
  return type(value) == 'string' or type(value) == 'function'
end)
local pair = v.leaf('an opening and a closing string', function(value)
  return v.list(v.string).test(value) and #value == 2
end)

local text = {
  preset = v.one_of('plain', 'quiet', 'pretty', 'outline', 'blank'),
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
  conceal = v.boolean,
}
local methods = {}
for _, method in ipairs({ 'manual', 'indent', 'expr', 'marker', 'syntax', 'diff' }) do
  methods[method] = v.group(text)
end

local key = v.leaf('a key', function(value)
  return type(value) == 'string' and value ~= '' and #value <= 50
end)
local preview_maps = {}
for name in ('jump close enter half_down half_up line_down line_up page_down page_up'):gmatch('%S+') do
  preview_maps[name] = v.either(key, v.list(key))
end

local freeze =
  v.group({ enable = v.boolean, force = v.boolean, min_lines = v.integer(0), skip_filetypes = v.list(v.string) })
freeze.accepts = 'true, false or a table of options'
freeze.expand = function(value)
  return v.boolean.test(value) and { enable = value } or value
end

local fields = {
  auto = v.either(v.boolean, v.either(v.string, v.list(v.string))),
  exclude_filetypes = v.list(v.string),
  node = v.string,
  sources = v.list(v.either(source, fallbacks)),
  levels = v.one_of('depth', 'literal'),
  trailing_blank = v.one_of('fold', 'show'),
  fold_heading = v.boolean,
  min_level = v.integer(1),
  max_level = v.integer(1),
  start = v.one_of('open', 'definitions'),
  close_kinds = v.list(v.string),
  persist = v.boolean,
  cache = v.boolean,
  update = v.one_of('live', 'lazy'),
  triggers = v.group({ write = v.boolean, commands = v.boolean, motions = v.boolean }),
  markdown = v.group({
    front_matter = v.boolean,
    code_blocks = v.boolean,
    lists = v.boolean,
    divs = v.boolean,
    quotes = v.boolean,
    tables = v.boolean,
    comments = v.boolean,
    html_headings = v.boolean,
  }),
  marker = v.group({ pairs = v.list(marker_pair) }),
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
  search = v.group({ context = v.integer(0), restore = v.boolean }),
  quickfix = v.group({ by = v.one_of('file', 'directory', 'make', 'severity') }),
  syntax = v.group({
    closing_line = v.boolean,
    whole_definitions = v.boolean,
    folders = v.either(v.string, v.list(v.string)),
  }),
  text = v.group(vim.tbl_extend('error', text, { methods = v.group(methods) })),
  preview = v.group({
    keys = v.either(v.boolean, v.one_of('preview', 'open-close')),
    border = v.one_of('none', 'single', 'double', 'rounded', 'solid', 'shadow'),
    height = v.integer(1),
    maps = v.group(preview_maps),
  }),
  keys = v.boolean,
  append = v.group({ pattern = v.regex, text = v.string }),
  cite = v.group({
    files = v.either(v.string, v.list(v.string)),
    match_all = v.boolean,
    search = v.group({
      front_matter = v.boolean,
      same_name = v.boolean,
      folder = v.boolean,
      pandoc = v.boolean,
      texmf = v.boolean,
    }),
  }),
  freeze = freeze,
}

--- One layer of options, as in `b:unobtrusive_fold`.
M.buffer = v.group(fields)
M.global = v.group(vim.tbl_extend('error', fields, { filetypes = v.map(M.buffer) }))

return M
