-- The parts of `os` and `io` that a page can give: the time, and a mod's own files to read.

local host = require("engine/host")
local modules = require("engine/modules")
local floor = math.floor

local DAY = 86400
local WEEKDAYS = { "Sunday", "Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday" }
local MONTHS = {
  "January",
  "February",
  "March",
  "April",
  "May",
  "June",
  "July",
  "August",
  "September",
  "October",
  "November",
  "December",
}
local SHORTHANDS = {
  c = "%a %b %d %X %Y",
  x = "%m/%d/%y",
  D = "%m/%d/%y",
  F = "%Y-%m-%d",
  X = "%H:%M:%S",
  T = "%H:%M:%S",
  R = "%H:%M",
}

-- The days from 1970 to the first of a month. Counting years from March puts the leap day last.
local function days_before(year, month)
  year, month = year + floor((month - 3) / 12), (month - 3) % 12
  return 365 * year + floor(year / 4) - floor(year / 100) + floor(year / 400) + floor((153 * month + 2) / 5) - 719468
end

local function calendar_of(seconds)
  local days = floor(seconds / DAY)
  local year, month = 1969 + floor(days / 365.2425), 1
  while days_before(year + 1, 1) <= days do
    year = year + 1
  end
  while days_before(year, month + 1) <= days do
    month = month + 1
  end
  return {
    year = year,
    month = month,
    day = days - days_before(year, month) + 1,
    hour = floor(seconds % DAY / 3600),
    min = floor(seconds % 3600 / 60),
    sec = floor(seconds % 60),
    wday = (days + 4) % 7 + 1,
    yday = days - days_before(year, 1) + 1,
    isdst = false,
  }
end

os = {}

function os.clock() return (select(3, host.now())) end

function os.difftime(later, earlier) return later - (earlier or 0) end

function os.time(date)
  local now, offset = host.now()
  if not date then return floor(now) end
  local days = days_before(date.year, date.month) + date.day - 1
  return days * DAY + (date.hour or 12) * 3600 + (date.min or 0) * 60 + (date.sec or 0) - offset
end

function os.date(pattern, time)
  local now, offset = host.now()
  local utc, rest = (pattern or "%c"):match("^(!?)(.*)")
  local date = calendar_of((time or now) + (utc == "" and offset or 0))
  if rest == "*t" then return date end
  local parts = {
    Y = date.year,
    y = date.year % 100,
    m = date.month,
    d = date.day,
    H = date.hour,
    I = (date.hour - 1) % 12 + 1,
    M = date.min,
    S = date.sec,
    p = date.hour < 12 and "AM" or "PM",
    w = tostring(date.wday - 1),
    ["%"] = "%",
    A = WEEKDAYS[date.wday],
    a = WEEKDAYS[date.wday]:sub(1, 3),
    B = MONTHS[date.month],
    b = MONTHS[date.month]:sub(1, 3),
  }
  return (
    rest:gsub("%%(.)", SHORTHANDS):gsub(
      "%%(.)",
      function(letter) return type(parts[letter]) == "number" and ("%02d"):format(parts[letter]) or parts[letter] end
    )
  )
end

local File = {}
File.__index = File

function File:read(what)
  local text, from = self.text, self.at
  local is_all = type(what) == "string" and what:find("^%*a")
  if from > #text and not is_all then return nil end
  local to = is_all and #text or type(what) == "number" and from + what - 1 or text:find("\n", from, true) or #text
  self.at = to + 1
  if is_all or type(what) == "number" then return text:sub(from, to) end
  return (text:sub(from, to):gsub("\r?\n$", ""))
end

function File:lines()
  return function() return self:read() end
end

function File.close() return true end

io = { write = print, close = File.close }

function io.open(path, mode)
  if mode and mode:find("[wa+]") then
    host.stand_in("call", "io.open, to write")
    return nil, tostring(path) .. ": files cannot be written here"
  end
  local found = modules.find(path)
  if not found then return nil, tostring(path) .. ": No such file or directory" end
  return setmetatable({ text = host.read(found), at = 1 }, File)
end

function io.lines(path) return assert(io.open(path)):lines() end

modules.provide("os", os)
modules.provide("io", io)
