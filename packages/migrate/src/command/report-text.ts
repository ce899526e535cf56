import type { Report } from '../conversion/migrate.js';

const count = (number: number): string => `${number} ${number === 1 ? 'class' : 'classes'}`;

/** The report for a person. What needs work comes last, where a terminal shows it. */
export function reportText({ converted, left }: Report, written: boolean): string {
  if (converted.length + left.length === 0) return 'No class with class-validator rules was found.\n';
  const shared =
    converted.length > 1
      ? converted[0].notes.filter((note) => converted.every(({ notes }) => notes.includes(note)))
      : [];
  const skipped = left.filter(({ name }) => name === '').length;
  const section = (title: string, lines: string[]): string[] => (lines.length > 0 ? [title, ...lines, ''] : []);
  return [
    ...section(
      written ? 'Converted:' : 'Can be converted:',
      converted.flatMap(({ file, name, notes }) => [
        `  ${file}  ${name}`,
        ...notes.filter((note) => !shared.includes(note)).map((note) => `    ${note}`),
      ]),
    ),
    ...section(
      'For all of these:',
      shared.map((note) => `  ${note}`),
    ),
    ...section(
      'Left whole:',
      left.flatMap(({ file, line, name, reason, advice }) => [
        `  ${file}:${line}  ${name}`.trimEnd(),
        `    ${reason.replace(/\.$/, '')}.`,
        `    ${advice}`,
      ]),
    ),
    `${count(converted.length)} ${written ? 'converted' : 'can be converted'}, ${left.length - skipped} left${skipped > 0 ? `, ${skipped} of the files skipped` : ''}.`,
    ...(converted.length === 0
      ? []
      : [
          written
            ? 'Register TamisModule before you deploy: ValidationPipe does not check a converted class.'
            : 'Nothing was written. Add --write to rewrite the files.',
        ]),
    '',
  ].join('\n');
}
