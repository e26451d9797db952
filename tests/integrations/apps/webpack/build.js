import webpack from "webpack";
import config from "./webpack.config.cjs";

const watch = process.argv.includes("--watch");
const compiler = webpack({ ...config, watch }, (error, stats) => {
  console.log(error ?? stats.toString());
  if (error || stats.hasErrors()) process.exitCode = 1;
  if (!watch) compiler.close(() => {});
});
