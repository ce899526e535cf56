import ts from 'typescript';
import { Obstacle } from '../classes/obstacle.js';
import type { Use } from '../classes/uses.js';
import { call, type Chain } from '../rewrite/chain.js';
import { loads } from '../source/origins.js';
import { findAll, membersOf, returnedBy } from '../source/syntax.js';
import type { FieldContext } from './context.js';
import type { Declared } from './types.js';

export interface NestedNode {
  chain: Chain;
  /** The class alone, for where no method is called on it. */
  short?: string;
  /** Whether it gives what the property is declared as. */
  fits: boolean;
}

/** The node of a `@ValidateNested` that has no `@Type`. */
function untypedNode({ decorator }: Use, declared: Declared, context: FieldContext): NestedNode {
  const { pipe, pipesKeepUnknownObjects, implicitConversion, names, note } = context;
  // A pipe with `whitelist` empties such an object, and implicit conversion makes the declared class of it.
  if ((pipe && !pipesKeepUnknownObjects) || implicitConversion !== false)
    throw new Obstacle(
      decorator,
      '@ValidateNested has no @Type, so it checks nothing',
      'Add @Type(() => Class), or remove @ValidateNested.',
    );
  note('@ValidateNested had no @Type, so as before no rule runs on a plain object; a list in its place is now refused');
  return { chain: call(names.adapter('nestedAsSent') + (declared.open ? '' : `<${declared.text}>`)), fits: true };
}

/** The node of a property with `@ValidateNested`. `type` is its `@Type`, or else that decorator itself. */
export function nestedNode(type: Use, declared: Declared, context: FieldContext): NestedNode {
  if (type.name !== 'Type') return untypedNode(type, declared, context);
  const { checker, dtos, names, dto } = context;
  const refuse = (reason: string, advice: string): never => {
    throw new Obstacle(type.decorator, reason, advice);
  };
  const named = returnedBy(type.args[0]);
  const target = named && dtos.named(named);
  const isLoaded = ({ node }: typeof dto): boolean =>
    node.getSourceFile() === dto.node.getSourceFile()
      ? node.end <= dto.node.pos
      : !loads(checker, node.getSourceFile(), dto.node.getSourceFile());
  const [, options] = type.args;
  if (options) {
    const subTypes = findAll(options, ts.isPropertyAssignment).filter(({ name }) => name.getText() === 'value');
    const members = membersOf(options);
    const list = members?.has('discriminator') ? membersOf(members.get('discriminator')!)?.get('subTypes') : undefined;
    const isWrittenOut = list && ts.isArrayLiteralExpression(list) && list.elements.length === subTypes.length;
    if (!isWrittenOut || !subTypes.every(({ initializer }) => dtos.named(initializer)?.hasRules))
      refuse(
        'The subtypes of a discriminator are not written out as classes with rules',
        'List them in place, or convert by hand with t.union().',
      );
    if (!target && named?.getText() !== 'Object')
      refuse('The class of a @Type was not found', 'Write it as () => Class.');
    const fallback = target?.hasRules ? type.args[0].getText() : 'null';
    return {
      chain: call(`${names.adapter('discriminated')}<${declared.text}>`, fallback, options.getText()),
      fits: true,
    };
  }
  if (!target)
    return refuse(
      'The class of a @Type was not found',
      'Write it as () => Class, of a class whose source the nearest tsconfig.json finds.',
    );
  if (!target.hasRules)
    refuse(
      `@ValidateNested names ${target.name}, which has no rules`,
      'Give that class rules, or remove @ValidateNested.',
    );
  const name = named!.getText();
  const fits =
    declared.text === name || checker.isTypeAssignableTo(checker.getTypeAtLocation(target.node), declared.type);
  return isLoaded(target)
    ? { chain: call(names.core('schemaOf'), name), short: name, fits }
    : { chain: call(`${names.core('t')}.lazy`, `() => ${name}`), short: `() => ${name}`, fits };
}
