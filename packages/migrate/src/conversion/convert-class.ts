import ts from 'typescript';
import { classesIn, type Base, type Dto, type Dtos } from '../classes/dto.js';
import { isField, keysOf, propertiesOf } from '../classes/inheritance.js';
import { Obstacle } from '../classes/obstacle.js';
import { isReplaced, usesOn } from '../classes/uses.js';
import { checkConditions } from '../fields/conditions.js';
import type { Reading } from '../fields/context.js';
import { convertField } from '../fields/field.js';
import { layOut, type Chain } from '../rewrite/chain.js';
import {
  commentsIn,
  holdsComment,
  indentOf,
  insert,
  lineBefore,
  lineEndOf,
  remove,
  replace,
  type Edit,
} from '../rewrite/edits.js';
import type { Names } from '../rewrite/names.js';
import { placeOf } from '../source/syntax.js';
import { checkDirectReading } from './direct-reading.js';

export interface ConvertedClass {
  edits: Edit[];
  notes: string[];
}

const MAPPED: Readonly<Record<string, string>> = { PickType: 'pick', OmitType: 'omit', IntersectionType: 'mix' };

function baseText(base: Base, names: Names): string {
  if (base.kind !== 'mapped') return base.node.getText();
  if (!classesIn(base).every(({ hasRules }) => hasRules))
    throw new Obstacle(
      base.node,
      'A mapped type is given a class with no rules',
      'Give that class rules, or extend it directly.',
    );
  const keys = base.name === 'PickType' || base.name === 'OmitType' ? keysOf(base.node) : [];
  const args = [...base.bases.map((part) => baseText(part, names)), ...keys.map((key) => names.quote(key))];
  return `${base.name === 'PartialType' ? names.adapter('optionalFields') : names.core(MAPPED[base.name])}(${args.join(', ')})`;
}

/** Puts the new decorators where the first old one stood. A comment inside the old ones moves in front. */
function replaceDecorators(
  property: ts.PropertyDeclaration,
  old: readonly ts.Decorator[],
  decorators: readonly Chain[],
): Edit[] {
  const first = old[0] ?? property;
  const [indent, lineEnd] = [indentOf(first), lineEndOf(property.getSourceFile())];
  const sharesLine =
    lineBefore(first).trim() !== '' ||
    !/[\r\n]/.test(property.getSourceFile().text.slice(first.getStart(), property.name.getStart()));
  const text = decorators
    .map((chain) => `@${layOut(chain, indent, lineEnd)}`)
    .join(sharesLine ? ' ' : lineEnd + indent);
  const comments = old.flatMap(commentsIn).filter((comment) => !holdsComment(text, comment));
  const whole = comments.map((comment) => comment + lineEnd + indent).join('') + text;
  return old.length === 0
    ? [insert(first.getStart(), `${whole} `)]
    : [replace(first, whole), ...old.slice(1).map(remove)];
}

function checkDecorators({ node, members }: Dto, checker: ts.TypeChecker): void {
  const onClass = usesOn(checker, node).find(({ source }) => source === 'validator' || source === 'transformer');
  if (onClass)
    throw new Obstacle(
      onClass.decorator,
      `The class has @${onClass.name}`,
      'Remove it: tamis reads and writes declared fields only.',
    );
  for (const { source, name, decorator } of [...members.values()].flat()) {
    if (source === 'tamis')
      throw new Obstacle(decorator, 'The class already has tamis decorators', 'Finish it by hand.');
    if (source === 'unknown')
      throw new Obstacle(
        decorator,
        `@${name} may be a rule, but its source was not found`,
        'Remove it while this runs, and put it back if it validates nothing.',
      );
  }
}

/** The edits that convert one class with rules, or an Obstacle thrown. */
export function convertClass(dto: Dto, dtos: Dtos, names: Names, reading: Reading): ConvertedClass {
  const { checker } = dtos;
  const { node, base } = dto;
  checkDecorators(dto, checker);
  const properties = propertiesOf(dto);
  checkConditions(checker, properties);
  for (const pair of reading.pairs) checkDirectReading(checker, properties, pair);
  const edits: Edit[] = [];
  const differences = new Map<string, Set<string>>();
  for (const property of properties.values()) {
    const { declaration, name } = property;
    const note = (text: string): void =>
      void differences.set(text, (differences.get(text) ?? new Set<string>()).add(name));
    const own = dto.members.get(declaration)?.filter(isReplaced);
    if (!isField(property)) {
      if (reading.pipe)
        note(
          `no rule, so what is sent is dropped${declaration.initializer ? ', but the initialiser now stays in the result' : ''}`,
        );
    } else if (own && (own.length > 0 || declaration.initializer || property.inherited?.declaration.initializer)) {
      const field = convertField({ checker, dtos, dto, property, names, note, ...reading });
      edits.push(
        ...field.edits,
        ...replaceDecorators(
          declaration,
          own.map(({ decorator }) => decorator),
          field.decorators,
        ),
      );
    }
  }
  const notes = [...differences].map(([text, fields]) => `${[...fields].join(', ')}: ${text}.`);
  if (reading.pairs.length > 0)
    notes.push(
      `It is read at ${reading.pairs.map(({ transform }) => placeOf(transform)).join(', ')}: the errors there keep their shape, with tamis's codes and messages, one for each field. An unchecked Set, Map or instance is now passed on as it is, where it was copied (a Set as an array).`,
    );
  const parameters = node.members
    .filter(ts.isConstructorDeclaration)
    .filter(({ parameters, body }) => parameters.length > 0 || body?.statements.length);
  if (parameters.some(({ body }) => /\bthis\.\w+\s*(\?\?|\|\|)?=(?!=)/.test(body?.getText() ?? '')))
    throw new Obstacle(
      parameters[0],
      'The constructor sets properties, which may be defaults',
      'Move defaults to initialisers, and the rest to a static method.',
    );
  if (base?.kind === 'mapped') {
    edits.push(replace(base.node, baseText(base, names)));
    if (base.module === '@nestjs/swagger')
      notes.push("Swagger's mapped type is gone: describeDtos() documents the class.");
  }
  // Subclasses inherit the option.
  if (!classesIn(base).some(({ hasRules }) => hasRules)) {
    const isAlone = lineBefore(node).trim() === '';
    edits.push(
      insert(
        node.getStart(),
        `@${names.core('Options')}({ strict: true })${isAlone ? lineEndOf(node.getSourceFile()) + indentOf(node) : ' '}`,
      ),
    );
  }
  return { edits, notes };
}
