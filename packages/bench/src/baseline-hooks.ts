// Module hooks that resolve `tamis` and its subpaths in another checkout, so that the same schemas run on its build.
import type { InitializeHook, ResolveHook } from 'node:module';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';

let parentURL: string;

export const initialize: InitializeHook<string> = (checkout) => {
  parentURL = pathToFileURL(join(checkout, 'package.json')).href;
};

export const resolve: ResolveHook = (specifier, context, next) =>
  next(specifier, /^tamis(\/|$)/.test(specifier) ? { ...context, parentURL } : context);
