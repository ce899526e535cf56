import ts from 'typescript';
import { Obstacle } from '../classes/obstacle.js';
import type { Use } from '../classes/uses.js';
import { applyEdits } from '../rewrite/edits.js';
import { definitionOf } from '../source/origins.js';
import { isPlainFunction, literalOf, membersOf, membersRead, returnedBy } from '../source/syntax.js';
import type { FieldContext } from './context.js';
import { kindOf, type Declared } from './types.js';

/** What class-transformer did to a property. */
export interface Transformation {
  /** The constructor that `@Type`, or implicit conversion, called on the value. */
  cast?: string;
  /** A `@Type` that names a class. */
  type?: Use;
  transforms: ts.Expression[];
  exposed: boolean;
  /** The key in outside data, as source text. */
  name?: string;
}

function optionsOf(
  { name, decorator }: Use,
  written: ts.Expression | undefined,
  allowed: string[],
): Map<string, ts.Expression> {
  const options = written ? membersOf(written) : new Map<string, ts.Expression>();
  const other = options && [...options.keys()].find((key) => !allowed.includes(key));
  if (options && !other) return options;
  throw new Obstacle(
    decorator,
    `@${name} has ${other ? `the option ${other}` : 'options that are not written out'}`,
    'Convert by hand: see the options readOnly, writeOnly and name, and t.codec().',
  );
}

function transformOf(use: Use, { checker }: FieldContext): ts.Expression {
  optionsOf(use, use.args[1], ['toClassOnly']);
  const found = definitionOf(checker, use.args[0]);
  const made = found && ts.isCallExpression(found) ? returnedBy(definitionOf(checker, found.expression)) : found;
  const read = made && isPlainFunction(made) ? membersRead(made, 0) : undefined;
  if (read?.every((member) => member === 'value')) return use.args[0];
  throw new Obstacle(
    use.decorator,
    made ? 'A @Transform reads more than the value' : 'The function of a @Transform was not found',
    'Write it as ({ value }) => ..., or convert it by hand.',
  );
}

const CASTS: Readonly<Record<string, string>> = {
  string: 'String',
  number: 'Number',
  boolean: 'Boolean',
  date: 'Date',
};

function implicitCast(declared: Declared, { checker, property, implicitConversion }: FieldContext): string | undefined {
  const { type } = property.declaration;
  // The compiler emits Object, which converts nothing, for a union and for a property with no annotation.
  const cast = type && !ts.isUnionTypeNode(type) ? CASTS[kindOf(checker, declared.type) ?? ''] : undefined;
  if (!cast || typeof implicitConversion === 'boolean') return implicitConversion ? cast : undefined;
  if ('disputedAt' in implicitConversion)
    throw new Obstacle(
      property.declaration,
      `It is read both with and without enableImplicitConversion (see ${implicitConversion.disputedAt})`,
      'Give each reader a class of its own, or add @Type where text is to be converted.',
    );
  throw new Obstacle(
    property.declaration,
    `A pipe at ${implicitConversion.undecidedAt} has enableImplicitConversion`,
    'Run this with --implicit-conversion if that pipe reads this class, or else with --no-implicit-conversion.',
  );
}

export function transformationOf(declared: Declared, context: FieldContext): Transformation {
  const result: Transformation = { transforms: [], exposed: false };
  const uses = context.property.uses.filter(({ source }) => source === 'transformer');
  for (const use of uses) {
    if (use.name === 'Transform') result.transforms.push(transformOf(use, context));
    else if (use.name === 'Expose') {
      const name = optionsOf(use, use.args[0], ['name', 'toClassOnly']).get('name');
      result.exposed = true;
      if (literalOf(name) !== context.property.name) result.name = name?.getText();
    } else if (use.name === 'Type') {
      const named = returnedBy(use.args[0])?.getText() ?? '';
      if (Object.values(CASTS).includes(named)) result.cast = named;
      else if (named !== 'Object' || use.args[1]) result.type = use;
    } else
      throw new Obstacle(
        use.decorator,
        `@${use.name} also shapes responses`,
        'Convert by hand: writeOnly and readOnly, with @SerializeWith, keep a field in or out.',
      );
  }
  if (!uses.some(({ name }) => name === 'Type')) result.cast = implicitCast(declared, context);
  return result;
}

/** The text of a transform, with each of `calls` of `plainToInstance` replaced by the data that it is given. */
export function withoutCalls(transform: ts.Expression, calls: readonly ts.CallExpression[]): string {
  const start = transform.getStart();
  const edits = calls.map((call) => {
    const data = call.arguments[1];
    const isSimple = ts.isCallExpression(data) || ts.isIdentifier(data) || ts.isPropertyAccessExpression(data);
    const text = isSimple ? data.getText() : `(${data.getText()})`;
    return { start: call.getStart() - start, end: call.end - start, text };
  });
  return applyEdits(transform.getText(), edits);
}

/** Whether a transform can be seen to give nothing but dates. */
export function makesDate(transform: ts.Expression): boolean {
  const result = returnedBy(transform);
  return result !== undefined && ts.isNewExpression(result) && result.expression.getText() === 'Date';
}

const PREPARERS: Readonly<Record<string, string>> = {
  trim: 'trim',
  toLowerCase: 'lowercase',
  toUpperCase: 'uppercase',
};
const CLEANS_TEXT = /^typeof value ===? ['"]string['"] \? value((?:\.(?:trim|toLowerCase|toUpperCase)\(\))+) : value$/;

/** The preparers that do the same as a transform which cleans text and leaves everything else alone. */
export function preparersOf(transform: ts.Expression, { names }: FieldContext): string[] | undefined {
  const calls = CLEANS_TEXT.exec(returnedBy(transform)?.getText().replace(/\s+/g, ' ') ?? '')?.[1];
  return calls?.match(/\w+/g)!.map((method) => `${names.core('p')}.${PREPARERS[method]}()`);
}
