-- Joins the layers. Every way into the plugin that can attach a buffer loads this first.
local apply = require('unobtrusive_fold.window.apply')
local buffers = require('unobtrusive_fold.buffer')
local events = require('unobtrusive_fold.entry.events')
local gate = require('unobtrusive_fold.buffer.gate')
local hooks = require('unobtrusive_fold.buffer.hooks')
local keys = require('unobtrusive_fold.window.keys')
local message = require('unobtrusive_fold.base.message')
local place = require('unobtrusive_fold.window.place')
local sources = require('unobtrusive_fold.sources')
local version = require('unobtrusive_fold.base.version')
local views = require('unobtrusive_fold.window.views')

local api, fn = vim.api, vim.fn

--- Buffers whose new folds the user's autocommands have yet to hear of.
---@type unobtrusive_fold.BufferMap
local unannounced = setmetatable({}, { __mode = 'k' })

---@param buffer unobtrusive_fold.Buffer
local function announce(buffer)
  if unannounced[buffer] and fn.exists('#User#UnobtrusiveFoldUpdated') == 1 then
    api.nvim_buf_call(buffer.buf, function()
      local data = version.passes_event_data and { buf = buffer.buf } or nil
      local event = { pattern = 'UnobtrusiveFoldUpdated', modeline = false, data = data }
      local ok, err = pcall(api.nvim_exec_autocmds, 'User', event)
      if not ok then
        message.once('an UnobtrusiveFoldUpdated autocommand failed: ' .. message.cause(err))
      end
    end)
  end
  unannounced[buffer] = nil
end

hooks.describe_sources = sources.describe
hooks.gather = sources.gather
hooks.state_file = require('unobtrusive_fold.features.persist').file
hooks.show = apply.show
function hooks.catch_up(buffer)
  return apply.rebuild_next(buffer) or announce(buffer) or false
end

apply.changed.connect(function(buffer)
  unannounced[buffer] = true
end)
buffers.reloaded.connect(function(buffer)
  for _, view in pairs(views.all(buffer)) do
    place.anchor(buffer, view)
    views.outdate(view)
  end
end)
gate.broken_off.connect(function(buffer)
  vim.tbl_map(views.outdate, views.all(buffer))
end)
keys.before_command.connect(require('unobtrusive_fold.entry.hold').before)
keys.insert_aborted.connect(function()
  vim.tbl_map(gate.soon, buffers.all)
end)
require('unobtrusive_fold.config.options').changed.connect(function()
  vim.tbl_map(events.review, buffers.all)
end)

events.install()
fn['unobtrusive_fold#set_level'](require('unobtrusive_fold.entry.expr').level)
