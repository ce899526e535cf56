import { transformSync as swc } from '@swc/core';
import { transformSync as esbuild } from 'esbuild';
import * as tamis from 'tamis';
import ts from 'typescript';
import { withEngine } from '../../../test/support/results';

const SOURCE = `
import { Field, Optional, Options, Schema, Validator, mix, partial, t, v } from 'tamis';
@Options({ unknown: 'raise' })
class Named extends Schema {
  @Field(t.string()) @Validator(v.length({ min: 2 })) name!: string;
  @Field(t.integer()) @Optional() age?: number;
  @Validator() sensible() { return this.name !== 'no' || 'No'; }
}
class Stored { @Field(t.integer()) @Optional() id?: number = 1; }
export class Row extends mix(Named, Stored) { @Validator(v.regex(/^[A-Z]/)) override name: string = undefined!; }
export class Plain extends Named {}
export class Patch extends partial(Row) {}
`;

const viaEsbuild = (legacy) => () =>
  esbuild(SOURCE, {
    loader: 'ts',
    format: 'cjs',
    target: 'es2022',
    tsconfigRaw: { compilerOptions: { experimentalDecorators: legacy } },
  }).code;
const viaSwc = (transform) => () =>
  swc(SOURCE, {
    module: { type: 'commonjs' },
    jsc: { target: 'es2022', parser: { syntax: 'typescript', decorators: true }, transform },
  }).code;
const viaTsc = (experimentalDecorators, target) => () =>
  ts.transpileModule(SOURCE, { compilerOptions: { module: ts.ModuleKind.CommonJS, target, experimentalDecorators } })
    .outputText;

describe.each([
  ['esbuild, legacy', viaEsbuild(true)],
  ['esbuild, standard', viaEsbuild(false)],
  ['swc, legacy', viaSwc({ legacyDecorator: true, decoratorMetadata: true })],
  ['swc, standard', viaSwc({ decoratorVersion: '2022-03' })],
  ['tsc, legacy, es2017', viaTsc(true, ts.ScriptTarget.ES2017)],
  ['tsc, standard, es2017', viaTsc(false, ts.ScriptTarget.ES2017)],
])('%s', (_, transpile) => {
  test.each([false, 'eager'] as const)('decorators work (compile: %s)', (mode) => {
    const module = { exports: {} as any };
    new Function('module', 'exports', 'require', transpile())(module, module.exports, () => tamis);
    const { Row, Plain, Patch } = module.exports;
    const codes = (cls, input) => cls.tryDeserialize(input).issues.map((issue) => issue.code);
    withEngine(mode, () => {
      expect({ ...Row.deserialize({ name: 'Ann' }) }).toStrictEqual({ name: 'Ann', id: 1 });
      expect({ ...Plain.deserialize({ name: 'ann' }) }).toStrictEqual({ name: 'ann' });
      expect({ ...Patch.deserialize({ age: 3 }) }).toStrictEqual({ age: 3 });
      expect(codes(Row, { name: 'ann', extra: 1 })).toEqual(['pattern', 'unknown_key']);
      expect(codes(Plain, { name: 'no' })).toEqual(['custom']);
    });
  });
});
