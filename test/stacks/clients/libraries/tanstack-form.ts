import { useForm } from '@tanstack/react-form';
import assert from 'node:assert/strict';
import type { Input } from 'tamis';
import { renderHook } from './render-hook.js';
import { signup, type Signup } from './signup.js';

async function submit(defaultValues: Input<Signup>): Promise<unknown> {
  let greeting: string | undefined;
  const form = renderHook(() =>
    useForm({
      defaultValues,
      validators: { onSubmit: signup },
      // TanStack Form hands over the input, and not what the schema made of it.
      onSubmit: ({ value }) => (greeting = signup.deserialize(value).greet()),
    }),
  );
  await form.handleSubmit();
  const errors = form.state.errorMap.onSubmit;
  return greeting ?? [errors?.email[0].message, errors?.['address.city'][0].message];
}

assert.equal(await submit({ email: 'ann@example.org', address: { city: 'Oslo' } }), 'Hello ann@example.org in Oslo');
assert.deepEqual(await submit({ email: 'ann', address: { city: '' } }), ['Not an address', 'Fill in this field']);
