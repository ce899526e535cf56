export type { AssignOptions, FormElement } from './element.js';
export { Form, rowButton, type FormOptions } from './form.js';
