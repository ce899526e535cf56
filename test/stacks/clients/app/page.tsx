import { saveProfile } from './actions';

export default function Page() {
  return (
    <form action={saveProfile}>
      <input name="age" />
      <input name="photo" type="file" />
      <button>Save</button>
    </form>
  );
}
