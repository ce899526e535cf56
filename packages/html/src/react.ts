import type { Attributes } from './markup.js';

/** React's names, where they are not those of HTML. With the `default` ones, the input stays uncontrolled. */
const NAMES: Readonly<Record<string, string>> = {
  class: 'className',
  for: 'htmlFor',
  value: 'defaultValue',
  checked: 'defaultChecked',
  autocapitalize: 'autoCapitalize',
  autocomplete: 'autoComplete',
  autocorrect: 'autoCorrect',
  autofocus: 'autoFocus',
  enterkeyhint: 'enterKeyHint',
  inputmode: 'inputMode',
  maxlength: 'maxLength',
  minlength: 'minLength',
  readonly: 'readOnly',
  spellcheck: 'spellCheck',
  tabindex: 'tabIndex',
};

export function forReact(attributes: Attributes): Attributes {
  // A box's value is what it posts, and not its state.
  const stays = (name: string): boolean =>
    !Object.hasOwn(NAMES, name) || (name === 'value' && attributes.type === 'checkbox');
  return Object.fromEntries(
    Object.entries(attributes).map(([name, value]) => [stays(name) ? name : NAMES[name], value]),
  );
}
