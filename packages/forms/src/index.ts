export type { AssignOptions, FormElement } from './element.js';
export { Form, rowButton } from './form.js';
export type { FormOptions } from './options.js';
