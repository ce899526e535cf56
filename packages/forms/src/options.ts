import type { CallOptions, UnflattenOptions } from 'tamis';
import type { Uploads } from './uploads.js';

/** Flat options and call options, for the life of a form. */
export interface FormOptions<C = unknown> extends CallOptions<C>, Omit<UnflattenOptions, 'form'> {
  /** Keeps posted files while the form is shown again, since a page cannot put a file back into its input. */
  uploads?: Uploads;
}
