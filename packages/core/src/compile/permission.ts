let forbidden = false;

/**
 * What a generator gives, or undefined where it throws, so that the walker serves. A host may forbid code generation at
 * any time, as workerd does after start-up, and a fault in a part that no input reaches must not show at a later call.
 */
export function ifPossible<Subject, Code>(
  generate: (subject: Subject) => Code | undefined,
  subject: Subject,
): Code | undefined {
  try {
    return forbidden ? undefined : generate(subject);
  } catch (error) {
    forbidden = (error as Error | undefined)?.name === 'EvalError';
    return undefined;
  }
}
