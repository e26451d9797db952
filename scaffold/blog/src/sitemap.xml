<?xml version="1.0" encoding="utf-8"?>
<urlset xmlns="http://www.sitemaps.org/schemas/sitemap/0.9">
  <sketch each="link in al.site.menu">
    <url><loc>{{link.path | absolute}}</loc></url>
  </sketch>
  <sketch each="post in al.posts">
    <url><loc>{{post.url | absolute}}</loc><lastmod>{{post.date | iso}}</lastmod></url>
  </sketch>
</urlset>
