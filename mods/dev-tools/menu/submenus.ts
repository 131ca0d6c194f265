// The submenus that Dev Tools comes with.

import type { Label } from 'hudsmith';
import type { Position } from 'hudsmith/core';
import type { DevToolsConsole } from '../console/dev-tools.js';
import { strings } from '../strings.js';
import { supports, type Condition, type MenuOption, type SubmenuTable } from './options.js';

type Source = (tools: DevToolsConsole) => SubmenuTable;

const titled = (name: string) => name.charAt(0).toUpperCase() + name.slice(1);
const choicesOf = (values: readonly string[] = []) => values.map((value) => ({ value, label: titled(value) }));
const action = (label: Label, when: Condition | Condition[], onAccept: () => unknown, closes = false): MenuOption => ({
  type: 'action',
  label,
  when,
  onAccept,
  closes,
});

const flag = (name: 'godMode' | 'freeCrafting' | 'paused', set: (value: boolean) => unknown): MenuOption => ({
  type: 'checkbox',
  label: strings[name],
  when: supports(name),
  get: ({ status }) => !!status.values[name],
  set,
});

export const bars: Source = (tools) => {
  const names = Object.keys(tools.status.bars);
  return {
    name: 'bars',
    label: strings.bars,
    options: [
      flag('godMode', (isOn) => tools.player?.console.setGodMode(isOn)),
      { type: 'divider' },
      ...names.map((name): MenuOption => ({
        type: 'number',
        label: titled(name),
        min: 0,
        max: 100,
        step: 5,
        get: ({ status }) => Math.round(status.bars[name] ?? 0),
        set: (percent) => tools.player?.console.setBar(name, percent),
      })),
    ],
  };
};

export const items: Source = (tools) => {
  const give = (count: number): MenuOption => ({
    type: 'submenu',
    name: `give-${count}`,
    label: strings.give({ count }),
    options: tools.status.options.items.map((item) =>
      action(titled(item), [], () => tools.player?.inventory.give(item, count)),
    ),
  });
  return {
    name: 'items',
    label: strings.items,
    options: [flag('freeCrafting', (isOn) => tools.player?.crafting.setFreeCrafting(isOn)), give(1), give(10)],
  };
};

export const recipes: Source = ({ player }) => ({
  name: 'recipes',
  label: strings.recipes,
  options: (player?.crafting.getCharacterRecipes() ?? []).map((name) => ({
    type: 'checkbox',
    label: titled(name),
    get: () => !!player?.crafting.isRecipeUnlocked(name),
    set: (isOn) => player?.crafting[isOn ? 'unlockRecipe' : 'lockRecipe'](name),
  })),
});

export const teleport: Source = (tools) => {
  const to = (label: Label, place: Position | undefined) =>
    action(
      label,
      () => place,
      () => tools.player?.console.teleport(place!.x, place!.y),
      true,
    );
  const others = tools.net?.getPlayers().filter((player) => player !== tools.net!.player) ?? [];
  return {
    name: 'teleport',
    label: strings.teleport,
    when: supports('teleport'),
    options: [
      to(strings.toOrigin, { x: 0, y: 0 }),
      ...[tools.world?.getSelected(), ...others].map((entity) =>
        to(strings.toEntity({ name: `${entity?.prefab} #${entity?.id}` }), entity?.getWorldPosition()),
      ),
    ],
  };
};

export const vision: Source = (tools) => ({
  name: 'vision',
  label: strings.vision,
  options: [
    {
      type: 'choice',
      label: strings.vision,
      when: () => tools.adapter.vision,
      choices: choicesOf(tools.adapter.vision?.options),
      get: () => tools.player?.vision.getVision() ?? '',
      set: (name) => tools.player?.vision.setVision(name),
    },
    {
      type: 'checkbox',
      label: strings.labels,
      when: () => tools.adapter.project && tools.net,
      get: () => tools.labels.shown,
      set: (isOn) => tools.player?.vision.showLabels(isOn),
    },
  ],
});

export const map: Source = (tools) => ({
  name: 'map',
  label: strings.map,
  when: 'admin',
  options: [
    action(
      strings.reveal,
      () => tools.adapter.revealMap,
      () => tools.player?.map.revealMap(),
    ),
    action(
      strings.clear,
      () => tools.adapter.clearMap,
      () => tools.player?.map.clearMap(),
    ),
    { type: 'divider' },
    {
      type: 'toggle',
      label: strings.fogOfWar,
      when: () => tools.adapter.fogOfWar,
      get: () => !!tools.player?.map.hasFogOfWar(),
      toggle: () => tools.player?.map.setFogOfWar(!tools.player.map.hasFogOfWar()),
    },
  ],
});

export const time: Source = (tools) => ({
  name: 'time',
  label: strings.time,
  options: [
    flag('paused', (isOn) => tools.world?.setPaused(isOn)),
    {
      type: 'number',
      label: strings.timeScale,
      when: supports('timeScale'),
      min: 0.5,
      max: 10,
      step: 0.5,
      get: ({ status }) => status.values.timeScale ?? 1,
      set: (scale) => tools.world?.setTimeScale(scale),
    },
    { type: 'divider' },
    {
      type: 'number',
      label: strings.timeOfDay,
      when: supports('time'),
      min: 0,
      max: 95,
      step: 5,
      get: ({ status }) => Math.floor(100 * (status.values.time ?? 0)),
      set: (percent) => tools.world?.setTime(percent / 100),
    },
    action(strings.nextDay, supports('day'), () => tools.world?.setDay(tools.status.values.day! + 1)),
  ],
});

export const climate: Source = (tools) => {
  const choice = (name: 'season' | 'weather', set: (value: string) => unknown): MenuOption => ({
    type: 'choice',
    label: strings[name],
    when: supports(name),
    choices: choicesOf(tools.status.options[name]),
    get: ({ status }) => status.values[name] ?? '',
    set,
  });
  return {
    name: 'climate',
    label: strings.climate,
    options: [
      choice('season', (name) => tools.world?.setSeason(name)),
      choice('weather', (name) => tools.world?.setWeather(name)),
    ],
  };
};

export const select: Source = ({ net, world }) => {
  const center = net?.player?.getWorldPosition();
  const nearest = center ? net!.findEntities(center, Infinity).slice(0, 12) : [];
  return {
    name: 'select',
    label: strings.select,
    options: nearest
      .sort((a, b) => a.id - b.id)
      .map((entity) => ({
        type: 'checkbox',
        label: `${entity.prefab} #${entity.id}`,
        when: () => !entity.removed,
        get: () => world?.getSelected() === entity,
        set: (isOn) => world?.select(isOn ? entity : undefined),
      })),
  };
};
