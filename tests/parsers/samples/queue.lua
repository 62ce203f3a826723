#!/usr/bin/env lua
--[==[ A queue with a bound.
       It drops the oldest item. ]==]
local Queue <const> = { limit = 0x10, ["größe"] = 1.5e3 }
Queue.__index = Queue

function Queue.new(...) -- any number of items
  local self = setmetatable({ items = { ... } }, Queue)
  return self
end

function Queue:push(item)
  if #self.items >= self.limit then
    table.remove(self.items, 1)
  elseif item == nil then
    error "nothing to push"
  else
    goto store
  end
  ::store::
  self.items[#self.items + 1] = item
end

for index, text in ipairs { 'a\tb', [[long
text]] } do
  repeat index = index - 1 until not (index > 0 and text .. "" ~= "")
end
return Queue
