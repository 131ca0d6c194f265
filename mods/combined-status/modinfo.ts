import type { ModInfo } from 'hudsmith';
import { art } from './art.js';

export const modinfo = {
  id: 'combined-status',
  name: 'Combined Status',
  version: '1.0.0',
  author: 'Hudsmith',
  description:
    'Puts the numbers on the badges, and shows the temperature, the season, the moon and the wear of equipment.',
  icon: art.icon,
  tags: ['status', 'clock'],
  apiVersion: 1,
  permissions: [],
  config: {
    numbersSection: { type: 'section', label: 'Numbers' },
    statNumbers: {
      type: 'choice',
      label: 'Stat numbers',
      hover: 'When a badge shows its number. Detailed adds the maximum.',
      options: [
        { value: 'always', label: 'Always' },
        { value: 'detailed', label: 'Detailed' },
        { value: 'hover', label: 'On focus' },
      ],
      default: 'always',
    },
    maxText: {
      type: 'toggle',
      label: '“Max:” label',
      hover: 'Labels the maximum that a badge shows on focus.',
      default: true,
    },
    durability: {
      type: 'toggle',
      label: 'Durability',
      hover: 'How much is left of each equipped item.',
      default: true,
    },
    naughtiness: { type: 'toggle', label: 'Naughtiness', hover: 'Shown if the game keeps count.', default: true },
    beaverness: { type: 'toggle', label: 'Beaver meter', hover: 'Shown if the character has one.', default: true },

    temperatureSection: { type: 'section', label: 'Temperature' },
    temperature: { type: 'toggle', label: 'Your temperature', default: true },
    worldTemperature: { type: 'toggle', label: 'World temperature', default: false },
    temperatureIcons: { type: 'toggle', label: 'Temperature icons', hover: 'Tells the two apart.', default: true },
    unit: {
      type: 'choice',
      label: 'Unit',
      hover: 'In game units you freeze below 0 and overheat above 70.',
      options: [
        { value: 'T', label: 'Game units' },
        { value: 'C', label: 'Celsius' },
        { value: 'F', label: 'Fahrenheit' },
      ],
      default: 'T',
    },

    clocksSection: { type: 'section', label: 'Clocks' },
    season: {
      type: 'choice',
      label: 'Season',
      hover: 'How the season and its day are shown.',
      options: [
        { value: 'clock', label: 'Clock' },
        { value: 'compact', label: 'Compact' },
        { value: 'micro', label: 'Micro' },
        { value: 'off', label: 'Off' },
      ],
      default: 'clock',
    },
    moon: {
      type: 'choice',
      label: 'Show the moon',
      options: [
        { value: 'dusk', label: 'From dusk' },
        { value: 'night', label: 'At night' },
        { value: 'always', label: 'Always' },
      ],
      default: 'dusk',
    },
    waningMoon: {
      type: 'toggle',
      label: 'Waxing and waning',
      hover: 'Lights a waning moon from the other side.',
      default: true,
    },
    flipMoon: {
      type: 'toggle',
      label: 'Southern moon',
      hover: 'Mirrors the moon, as the south sees it.',
      default: false,
    },
    nextFullMoon: { type: 'toggle', label: 'Next full moon', hover: 'The clock gives it on focus.', default: true },
    clockText: {
      type: 'toggle',
      label: 'Clock text',
      hover: 'When off, the clocks show their text only on focus.',
      default: true,
    },
    caveClock: { type: 'toggle', label: 'Cave clock', hover: 'Tells the time underground too.', default: true },

    layoutSection: { type: 'section', label: 'Layout' },
    position: {
      type: 'choice',
      label: 'Position',
      options: [
        { value: 'top-right', label: 'Top right' },
        { value: 'top-left', label: 'Top left' },
        { value: 'bottom-right', label: 'Bottom right' },
        { value: 'bottom-left', label: 'Bottom left' },
        { value: 'top', label: 'Top center' },
        { value: 'bottom', label: 'Bottom center' },
      ],
      default: 'top-right',
    },
    scale: {
      type: 'number',
      label: 'Scale (%)',
      hover: 'The size of the clocks and badges.',
      min: 50,
      max: 150,
      step: 5,
      default: 100,
    },
    updateInterval: {
      type: 'choice',
      label: 'Update numbers',
      hover: 'Slower updates make fast-changing numbers easier to read.',
      options: [
        { value: 0, label: 'On every change' },
        { value: 0.25, label: '4 times a second' },
        { value: 0.5, label: 'Twice a second' },
        { value: 1, label: 'Once a second' },
      ],
      default: 0,
    },
  },
} as const satisfies ModInfo;
