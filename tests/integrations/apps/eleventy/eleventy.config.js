import alchira from "alchira/eleventy";

export default function (eleventyConfig) {
  eleventyConfig.addPlugin(alchira);
  return { dir: { input: "site" } };
}
