import { render } from 'preact';
import { ReviewsScreen } from './reviews/reviews-screen.tsx';

render(<ReviewsScreen author="Guest" />, document.getElementById('root')!);
