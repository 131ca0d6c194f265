local blame = require("engine/blame")

-- Lists of handlers, by event.
EventProcessor = Class(function(self) self.events = {} end)

local Handler = Class(function(self, processor, event, fn)
  self.processor, self.event, self.fn = processor, event, blame.expect(fn, "function", "a handler")
end)

function Handler:Remove() self.processor:RemoveHandler(self) end

function EventProcessor:AddEventHandler(event, fn)
  local handler = Handler(self, event, fn)
  self:GetHandlersForEvent(event)[handler] = true
  return handler
end

function EventProcessor:RemoveHandler(handler)
  if handler then self:GetHandlersForEvent(handler.event)[handler] = nil end
end

function EventProcessor:GetHandlersForEvent(event)
  self.events[event] = self.events[event] or {}
  return self.events[event]
end

function EventProcessor:HandleEvent(event, ...)
  local handlers = self:GetHandlersForEvent(event)
  for _, handler in ipairs(table.getkeys(handlers)) do
    if handlers[handler] then blame.call(handler.fn, ...) end
  end
end
