export { canonicalUrl } from './canonical-url.js';
export { lowercase, normalize, stripInvisible, trim, uppercase } from './clean-text.js';
