import { ActionSlot } from 'hudsmith';
import { icons } from '../../sample.js';
import { widgetStory } from '../../stage.js';

export default {
  title: 'Toolkit/ActionSlot',
  ...widgetStory(
    ActionSlot,
    { label: 'Berries', icon: icons.berries, count: 3, control: 'accept', size: 64, passive: false },
    { prepare: (slot) => Object.assign(slot, { onClick: () => (slot as ActionSlot).startCooldown(8) }) },
  ),
};

export const Basic = {};

export const Buff = { args: { passive: true, control: undefined, count: undefined, size: 40 } };
