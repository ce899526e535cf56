// VineJS's bound order already takes its enum, bound and fallback from `meta`.
export { jobs } from '../vine.js';
