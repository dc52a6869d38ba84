import { useState } from 'react';
import { Controller, useFieldArray, useForm, useWatch } from 'react-hook-form';
import { mount } from './mount.tsx';

function Greeting({ control }) {
  const name = useWatch({ control, name: 'name' });
  return <p>{`Hello ${name || 'stranger'}`}</p>;
}

function Guests({ control, register }) {
  const { fields, append, remove } = useFieldArray({ control, name: 'guests' });
  return (
    <>
      {fields.map((field, i) => (
        <input key={field.id} aria-label={`Guest ${i + 1}`} {...register(`guests.${i}.name`)} />
      ))}
      <button type="button" onClick={() => append({ name: '' })}>
        Add guest
      </button>
      <button type="button" onClick={() => remove(0)}>
        Remove guest
      </button>
    </>
  );
}

function Rsvp() {
  const [sent, setSent] = useState('nothing');
  const { control, register, watch, handleSubmit, formState } = useForm({
    defaultValues: { name: '', email: '', isVegan: false, table: '', guests: [] },
  });
  const send = async (values) => {
    await fetch('/api/rsvp', { method: 'POST', body: JSON.stringify(values) });
    setSent([values.name, values.email, values.table, ...values.guests.map((guest) => guest.name)].join(', '));
  };
  return (
    <form onSubmit={handleSubmit(send)}>
      <input aria-label="Name" {...register('name')} />
      <input aria-label="Email" {...register('email', { required: 'Email is missing' })} />
      <input aria-label="Vegan" type="checkbox" {...register('isVegan')} />
      <Controller control={control} name="table" render={({ field }) => <input aria-label="Table" {...field} />} />
      <Guests control={control} register={register} />
      <button>Send</button>
      <Greeting control={control} />
      <p>{watch('isVegan') ? 'Vegan menu' : 'Usual menu'}</p>
      <p role="alert">{formState.errors.email?.message}</p>
      <output>{`Sent ${sent}`}</output>
    </form>
  );
}

function SongForm({ onRequest }) {
  const { control, register, handleSubmit } = useForm({ defaultValues: { song: '', band: '' } });
  return (
    <form onSubmit={handleSubmit(({ song, band }) => onRequest(`${song} by ${band}`))}>
      <input aria-label="Song" {...register('song')} />
      <Controller control={control} name="band" render={({ field }) => <input aria-label="Band" {...field} />} />
      <button>Request</button>
    </form>
  );
}

/** A form that early steps do not have. */
function Music() {
  const [request, setRequest] = useState(null);
  if (request === null) return <button onClick={() => setRequest('')}>Choose a song</button>;
  return request ? <p>{request}</p> : <SongForm onRequest={setRequest} />;
}

mount(
  'Reply to the invitation',
  <>
    <Rsvp />
    <Music />
  </>,
);
