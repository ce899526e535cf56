import ts from 'typescript';
import { isLibrary, originOf } from '../source/origins.js';
import { findAll, literalOf, placeOf } from '../source/syntax.js';

/** What to do about each option that makes a pipe differ from `{ transform: true, whitelist: true }`. */
const OPTIONS = new Map([
  ['forbidNonWhitelisted: true', "add unknown: 'raise' to @Options to refuse undeclared keys"],
  ['whitelist: false', "add unknown: 'preserve' to @Options to keep undeclared keys"],
  ['skipMissingProperties: true', 'use partial() where fields may be absent'],
  ['skipUndefinedProperties: true', 'use partial() where fields may be absent'],
  ['skipNullProperties: true', 'add .nullable() where fields may be null'],
  ['excludeExtraneousValues: true', 'fields without @Expose are now read too'],
]);

export interface PipeOptions {
  /** Where implicit conversion is switched on. */
  implicitConversionAt?: string;
  /** Whether there are pipes, and all of them let an object with no rules through as it is. */
  keepUnknownObjects: boolean;
  notes: string[];
}

/** Looks for options of the project's pipes that change what its decorators mean. */
export function pipeOptions(checker: ts.TypeChecker, files: readonly ts.SourceFile[]): PipeOptions {
  const notes = new Map<string, string>();
  let implicitConversionAt: string | undefined;
  const keepUnknownObjects: boolean[] = [];
  const isInDirectCall = (node: ts.Node): boolean => {
    const call = ts.findAncestor(node, ts.isCallExpression);
    const origin = call && originOf(checker, call.expression);
    return origin !== undefined && (isLibrary(origin) || origin.module === 'tamis/migrate');
  };
  for (const file of files.filter(({ text }) => /Validation(Pipe|Options)|ValidatorOptions/.test(text))) {
    for (const member of findAll(file, ts.isPropertyAssignment)) {
      const option = `${member.name.getText()}: ${literalOf(member.initializer)}`;
      if (option === 'enableImplicitConversion: true' && !isInDirectCall(member))
        implicitConversionAt ??= placeOf(member);
      if (OPTIONS.has(option) && !isInDirectCall(member))
        notes.set(option, `${placeOf(member)} sets ${option}: ${OPTIONS.get(option)}.`);
    }
    if (/extends\s+ValidationPipe\b/.test(file.text)) keepUnknownObjects.push(false);
    for (const pipe of findAll(file, ts.isNewExpression)) {
      const options = pipe.arguments?.[0];
      const keepsKeys =
        !options || (ts.isObjectLiteralExpression(options) && !/whitelist|\.\.\./.test(options.getText()));
      const isNests = originOf(checker, pipe.expression)?.name === 'ValidationPipe';
      if (isNests || /ValidationPipe$/.test(pipe.expression.getText()))
        keepUnknownObjects.push(isNests && keepsKeys && !/forbidUnknownValues(?!\s*:\s*false)/.test(pipe.getText()));
      if (keepsKeys && isNests)
        notes.set(
          'whitelist',
          `The ValidationPipe at ${placeOf(pipe)} has no whitelist: ${OPTIONS.get('whitelist: false')}.`,
        );
    }
  }
  return {
    implicitConversionAt,
    keepUnknownObjects: keepUnknownObjects.length > 0 && !keepUnknownObjects.includes(false),
    notes: [...notes.values()],
  };
}
