// The environment variables that main.ts describes.
import { existsSync } from 'node:fs';
import { resolve } from 'node:path';

const { env } = process;

/** Ends the run for a mistake in how it was asked for. */
export function refuse(message: string): never {
  console.error(message);
  process.exit(1);
}

if (env.ROUNDS && !/^[1-9]\d*$/.test(env.ROUNDS)) refuse(`ROUNDS is "${env.ROUNDS}". Give a whole number above 0.`);

/** How many rounds to run, where a full run has `usual`. */
export const roundCount = (usual: number): number => (env.ROUNDS ? Number(env.ROUNDS) : usual);

export const ONLY = env.ONLY ? env.ONLY.split(',').map((name) => name.trim()) : undefined;

export const CLIFFS = env.CLIFFS ? new RegExp(env.CLIFFS) : undefined;

export const isWanted = (library: string): boolean => ONLY?.includes(library) ?? true;

// npm runs a script in the root, and keeps in INIT_CWD the folder that a relative path was typed in.
export const BASELINE = env.BASELINE ? resolve(env.INIT_CWD ?? '', env.BASELINE) : undefined;

if (BASELINE && !existsSync(resolve(BASELINE, 'packages/core/dist/index.js')))
  refuse(`BASELINE is ${BASELINE}, which holds no build of tamis. Run "npm ci" in that checkout.`);
