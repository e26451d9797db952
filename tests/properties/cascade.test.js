import { useTab } from "../support/render.js";
import { cascadeProperties } from "./cascade-properties.js";

cascadeProperties(useTab());
