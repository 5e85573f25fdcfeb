-- Who listens to each signal, and who serves each hook. Nothing is loaded until it is called.
local hooks = require('unobtrusive_fold.buffer.hooks')
local signals = require('unobtrusive_fold.base.signals')

---@param module string
---@param name string
---@return function
local function always(module, name)
  module = 'unobtrusive_fold.' .. module
  return function(...)
    return require(module)[name](...)
  end
end

--- For a feature that has nothing to do until an option or an action has loaded it.
---@param module string
---@param name string
---@return function
local function if_used(module, name)
  module = 'unobtrusive_fold.' .. module
  return function(...)
    local feature = package.loaded[module]
    return type(feature) == 'table' and feature[name](...)
  end
end

signals.options_changed.connect(if_used('entry.events', 'review_all'), if_used('features.text', 'outdate'))
signals.host_built.connect(always('host.process', 'restart'))
signals.host_started.connect(always('host', 'greet'))
signals.host_lost.connect(if_used('buffer', 'start_over'))

signals.exchange_woken.connect(always('buffer.gate', 'soon'))
signals.exchange_broken_off.connect(always('window.views', 'outdate_all'))
signals.answer_applied.connect(
  always('sources', 'on_applied'),
  if_used('buffer.remembered', 'store'),
  if_used('features.text', 'redraw_provisional')
)
signals.folds_changed.connect(always('entry.announce', 'note'), if_used('features.spare', 'on_folds_changed'))
signals.buffer_reloaded.connect(always('window.place', 'anchor'), always('window.views', 'outdate_all'))
signals.buffer_released.connect(always('window.claim', 'on_released'), always('sources', 'on_released'))

signals.taking_window.connect(if_used('features.freeze', 'thaw'))
signals.fold_opened.connect(if_used('features.search_restore', 'on_fold_opened'))
signals.before_command.connect(
  always('entry.hold', 'before'),
  if_used('features.spare', 'before_command'),
  if_used('features.search_restore', 'before_command'),
  if_used('features.freeze', 'before_command')
)
signals.insert_aborted.connect(always('buffer', 'update_all'))
signals.wording_late.connect(always('features.text', 'outdate'))

hooks.describe_sources = always('sources', 'describe')
hooks.gather = always('sources', 'gather')
hooks.state_file = always('features.persist', 'file')
hooks.worded = if_used('features.text', 'worded')
hooks.show = always('window.apply', 'show')
hooks.rebuild_next = always('window.apply', 'rebuild_next')
hooks.announce = always('entry.announce', 'deliver')
