import ts from 'typescript';

/** Replaces the text from `start` to `end`. */
export interface Edit {
  start: number;
  end: number;
  text: string;
}

export const insert = (at: number, text: string): Edit => ({ start: at, end: at, text });

export const replace = (node: ts.Node, text: string): Edit => ({ start: node.getStart(), end: node.end, text });

/** What stands before a node on its line. */
export function lineBefore(node: ts.Node): string {
  const { line } = node.getSourceFile().getLineAndCharacterOfPosition(node.getStart());
  return node
    .getSourceFile()
    .text.slice(node.getSourceFile().getLineStarts()[line], node.getStart())
    .replace('\uFEFF', '');
}

export const indentOf = (node: ts.Node): string => /^[ \t]*/.exec(lineBefore(node))![0];

export const lineEndOf = ({ text }: ts.SourceFile): string => /\r\n|\n|\r/.exec(text)?.[0] ?? '\n';

/** Removes a node with the space after it, and its line if it stood alone there. */
export function remove(node: ts.Node): Edit {
  const after = /[ \t]*(\r\n|\n|\r)?/y;
  after.lastIndex = node.end;
  const [space, lineEnd] = after.exec(node.getSourceFile().text)!;
  const before = lineBefore(node);
  if (!lineEnd) return { start: node.getStart(), end: node.end + space.length, text: '' };
  const start = node.getStart() - (before.length - before.trimEnd().length);
  return { start, end: node.end + space.length - (before.trim() === '' ? 0 : lineEnd.length), text: '' };
}

/** The comments inside a node, which would go with it. */
export function commentsIn(node: ts.Node): string[] {
  const { text } = node.getSourceFile();
  const found = new Map<number, string>();
  const visit = (part: ts.Node): void => {
    for (const { pos, end } of [
      ...(ts.getTrailingCommentRanges(text, part.pos) ?? []),
      ...(ts.getLeadingCommentRanges(text, part.pos) ?? []),
    ])
      if (pos > node.getStart()) found.set(pos, text.slice(pos, end));
    part
      .getChildren()
      .filter((child) => !ts.isJSDoc(child))
      .forEach(visit);
  };
  visit(node);
  return [...found.values()];
}

/** Whether `text` has a comment, at whatever depth. */
export const holdsComment = (text: string, comment: string): boolean =>
  text.replace(/\s+/g, ' ').includes(comment.replace(/\s+/g, ' '));

/** Two removals may overlap in the space between their nodes. */
export function applyEdits(text: string, edits: readonly Edit[]): string {
  let result = '';
  let at = 0;
  for (const edit of edits.toSorted((a, b) => a.start - b.start || a.end - b.end)) {
    result += text.slice(at, Math.max(at, edit.start)) + edit.text;
    at = Math.max(at, edit.end);
  }
  return result + text.slice(at);
}
