"""What does a scenario's weather, demand and price mean, before anything is solved?"""
