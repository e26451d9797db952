name: Tea House
