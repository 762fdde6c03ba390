harbour: Oban
