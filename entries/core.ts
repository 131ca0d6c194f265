// `hudsmith/core`: what needs no DOM.

export type { Clock } from '../core/clock.js';
export { ManualClock } from '../core/manual-clock.js';
export { Component, type ComponentType } from '../core/entities/component.js';
export { Entity, type EntityComponents, type EntityEvents, type Position } from '../core/entities/entity.js';
export { Asset, Prefab, type PrefabOptions, type Prefabs } from '../core/entities/prefab.js';
export type { EntityRecord } from '../core/entities/records.js';
export { Sim, type SimOptions, type TagFilter } from '../core/entities/sim.js';
export { EventProcessor, type EventHandler } from '../core/events.js';
export { countCharacters, takeCharacters } from '../core/text.js';
export type { Patch } from '../core/merge.js';
export { Scheduler } from '../core/scheduler.js';
export { bindToCaller } from '../core/gate.js';
export type { Handle } from '../core/ownership.js';
export { Store, type StoreOptions, type WatchOptions } from '../core/store.js';
export { defineStrings, type Label, type Phrase, type Strings, type StringTable } from '../core/strings.js';

export type { Choice, ConfigEntry, ConfigOf, ConfigSchema, ConfigValue } from '../modding/config.js';
export { hookable, type Hookables } from '../modding/hookable.js';
export type { AddModOptions } from '../modding/choices.js';
export type { ModError, ModManager } from '../modding/manager.js';
export { defineMod } from '../modding/define-mod.js';
export type { Mod, ModApis, ModContext, ModStorage } from '../modding/mod.js';
export type { ModStatus } from '../modding/mod-entry.js';
export { API_VERSION, type ModInfo, type Permission } from '../modding/mod-info.js';
export type { SettingsProblem, SettingsStorage } from '../modding/settings.js';
