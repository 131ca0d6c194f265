// The methods that the bridge carries out in a way of its own, by their paths. Their rules have been checked by then.
// A mod cannot wrap or override one of these.

import type { Sandbox } from '../contracts.js';
import { contextCalls } from './context.js';
import { eventCalls } from './events.js';
import { inputCalls } from './input.js';
import { netCalls } from './net.js';
import { registrationCalls } from './registrations.js';
import { screenCalls } from './screens.js';

type Call = (sandbox: Sandbox, target: never, ...args: never[]) => unknown;

export const CALLS: Readonly<Record<string, Call | undefined>> = Object.assign(
  Object.create(null) as object,
  registrationCalls,
  contextCalls,
  eventCalls,
  inputCalls,
  netCalls,
  screenCalls,
);
