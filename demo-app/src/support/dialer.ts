import { type Feature, openURL, runEffect } from 'strata-devtools/runtime';

const MAX_DIGITS = 15;

export interface DialerState {
  number: string;
  calls: number;
}

export type DialerAction = { type: 'press'; digit: string } | { type: 'erase' } | { type: 'call' };

export const dialer: Feature<DialerState, DialerAction, { open: (url: string) => void }> = {
  name: 'Dialer',
  initial: { number: '', calls: 0 },
  dependencies: { open: openURL },
  reduce(state, action, { open }) {
    switch (action.type) {
      case 'press':
        return { state: { ...state, number: (state.number + action.digit).slice(0, MAX_DIGITS) } };
      case 'erase':
        return { state: { ...state, number: state.number.slice(0, -1) } };
      case 'call':
        if (!state.number) return { state };
        return {
          state: { ...state, calls: state.calls + 1 },
          effect: runEffect('dial', () => open(`tel:${encodeURIComponent(state.number)}`)),
        };
    }
  },
};
