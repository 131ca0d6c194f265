import { assertLeavesNothing } from 'hudsmith/testing';
import imported from '../../examples/item-tooltip/modmain.js';
import { drawn, expect, gamepad, hover, listen, stock, tap, texts, until, inBothModes } from '../helpers.js';

let itemTooltip = imported;

const axe = (durability) => ({ name: 'Axe', durability, description: 'Chops <b>trees</b>.' });
const cardOf = (hud) => drawn(hud.frontEnd).find((element) => element.matches('.hud-panel'));

inBothModes('the item tooltip example', imported, 'examples/item-tooltip', (current) => {
  beforeEach(() => void (itemTooltip = current()));

  it('follows its item, stays on screen, and gives way to the stock bubble', async () => {
    const hud = await stock({ mods: [itemTooltip] });
    const { inventory } = hud.controls;
    const says = async () => (await hud.settled, texts(hud.frontEnd));
    hud.setState({ player: { inventory: [axe(0.5), ...Array(19).fill(null)] } });
    await hud.settled;
    await hover(inventory.getTile(0));
    expect(await says()).to.eql(['Axe', '50%', 'Chops <b>trees</b>.']);
    const [card, tile] = [cardOf(hud), inventory.getTile(0)].map((each) => each.getBoundingClientRect());
    expect(card.left).to.be.within(0, tile.left);
    expect(tile.top - card.bottom).to.be.closeTo(8, 1);

    hud.setState({ player: { inventory: [axe(0.25), ...Array(19).fill(null)] } });
    expect(await says()).to.include('25%');
    await hud.mods.configure(itemTooltip, { wear: false });
    expect(await says()).to.eql(['Axe', 'Chops <b>trees</b>.']);
    await hud.mods.disable('item-tooltip');
    expect([await says(), cardOf(hud)]).to.eql([['Axe'], undefined]);
    await hud.mods.enable('item-tooltip');
    expect(await says()).to.have.length(2);
    await hover([640, 300]);
    expect([await says(), hud.frontEnd.hoverer.getChildren()]).to.eql([[], []]);
  });

  it("shows for a gamepad's focus, with a number that can be read on paper", async () => {
    const hud = await stock({ mods: [itemTooltip] });
    hud.controls.inventory.getTile(0).setFocus();
    await gamepad().press('Right', 'Right');
    await until(() => texts(hud.frontEnd).includes('Berries × 12'));
    hud.controls.inventory.getTile('hands').setFocus();
    await hud.settled;
    const { color } = getComputedStyle(cardOf(hud).querySelector('[role=meter] .hud-text'));
    expect(color).to.equal(getComputedStyle(hud).color);
  });

  it('is read by holding a finger on the item, which a tap uses', async () => {
    const hud = await stock({ mods: [itemTooltip] });
    const used = listen(hud, 'hud-item-press', ({ detail }) => detail.slot);
    await tap(hud.controls.inventory.getTile(2), 0.8);
    await until(() => texts(hud.frontEnd).includes('Berries × 12'));
    await tap(hud.controls.inventory.getTile(0), 0.4);
    await tap(hud.controls.inventory.getTile(1), 0.8);
    expect(used, 'an empty slot has nothing to read').to.eql([0, 1]);
  });

  it('leaves nothing behind', () =>
    assertLeavesNothing(itemTooltip, { use: ({ hud }) => hud.controls.inventory.getTile(0).setFocus() }));
});
