import { createEnvironmentKey, ObservableModel } from 'strata-devtools/runtime';

export type UserRole = 'guest' | 'member' | 'staff';

export const Role = createEnvironmentKey<UserRole>('Role', 'guest');

/** In percent. */
export const DISCOUNTS: Record<UserRole, number> = { guest: 0, member: 10, staff: 25 };

export class Session extends ObservableModel {
  name = '';
  role: UserRole = 'guest';

  signIn(name: string, role: UserRole): void {
    this.name = name;
    this.role = role;
  }

  signOut(): void {
    this.name = '';
    this.role = 'guest';
  }
}
