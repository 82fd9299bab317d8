/** Whether to track writes to a memory of this many bytes. A smaller one is copied whole in a few microseconds. */
export const trackingPays = (bytes: number): boolean => bytes > 256 * 1024;

/** How far past a marked address a store may write. */
export const TRACK_REACH = 1024;
