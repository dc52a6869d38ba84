import { createContext } from 'react';

export const ThemeContext = createContext<'light' | 'dark'>('light');

function createRequired<T>() {
  const Context = createContext<T | undefined>(undefined);
  return Context;
}

export const UserContext = createRequired<string>();
export const RegionContext = createRequired<string>();

export const Unused = createContext(0);
Unused.displayName = 'Given';
