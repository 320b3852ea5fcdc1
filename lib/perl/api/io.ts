// Handles and layers, for ports.

export * from '../io/index.ts';
export * as host from '../host/index.ts';
