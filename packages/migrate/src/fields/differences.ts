import ts from 'typescript';
import type { FieldContext } from './context.js';
import type { Rule } from './rules.js';
import { choicesOf } from './types.js';

/** Notes the input that some rules let through by accident, and that their nodes refuse. */
export function noteAccidents(rules: readonly Rule[], isNested: boolean, { checker, note }: FieldContext): void {
  for (const { name, args, custom } of rules) {
    if (custom) continue;
    if (name === 'IsNotEmptyObject' && isNested)
      note('an object whose keys are all undeclared is now refused as empty, since those are dropped first');
    const isNumericEnum =
      name === 'IsEnum' &&
      checker.getTypeAtLocation(args[0]).getNumberIndexType() !== undefined &&
      choicesOf(checker, args[0]).some(({ flags }) => flags & ts.TypeFlags.NumberLike && flags & ts.TypeFlags.EnumLike);
    if (isNumericEnum) note("the name of a numeric enum's member is now refused, where it passed like its number");
  }
}
