// What a mod draws, and how the player works it.

import { sendKeys } from '@web/test-runner-commands';
import { getStandIns } from 'hudsmith/dst';
import {
  center,
  click,
  control,
  expect,
  findText,
  hover,
  keys,
  listen,
  pixels,
  texts,
  until,
  watchWrites,
  frame,
} from '../../helpers.js';
import { ATLAS, BLUE, fontZip, lampZip, RED, shapes, withMod } from './files.js';

/** Runs Lua with `root`, a widget in the middle of the screen. */
const centered = (code, files = {}) =>
  withMod(
    `on_hud(function(self) local root = self:AddChild(Widget()) G.rawset(G, "ROOT", root)
    root:SetHAnchor(G.ANCHOR_MIDDLE) root:SetVAnchor(G.ANCHOR_MIDDLE) ${code} end)`,
    files,
  );

describe("a mod's widgets", () => {
  it('are placed with y up and turned clockwise, and an anchor pins one to the screen', async () => {
    const { hud, lua } = await centered(`root:SetScale(2) root:SetRotation(90)
      root.a = root:AddChild(Text(G.UIFONT, 20, "A")) root.a:SetPosition(0, 50)
      local b = self.topright_root:AddChild(Text(G.UIFONT, 20, "B")) b:SetHAnchor(G.ANCHOR_LEFT) b:SetVAnchor(G.ANCHOR_BOTTOM) b:SetPosition(30, 40)`);
    expect(['A', 'B'].map((text) => center(findText(hud, text)))).to.eql([
      [740, 360],
      [30, 680],
    ]);
    expect(
      await lua('{ math.floor(ROOT.a:GetWorldPosition().x + 0.5), ROOT.a:GetScale().x, (ROOT.a:GetLooseScale()) }'),
    ).to.eql([740, 2, 1]);
  });

  it('measure their text at once, as it is drawn, and show markup as text', async () => {
    const { hud, lua } = await centered('root.text = root:AddChild(Text(G.UIFONT, 40, "<b>Wide</b> 120"))');
    expect(await lua('ROOT.text:GetRegionSize()')).to.be.closeTo(findText(hud, '<b>Wide</b> 120').offsetWidth, 2);
  });

  it('keep their order, and can move to another parent, hide and die', async () => {
    const { hud, lua } = await centered(
      `for _, name in ipairs({ "red", "blue" }) do root[name] = root:AddChild(Image("images/halves.xml", name .. ".tex")) end`,
      ATLAS,
    );
    hud.parentElement.style.background = 'black';
    const after = async (code) => (await lua(code), (await pixels([640, 360]))[0]);
    const steps = [
      '',
      'ROOT.red:MoveToFront()',
      'ROOT:AddChild(require("widgets/widget")()):AddChild(ROOT.blue)',
      'ROOT.blue:Hide()',
      'ROOT.blue:Show()',
      'ROOT.blue:SetTint(1, 1, 0.5, 1)',
      'ROOT:KillAllChildren()',
    ];
    const seen = [];
    for (const step of steps) seen.push(await after(step));
    expect(seen).to.eql([BLUE, RED, BLUE, RED, BLUE, [0, 0, 128], [0, 0, 0]]);
  });

  it('tween, and update each frame', async () => {
    const { hud } = await centered(`local text = root:AddChild(Text(G.UIFONT, 20, "Moving"))
      text:MoveTo(G.Vector3(), G.Vector3(100), 0.2, function() text:StartUpdating() end)
      function text:OnUpdate() self:SetString("There") end`);
    await until(() => findText(hud, 'There'));
    expect(center(findText(hud, 'There'))).to.eql([740, 360]);
  });

  it("play the mod's own animation, with overrides and hidden layers", async () => {
    const main = `Assets = { Asset("ANIM", "anim/lamp.zip") } on_hud(function(self)
      local lamp = self:AddChild(UIAnim()) lamp:SetPosition(300, 360) G.rawset(G, "LAMP", lamp:GetAnimState())
      G.LAMP:SetBank("lamp") G.LAMP:SetBuild("lamp") G.LAMP:SetPercent("blink", 0)
      lamp.inst:ListenForEvent("animover", function() self:AddChild(Text(G.UIFONT, 20, "Over")) end) end)`;
    const { hud, lua } = await withMod(main, { 'anim/lamp.zip': lampZip() });
    hud.parentElement.style.background = 'black';
    const [look, BLACK] = [() => pixels([300, 360], [400, 360]), [0, 0, 0]];
    expect(await look()).to.eql([RED, BLACK]);
    await lua('LAMP:PlayAnimation("blink")');
    await until(() => texts(hud).includes('Over'));
    expect(await look()).to.eql([BLACK, BLUE]);
    await lua('LAMP:OverrideSymbol("blue", "lamp", "red")');
    expect(await look()).to.eql([BLACK, RED]);
    await lua('LAMP:Hide("glass")');
    expect([await look(), getStandIns(hud)]).to.eql([[BLACK, BLACK], []]);
  });

  it("are written in the mod's own font", async () => {
    const code =
      'G.TheSim:LoadFont(G.resolvefilepath("fonts/squares.zip"), "squares") root.text = root:AddChild(Text("squares", 32, "AB"))';
    const { lua } = await centered(code, { 'fonts/squares.zip': fontZip() });
    expect([await pixels([624, 360], [656, 360]), await lua('{ ROOT.text:GetRegionSize() }')]).to.eql([
      [RED, BLUE],
      [64, 32],
    ]);
  });

  it('get a stand-in for a damaged texture, which is listed', async () => {
    const { hud } = await centered('root:AddChild(Image("images/halves.xml", "red.tex"))', {
      ...ATLAS,
      'images/halves.tex': 'KTEX',
    });
    expect([shapes(hud, 'neutral').length, getStandIns(hud)[0].kind]).to.eql([1, 'damaged']);
  });

  it('write nothing to the page while nothing changes', async () => {
    const { hud } = await centered(
      'local text = root:AddChild(Text(G.UIFONT, 20)) text:StartUpdating() function text:OnUpdate() self:SetString("Same") end',
    );
    await until(() => texts(hud).includes('Same'));
    const writes = watchWrites(hud);
    for (let i = 0; i < 20; i++) await frame();
    expect(writes()).to.eql([]);
  });
});

describe('the player', () => {
  it("sees a badge's number and an item's tooltip under the pointer", async () => {
    const { hud } = await withMod(`local Tile = require "widgets/itemtile" local describe = Tile.GetDescriptionString
      function Tile:GetDescriptionString() return describe(self) .. " hits for " .. self.item.components.weapon.damage end`);
    expect(texts(hud)).to.not.include('120');
    await hover([1243, 139]);
    await until(() => texts(hud).includes('120'));
    await hover(findText(hud, '64%'));
    await until(() => texts(hud).includes('Axe hits for 27.2'));
    expect(texts(hud)).to.not.include('120');
  });

  it("keeps a badge's focus while the pointer moves between its parts", async () => {
    const { hud } = await withMod(`AddClassPostConstruct("widgets/healthbadge", function(self)
      local label = self:AddChild(Text(G.UIFONT, 30, "Most")) label:Hide()
      function self:OnGainFocus() label:Show() G.TheNet:Say("gained") end
      function self:OnLoseFocus() label:Hide() G.TheNet:Say("lost") end
    end)`);
    const said = listen(hud, 'hud-dst-say', ({ detail }) => detail.text);
    for (const x of [1243, 1245, 1266]) await hover([x, 139]).then(frame);
    expect([said, texts(hud).includes('Most')]).to.eql([['gained'], true]);
    await hover([640, 360]);
    await until(() => said.includes('lost'));
  });

  it('presses an item, which the game hears of, and not as a click on its canvas', async () => {
    const { hud } = await withMod();
    const presses = listen(hud, 'hud-item-press', ({ detail }) => `${detail.slot} ${detail.item?.name}`);
    const clicks = listen(hud.parentElement.querySelector('canvas'), 'pointerdown');
    for (const target of [findText(hud, '12'), findText(hud, '64%'), [640, 300]]) await click(target);
    expect([presses, clicks]).to.eql([['2 Berries', 'hands Axe'], ['pointerdown']]);
  });

  it('speaks with an Alt-click, and sends a command by letting go of a key', async () => {
    const { hud } =
      await withMod(`G.TheInput:AddKeyUpHandler(G.KEY_G, function() G.TheNet:SendSlashCmdToServer("wave") end)
      AddClassPostConstruct("widgets/hungerbadge", function(self)
        function self:OnMouseButton(button, down)
          if down and button == G.MOUSEBUTTON_LEFT and G.TheInput:IsControlPressed(G.CONTROL_FORCE_INSPECT) then G.TheNet:Say("Hungry") end
        end
      end)`);
    const said = listen(hud, 'hud-dst-say', ({ detail }) => detail.text);
    await click([1169, 139]);
    await sendKeys({ down: 'Alt' });
    await click([1169, 139]);
    await sendKeys({ up: 'Alt' });
    await keys('g');
    expect(said).to.eql(['Hungry', '/wave']);
  });

  const SCREEN = `local TEMPLATES = require "widgets/redux/templates"
    G.TheInput:AddKeyDownHandler(G.KEY_F2, function()
      local screen = require("widgets/screen")("Notes")
      local root = screen:AddChild(TEMPLATES.ScreenRoot())
      root:AddChild(TEMPLATES.RectangleWindow(500, 300, "Notes", { { text = "Done", cb = function() G.TheFrontEnd:PopScreen() end } }))
      local field = root:AddChild(TEMPLATES.StandardSingleLineTextEntry("Hi"))
      field.textbox.OnTextEntered = function(text) G.TheNet:Say(text) end
      local options = { { text = "One", data = 1 }, { text = "Two", data = 2 } }
      root:AddChild(TEMPLATES.StandardSpinner(options, 200, 40, nil, nil, function(data) G.TheNet:Say(data) end)):SetPosition(0, 60)
      G.TheFrontEnd:PushScreen(screen)
    end)`;

  it("works a mod's screen, while the game's keys rest", async () => {
    const { hud } = await withMod(SCREEN);
    const said = listen(hud, 'hud-dst-say', ({ detail }) => detail.text);
    await keys('F2');
    const gameKeys = listen(window, 'keydown');
    await click([724, 300]);
    await click(findText(hud, 'Hi'));
    await sendKeys({ type: ' you\n' });
    await click(findText(hud, 'Done'));
    await hud.settled;
    expect([said, gameKeys, hud.frontEnd.activeScreen, texts(hud).includes('Notes')]).to.eql([
      ['2', 'Hi you'],
      [],
      undefined,
      false,
    ]);
  });

  it("reaches a mod's buttons by keyboard", async () => {
    const { hud } = await withMod(SCREEN);
    await keys('F2');
    for (let i = 0; i < 5 && hud.focused !== control(hud, 'Done'); i++) await keys('Tab');
    await keys('Enter');
    expect(texts(hud)).to.not.include('Notes');
  });

  it('is never trapped on a screen that ignores Escape', async () => {
    const { hud } = await withMod(SCREEN);
    await keys('F2', 'Escape');
    expect(texts(hud)).to.include('Notes');
    await keys('Escape');
    expect([hud.frontEnd.activeScreen, texts(hud).includes('Notes')]).to.eql([undefined, false]);
  });
});
