const ENTITIES = { amp: '&', lt: '<', gt: '>', quot: '"', '#39': "'" };
const decoded = (text: string) => text.replace(/&(amp|lt|gt|quot|#39);/g, (_, name) => ENTITIES[name]);
const attributesIn = (tag: string): Record<string, string> =>
  Object.fromEntries(
    [...tag.matchAll(/ ([\w-]+)(?:="([^"]*)")?/g)].map(([, name, value = '']) => [name, decoded(value)]),
  );

/** What a browser posts for our markup when nothing is touched, with some texts typed over it. */
export function browserPost(markup: string, typed: Record<string, unknown> = {}): [string, any][] {
  const controls = markup.matchAll(/<input([^>]*)>|<(select|textarea)([^>]*)>(.*?)<\/\2>/gs);
  return [...controls].flatMap(([, input, kind, other, content]): [string, any][] => {
    const own = attributesIn(input ?? other);
    const { name, type, value = '' } = own;
    if ('disabled' in own || (['checkbox', 'radio'].includes(type) && !('checked' in own))) return [];
    if (Object.hasOwn(typed, name)) return [[name, typed[name]]];
    if (kind === 'textarea') return [[name, decoded(content).replace(/^\n/, '').replace(/\r?\n/g, '\r\n')]];
    if (kind !== 'select') return [[name, type === 'file' ? new File([], '') : value]];
    const options = [...content.matchAll(/<option([^>]*)>/g)].map(([, tag]) => attributesIn(tag));
    const chosen = options.filter((option) => 'selected' in option);
    return (chosen.length > 0 || 'multiple' in own ? chosen : [options[0]]).map((option) => [name, option.value]);
  });
}
