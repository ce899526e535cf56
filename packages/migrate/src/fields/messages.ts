import ts from 'typescript';
import { Obstacle } from '../classes/obstacle.js';
import { bare, isPlainFunction, literalOf } from '../source/syntax.js';
import type { FieldContext } from './context.js';
import type { Rule } from './rules.js';
import { valueOf } from './types.js';

const TOKEN = /\$(property|target|value|constraint\d)/g;

/** A rule's custom message as a tamis template, in source text. */
export function messageOf(
  { message, args, name }: Rule,
  { checker, dto, property, names, note }: FieldContext,
): string | undefined {
  if (!message) return undefined;
  const refuse = (reason: string): never => {
    throw new Obstacle(
      message,
      reason,
      'Make it plain text for now. Afterwards it can be a template, or a function of check.',
    );
  };
  const node = bare(message);
  const signature = checker.getTypeAtLocation(node).getCallSignatures()[0];
  if (
    signature?.parameters.length ||
    (ts.isCallExpression(node) && /i18nValidationMessage|buildMessage/.test(node.expression.getText()))
  )
    refuse("A message is a function of class-validator's arguments");
  const text = valueOf(checker, node);
  const written = typeof text === 'string' ? text : node.getText();
  if (written.includes('{{') && !isPlainFunction(node))
    refuse('A message holds {{, which tamis would read as a placeholder');
  if (typeof text !== 'string') {
    if (written.search(TOKEN) >= 0) refuse('A computed message holds $property or its kin');
    if (!ts.isTemplateExpression(node))
      note('a computed message is kept, but $property and its kin in it are no longer filled in');
    return message.getText();
  }
  if (text.search(TOKEN) < 0) return literalOf(node) === undefined ? message.getText() : names.quote(text);
  return names.quote(
    text.replace(TOKEN, (_, token: string) => {
      if (token === 'value') return '{{value}}';
      if (!token.startsWith('constraint')) return token === 'target' ? dto.name : property.name;
      const argument = args[Number(token.at(-1)) - 1];
      const value = argument && ts.isRegularExpressionLiteral(argument) ? argument.text : valueOf(checker, argument);
      if (value === undefined || name === 'IsEnum')
        return refuse('A message quotes a constraint that is not written out');
      return Array.isArray(value) ? value.join(', ') : String(value);
    }),
  );
}
