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
  'No answer',
  'Current file',
  'Choose this file again',
  'Leave blank to keep it',
  'Name of the new entry',
  'Example',
];

/** What a page says instead of a code's usual message, to fit a control. */
const CONTROL_MESSAGES = {
  required_choice: 'Select an option',
  required_file: 'Choose a file',
  required_box: 'Tick this box to continue',
  not_true_box: 'Tick this box to continue',
  file_too_big_size: 'Choose a file of at most {{size}}',
};

function inResourceForm(): Resource {
  const messages = Object.entries(englishMessages).flatMap(([key, template]) =>
    typeof template === 'string'
      ? [[key, template]]
      : [
          [`${key}_one`, template.one],
          [`${key}_other`, template.other],
        ],
  );
  return Object.fromEntries([
    ...messages,
    ...Object.entries(CONTROL_MESSAGES),
    ...FORM_TEXTS.map((text) => [text, text]),
  ]) as Resource;
}

/** English, which is core's own wording. */
export const en: Resource = /* @__PURE__ */ inResourceForm();
