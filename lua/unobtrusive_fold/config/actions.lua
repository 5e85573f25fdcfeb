-- The one table of actions. Their subcommands, completion, Lua functions, <Plug> maps and keys all come from it.
-- The maps are copied into plugin/ by `npm run generate`: loading this file would slow every start.

---@class unobtrusive_fold.Action
---@field module string has its function, which is named like the action with `_` for `-`
---@field map? string the description of its <Plug> map; without one it has no map
---@field modes? string[] of the map; Normal mode by default
---@field key? string what `keys = true` maps to it
---@field complete? string a function of the module: `fun(typed: string): string[]`, given all arguments so far
---@field text? boolean the rest of the command line is one argument, `|` and all
---@field range? boolean it takes a range; the others refuse one
---@field opens_window? boolean
---@field answers? boolean the command shows what the function returns

local ASK, BY_HAND, SWITCH, TOC = 'features.outline.ask', 'features.by_hand', 'entry.switch', 'features.toc'
local EDIT, MOVE, VIEW = 'features.outline.edit', 'features.outline.move', 'features.outline.view'
local MOTION, OBJECT, ON_LINES, TYPING = { '' }, { 'x', 'o' }, { 'n', 'x' }, { 'i' }

---@type table<string, unobtrusive_fold.Action>
return {
  enable = { module = SWITCH, map = 'Fold this buffer', complete = 'source_names' },
  disable = { module = SWITCH, map = 'Stop folding this buffer' },
  toggle = { module = SWITCH, map = 'Start or stop folding this buffer' },
  update = { module = SWITCH, map = 'Update the folds' },
  build = { module = 'host.build' },
  doctor = { module = 'features.doctor', opens_window = true },

  overview = { module = 'features.overlay', map = 'Show the outline alone, or go back', key = 'zS' },
  search = { module = 'features.overlay', map = 'Fold away what the last search misses', text = true },
  ['open-errors'] = { module = 'sources.quickfix', map = 'Open the folds with errors' },
  ['open-warnings'] = { module = 'sources.quickfix', map = 'Open the folds with errors or warnings' },
  preview = { module = 'features.preview', map = 'Preview the closed fold', key = 'zI' },
  toc = { module = TOC, map = 'List the outline', text = true, complete = 'complete', opens_window = true },
  create = { module = BY_HAND, map = 'Make a fold by hand', modes = ON_LINES, key = 'zf', range = true },
  delete = { module = BY_HAND, map = 'Delete the fold made by hand', key = 'zd' },

  parent = { module = MOVE, map = 'Parent heading', modes = MOTION, key = 'zU' },
  child = { module = MOVE, map = 'First line inside the section', modes = MOTION },
  next = { module = MOVE, map = 'Next sibling heading', modes = MOTION, key = 'zJ' },
  previous = { module = MOVE, map = 'Previous sibling heading', modes = MOTION, key = 'zK' },
  first = { module = MOVE, map = 'First sibling heading', modes = MOTION },
  last = { module = MOVE, map = 'Last sibling heading', modes = MOTION },
  ['next-heading'] = { module = MOVE, map = 'Next heading or definition', modes = MOTION, key = ']]' },
  ['previous-heading'] = { module = MOVE, map = 'Previous heading or definition', modes = MOTION, key = '[[' },
  ['next-visible'] = { module = MOVE, map = 'Next visible heading or fold', modes = MOTION },
  ['previous-visible'] = { module = MOVE, map = 'Previous visible heading or fold', modes = MOTION },
  ['next-closed'] = { module = MOVE, map = 'Next closed fold', modes = MOTION },
  ['previous-closed'] = { module = MOVE, map = 'Previous closed fold', modes = MOTION },
  ['goto'] = { module = MOVE, text = true, complete = 'titles' },
  inner = { module = MOVE, map = 'Inside of the fold', modes = OBJECT, key = 'iz' },
  around = { module = MOVE, map = 'Whole fold', modes = OBJECT, key = 'az' },

  promote = { module = EDIT, map = 'Promote the heading', modes = ON_LINES, key = 'z<', range = true },
  demote = { module = EDIT, map = 'Demote the heading', modes = ON_LINES, key = 'z>', range = true },
  ['promote-tree'] = { module = EDIT, map = 'Promote the heading and all under it', modes = ON_LINES, range = true },
  ['demote-tree'] = { module = EDIT, map = 'Demote the heading and all under it', modes = ON_LINES, range = true },
  ['move-up'] = { module = EDIT, map = 'Move the section up', modes = ON_LINES, key = 'z<Up>', range = true },
  ['move-down'] = { module = EDIT, map = 'Move the section down', modes = ON_LINES, key = 'z<Down>', range = true },
  refile = {
    module = EDIT,
    map = 'Move the section under another heading',
    modes = ON_LINES,
    range = true,
    text = true,
    complete = 'titles',
  },
  put = { module = EDIT, map = 'Put sections after this one' },
  open = { module = EDIT, map = 'Start a new section' },
  append = { module = EDIT, map = 'Append to the section' },
  tab = { module = EDIT, map = 'Demote the heading, or Tab', modes = TYPING },
  ['shift-tab'] = { module = EDIT, map = 'Promote the heading, or Shift-Tab', modes = TYPING },

  ['toggle-fold'] = { module = VIEW, map = 'Open or close the fold' },
  cycle = { module = VIEW, map = 'Cycle the fold: closed, children, all', key = 'z<Tab>' },
  show = { module = VIEW, map = 'Open all folds' },
  center = { module = VIEW, map = 'Reveal and centre the line' },
  focus = { module = VIEW, map = 'Close all folds but this one', key = 'zV', complete = 'subjects' },
  skeleton = { module = VIEW, map = 'Open just the folds that hold folds' },
  definitions = { module = VIEW, map = 'Close every function, and open all else' },
  close = { module = VIEW, map = 'Close all folds, keeping the fold level', complete = 'kinds' },
  expand = { module = VIEW, map = 'Open all folds, keeping the fold level', complete = 'kinds' },

  level = { module = ASK, answers = true },
  ['has-folds'] = { module = ASK, answers = true },
  breadcrumb = { module = ASK, answers = true },
  syntax = { module = ASK, answers = true },
}
