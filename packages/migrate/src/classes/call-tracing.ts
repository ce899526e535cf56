import ts from 'typescript';
import { definitionOf } from '../source/origins.js';
import { isPlainToInstance } from './call-pairs.js';
import type { Dto, Dtos } from './dto.js';

export type Call = ts.CallExpression | ts.NewExpression;

/** Follows the argument of a library call back through the project's own generic functions, to the classes given. */
export class CallTracer {
  /** The calls of each function, and the constructions of each class. */
  private readonly callers = new Map<ts.Node | undefined, Call[]>();

  constructor(
    private readonly dtos: Dtos,
    private readonly calls: readonly Call[],
  ) {}

  /** The classes that reach the first argument of `call`, each with the call that names it. */
  classesReaching(call: Call): Map<Dto, Call> {
    const { dtos } = this;
    const reached = new Map(this.classesGiven(call, 1).map((dto) => [dto, call]));
    if ([...reached.keys()].some(({ hasRules }) => hasRules)) return reached;
    /** Functions that pass on a class or an instance that they were given. */
    const wrappers = new Set<ts.Node>();
    const wrap = (inner: Call): void => {
      for (let above = inner.parent; above; above = above.parent) {
        if (!ts.isFunctionLike(above)) continue;
        wrappers.add(above);
        if (!ts.isClassLike(above.parent)) continue;
        // A base class that checks `this`, or a pipe that is constructed with a class.
        wrappers.add(above.parent);
        if (/\bthis\b(?!\.)/.test(above.getText())) reached.set(dtos.of(above.parent), inner);
      }
    };
    wrap(call);
    for (const wrapper of wrappers) {
      for (const outer of this.callsOf(wrapper)) {
        const classes = this.classesGiven(outer).filter(({ hasRules }) => hasRules);
        for (const dto of classes) if (!reached.has(dto)) reached.set(dto, outer);
        const passesOn = outer.arguments!.some((argument) => this.isGeneric(argument));
        if (classes.length === 0 && passesOn) wrap(outer);
      }
    }
    return reached;
  }

  /** Whether an argument is a `T`, or the class of one. */
  private isGeneric(argument: ts.Expression): boolean {
    const type = this.dtos.checker.getTypeAtLocation(argument);
    const made = type.getConstructSignatures().map((signature) => signature.getReturnType());
    return [type, ...made].some(({ flags }) => flags & ts.TypeFlags.TypeParameter);
  }

  private callsOf(definition: ts.Node): Call[] {
    const { callers, calls, dtos } = this;
    // Most projects have no generic function that validates, so this waits until one is met.
    if (callers.size === 0) {
      for (const call of calls) {
        const called = definitionOf(dtos.checker, call.expression);
        (callers.get(called) ?? callers.set(called, []).get(called)!).push(call);
      }
    }
    return callers.get(definition) ?? [];
  }

  /** The class of a variable that `plainToInstance` fills. The checker cannot tell: it reads neither library's types. */
  private classMadeInto(argument: ts.Expression): ts.Expression | undefined {
    const { checker } = this.dtos;
    const made = definitionOf(checker, argument);
    return made && isPlainToInstance(checker, made) ? made.arguments[0] : undefined;
  }

  private classesGiven(call: Call, count?: number): Dto[] {
    return (call.arguments ?? [])
      .slice(0, count)
      .flatMap((argument) => [
        ...this.dtos.inTypeOf(this.classMadeInto(argument) ?? argument),
        ...this.dtos.namesakesOf(this.classMadeInto(argument) ?? argument),
        ...(ts.isObjectLiteralExpression(argument) ? this.dtos.namedIn(argument) : []),
      ]);
  }
}
