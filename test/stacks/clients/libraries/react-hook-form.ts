import { standardSchemaResolver } from '@hookform/resolvers/standard-schema';
import assert from 'node:assert/strict';
import { useForm } from 'react-hook-form';
import type { Input } from 'tamis';
import { renderHook } from './render-hook.js';
import { signup, type Signup } from './signup.js';

async function submit(defaultValues: Input<Signup>): Promise<unknown> {
  const form = renderHook(() => useForm({ resolver: standardSchemaResolver(signup), defaultValues }));
  // @ts-expect-error: a method is no field
  form.getFieldState('greet');
  let outcome: unknown;
  await form.handleSubmit(
    (value) => (outcome = value.greet()),
    (errors) => (outcome = [errors.email?.message, errors.address?.city?.message]),
  )();
  return outcome;
}

assert.equal(await submit({ email: 'ann@example.org', address: { city: 'Oslo' } }), 'Hello ann@example.org in Oslo');
assert.deepEqual(await submit({ email: 'ann', address: { city: '' } }), ['Not an address', 'Fill in this field']);
