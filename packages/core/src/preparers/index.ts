export { canonicalUrl } from './canonical-url.js';
export { lowercase, normalize, trim, uppercase } from './text.js';
