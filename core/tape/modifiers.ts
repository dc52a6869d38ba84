// Apart from format.ts, so that the agent need not carry that file's schemas.

export const MODIFIERS = ['Control', 'Alt', 'Meta', 'Shift'] as const;
export type Modifier = (typeof MODIFIERS)[number];
