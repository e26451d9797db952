# Any page can read this file, as in {{al.site.title}}.
title: Field Notes
description: Short notes on making things for the web, slowly and by hand.
author: Your name

# Each path starts from the source folder.
menu:
  - { label: Posts, path: index.html }
  - { label: Tags, path: tags/index.html }
  - { label: About, path: about.html }
