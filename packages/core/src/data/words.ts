/** `firstName` and `first_name` give "First name"; `homeURL` gives "Home URL". */
export function words(name: string): string {
  const text = name
    .replace(/([\p{Ll}\d])(\p{Lu})/gu, '$1 $2')
    .replace(/(\p{Lu})(\p{Lu}\p{Ll})/gu, '$1 $2')
    .replace(/[_\s-]+/g, ' ')
    .trim()
    .replace(/ \p{Lu}(?!\p{Lu})/gu, (initial) => initial.toLowerCase());
  return text.charAt(0).toUpperCase() + text.slice(1);
}
