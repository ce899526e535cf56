import type { NestInterceptor } from '@nestjs/common';
import { concatMap } from 'rxjs';
import { currentCall, exchanges } from './exchange.js';
import { KEYS, enlist } from './metadata.js';
import { isNoData, responseSchemaOf, serializeResult } from './response.js';

/**
 * The interceptor next to the handler. It serialises the result before another can wrap it. It also tells the
 * pipes again which call they serve: an interceptor that queues calls may go on with one from within another.
 */
const innermost: NestInterceptor = {
  intercept(execution, next) {
    const exchange = exchanges.get(execution);
    const results = currentCall.run(execution, () => next.handle());
    const schema = responseSchemaOf(execution.getClass(), execution.getHandler());
    if (!schema) return results;
    return results.pipe(
      concatMap(async (result: unknown) => {
        if (isNoData(result, execution)) return result;
        const context = (await exchange?.options())?.context;
        return serializeResult(context === undefined ? schema : schema.bind(context), result, execution);
      }),
    );
  },
};

/** Makes tamis's interceptor the last of a handler's. */
export function interceptLast(method: object): void {
  enlist(KEYS.interceptors, method, innermost, 'last');
}
