import { Field, Form, Formik } from 'formik';
import { makeAutoObservable } from 'mobx';
import { observer } from 'mobx-react-lite';
import { createRoot } from 'react-dom/client';

class Cart {
  count = 0;
  constructor() {
    makeAutoObservable(this, {}, { name: 'Cart' });
  }
  add() {
    this.count++;
  }
}
const shop = makeAutoObservable({ cart: new Cart() }, {}, { name: 'Shop' });

const Basket = observer(function Basket() {
  return <button onClick={() => shop.cart.add()}>{`add to ${shop.cart.count}`}</button>;
});

function Signup() {
  return (
    <Formik initialValues={{ town: '' }} onSubmit={async (values) => void window.log.push(values)}>
      {({ submitCount, isSubmitting }) => (
        <Form>
          <Field name="town" />
          <button type="submit">{isSubmitting ? 'sending' : `sent ${submitCount}`}</button>
        </Form>
      )}
    </Formik>
  );
}

window.log = [];
createRoot(document.getElementById('root')).render(location.pathname === '/mobx' ? <Basket /> : <Signup />);
setTimeout(() => (window.started = true));
