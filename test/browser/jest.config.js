const { projects, testTimeout } = require('../../jest.config.js');

module.exports = {
  ...projects[0],
  displayName: 'browser',
  rootDir: '../..',
  testMatch: ['<rootDir>/test/browser/*.test.ts'],
  testPathIgnorePatterns: [],
  testTimeout,
};
