import alchira from "alchira/next";

export default alchira({ outputFileTracingRoot: import.meta.dirname }, { include: ["kit"] });
