"""How is a scenario fitted to a plant's own files of temperature and consumption?"""
