// Handles, layers and formats, for the layers above.

export * from './characters.ts';
export * from './children.ts';
export * from './descriptor-stream.ts';
export * from './file-status.ts';
export * from './filter-layer.ts';
export * from './globbing.ts';
export * from './handle.ts';
export * from './layers.ts';
export * from './lookup.ts';
export * from './open.ts';
export * from './printing.ts';
export * from './readline.ts';
export * from './records.ts';
export * from './standard.ts';
export * from './state.ts';
export * from './status.ts';
export * from './stream.ts';
export * from './wildcards.ts';
