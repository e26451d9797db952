from django import forms
from django.shortcuts import render


class Comment(forms.Form):
    text = forms.CharField(widget=forms.TextInput(attrs={"class": "~p-2"}))


def post(request):
    return render(request, "blog/post.html", {"wide": True, "form": Comment()})
