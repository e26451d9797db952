import { rspack } from "@rspack/core";
import alchira from "alchira/rspack";

const config = {
  mode: "production",
  entry: "./src/counter.js",
  watch: process.argv.includes("--watch"),
  module: { rules: [{ test: /\.css$/, type: "css" }] },
  plugins: [alchira(), new rspack.HtmlRspackPlugin({ template: "index.html" })],
};

rspack(config, (error, stats) => {
  console.log(error ?? stats.toString());
  if (error || stats.hasErrors()) process.exitCode = 1;
});
