-- Edits g.y with Neovim's own commands for a language server. An error ends Neovim with a failure.

---@param what string
---@param has_happened fun(): boolean
local function wait(what, has_happened)
  assert(vim.wait(60000, has_happened, 10), "gave up waiting for " .. what)
end

---@param text string
---@return boolean
local function has(text)
  return table.concat(vim.api.nvim_buf_get_lines(0, 0, -1, true), "\n"):find(text, 1, true) ~= nil
end

vim.cmd.edit("g.y")
wait("the conflict", function()
  local first = vim.diagnostic.get(0)[1]
  return first ~= nil and first.message:find("reading 2") ~= nil
end)
local conflict = vim.diagnostic.get(0)[1]
assert(conflict.code == "conflict" and conflict.lnum == 2 and conflict.col == 2, vim.inspect(conflict))

vim.api.nvim_win_set_cursor(0, { conflict.lnum + 1, conflict.col })
vim.lsp.buf.code_action({
  apply = true,
  filter = function(action)
    return action.isPreferred
  end,
})
wait("the fix", function()
  return has("%left") and #vim.diagnostic.get(0) == 0
end)

vim.fn.search("^e:")
vim.lsp.buf.rename("sum")
wait("the new name", function()
  return has("sum:")
end)

vim.lsp.buf.format({ timeout_ms = 60000 })
vim.cmd.write()
