export type { AssignOptions } from './assign.js';
export type { FormElement } from './element.js';
export { Form, rowButton } from './form.js';
export type { FormOptions } from './options.js';
export type { ValueAt } from './paths.js';
