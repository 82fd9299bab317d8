// The `js` backend with every module tiered, and so little patience that calls and loops change tier all the time.
import { createNamespace } from '../../../dist/backend/js-api/namespace.js';
import { tieredStrategy } from '../../../dist/backend/tiered/strategy.js';

const workPerByte = Number(process.env.WORK_PER_BYTE ?? 0.5);

export default () => createNamespace(tieredStrategy({ minimumBytes: 0, workPerByte, budget: 1 }));
