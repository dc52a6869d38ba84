import type { ComponentChildren, VNode } from 'preact';
import { type Binding, lineLimit, textCase, useEnvironment } from 'strata-devtools/runtime';

export function Heading({ title, children }: { title: string; children: ComponentChildren }): VNode {
  return (
    <header class="heading">
      <h1>{title}</h1>
      <p>{children}</p>
    </header>
  );
}

/** Text that obeys `textCase` and `lineLimit`. */
export function Text({ children }: { children: string }): VNode {
  const style = {
    textTransform: useEnvironment(textCase),
    WebkitLineClamp: String(useEnvironment(lineLimit) ?? 'none'),
  };
  return (
    <p class="text muted" style={style}>
      {children}
    </p>
  );
}

export function TextField({ label, text }: { label: string; text: Binding<string> }): VNode {
  return (
    <label class="field">
      {label}
      <input value={text.value} onInput={(event) => text.set(event.currentTarget.value)} />
    </label>
  );
}

export function Checkbox({ label, checked }: { label: string; checked: Binding<boolean> }): VNode {
  return (
    <label class="check">
      <input type="checkbox" checked={checked.value} onChange={(event) => checked.set(event.currentTarget.checked)} />
      <span>{label}</span>
    </label>
  );
}

interface SliderProps {
  label: string;
  unit: string;
  min: number;
  max: number;
  amount: Binding<number>;
}

export function Slider({ label, unit, amount, ...range }: SliderProps): VNode {
  return (
    <label class="field">
      <span class="row spread">
        {label} <span class="muted">{amount.value + unit}</span>
      </span>
      <input
        type="range"
        {...range}
        value={amount.value}
        onInput={(event) => amount.set(event.currentTarget.valueAsNumber)}
      />
    </label>
  );
}

interface PickerProps<T> {
  label: string;
  options: readonly T[];
  choice: Binding<T>;
}

export function Picker<T extends string>({ label, options, choice }: PickerProps<T>): VNode {
  return (
    <fieldset class="field">
      <legend>{label}</legend>
      <div class="segments">
        {options.map((option) => (
          <label key={option}>
            <input type="radio" name={label} checked={option === choice.value} onChange={() => choice.set(option)} />
            {option}
          </label>
        ))}
      </div>
    </fieldset>
  );
}
