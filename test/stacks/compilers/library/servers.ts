// The entries whose types need a host's own: those of Node will do, without the DOM library.
import { t } from 'tamis';
import { fromRequest, problem } from 'tamis/http';
import { createLocale } from 'tamis/i18n';

export const read = (request: Request) => fromRequest(t.object({ photo: t.file() }), request);
export const content = t.file().deserialize({}).text();
export const details = problem([]);
export const german = createLocale('de');
