import type { Cliffs } from '../cliff.js';
import { binding } from './binding.js';
import { calls } from './calls.js';
import { classes } from './classes.js';
import { containers } from './containers.js';
import { options } from './options.js';
import { rules } from './rules.js';
import { scalars } from './scalars.js';

export const FEATURES: Cliffs = { ...scalars, ...containers, ...options, ...rules, ...classes, ...binding, ...calls };
