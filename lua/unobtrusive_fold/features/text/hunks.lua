-- What gitsigns knows of the current buffer's changes. It has no event for a hunk that moved, so it is asked.
local M = {}

---@class unobtrusive_fold.GitHunk
---@field added { start: integer, count: integer }
---@field removed { count: integer }

--- gitsigns drops its hunks while it compares anew. These are the last ones, by its record of the buffer.
---@type table<table, { staged?: unobtrusive_fold.GitHunk[], unstaged?: unobtrusive_fold.GitHunk[] }>
local latest = setmetatable({}, { __mode = 'k' })

---@return unobtrusive_fold.GitHunk[] staged
---@return unobtrusive_fold.GitHunk[] unstaged
local function hunks()
  local gitsigns, buf = package.loaded.gitsigns, vim.api.nvim_get_current_buf()
  if type(gitsigns) ~= 'table' then
    return {}, {}
  end
  -- Its public function leaves staged hunks out.
  local record = vim.tbl_get(package.loaded, 'gitsigns.cache', 'cache', buf)
  if not record then
    return {}, gitsigns.get_hunks(buf) or {}
  end
  local last = record.compare_text and latest[record] or {}
  latest[record] = { staged = record.hunks_staged or last.staged, unstaged = record.hunks or last.unstaged }
  return latest[record].staged or {}, latest[record].unstaged or {}
end

--- Differs whenever the hunks do.
---@return integer
function M.stamp()
  local hash = 0
  for _, list in ipairs({ hunks() }) do
    for _, hunk in ipairs(list) do
      hash = (((hash * 131 + hunk.added.start) * 131 + hunk.added.count) * 131 + hunk.removed.count) % 2147483647
    end
  end
  return hash
end

--- Items of a line, a kind (added, changed, removed) and an amount. A line counts once, staged or not.
---@return integer[][]
function M.changes()
  local items, taken = {}, {}
  for _, list in ipairs({ hunks() }) do
    for _, hunk in ipairs(list) do
      local first, added, removed = math.max(hunk.added.start, 1), hunk.added.count, hunk.removed.count
      if not taken[first] then
        table.insert(items, { first, 3, math.max(removed - added, 0) })
      end
      for line = first, first + added - 1 do
        if not taken[line] then
          table.insert(items, { line, line - first < removed and 2 or 1, 1 })
        end
        taken[line] = true
      end
    end
  end
  return items
end

return M
