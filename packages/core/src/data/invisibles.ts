/** Text without zero-width characters, soft hyphens and direction marks, which come along unseen when text is pasted. */
export function withoutInvisibles(text: string): string {
  return text.replace(/\p{Cf}/gu, '');
}
