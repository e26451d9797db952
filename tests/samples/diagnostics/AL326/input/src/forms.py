widget = TextInput(attrs={"class": "~field"})
