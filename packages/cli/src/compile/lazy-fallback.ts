/** The fallback of a compiled module that fetches it on demand: only the backend that this host can run. */
import { softwareBackend } from '@wasmport/backend/choice/choose';

export const { compile } = await (softwareBackend() === 'js'
  ? import('@wasmport/load/fallback-js')
  : import('@wasmport/load/fallback-interpreter'));
