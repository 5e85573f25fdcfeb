-- The way to `auto`. While Neovim starts, it puts `auto` and the loading of most modules off until the first frame
-- is out, if no fold could show in that. Whatever needs folds sooner catches up.
local keys = require('unobtrusive_fold.window.keys')
local limits = require('unobtrusive_fold.config.limits')
local mode = require('unobtrusive_fold.base.mode')
local native = require('unobtrusive_fold.window.native')
local options = require('unobtrusive_fold.config.options')

local M = {}

local api, fn = vim.api, vim.fn
--- The window options that `auto` sets. Whoever sets one in the meantime would have come after it.
local TAKEN = { 'foldexpr', 'foldmethod', 'foldlevel' }
--- A frame by another method would cost more than is saved.
local CHEAP_METHODS = { manual = true, indent = true, marker = true }

--- By buffer: how its window's options stood when `auto` was put off.
---@type table<integer, table<string, string>>
local postponed = {}

---@param entering? boolean
local function enter(entering)
  require('unobtrusive_fold.entry')('entry.auto', 'consider', { entering })
end

--- Each option's value with who set it, since setting it to the same value is a choice too.
---@return table<string, string>
local function standing()
  local stands = {}
  for _, name in ipairs(TAKEN) do
    stands[name] = vim.wo[name] .. '\n' .. native.origin(name)
  end
  return stands
end

--- Notes what has been chosen for the current window since, and returns the function that chooses it again.
---@param before table<string, string>
---@return fun()
local function later_choices(before)
  local manual, now, chosen = require('unobtrusive_fold.window.manual'), standing(), {}
  for name, stood in pairs(before) do
    chosen[name] = now[name] ~= stood and vim.wo[name] or nil
  end
  local by_hand = chosen.foldmethod == 'manual' and manual.save()
  return function()
    for _, name in ipairs(TAKEN) do
      if chosen[name] and chosen[name] ~= vim.wo[name] then
        native.set(name, chosen[name])
      end
    end
    if by_hand then
      native.erase()
      manual.restore(by_hand)
    end
  end
end

--- Loads the plugin, and does what was put off.
function M.catch_up()
  require('unobtrusive_fold.entry.wiring')
  local due, choices = postponed, {}
  postponed = {}
  for buf, before in pairs(due) do
    for _, win in ipairs(fn.win_findbuf(buf)) do
      choices[win] = native.in_window(win, function()
        return later_choices(before)
      end)
    end
  end
  for win in pairs(choices) do
    native.in_window(win, enter)
  end
  for win, choose in pairs(choices) do
    native.in_window(win, choose)
  end
end

--- Whether a first frame is to come that the plugin has not been loaded for. A command before it could save the
--- window's fold options, in a session or for a diff.
---@return boolean
local function is_early()
  local loaded = fn.exists('#unobtrusive_fold#BufWinEnter') == 1
  return vim.v.vim_did_enter == 0 and not loaded and #api.nvim_list_uis() > 0 and #mode.startup_commands() == 0
end

--- Whether the current window looks the same, and takes keys the same way, before `auto` has come to it.
---@return boolean
local function can_wait()
  local resolved, level, method = options.for_buffer(api.nvim_get_current_buf()), vim.wo.foldlevel, vim.wo.foldmethod
  local maps_keys = resolved.keys or (resolved.preview or {}).keys
  local has_no_folds = method == 'manual' and native.origin('foldmethod') == ''
  local is_open = has_no_folds or (level >= limits.MAX_LEVEL and CHEAP_METHODS[method])
  local stays_open = options.start_open(resolved, level) and not native.is_from_modeline('foldlevel')
  return vim.bo.buftype == '' and not maps_keys and is_open and (stays_open or not resolved.auto) or false
end

--- A file is about to be read, whose autocommands may press fold keys. Coming here has started the key watch.
function M.prepare()
  if not (is_early() and can_wait()) then
    M.catch_up()
  end
end

--- `auto.consider`, now or after the first frame.
---@param entering? boolean
function M.consider(entering)
  local buf = api.nvim_get_current_buf()
  if entering and is_early() and can_wait() then
    postponed[buf] = postponed[buf] or standing()
    vim.schedule(M.catch_up)
  else
    M.catch_up()
    enter(entering)
  end
end

--- Looks at windows once the command is over: whatever set a filetype, modelines included, or ended a diff.
---@param buf? integer without it, all windows of the tab
function M.consider_soon(buf)
  if postponed[buf] then
    -- A filetype plugin's method is no choice of the user's.
    postponed[buf] = { foldlevel = postponed[buf].foldlevel }
  end
  vim.schedule(function()
    for _, win in ipairs(buf and fn.win_findbuf(buf) or api.nvim_tabpage_list_wins(0)) do
      native.in_window(win, M.consider)
    end
  end)
end

-- Listeners that catching up adds still get this command.
keys.before_command.connect(function(command)
  if command.trigger or (next(postponed) and vim.v.vim_did_enter == 1) then
    M.catch_up()
  end
end)

return M
