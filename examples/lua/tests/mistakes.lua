local Queue = {}

local defaults = {
  size = 10
  name = "queue",
}

function Queue.new(size)
  local self = setmetatable({}, {__index = Queue}
  self.size = size or defaults.size
  return self
end

function Queue:push(item)
  if #self == self.size
    error("full")
  end
  self[#self + 1] = item
end

function Queue:has(item)
  for i = 1, #self do
    if self[i] = item then return true end
  end
  retrun false
end

function Queue:drain(f)
  while #self != 0 do
    f(table.remove(self, 1))
  end
  self.end = 0
  local pattern, size, limit = "\d+", self.size or 0, 10k
  print(pattern, size, limit)
  local message = "drained
  return message
end

function Queue:show()
  for i, item in ipairs(self) do
    print(i, item)
end

function Queue:clear()
  for i = 1, #self do self[i] = nil end
end
