-- How the supported Neovims differ, where no function's presence tells.
---@param minor integer
---@return boolean
local function since(minor)
  return vim.fn.has('nvim-0.' .. minor) == 1
end

return {
  uv = vim.uv or vim.loop,
  --- An autocommand can be given data.
  passes_event_data = since(8),
  --- `nvim_buf_get_extmarks` takes -1 for all namespaces.
  lists_all_marks = since(9),
  --- 'foldtext' may return coloured chunks.
  draws_chunks = since(10),
  --- Virtual text may stand inside a line.
  has_inline_text = since(10),
  --- `nvim_get_option_info2` and `getscriptinfo` tell who set an option in a window.
  tells_origins = since(10),
  --- A language client's functions are methods.
  has_client_methods = since(11),
  --- A `vim.on_key` callback can discard the key.
  discards_keys = since(11),
  --- `getchar()` can look at a key without merging its modifier into it.
  peeks_unchanged = since(11),
  --- A fold whose first line the API replaces loses as many lines at its end.
  shortens_replaced_folds = since(11),
  --- Where a replacement adds lines, the folds that start just above it move too.
  shifts_folds_above = not since(12),
}
