import { SchemaError } from 'tamis';

/** Attributes by their HTML names. `true` is written bare; `false` and undefined are left out. */
export type Attributes = Record<string, string | number | boolean | undefined>;

const ENTITIES: Readonly<Record<string, string>> = {
  '&': '&amp;',
  '<': '&lt;',
  '>': '&gt;',
  '"': '&quot;',
  "'": '&#39;',
};
const NAME = /^[a-z][\w:.-]*$/i;

/** Makes text safe in an element, or in a quoted attribute. */
export function escapeHtml(text: string): string {
  return text.replace(/[&<>"']/g, (character) => ENTITIES[character]);
}

/** One element. Attribute values are escaped; `content` is markup, and without it the element is void. */
export function tag(name: string, attributes: Attributes, content?: string): string {
  const unsafe = [name, ...Object.keys(attributes)].find((given) => !NAME.test(given));
  if (unsafe !== undefined)
    throw new SchemaError(
      `${JSON.stringify(unsafe)} is not the name of an HTML element or attribute. Put text in a value.`,
    );
  const written = Object.entries(attributes)
    .filter(([, value]) => value !== undefined && value !== false)
    .map(([key, value]) => (value === true ? ` ${key}` : ` ${key}="${escapeHtml(String(value))}"`))
    .join('');
  return content === undefined ? `<${name}${written}>` : `<${name}${written}>${content}</${name}>`;
}
