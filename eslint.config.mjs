import js from '@eslint/js';
import globals from 'globals';
import tseslint from 'typescript-eslint';
import { PACKAGES } from './scripts/packages.mjs';

/** A package imports its own files and what it is allowed to, and its siblings only as users do. */
const boundaries = Object.entries(PACKAGES).map(([name, { imports }]) => ({
  files: [`packages/${name}/src/**`],
  rules: {
    'no-restricted-imports': [
      'error',
      {
        patterns: [
          {
            regex: `^(?!\\.|(?:${imports.join('|')})$)`,
            message: `packages/${name} may import only: ${imports.join(', ')}.`,
          },
          { regex: '/(?:src|dist)/', message: 'Import a sibling by its public path.' },
        ],
      },
    ],
  },
}));

export default tseslint.config(
  { ignores: ['**/dist/', 'coverage/'] },
  js.configs.recommended,
  tseslint.configs.recommended,
  { languageOptions: { globals: globals.node } },
  { files: ['**/*.js', '**/*.cjs'], rules: { '@typescript-eslint/no-require-imports': 'off' } },
  {
    files: ['packages/*/src/**/*.ts', 'examples/*/src/**/*.ts'],
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  { files: ['**/test/**'], rules: { '@typescript-eslint/no-explicit-any': 'off' } },
  boundaries,
);
