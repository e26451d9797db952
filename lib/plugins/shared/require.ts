/** What `require()` gives a CommonJS config: the plugin itself, which is also its own `default`. */
export function forRequire<Plugin extends object>(plugin: Plugin): Plugin & { default: Plugin } {
  return Object.assign(plugin, { default: plugin });
}
