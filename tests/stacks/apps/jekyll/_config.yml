baseurl: /site
permalink: /:categories/:year/:title/
exclude: [alchira, package.json, package-lock.json]
