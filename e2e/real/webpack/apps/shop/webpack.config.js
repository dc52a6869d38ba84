import ReactRefreshPlugin from '@pmmmwh/react-refresh-webpack-plugin';
import HtmlPlugin from 'html-webpack-plugin';

const babel = {
  presets: [['@babel/preset-react', { runtime: 'automatic' }]],
  plugins: ['react-refresh/babel'],
};

export default {
  mode: 'development',
  // With none given, this is `eval`, which has no source map.
  devtool: process.env.DEVTOOL,
  entry: './src/index.jsx',
  devServer: { historyApiFallback: true },
  module: { rules: [{ test: /\.jsx$/, loader: 'babel-loader', options: babel }] },
  plugins: [
    new HtmlPlugin({ templateContent: '<!doctype html><link rel="icon" href="data:,"><div id="root"></div>' }),
    new ReactRefreshPlugin(),
  ],
};
