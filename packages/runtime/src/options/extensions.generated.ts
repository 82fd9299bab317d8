// Generated from table.ts by `npx vitest run options -u`.
import { metering } from '../extensions/meter/meter.ts';
import { pausing } from '../extensions/pause/pausing.ts';
import { profiling } from '../extensions/profile/profiling.ts';
import { limiting } from '../extensions/limit/limiting.ts';
import { saving } from '../extensions/snapshot/saving.ts';
import type { EngineOptions } from './types.ts';

export const EXTENSIONS: readonly { extension: object; neededBy: readonly (keyof EngineOptions)[] }[] = [
  { extension: metering, neededBy: ['fuel', 'maxCallDepth', 'deadline', 'suspend', 'profile'] },
  { extension: pausing, neededBy: ['suspend'] },
  { extension: profiling, neededBy: ['profile'] },
  { extension: limiting, neededBy: ['limits'] },
  { extension: saving, neededBy: ['snapshots'] },
];
