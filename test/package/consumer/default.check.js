/* global test, expect */
test('a decorated class runs under jest with no configuration', () => {
  expect(require('./main.js').summary).toMatch(/^Hello Ann 1\.50 /);
});
