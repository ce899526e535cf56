import type { Plan } from './plan.js';

const classesBeneath = new WeakMap<Plan, Map<unknown, Plan[]>>();

/** The nodes at or beneath `root` that give instances, by the prototype of their class. */
export function classesIn(root: Plan): Map<unknown, Plan[]> {
  let classes = classesBeneath.get(root);
  if (classes) return classes;
  classesBeneath.set(root, (classes = new Map()));
  const reached = new Set([root]);
  for (const plan of reached) {
    for (const child of [...plan.children, plan.rest]) if (child) reached.add(child);
    if (plan.cls) classes.set(plan.cls.prototype, [...(classes.get(plan.cls.prototype) ?? []), plan]);
  }
  return classes;
}
