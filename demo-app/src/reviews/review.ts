export interface Review {
  id: number;
  author: string;
  stars: number;
  text: string;
}
