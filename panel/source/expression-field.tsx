import { useSignal } from '@preact/signals';
import type { JSX } from 'preact';
import { useEffect, useLayoutEffect, useRef } from 'preact/hooks';
import { FIELD_PATH, type FieldMessage } from '../../core/logs/background-rerun.ts';
import { usePanel } from '../model/panel-model.ts';

const LABEL = 'Expression to log';

interface FieldProps {
  expression: string;
  /** With nothing, the user has left the field. */
  onDone: (expression?: string) => void;
}

function PlainField({ expression, onDone }: FieldProps): JSX.Element {
  const input = useRef<HTMLInputElement>(null);
  useLayoutEffect(() => input.current!.focus(), []);
  const onKeyDown = (event: KeyboardEvent): void => {
    if (event.key === 'Escape') onDone();
    else if (event.key === 'Enter' && !event.isComposing) onDone(input.current!.value.trim());
    else return;
    event.preventDefault();
    event.stopPropagation();
  };
  return (
    <input
      ref={input}
      type="text"
      class="expression-field code"
      aria-label={LABEL}
      placeholder="An expression, then Enter"
      spellcheck={false}
      defaultValue={expression}
      onKeyDown={onKeyDown}
    />
  );
}

function FramedField({ expression, onDone, address }: FieldProps & { address: string }): JSX.Element {
  const frame = useRef<HTMLIFrameElement>(null);
  useEffect(() => {
    const hear = ({ source, data }: MessageEvent<FieldMessage>): void => {
      if (source === frame.current?.contentWindow) onDone(data.expression);
    };
    addEventListener('message', hear);
    return () => removeEventListener('message', hear);
  }, [onDone]);
  const src = `${address}${FIELD_PATH}?${new URLSearchParams({ expression }).toString()}`;
  return (
    <iframe
      ref={frame}
      class="expression-field"
      title={LABEL}
      src={src}
      onLoad={() => frame.current!.contentWindow!.focus()}
    />
  );
}

/** Where the app's page could type into the panel, the field is the server's own. */
export function ExpressionField(props: FieldProps): JSX.Element | null {
  const { rerunServer } = usePanel().home;
  // Null where there is no such server. What is typed then only goes into the command.
  const address = useSignal<string | null | undefined>(rerunServer?.hasField ? undefined : null);
  useEffect(() => {
    if (!rerunServer?.hasField) return;
    const reach = async (): Promise<string> => {
      const found = await rerunServer.address();
      // In a container, only the dev server's own port may be open.
      await fetch(found + FIELD_PATH, { mode: 'no-cors' });
      return found;
    };
    void reach()
      .catch(() => null)
      .then((it) => (address.value = it));
  }, [rerunServer, address]);
  if (address.value === undefined) return null;
  return address.value === null ? <PlainField {...props} /> : <FramedField {...props} address={address.value} />;
}
