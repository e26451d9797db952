const NAMESPACES =
  "color spacing container font text tracking leading radius shadow inset-shadow drop-shadow blur perspective aspect ease animate default-transition";
const HAS_TOKEN = new RegExp(`^(?:${NAMESPACES.replaceAll(" ", "|")})(?:-[\\w.]+)*$`);
/** `text-lg--line-height`. No other namespace has companions that tokens know. */
const COMPANION = /^text-(?!shadow)[\w.-]+--(?:line-height|letter-spacing|font-weight)$/;
/** These only start like a namespace. */
const OF_A_PROPERTY =
  /^(?:text-(?:color|indent|decoration|underline)|font-stretch|container-(?:center|padding|screens))\b/;

/** The token, without its dashes, that stands for a variable of Tailwind's theme, if one can. */
export function tokenName(variable: string): string | undefined {
  const name = variable.replaceAll("\\", "");
  if (!(HAS_TOKEN.test(name) || COMPANION.test(name)) || OF_A_PROPERTY.test(name)) return undefined;
  return name.replace(/^text-(?!shadow)/, "font-size-").replaceAll(".", "_");
}
