let forbidden = false;

/**
 * Has a generator give undefined where it would throw, so that the walker serves. A host may forbid code generation at
 * any time, as workerd does after start-up, and a fault in a part that no input reaches must not show at a later call.
 */
export function ifPossible<Given, Made>(
  generate: (given: Given) => Made | undefined,
): (given: Given) => Made | undefined {
  return (given) => {
    try {
      return forbidden ? undefined : generate(given);
    } catch (error) {
      forbidden = (error as Error | undefined)?.name === 'EvalError';
      return undefined;
    }
  };
}
