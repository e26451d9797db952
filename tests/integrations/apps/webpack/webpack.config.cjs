const alchira = require("alchira/webpack");
const HtmlPlugin = require("html-webpack-plugin");
const ExtractPlugin = require("mini-css-extract-plugin");

module.exports = {
  mode: "production",
  entry: "./src/counter.js",
  devtool: "source-map",
  cache: { type: "filesystem" },
  output: { clean: true },
  module: { rules: [{ test: /\.css$/, use: [ExtractPlugin.loader, "css-loader"] }] },
  plugins: [
    alchira(),
    new HtmlPlugin({ template: "index.html" }),
    new ExtractPlugin({ filename: "[contenthash].css" }),
  ],
};
