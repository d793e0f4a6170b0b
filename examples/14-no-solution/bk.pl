flight(oslo, rome).   flight(rome, cairo).
flight(cairo, doha).  flight(doha, perth).
