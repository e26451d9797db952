from django.urls import path

from blog.views import post
from shop.views import home

urlpatterns = [path("", home), path("blog/2024/first/", post)]
