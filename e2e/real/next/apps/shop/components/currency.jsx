'use client';
import { createContext, useContext } from 'react';

export const Currency = createContext('GBP');

export function Till({ children }) {
  return <Currency value="EUR">{children}</Currency>;
}

export function Price({ amount }) {
  const currency = useContext(Currency);
  return <output>{`${amount} ${currency}`}</output>;
}
