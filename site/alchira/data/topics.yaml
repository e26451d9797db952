# The site's navigation. A page that is not listed here appears at its end, under its own heading.
- title: Start here
  summary: What Alchira is, and a first site in ten minutes.
  pages:
    - { url: /README.html, label: Overview }
    - { url: /docs/tutorial.html, label: Tutorial }
    - { url: /docs/init.html, label: Init and starters }
    - { url: /docs/migrating.html, label: Migrating }
- title: Writing styles
  summary: Declare a style, load it, and decide which one wins.
  pages:
    - { url: /docs/language.html, label: The language }
    - { url: /docs/pages.html, label: Components and pages }
    - { url: /docs/strings.html, label: Loads in scripts }
    - { url: /docs/merging.html, label: Overriding a component }
    - { url: /docs/utilities.html, label: Utilities }
    - { url: /docs/libraries.html, label: Libraries }
- title: Design systems
  summary: Tokens, themes and components that need no script.
  pages:
    - { url: /docs/tokens.html, label: Tokens }
    - { url: /docs/themes.html, label: Themes }
    - { url: /docs/components.html, label: Built-in components }
    - { url: /docs/vocabulary.html, label: A closed vocabulary }
- title: Your stack
  summary: Use it with the framework and the tools that you have.
  pages:
    - { url: /docs/hosts.html, label: Template languages }
    - { url: /docs/frameworks.html, label: Frameworks }
    - { url: /docs/integrations.html, label: Plugins and recipes }
    - { url: /docs/server-templates.html, label: Server templates }
    - { url: /docs/packages.html, label: Packages and monorepos }
    - { url: /docs/testing.html, label: Testing }
    - { url: /docs/browser-support.html, label: Browser support }
    - { url: /docs/api.html, label: API }
- title: Daily work
  summary: Preview, find mistakes, and see what a change will touch.
  pages:
    - { url: /docs/workbench.html, label: Watch and serve }
    - { url: /docs/sketchpad.html, label: The sketchpad }
    - { url: /docs/inspector.html, label: The inspector }
    - { url: /docs/check.html, label: Finding mistakes }
    - { url: /docs/safe-change.html, label: Safe change }
    - { url: /docs/rendered-diff.html, label: See an edit rendered }
    - { url: /docs/editors.html, label: Editors }
- title: Reference
  summary: Every command, key, utility and message.
  pages:
    - { url: /docs/command-line.html, label: The command line }
    - { url: /docs/config.html, label: Config }
    - { url: /docs/utility-reference.html, label: Utility reference }
    - { url: /docs/diagnostics.html, label: Diagnostics }
    - { url: /docs/limits.html, label: Limits }
    - { url: /docs/performance.html, label: Performance }
    - { url: /docs/architecture.html, label: Architecture }
    - { url: /CONTRIBUTING.html, label: Contributing }
