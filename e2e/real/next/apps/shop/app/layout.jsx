import { Till } from '../components/currency.jsx';

export const metadata = { title: 'Grocer', icons: 'data:,' };

export default function ShopLayout({ children }) {
  return (
    <html lang="en">
      <body>
        <Till>{children}</Till>
      </body>
    </html>
  );
}
