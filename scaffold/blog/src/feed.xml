<?xml version="1.0" encoding="utf-8"?>
<sketch if="al.site">
  <feed xmlns="http://www.w3.org/2005/Atom">
    <title>{{al.site.title}}</title>
    <subtitle>{{al.site.description}}</subtitle>
    <id>{{al.url | absolute}}</id>
    <link rel="self" href="{{al.url | absolute}}"/>
    <sketch each="link in al.site.menu" limit="1">
      <link href="{{link.path | absolute}}"/>
    </sketch>
    <author><name>{{al.site.author}}</name></author>
    <sketch each="post in al.posts" limit="1">
      <updated>{{post.date | iso}}</updated>
    </sketch>
    <sketch each="post in al.posts" limit="20">
      <entry>
        <title>{{post.title}}</title>
        <id>{{post.url | absolute}}</id>
        <link href="{{post.url | absolute}}"/>
        <updated>{{post.date | iso}}</updated>
        <sketch if="post.description"><summary>{{post.description}}</summary></sketch>
      </entry>
    </sketch>
  </feed>
</sketch>
