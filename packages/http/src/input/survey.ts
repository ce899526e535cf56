import type { SchemaNode } from 'tamis';
import { weightOfFallback, weightOfReading } from './weights.js';

/** What a whole schema holds that makes reading a body cost more. It lets an ordinary body skip that work. */
export interface Survey {
  hasDecimal: boolean;
  /** Whether it has a `t.json`, which makes data of a string. */
  hasJsonText: boolean;
  /** The most that the schema adds to any one value, as `maxBodyValues` counts. */
  heaviest: number;
}

/** A lazy node that builds a new one at each level has no end. */
const MOST_NODES = 10_000;

/** Stands for a schema that differs from one request to the next. A look at the body costs less than surveying it. */
const UNSURVEYED: Survey = { hasDecimal: true, hasJsonText: true, heaviest: 32 };

const surveys = new WeakMap<SchemaNode, Survey>();

function take(root: SchemaNode): Survey {
  const survey: Survey = { hasDecimal: false, hasJsonText: false, heaviest: 0 };
  const nodes = new Set([root]);
  for (const node of nodes) {
    if (nodes.size > MOST_NODES || node.bindings !== undefined) return UNSURVEYED;
    const { children, rest } = node;
    survey.hasDecimal ||= node.kind === 'decimal';
    survey.hasJsonText ||= node.kind === 'json';
    survey.heaviest = Math.max(
      survey.heaviest,
      children.reduce((sum, field) => sum + weightOfFallback(field), weightOfReading(node)),
    );
    for (const child of rest ? [...children, rest] : children) nodes.add(child);
  }
  return survey;
}

export function surveyOf(node: SchemaNode): Survey {
  if (node.bindings !== undefined) return UNSURVEYED;
  let survey = surveys.get(node);
  if (survey === undefined) surveys.set(node, (survey = take(node)));
  return survey;
}
