/** A header such as Content-Type: its value, and its parameters by lower-case name. */
export interface Header {
  value: string;
  parameters: Map<string, string>;
}

const PARAMETER = /;\s*([^\s;=]{1,64})\s*=\s*(?:"((?:[^"\\]|\\.){0,4096})"|([^;]*))/g;
const LONGEST_HEADER = 8192;

export function parseHeader(header: string | null | undefined): Header {
  const text = (header ?? '').slice(0, LONGEST_HEADER);
  const parameters = new Map<string, string>();
  for (const [, name, quoted, bare] of text.matchAll(PARAMETER)) {
    // Only these two are unescaped: some clients send a file name with bare backslashes.
    if (!parameters.has(name.toLowerCase()))
      parameters.set(name.toLowerCase(), quoted?.replace(/\\(["\\])/g, '$1') ?? bare.trim());
  }
  return { value: text.split(';', 1)[0].trim().toLowerCase(), parameters };
}
