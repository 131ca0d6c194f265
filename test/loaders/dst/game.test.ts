// What a mod's Lua finds in the game.

import { getStandIns, runLua } from 'hudsmith/dst';
import { expect, stock, texts, until } from '../../helpers.js';
import { withMod } from './files.js';

const LOG = 'G.LOG = {} local function log(text) table.insert(G.LOG, text) end ';

describe("a mod's environment", () => {
  it('has no fallback on the globals, which are strict', async () => {
    const { lua } = await withMod(
      'G.SEEN = { pcall == nil, STRINGS == nil, G.ThePlayer == nil, MODROOT, modinfo.name }',
    );
    expect(await lua('SEEN')).to.eql([true, true, true, '../mods/sample/', 'sample']);
    expect(await lua('return misspelt').catch(String)).to.match(/variable 'misspelt' is not declared/);
    expect(await lua('(function() fresh = 1 end)()').catch(String)).to.match(/assign to undeclared variable 'fresh'/);
  });

  it('has the real thing, and not a stand-in, where there is one', async () => {
    const { lua } = await withMod();
    expect(await lua('ConsoleCommandPlayer() == ThePlayer')).to.equal(true);
  });

  it('runs an import in itself each time, and a script in the globals once', async () => {
    const { lua } = await withMod(
      'count = 0 modimport("more") modimport("more.lua") require "a.b" require "a/b" G.COUNT = count',
      {
        'more.lua': 'count = count + 1',
        'scripts/a/b.lua': 'TIMES = (rawget(_G, "TIMES") or 0) + 1',
      },
    );
    expect(await lua('{ COUNT, TIMES }')).to.eql([2, 1]);
  });

  it('runs every kind of hook, in the order of the game', async () => {
    const { lua } = await withMod(`${LOG}
      local function once(name) return function() if not table.contains(G.LOG, name) then log(name) end end end
      for _, path in ipairs({ "widgets/controls", "widgets/uiclock", "widgets/statusdisplays", "widgets/badge", "screens/playerhud" }) do
        AddClassPostConstruct(path, once(path))
      end
      AddPlayerPostInit(function(inst) log("player") inst:ListenForEvent("playeractivated", once("activated")) end)
      AddPrefabPostInit("wilson", once("wilson")) AddComponentPostInit("hunger", once("hunger"))
      AddSimPostInit(once("sim")) AddPrefabPostInit("world", once("world")) AddGamePostInit(once("game"))`);
    expect((await lua('LOG')).join(' ')).to.equal(
      'game world sim hunger wilson player screens/playerhud widgets/badge widgets/statusdisplays widgets/uiclock widgets/controls activated',
    );
  });

  it("hooks a class midway through its subclass's constructor", async () => {
    const { lua } = await withMod(
      `${LOG} AddClassPostConstruct("widgets/badge", function(self) log(self.num ~= nil and self.topperanim == nil) end)`,
    );
    expect(await lua('LOG')).to.eql([true, true, true]);
  });

  it('translates strings from a .po file', async () => {
    const po = 'msgctxt "STRINGS.UI.HUD.WORLD_CLOCKDAY_V2"\nmsgid "Day"\nmsgstr ""\n"Tag \\"{day_count}\\""\n';
    const { hud } = await withMod('LoadPOFile("de.po", "de")', { 'de.po': po });
    expect(texts(hud)).to.include('Tag "12"');
  });
});

describe('the language', () => {
  const RESULTS = {
    'local A = Class() function A:f() return 1 end local B = Class(A) function A:f() return 2 end return { B():f(), B():is_a(A) }':
      [1, true],
    'local seen local A = Class(function(self) self.x = 1 end, nil, { x = function(_, new, old) seen = { new, old } end }) A().x = 2 return seen':
      [2, 1],
    'local function f(...) return arg.n end return { f(1, 2), ("%d %d"):format(2.9, 2 ^ 40), "\\.", math.pow(2, 3) }': [
      2,
      '2 1099511627776',
      '.',
      8,
    ],
    '"31\\176 é"': '31° é',
    'json.decode(json.encode({ a = { 1, false, "\\"\\n" }, b = { c = -1.5 } }))': {
      a: [1, false, '"\n'],
      b: { c: -1.5 },
    },
    'json.decode([[ ["\\u00e9\\ud83d\\ude00", {}] ]])': ['é😀', []],
    '{ os.date("!%Y-%m-%d %X %a", 951782400), os.date("*t", os.time({ year = 2024, month = 12, day = 31 })).yday }': [
      '2000-02-29 00:00:00 Tue',
      366,
    ],
    '{ ("añb"):utf8sub(2, -1), subfmt("{a}{b}", { a = 1 }), Remap(5, 0, 10, 2, 4), bit.bxor(5, 3), (Vector3(3, 4) * 2):Length() }':
      ['ñb', '1{b}', 3, 6, 10],
    '{ require("easing").outQuad(1, 10, 4, 2), (require("cooking").CalculateRecipe("cookpot", { "meat", "ice", "ice", "ice" })) }':
      [13, 'meatballs'],
    '{ loadstring(string.dump(function() end)) == nil, io.open("/etc/passwd") == nil, os.execute == nil }': [
      true,
      true,
      true,
    ],
  };
  for (const [code, result] of Object.entries(RESULTS))
    it(code.slice(0, 70), async () => expect(await runLua(await stock(), code)).to.eql(result));
});

describe('the world', () => {
  it("follows the HUD's state, and raises the game's events", async () => {
    const { hud, lua } = await withMod(LOG);
    await lua(`local function log(text) table.insert(LOG, text) end
      ThePlayer:ListenForEvent("healthdelta", function(_, data) if data.amount ~= 0 then log(data.oldpercent .. " " .. data.newpercent) end end)
      ThePlayer:WatchWorldState("season", function(_, season) log(season) end)
      ThePlayer:ListenForEvent("itemget", function(_, data) log(data.item.prefab .. data.slot) end)`);
    const STATE =
      'local s = TheWorld.state return { s.cycles, s.phase, s.remainingdaysinseason, ThePlayer:GetTemperature(), TheNet:GetPing() }';
    expect(await lua(STATE)).to.eql([11, 'day', 9, 31, 0]);
    const inventory = [null, { name: 'Pike', prefab: 'spear', durability: 0.25 }];
    hud.setState({
      player: { health: { current: 30 }, ping: 42, inventory },
      world: { day: 21, time: 0.9, season: 'winter', seasonDay: 1 },
    });
    expect(await lua(STATE)).to.eql([20, 'night', 15, 31, 42]);
    expect(await lua('LOG')).to.have.members(['0.8 0.2', 'winter', 'spear2']);
    expect(await lua('ThePlayer.replica.inventory:GetItems()[2].components.weapon.damage')).to.equal(34);
    expect(texts(hud)).to.include.members(['25%', 'Day 21']).and.not.include('12');
  });

  it("shows any game's items, by their own names and in their own slots", async () => {
    const { hud, lua } = await withMod();
    const inventory = [
      { name: '木头' },
      { name: '石头' },
      { name: 'Gold', prefab: 'goldnugget' },
      { name: 'World' },
      { name: 'Saw', durability: 0.5 },
    ];
    hud.setState({ player: { inventory, equipped: { ring: { name: 'Ring' } } } });
    expect(await lua('TheWorld.state.cycles')).to.equal(11);
    expect(texts(hud)).to.include.members(['木头', '石头', 'Gold', 'World', 'Ring', '50%']);
    hud.setState({
      player: { inventory: inventory.with(2, { name: 'Ore', prefab: 'goldnugget' }).with(4, { name: 'Saw' }) },
    });
    await hud.settled;
    expect(texts(hud)).to.include.members(['Ore', 'Saw']).and.not.include('50%');
  });

  it('runs tasks on ticks, and ends them and the listeners with their entity', async () => {
    const { hud, lua } = await withMod(`${LOG} on_hud(function(self)
      local inst, count = G.CreateEntity(), 0
      inst:ListenForEvent("ping", function() log("heard") end, G.TheWorld)
      inst:DoTaskInTime(0, function() log("cancelled") end):Cancel()
      inst:DoPeriodicTask(0.1, function(_, word)
        count = count + 1 log(word .. count) G.TheWorld:PushEvent("ping")
        if count == 2 then inst:Remove() G.TheWorld:PushEvent("ping") end
      end, nil, "tick")
      self.inst:DoTaskInTime(0.5, function() self:AddChild(Text(G.UIFONT, 20, "Done")) end)
    end)`);
    await until(() => texts(hud).includes('Done'));
    expect(await lua('LOG')).to.eql(['tick1', 'heard', 'tick2', 'heard']);
  });

  it('loops RPCs and netvars back, a tick later', async () => {
    const { hud } = await withMod(`
      AddModRPCHandler(modname, "add", function(player, n) player.total:set(player.total:value() + n) end)
      AddClientModRPCHandler(modname, "tell", function(text) G.ThePlayer.HUD:AddChild(Text(G.UIFONT, 20, text)) end)
      AddPlayerPostInit(function(inst)
        inst.total = G.net_byte(inst.GUID, "total", "totaldirty")
        inst:ListenForEvent("totaldirty", function() SendModRPCToClient(GetClientModRPC(modname, "tell"), inst.userid, "Total " .. inst.total:value()) end)
      end)
      on_hud(function() SendModRPCToServer(MOD_RPC[modname].add, 3) SendModRPCToServer(MOD_RPC[modname].add, 4) end)`);
    await until(() => texts(hud).includes('Total 7'));
    expect(texts(hud)).to.not.include('Total 3');
  });

  it('has scenes set from the console', async () => {
    const { hud, lua } = await withMod();
    await lua('c_open("cookpot", "meat") c_mount() c_eat("jellybean") c_hit(20)');
    expect(texts(hud)).to.include.members(['Cook', 'Meat']);
    expect(
      await lua(
        '{ ThePlayer.replica.rider:GetMount().prefab, ThePlayer:HasDebuff("healthregenbuff"), ThePlayer.replica.health:GetCurrent() }',
      ),
    ).to.eql(['beefalo', true, 102]);
  });
});

describe('what the game has and we lack', () => {
  it('is stood in for where a mod takes it for granted, and listed', async () => {
    const { hud } = await withMod(`
      AddClassPostConstruct("widgets/wagpunkui", function() end)
      AddStategraphPostInit("wilson", function() end)
      local size = G.TheSim:GetFileSize("a")
      show(size + TUNING.WAGBOSS_DAMAGE * 2 .. G.STRINGS.UI.LOBBY.SOME_LABEL)
      on_hud(function(self) self:AddChild(Image("images/hud.xml", "tab_magic.tex")) end)`);
    expect(texts(hud)).to.include('2Some Label');
    expect(getStandIns(hud).map(({ kind, name }) => `${kind} ${name}`)).to.include.members([
      'script widgets/wagpunkui',
      'call AddStategraphPostInit',
      'call TheSim:GetFileSize',
      'tuning TUNING.WAGBOSS_DAMAGE',
      'image images/hud.xml tab_magic.tex',
    ]);
  });

  it('is nil where a mod tests for it, and on a widget or an entity', async () => {
    const { hud, lua } = await withMod();
    const code = `local other = TUNING.OTHER_MOD_RATE
      if other then return "wrong" end
      if TheNet.Missing then return "wrong" end
      local kick = TheNet.Kick if kick then return "wrong" end
      if STRINGS.NAMES[("zzz"):upper()] then return "wrong" end
      return { TUNING.MY_DAMAGE or 5, ThePlayer.components.beard == nil, ThePlayer.HUD.controls.status.heart.maxnum == nil }`;
    expect([await lua(code), getStandIns(hud)]).to.eql([[5, true, true], []]);
    expect(await lua('ThePlayer.HUD:SetPositon(1, 1)').catch(String)).to.match(/attempt to call method 'SetPositon'/);
    expect(await lua('require "no/such"').catch(String)).to.match(/module 'no\/such' not found/);
  });
});
