const compilerOptions = { target: 'es2022', module: 'commonjs', isolatedModules: true, esModuleInterop: true };

/** Tests run on the source, through the import paths that users write. */
function project(displayName, testMatch, dialect) {
  return {
    displayName,
    testMatch,
    testPathIgnorePatterns: ['/node_modules/', '<rootDir>/test/browser/'],
    modulePathIgnorePatterns: ['/dist/'],
    setupFiles: ['<rootDir>/test/support/engine-mode.ts'],
    transform: { '\\.ts$': ['ts-jest', { tsconfig: { ...compilerOptions, ...dialect } }] },
    moduleNameMapper: {
      '^tamis$': '<rootDir>/packages/core/src/index.ts',
      '^tamis/i18n/locales$': '<rootDir>/packages/i18n/src/locales/index.ts',
      '^tamis/([\\w-]+)$': '<rootDir>/packages/$1/src/index.ts',
      '^(\\.{1,2}/.*)\\.js$': ['$1.js', '$1.ts'],
    },
  };
}

module.exports = {
  projects: [
    project('legacy', ['**/*.test.ts'], { experimentalDecorators: true, emitDecoratorMetadata: true }),
    project('standard', ['**/*.dialects.test.ts'], {}),
  ],
  testTimeout: 60_000,
  // `enhance` runs only in a browser, where test/browser drives it.
  collectCoverageFrom: ['packages/*/src/**/*.ts', '!packages/bench/**', '!packages/html/src/enhance/**'],
  coverageReporters: ['text-summary', 'json'],
  coverageThreshold: { global: { branches: 95 } },
};
