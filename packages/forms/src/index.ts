export type { FormAction } from './actions.js';
export type { AssignOptions } from './assign.js';
export type { FormElement } from './element.js';
export type { FileNote } from './files.js';
export { Form, clearBox, newKeyInput, rowButton } from './form.js';
export type { FormOptions } from './options.js';
export type { ValueAt } from './paths.js';
export { memoryUploads, type MemoryUploadsOptions, type Uploads } from './uploads.js';
