-- The plugin's highlight groups. Default links outlast `:highlight clear`, and so `:colorscheme`.
local LINKS = {
  Fill = 'Folded',
  Count = 'Folded',
  Matches = 'Search',
  Error = 'DiagnosticError',
  Warn = 'DiagnosticWarn',
  Info = 'DiagnosticInfo',
  Hint = 'DiagnosticHint',
  Added = 'DiffAdd',
  Changed = 'DiffChange',
  Removed = 'DiffDelete',
  Preview = 'NormalFloat',
  PreviewBorder = 'FloatBorder',
  Title = 'Title',
  Delimiter = 'Comment',
  Debug = 'Comment',
}

for name, target in pairs(LINKS) do
  vim.cmd(('highlight default link UnobtrusiveFold%s %s'):format(name, target))
end
