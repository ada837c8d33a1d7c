"""What does a solved policy look like, over the stocks and over the year?"""
