// Loads GitHub's whole webhook schema with one library, and judges all its examples. Prints the times as JSON.
import { createRequire } from 'node:module';
import { timerOf } from '../timer.js';

type Accepts = (payload: unknown) => boolean;

const require = createRequire(import.meta.url);
const document = require('@octokit/webhooks-schemas') as object;
const payloads = (require('@octokit/webhooks-examples') as { examples: unknown[] }[]).flatMap(
  ({ examples }) => examples,
);
/** The other examples break GitHub's own schema. */
const VALID = 276;

/** Each imports its library, and gives the function that loads the document. */
const LIBRARIES: Record<string, () => Promise<() => Accepts>> = {
  async tamis() {
    const { fromJsonSchema } = await import('tamis/json-schema');
    const call = { strict: true };
    return () => {
      const node = fromJsonSchema(document);
      return (payload) => node.tryDeserialize(payload, call).ok;
    };
  },
  async ajv() {
    const { Ajv } = await import('ajv');
    const addFormats = require('ajv-formats') as (ajv: unknown) => void;
    return () => {
      const ajv = new Ajv({ strict: false });
      addFormats(ajv);
      const validate = ajv.compile(document);
      return (payload) => validate(payload);
    };
  },
};

const load = await LIBRARIES[process.argv[2]]();
const start = performance.now();
const accepts = load();
// Work that a library puts off until its first answer is part of loading.
accepts(payloads[0]);
const milliseconds = performance.now() - start;

const valid = payloads.filter(accepts);
if (valid.length !== VALID) throw new Error(`${process.argv[2]} accepts ${valid.length} examples, not ${VALID}.`);
let next = 0;
const timer = timerOf((count) => {
  for (let call = 0; call < count; call++) accepts(valid[next++ % VALID]);
});
await timer(3000);
console.log(JSON.stringify({ milliseconds, nanoseconds: await timer(2000) }));
