import { useTab } from "../support/render.js";
import { cascadeExamples } from "./cascade-examples.js";

cascadeExamples(useTab());
