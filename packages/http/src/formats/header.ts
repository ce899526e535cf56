/** A header such as Content-Type: its value, and its parameters by lower-case name. */
export interface Header {
  readonly value: string;
  readonly parameters: ReadonlyMap<string, string>;
}

// Browsers escape nothing with a backslash, so text in plain quotes is taken as it is. Other clients write `\"`.
const PARAMETER = /;\s*([^\s;=]{1,64})\s*=\s*(?:"([^"]*)"(?=\s*(?:;|$))|"((?:[^"\\]|\\.)*)"|([^;]*))/g;
const LONGEST_HEADER = 8192;

export function parseHeader(header: string | null | undefined): Header {
  const text = (header ?? '').slice(0, LONGEST_HEADER);
  const parameters = new Map<string, string>();
  for (const [, name, quoted, escaped, bare] of text.matchAll(PARAMETER)) {
    if (!parameters.has(name.toLowerCase()))
      parameters.set(name.toLowerCase(), quoted ?? escaped?.replace(/\\(.)/g, '$1') ?? bare.trim());
  }
  return { value: text.split(';', 1)[0].trim().toLowerCase(), parameters };
}
