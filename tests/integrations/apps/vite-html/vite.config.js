import alchira from "alchira/vite";

// A target so old that Vite lowers light-dark() and logical properties, if it may.
export default { plugins: [alchira()], build: { cssTarget: "chrome68" } };
