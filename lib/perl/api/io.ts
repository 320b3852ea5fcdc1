// Handles and layers, for ports.

export * from '../io/index.ts';
