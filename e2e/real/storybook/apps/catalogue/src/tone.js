import { createContext } from 'react';

export const Tone = createContext('plain');
