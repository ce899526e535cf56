import type { TOptions, i18n } from 'i18next';
import type { Locale, Phrase } from 'tamis';

export const NAMESPACE = 'tamis';
/** The application's i18next behind each locale that has one. */
export const applications = /* @__PURE__ */ new WeakMap<Locale, i18n>();
const NESTED = /\$t\(([^(),]{1,200})\)/g;
const DEEPEST_NESTING = 4;

/**
 * The template that an i18next instance has for a key in some languages, context and plural form included.
 * It is fetched unfilled: i18next would escape values and expand what they hold, and they are the user's text.
 */
export function lookUp(
  instance: i18n,
  languages: readonly string[],
  key: string,
  phrase: Phrase | undefined,
  depth = 0,
): string | undefined {
  // English text as a key may hold dots and colons. Only if it is not there whole is it taken as a path.
  for (const keySeparator of key.includes('.') ? ([false, '.'] as const) : ([false] as const)) {
    const options: TOptions = {
      lng: languages[0],
      lngs: languages,
      ns: NAMESPACE,
      context: typeof phrase?.kind === 'string' ? phrase.kind : undefined,
      count: Number.isFinite(phrase?.count) ? phrase!.count : undefined,
      keySeparator,
      nsSeparator: false,
      skipInterpolation: true,
      postProcess: [],
      returnObjects: true,
      returnDetails: false,
    };
    // Asked first, so that the application's missing-key handlers hear nothing of texts that it never meant to translate.
    const template: unknown = key !== '' && instance.exists(key, options) ? instance.t(key, options) : undefined;
    if (typeof template !== 'string' || template === '') continue;
    if (depth >= DEEPEST_NESTING) return template;
    return template.replace(NESTED, (call, inner: string) => {
      const [, namespace, name] = /^(?:([\w-]+):)?(.*)$/s.exec(inner.trim())!;
      const other: unknown =
        namespace &&
        languages.map((language) => instance.getResource(language, namespace, name)).find((text) => text !== undefined);
      return typeof other === 'string'
        ? other
        : (lookUp(instance, languages, inner.trim(), { count: phrase?.count }, depth + 1) ?? call);
    });
  }
  return undefined;
}
