local stand_in = require("engine/stand_in")

local FollowCamera = stand_in.tolerant(
  "TheCamera",
  Class(function(self)
    self.heading, self.headingtarget, self.distance, self.distancetarget, self.fov = 45, 45, 30, 30, 35
    self.mindist, self.maxdist, self.mindistpitch, self.maxdistpitch, self.zoomstep = 15, 50, 30, 60, 4
    self.currentpos, self.targetpos, self.targetoffset, self.controllable = Vector3(), Vector3(), Vector3(), true
  end)
)

local function towards(degrees) return Vector3(math.cos(degrees * DEGREES), 0, math.sin(degrees * DEGREES)) end

function FollowCamera:GetDownVec() return towards(self.heading) end
function FollowCamera:GetRightVec() return towards(self.heading + 90) end
function FollowCamera:GetHeading() return self.heading end
function FollowCamera:GetHeadingTarget() return self.headingtarget end
function FollowCamera:SetHeadingTarget(heading)
  self.heading, self.headingtarget = heading, heading
end
function FollowCamera:GetDistance() return self.distancetarget end
function FollowCamera:IsControllable() return self.controllable end
function FollowCamera:SetControllable(is_controllable) self.controllable = is_controllable end
FollowCamera.CanControl = FollowCamera.IsControllable

return stand_in.ignore(FollowCamera, "TheCamera", "Apply Update ZoomIn ZoomOut SetDefault Snap")
