/** @internal Loaded before any decorated class, so that the compiler's emitted `design:type` has somewhere to go. */
import 'reflect-metadata/lite';

// Without this symbol, standard decorators are given no metadata object.
(Symbol as { metadata?: symbol }).metadata ??= Symbol.for('Symbol.metadata');
