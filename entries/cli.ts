#!/usr/bin/env node
// The `hudsmith` command.

import { runCommandLine } from '../tools/cli/main.js';

runCommandLine();
