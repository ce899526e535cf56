import ts from 'typescript';
import { Obstacle } from '../classes/obstacle.js';
import type { Use } from '../classes/uses.js';
import { definitionOf } from '../source/origins.js';
import { bare, literalOf, membersOf } from '../source/syntax.js';
import { CATALOGUE, type Kind } from './catalogue.js';

/** A validation decorator, with its options taken apart from its arguments. */
export interface Rule {
  name: string;
  use: Use;
  /** The project's own constraint, which class-validator goes on running. */
  custom: boolean;
  kind?: Kind;
  args: ts.Expression[];
  each: boolean;
  message?: ts.Expression;
}

/** These may be given their options early, in place of an optional argument. */
const EARLY_OPTIONS = ['Matches', 'ArrayUnique', 'IsMACAddress'];

export function ruleOf(checker: ts.TypeChecker, use: Use): Rule {
  const { name, decorator } = use;
  const given = use.args.map(bare);
  const hasGroups = given.some(
    (argument) => ts.isObjectLiteralExpression(argument) && membersOf(argument)?.has('groups'),
  );
  if (hasGroups) throw new Obstacle(decorator, 'A rule has groups', 'Write a subclass for each group.');
  if (use.source === 'custom' || name === 'Validate' || name === 'ValidateBy')
    return { name, use, custom: true, args: given, each: false };
  const entry = CATALOGUE.get(name);
  if (!entry)
    throw new Obstacle(
      decorator,
      `@${name} has no counterpart`,
      'Convert this property by hand, or remove the decorator.',
    );
  if (given.some(ts.isSpreadElement))
    throw new Obstacle(decorator, `The arguments of @${name} are spread`, 'Write them out.');

  const last = given.length > 0 ? (definitionOf(checker, given.at(-1)!) as ts.Expression | undefined) : undefined;
  const members = last && membersOf(last);
  const isEarly =
    EARLY_OPTIONS.includes(name) &&
    members !== undefined &&
    !members.has('no_colons') &&
    !members.has('no_separators') &&
    !members.has('eui');
  const arity = isEarly ? given.length - 1 : entry.arity;
  const args = use.args.slice(0, arity);
  const compares = name === 'Equals' || name === 'NotEquals';
  while (
    (args.at(-1)?.getText() === 'undefined' && !compares) ||
    (/^(\{\s*\})$/.test(args.at(-1)?.getText() ?? '') && entry.kind)
  )
    args.pop();
  const options = given.length > arity ? members : new Map<string, ts.Expression>();
  const each = options?.has('each') ? literalOf(options.get('each')) : false;
  const message = options?.get('message');
  const isElsewhere =
    message && message.getSourceFile() !== decorator.getSourceFile() && literalOf(message) === undefined;
  if (!options || typeof each !== 'boolean' || isElsewhere)
    throw new Obstacle(
      decorator,
      `The options of @${name} are not written out`,
      'Write them in place, as { each: true, message }.',
    );
  const other = [...options.keys()].find((key) => !['each', 'message', 'always'].includes(key));
  if (other)
    throw new Obstacle(
      decorator,
      `A rule has the option ${other}`,
      'Remove it. v.when() makes one rule conditional, and an issue has a code and params.',
    );
  return { name, use, custom: false, kind: entry.kind, args, each, message };
}
