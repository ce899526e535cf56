import { englishMessages } from 'tamis';
import type { Resource } from '../resource.js';

const FORM_TEXTS = [
  'Please correct the following',
  'Submit',
  'Add',
  'Remove',
  'Yes',
  'No',
  'Year',
  'Month',
  'Day',
  'Password',
  'Type it again',
];

function inResourceForm(): Resource {
  const messages = Object.entries(englishMessages).flatMap(([key, template]) =>
    typeof template === 'string'
      ? [[key, template]]
      : [
          [`${key}_one`, template.one],
          [`${key}_other`, template.other],
        ],
  );
  return Object.fromEntries([...messages, ...FORM_TEXTS.map((text) => [text, text])]) as Resource;
}

/** English, which is core's own wording. */
export const en: Resource = /* @__PURE__ */ inResourceForm();
