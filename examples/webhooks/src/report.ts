import type { Issue } from 'tamis';
import type { IssuesEvent } from './events.js';

/** Payloads are anyone's text, and a terminal obeys control characters. */
const printable = (text: string): string => text.replace(/\p{Cc}/gu, ' ');

function table(rows: readonly string[][]): string {
  const cells = rows.map((row) => row.map(printable));
  const widths = cells[0].map((_, column) => cells.reduce((widest, row) => Math.max(widest, row[column].length), 0));
  return cells
    .map((row) =>
      row
        .map((cell, column) => cell.padEnd(widths[column]))
        .join('  ')
        .trimEnd(),
    )
    .join('\n');
}

export function eventTable(events: readonly IssuesEvent[]): string {
  const row = (event: IssuesEvent): string[] => [
    event.action,
    event.constructor.name,
    `${event.repository.fullName}#${event.issue.number}`,
    event.issue.createdAt.toISOString().slice(0, 10),
    event.issue.assignee?.login ?? '-',
    event.label,
    event.detail(),
  ];
  return table([['ACTION', 'CLASS', 'ISSUE', 'CREATED', 'ASSIGNEE', 'LABEL', 'DETAIL'], ...events.map(row)]);
}

export function issueTable(issues: readonly Issue[]): string {
  return table(issues.map(({ path, message }) => [`  ${path.join('.') || '(the payload)'}`, message]));
}
