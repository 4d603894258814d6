"""The ground under a wall: its layers, their bearing capacity, settlement and liquefaction."""
