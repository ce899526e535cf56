import { Invalid, type Check, type Issue, type SchemaNode } from 'tamis';

type Answer = { value: unknown; issues?: undefined } | { issues: readonly Issue[] };

function valueOf(answer: Answer): unknown {
  if (answer.issues) throw new Invalid([...answer.issues]);
  return answer.value;
}

/** Reads `input` with another node from inside a call, which adopts its issues. It gives a promise only if a rule does. */
export function readWith(node: SchemaNode, input: unknown, { context, locale }: Check): unknown {
  const answer = node['~standard'].validate(input, { libraryOptions: { strict: true, context, locale } });
  return answer instanceof Promise ? answer.then(valueOf) : valueOf(answer);
}
