import ts from 'typescript';
import { isLibrary, libraryUsesIn, originOf } from '../source/origins.js';
import { bare, findAll, isReference, literalOf, membersOf } from '../source/syntax.js';

/** `plainToInstance` and the `validate` of its result, which one adapter can do together. */
export interface CallPair {
  /** The call of `plainToInstance`, or that of the adapter if an earlier run has put it there. */
  transform: ts.CallExpression;
  /** The call of `validate` or its kin. Undefined if the pair is an adapter already. */
  validate?: ts.CallExpression;
  /** Where the two calls are statements of their own. With no `errors`, the second is `validateOrReject`. */
  statements?: {
    instance: ts.VariableDeclaration;
    second: ts.Statement;
    errors?: ts.VariableDeclaration;
    isUsed: boolean;
  };
  isAsync: boolean;
  implicitConversion: boolean;
  whitelist: boolean;
}

/** The options that may be true. Any other is harmless only while it is false. */
const TRANSFORMER_OPTIONS = ['enableImplicitConversion'];
const VALIDATOR_OPTIONS = ['whitelist', 'forbidNonWhitelisted', 'forbidUnknownValues', 'stopAtFirstError'];

function optionsOf(
  transformer: ts.Expression | undefined,
  validator: ts.Expression | undefined,
): Pick<CallPair, 'implicitConversion' | 'whitelist'> | undefined {
  const switchedOn = (written: ts.Expression | undefined, allowed: string[]): string[] | undefined => {
    const members = written ? membersOf(written) : new Map<string, ts.Expression>();
    const on = [...(members ?? [])].filter(([key, value]) => key === 'exposeUnsetFields' || literalOf(value) !== false);
    const isKnown = members && on.every(([key, value]) => allowed.includes(key) && literalOf(value) === true);
    return isKnown ? on.map(([key]) => key) : undefined;
  };
  const [first, second] = [switchedOn(transformer, TRANSFORMER_OPTIONS), switchedOn(validator, VALIDATOR_OPTIONS)];
  return first && second && { implicitConversion: first.length > 0, whitelist: second.includes('whitelist') };
}

/** The name that class-validator or class-transformer gives to the function that is called. */
export function libraryNameOf(checker: ts.TypeChecker, node: ts.Node): string | undefined {
  const origin = ts.isCallExpression(node) ? originOf(checker, node.expression) : undefined;
  return origin && isLibrary(origin) ? origin.name : undefined;
}

export const isPlainToInstance = (checker: ts.TypeChecker, node: ts.Node): node is ts.CallExpression =>
  /^plainTo(Instance|Class)$/.test(libraryNameOf(checker, node) ?? '');

/** The one variable that a statement declares. */
function variableOf(statement: ts.Node | undefined): ts.VariableDeclaration | undefined {
  if (!statement || !ts.isVariableStatement(statement) || statement.modifiers) return undefined;
  const [only, ...more] = statement.declarationList.declarations;
  return more.length === 0 && ts.isIdentifier(only.name) && only.initializer ? only : undefined;
}

const keywordOf = ({ parent }: ts.VariableDeclaration): string => parent.getFirstToken()!.getText();

const wordsFor = ({ name }: ts.VariableDeclaration, root: ts.Node): ts.Identifier[] =>
  findAll(root, ts.isIdentifier).filter((word) => word.text === name.getText() && isReference(word));

/** Whether the instance is used only where there are no errors. tamis makes none of input that it refuses. */
function isGuarded(uses: ts.Identifier[], errors: ts.VariableDeclaration, next: ts.Statement | undefined): boolean {
  if (uses.length === 0) return true;
  if (!next || !ts.isIfStatement(next)) return false;
  const name = errors.name.getText();
  const test = next.expression.getText().replace(/[\s?]/g, '').replace(`${name}&&`, '').replace(`${name}.length`, '#');
  const { thenStatement } = next;
  if (/^(!#|#===?0)$/.test(test)) return uses.every(({ pos }) => pos >= thenStatement.pos && pos < thenStatement.end);
  const last = ts.isBlock(thenStatement) ? thenStatement.statements.at(-1) : thenStatement;
  const exits = last !== undefined && (ts.isThrowStatement(last) || ts.isReturnStatement(last));
  return /^#(>0|!==?0|>=1)?$/.test(test) && exits && uses.every(({ pos }) => pos >= thenStatement.end);
}

/** The declaration of the instance in the statement before `call`, which is the validation with its `await`. */
function statementsOf(call: ts.Expression, argument: ts.Expression, rejects: boolean): CallPair['statements'] {
  const second = ts.findAncestor(call, ts.isStatement)!;
  const block = second.parent;
  if (!ts.isBlock(block) && !ts.isSourceFile(block)) return undefined;
  const index = block.statements.indexOf(second);
  const instance = variableOf(block.statements[index - 1]);
  if (!instance || instance.type || keywordOf(instance) === 'var') return undefined;
  if (instance.name.getText() !== argument.getText()) return undefined;
  const uses = wordsFor(instance, block).filter((word) => word !== argument);
  const found = { instance, second, isUsed: uses.length > 0 };
  if (rejects) return call.parent === second && ts.isExpressionStatement(second) ? found : undefined;
  const errors = variableOf(second);
  if (errors?.initializer !== call || keywordOf(errors) !== keywordOf(instance)) return undefined;
  return isGuarded(uses, errors, block.statements[index + 1]) ? { ...found, errors } : undefined;
}

/** Code that picks a constraint by class-validator's name for it, or knows its class of errors, would no longer find it. */
const READS_ERRORS_BY_NAME = /\bconstraints[?!]?(\.\w|\.?\[['"`])|\.contexts\b|instanceof ValidationError/;

function adapterPair(call: ts.CallExpression, name: string): CallPair | undefined {
  const members = call.arguments[2] ? membersOf(call.arguments[2]) : undefined;
  const options = optionsOf(members?.get('transformer'), members?.get('validator'));
  return options && { transform: call, isAsync: !name.endsWith('Sync'), ...options };
}

/** The pair that ends in `call`, if it is one that an adapter does faithfully. */
export function pairOf(checker: ts.TypeChecker, call: ts.CallExpression): CallPair | undefined {
  const origin = originOf(checker, call.expression);
  if (origin?.module === 'tamis/migrate' && origin.name.startsWith('transformAndValidate'))
    return adapterPair(call, origin.name);
  if (origin?.module !== 'class-validator' || !/^validate(Sync|OrReject)?$/.test(origin.name)) return undefined;
  const isAsync = origin.name !== 'validateSync';
  const rejects = origin.name === 'validateOrReject';
  if ((isAsync && !ts.isAwaitExpression(call.parent)) || call.arguments.length > 2) return undefined;
  // The text of these is copied when their class is converted.
  if (ts.findAncestor(call, (above) => ts.isDecorator(above) || ts.isPropertyDeclaration(above))) return undefined;
  if (READS_ERRORS_BY_NAME.test((ts.findAncestor(call, ts.isFunctionLike) ?? call.getSourceFile()).getText()))
    return undefined;

  const argument = bare(call.arguments[0]);
  const statements = ts.isIdentifier(argument)
    ? statementsOf(isAsync ? (call.parent as ts.Expression) : call, argument, rejects)
    : undefined;
  const transform = statements ? statements.instance.initializer! : argument;
  if (!isPlainToInstance(checker, transform) || (rejects && !statements)) return undefined;
  const [, input, transformer] = transform.arguments;
  if (!input || transform.arguments.some(ts.isSpreadElement) || libraryUsesIn(checker, input).length > 0)
    return undefined;
  if (checker.isArrayType(checker.getTypeAtLocation(input))) return undefined;
  const options = optionsOf(transformer, call.arguments[1]);
  return options && { transform, validate: call, statements, isAsync, ...options };
}
