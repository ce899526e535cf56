import type ts from 'typescript';
import type { CallPair } from '../classes/call-pairs.js';
import { call, deeperThan, layOut, optionsArgument, reindented } from '../rewrite/chain.js';
import { commentsIn, holdsComment, indentOf, insert, lineEndOf, remove, replace, type Edit } from '../rewrite/edits.js';
import type { Names } from '../rewrite/names.js';

/** A member of an object literal or of a pattern, in short where it can be. */
const member = (key: string, value: string): string => (key === value ? key : `${key}: ${value}`);

function optionsOf(pair: CallPair, needsFallback: boolean, names: Names): string[] {
  const { transform, validate, statements, whitelist } = pair;
  const [transformer, validator] = [transform.arguments[2], validate!.arguments[1]];
  const validatorOption = validator && (needsFallback || whitelist) ? [`validator: ${validator.getText()}`] : [];
  if (!needsFallback) return validatorOption;
  const rejects = statements && !statements.errors;
  const functions = [
    member('plainToInstance', transform.expression.getText()),
    member('validate', rejects ? names.from('class-validator', 'validate') : validate!.expression.getText()),
  ];
  return [
    ...(transformer ? [`transformer: ${transformer.getText()}`] : []),
    ...validatorOption,
    `fallback: ${optionsArgument(functions)}`,
  ];
}

/** The edits that put one adapter for a pair of calls. With a fallback, it still reads the classes that are left. */
export function convertCall(pair: CallPair, needsFallback: boolean, names: Names): Edit[] {
  const { transform, statements, isAsync } = pair;
  const validate = pair.validate!;
  const [indent, lineEnd] = [indentOf(statements?.instance ?? validate), lineEndOf(transform.getSourceFile())];
  const adapter = names.adapter(isAsync ? 'transformAndValidate' : 'transformAndValidateSync');
  const given = transform.arguments.slice(0, 2).map((argument) => argument.getText());
  const options = optionsOf(pair, needsFallback, names);
  const deeper = deeperThan(indent);
  const lines = options.map((option) => `${deeper}${reindented(option, deeper)},${lineEnd}`).join('');
  const text =
    (isAsync ? 'await ' : '') +
    (needsFallback
      ? `${adapter}(${given.join(', ')}, {${lineEnd}${lines}${indent}})`
      : layOut(call(adapter, ...given, ...optionsArgument(options)), indent, lineEnd));
  const lostFrom = (...nodes: ts.Node[]): string =>
    nodes
      .flatMap(commentsIn)
      .filter((comment) => !holdsComment(text, comment))
      .map((comment) => comment + lineEnd + indent)
      .join('');

  if (!statements) {
    const whole = isAsync ? validate.parent : validate;
    return [replace(whole, `${isAsync || lostFrom(whole) ? `(${lostFrom(whole)}${text})` : text}.errors`)];
  }
  const { instance, second, errors } = statements;
  const errorsName = errors?.name.getText() ?? names.claim('errors');
  const members = [
    ...(statements.isUsed ? [member('instance', instance.name.getText())] : []),
    member('errors', errorsName),
  ];
  const semicolon = second.getText().endsWith(';') ? ';' : '';
  return [
    insert(instance.parent.getStart(), lostFrom(instance, second)),
    replace(instance, `${optionsArgument(members)} = ${text}`),
    errors ? remove(second) : replace(second, `if (${errorsName}.length > 0) throw ${errorsName}${semicolon}`),
  ];
}
