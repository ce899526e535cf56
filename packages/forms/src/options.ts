import type { CallOptions, UnflattenOptions } from 'tamis';

/** Flat options and call options, for the life of a form. */
export interface FormOptions<C = unknown> extends CallOptions<C>, Omit<UnflattenOptions, 'form'> {}
