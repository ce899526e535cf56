let permitted: boolean | undefined;

/** Asks once whether this host lets a program generate code. */
export function mayGenerate(): boolean {
  try {
    return (permitted ??= new Function('return true')() as boolean);
  } catch {
    return (permitted = false);
  }
}
