import type { VNode } from 'preact';
import { useEnvironment, useObject, useViewState } from 'strata-devtools/runtime';
import { track } from '../settings/analytics.ts';
import { Heading, Picker, TextField } from '../shell/controls.tsx';
import { DISCOUNTS, Role, Session, type UserRole } from './session.ts';

export function AccountScreen(): VNode {
  return (
    <div class="narrow">
      <Heading title="Account">Any name will do. Your role sets the prices all over the shop.</Heading>
      {useEnvironment(Role) === 'guest' ? <SignInForm /> : <Profile />}
    </div>
  );
}

function SignInForm(): VNode {
  const session = useObject(Session);
  const report = useEnvironment(track);
  const form = useViewState<{ name: string; role: UserRole }>({ name: '', role: 'member' });
  const name = form.value.name.trim();

  function submit(event: Event): void {
    event.preventDefault();
    session.signIn(name, form.value.role);
    report('sign_in', form.value.role);
  }

  return (
    <form class="card stack" onSubmit={submit}>
      <TextField label="Name" text={form.field('name')} />
      <Picker label="Role" options={['member', 'staff']} choice={form.field('role')} />
      <button class="primary" disabled={!name}>
        Sign in
      </button>
    </form>
  );
}

function Profile(): VNode {
  const session = useObject(Session);
  const role = useEnvironment(Role);
  return (
    <section class="card row spread">
      <div>
        <h2>{session.name}</h2>
        <p class="muted">
          Signed in as {role}, with {DISCOUNTS[role]}% off.
        </p>
      </div>
      <button onClick={() => session.signOut()}>Sign out</button>
    </section>
  );
}
