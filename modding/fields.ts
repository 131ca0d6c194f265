import type { Access } from './instance.js';
import { write } from './tracker.js';

const ABSENT = Symbol();

/** Lit's own bookkeeping. Names that start with an underscore are passed over too. */
const INTERNAL = new Set(['isUpdatePending', 'hasUpdated', 'renderRoot', 'enableUpdating']);

function snapshot(target: object): Map<string, unknown> {
  const fields = new Map<string, unknown>();
  for (const key of Object.keys(target)) {
    if (key.startsWith('_') || INTERNAL.has(key)) continue;
    const descriptor = Object.getOwnPropertyDescriptor(target, key)!;
    if (descriptor.writable && descriptor.configurable) fields.set(key, descriptor.value);
  }
  return fields;
}

function fieldAccess(key: string): Access {
  return {
    get() {
      return Object.hasOwn(this, key) ? Reflect.get(this, key) : ABSENT;
    },
    set(value) {
      if (value === ABSENT) Reflect.deleteProperty(this, key);
      else Reflect.set(this, key, value);
    },
  };
}

/**
 * A plain field, such as `badge.maxnum`, has no setter to intercept. This notes the fields of `target`, and returns a
 * function that enters each one changed since in the journal, and says whether there were any.
 */
export function watchFields(target: object): () => boolean {
  const before = snapshot(target);
  return () => {
    let changed = false;
    for (const [key, value] of snapshot(target)) {
      const old = before.has(key) ? before.get(key) : ABSENT;
      if (Object.is(old, value)) continue;
      const access = fieldAccess(key);
      access.set.call(target, old);
      write(target, key, access, value);
      changed = true;
    }
    return changed;
  };
}
