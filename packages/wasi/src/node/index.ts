export { hostDirectory, type HostDirectoryOptions } from './directory.ts';
export { hostStdio } from './stdio.ts';
