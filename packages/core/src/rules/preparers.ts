export { canonicalUrl } from './canonical-url.js';
export { lowercase, normalize, trim, uppercase } from './clean-text.js';
