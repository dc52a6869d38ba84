/** An option's value, and how many options before it have the same one. */
export type Choice = [value: string, twinsBefore: number];

/** Pairs each option of a `select` with the `Choice` that identifies it, since values alone need not be unique. */
export function withChoices<Option extends { value: string }>(
  options: ArrayLike<Option>,
): { option: Option; choice: Choice }[] {
  const twins = new Map<string, number>();
  return Array.from(options, (option) => {
    const before = twins.get(option.value) ?? 0;
    twins.set(option.value, before + 1);
    return { option, choice: [option.value, before] };
  });
}
