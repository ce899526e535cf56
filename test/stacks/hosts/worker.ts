import { report } from './program.ts';

// `workerd test` calls this as it would a request's handler: after start-up, when code can no longer be generated.
export default {
  async test(): Promise<void> {
    console.log(JSON.stringify(await report()));
  },
};
