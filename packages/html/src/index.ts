export { attributes, type AttributeOptions } from './attributes.js';
export { choices, type Choice } from './choices.js';
export { confirmPair } from './confirm-pair.js';
export { errors, field, label } from './field.js';
export { renderForm, type FormMarkupOptions } from './form.js';
export { escapeHtml, tag, type Attributes } from './markup.js';
export type { ClassNames, MarkupOptions, Widget } from './options.js';
export { control } from './widgets.js';
