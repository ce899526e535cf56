import { configure } from './configure.js';

// A page's content security policy would report even a failed attempt to generate code.
configure({ compile: !('document' in globalThis || 'importScripts' in globalThis) });
