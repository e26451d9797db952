widget = TextInput(attrs={"class": "~w-full ~boder"})
