export * from './body.ts';
export * from './code.ts';
export * from './error.ts';
export * from './hidden.ts';
export * from './instrument.ts';
export * from './map.ts';
export * from './rewriter.ts';
