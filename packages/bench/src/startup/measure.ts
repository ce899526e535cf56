const input = { name: 'Ann', email: 'ann@example.org', age: 30, active: true, tags: ['a'] };

const start = performance.now();
const { declareAndUse } = (await import(`./${process.argv[2]}.js`)) as { declareAndUse(input: unknown): object };
const results = Array.from({ length: 50 }, () => declareAndUse(input));
const milliseconds = performance.now() - start;

if (results.some((result) => JSON.stringify(result) !== JSON.stringify(input)))
  throw new Error('The results differ from the input.');
console.log(JSON.stringify({ milliseconds }));

export {};
