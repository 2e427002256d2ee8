"""Reads NMEA from stdin with pynmea2, and prints the fields of each sentence as a line of JSON."""

import json
import sys

import pynmea2

for line in sys.stdin:
    sentence = pynmea2.parse(line, check=True)
    fields = {field[1]: getattr(sentence, field[1]) for field in sentence.fields}
    if hasattr(sentence, "latitude") and fields.get("lat"):
        fields.update(latitude=sentence.latitude, longitude=sentence.longitude)
    print(json.dumps({"address": line[1:].split(",")[0], "data": sentence.data, **fields}, default=str))
