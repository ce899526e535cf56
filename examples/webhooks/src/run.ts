import definitions from '@octokit/webhooks-examples';
import { t } from 'tamis';
import { AnyIssuesEvent, type Policy } from './events.js';
import { readPayloadFile } from './payload-file.js';
import { eventTable, issueTable } from './report.js';

export const POLICY: Policy = {
  repositories: ['Codertocat/Hello-World', 'octo-org/octo-repo'],
  defaultLabel: 'triage',
};

/** What to print, and whether the job failed. */
export interface Outcome {
  text: string;
  failed?: boolean;
}

export function showExamples(): Outcome {
  const schema = AnyIssuesEvent.bind(POLICY);
  const payloads = definitions.find(({ name }) => name === 'issues')!.examples as {
    issue: object;
    repository: object;
  }[];
  const events = payloads.map((payload) => schema.deserialize(payload));

  const [good] = payloads;
  const broken = schema.tryDeserialize({
    ...good,
    issue: {
      ...good.issue,
      number: 1.5,
      state: 'ajar',
      labels: [{ name: 'bug', color: 'red' }],
      created_at: '2026-02-30T10:00:00Z',
    },
    repository: { ...good.repository, full_name: 'someone/else' },
    sender: null,
  });
  const errors = broken.ok ? '' : issueTable(broken.issues);
  return {
    text: `${eventTable(events)}\n\nRead ${events.length} payloads.\n\nA broken payload, with all its errors at once:\n${errors}`,
  };
}

/** Reads one payload, or a list of them. A user's own file may be of any repository. */
export async function showFile(path: string): Promise<Outcome> {
  let payload: unknown;
  try {
    payload = await readPayloadFile(path);
  } catch (error) {
    return { text: `Cannot read ${path}: ${(error as Error).message}.`, failed: true };
  }
  const context = { ...POLICY, repositories: null };
  const result = (Array.isArray(payload) ? t.array(AnyIssuesEvent) : AnyIssuesEvent).tryDeserialize(payload, {
    context,
  });
  return result.ok
    ? { text: eventTable([result.value].flat()) }
    : { text: `${path} is not an issues payload:\n${issueTable(result.issues)}`, failed: true };
}
