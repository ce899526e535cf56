// One framework with one library, in a process of its own. It reports its port, and serves until its parent goes.
import type { Listen } from './app.js';

const LIFETIME_MILLISECONDS = 60_000;

setTimeout(() => process.exit(1), LIFETIME_MILLISECONDS);
process.on('disconnect', () => process.exit());

const [framework, library] = process.argv.slice(2);
const { apps } = (await import(`./${framework}.js`)) as { apps: Record<string, Listen> };
process.send!(await apps[library]());
