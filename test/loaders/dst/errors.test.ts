import { runLua } from 'hudsmith/dst';
import { errors, expect, stock, texts, until } from '../../helpers.js';
import { luaMod } from './files.js';

/** Runs a faulty mod between two sound ones, and returns its error once they are running without it. */
async function errorOf(main, files = {}) {
  const hud = await stock({ mods: [await luaMod('a', 'show("First")'), await luaMod('z', 'show("Last")')] });
  const seen = [];
  hud.addEventListener('hud-mod-error', ({ detail }) => seen.push(detail));
  await hud.mods.add(await luaMod('faulty', main, files));
  await until(() => seen.length);
  await hud.settled;
  expect([seen.map(({ modId }) => modId), errors.splice(0).length]).to.eql([['dst.faulty'], 1]);
  expect(hud.mods.list().map(({ state }) => state === 'running')).to.have.members([true, true, false]);
  expect(texts(hud)).to.include.members(['First', 'Last']);
  return seen[0].error.message;
}

const later = (code) => `on_hud(function(self) self.inst:DoTaskInTime(0.2, function() ${code} end) end)`;

describe('the mod at fault is switched off, and the others run on, after', () => {
  it('an error, which has the file, the line and a traceback', async () => {
    const message = await errorOf('\n\nrequire("tool").use()', {
      'scripts/tool.lua': 'local tool = {}\nfunction tool.use() return tool.size + 1 end\nreturn tool',
    });
    expect(message).to.match(
      /^faulty\/scripts\/tool.lua:2: attempt to perform arithmetic.*\nstack traceback:.*faulty\/modmain.lua:3/s,
    );
  });

  const FAULTS = {
    'a syntax error': ['\nlocal = 1', /^faulty\/modmain.lua:2: .*near '='/],
    'an error in a hook': [
      'on_hud(function(self)\n self.none:Hide() end)',
      /modmain.lua:2: attempt to index field 'none'/,
    ],
    'an error in a task': [later('\nG.error("late")'), /modmain.lua:2: late/],
    'an error in a thread': [
      'on_hud(function(self) self.inst:StartThread(function() G.Sleep(0.1)\n G.error("woke") end) end)',
      /modmain.lua:2: woke/,
    ],
    'an error that is no text': ['G.error({})', /modmain.lua:1: .*not text/],
    'a wrong argument in a tail call': [later('return self:SetPosition("left")'), /x has to be a number, not left/],
    'breaking what the HUD needs later': ['require("widgets/uiclock").UpdateWorldString = nil', /UpdateWorldString/],
    'an endless loop': ['\nwhile true do end', /modmain.lua:2: it ran for too long/],
    'an endless loop that catches errors': [
      later('while true do G.pcall(function() while true do end end) end'),
      /ran for too long/,
    ],
    'an endless loop in a coroutine': ['G.coroutine.wrap(function() while true do end end)()', /ran for too long/],
    'a slow pattern': ['string.find(("a"):rep(300), ("a*"):rep(20) .. "b")', /modmain.lua:1: it ran for too long/],
    'being slow in every frame': [
      'on_hud(function(self) function self:OnUpdate() local start = G.os.clock() repeat until G.os.clock() > start + 0.2 end end)',
      /ran for too long/,
    ],
    'runaway memory': [
      'local text = "x" while true do text = text .. text end',
      /over 192 MB of memory|ran for too long/,
    ],
    'endless recursion': ['local function f() return 1 + f() end f()', /stack overflow/],
    'a flood of widgets': [
      later('for i = 1, 1e6 do self:AddChild(Widget()) end'),
      /over 5000 widgets|ran for too long/,
    ],
    'a deep chain of widgets': [
      'on_hud(function(self) for i = 1, 1500 do self = self:AddChild(Widget()) end end)',
      /modmain.lua:1: .*nest over 100 deep/,
    ],
    'a flood of text': [
      later('for i = 1, 200 do self:AddChild(Text(G.UIFONT, 30, ("ab "):rep(3000))) end'),
      /over 200 kB of new text/,
    ],
    'a widget inside itself': ['on_hud(function(self) self.inv:AddChild(self) end)', /inside itself/],
  };
  for (const [kind, [main, message]] of Object.entries(FAULTS))
    it(kind, async () => expect(await errorOf(main)).to.match(message));
});

it('a mod that only wraps what another has broken runs on', async () => {
  const wrap =
    'on_hud(function(self) local set = self.status.heart.SetPercent function self.status.heart.SetPercent(...) set(...) end end)';
  const mods = [
    await luaMod('breaker', 'on_hud(function(self) self.status.heart.num = nil end)'),
    await luaMod('wrapper', wrap, { info: 'priority = -1' }),
  ];
  const hud = await stock({ mods });
  expect([hud.mods.get('dst.breaker').state, hud.mods.get('dst.wrapper').state, errors.splice(0).length]).to.eql([
    'failed',
    'running',
    1,
  ]);
});

describe('a fault in the console', () => {
  it('rejects, and leaves the mods running', async () => {
    const hud = await stock({ mods: [await luaMod('a', 'show("First")')] });
    expect(await runLua(hud, '\nerror("mine")').catch(String)).to.match(/console:2: mine/);
    expect(await runLua(hud, 'while true do end').catch(String)).to.match(/ran for too long/);
    expect([await runLua(hud, '1 + 1'), texts(hud).includes('First')]).to.eql([2, true]);
  });
});
