export { hostDirectory, type HostDirectoryOptions } from './directory.ts';
export { hostStdio } from './stdio.ts';
export { nodeListener } from './listener.ts';
