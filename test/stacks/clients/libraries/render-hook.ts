import { createElement } from 'react';
import { renderToString } from 'react-dom/server';

/** What a hook returns inside a component that is rendered once. */
export function renderHook<T>(hook: () => T): T {
  const results: T[] = [];
  function Component(): null {
    results.push(hook());
    return null;
  }
  renderToString(createElement(Component));
  return results[0];
}
