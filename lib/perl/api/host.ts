// The operating system, for ports.

export * from '../host/index.ts';
